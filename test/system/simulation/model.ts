// What the manuals say of DLA's changes of price and source, with none of the product's code.
// Racing callers have no order of their own, so the model takes inputs in the order of their answers.
const DAY_MS = 86_400_000;
export const plusDays = (date: string, days: number) =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
const daysFrom = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / DAY_MS;

interface Line {
  unitPrice: string;
  sos: string;
}

export interface Change {
  dcn: string;
  nsn: string;
  effectiveDate: string;
  cmd: Partial<Line>;
}

interface Pending {
  effectiveDate: string;
  cmd: Partial<Line>;
  dcns: string[];
  isAnnounced: boolean;
}

/** An output, as far as the model knows one. */
export const outputText = (dic: string, date: string, dcns: string[], line?: Line) =>
  [dic, date, ...dcns, ...(line ? [line.unitPrice, line.sos] : [])].join(' ');

export class ModelItem {
  line: Line = { unitPrice: '12.40', sos: 'S9I' };
  pending: Pending[] = [];
  readonly outputs: string[] = [];

  /** Vol. 6, 6.2.12.e: 48 to 78 days ahead, and not before a change that is due within 75. */
  decide({ dcn, effectiveDate, cmd }: Change, today: string): 'KNA' | 'KRE' {
    this.passTimeTo(today);
    const days = daysFrom(today, effectiveDate);
    const overtakes = this.pending.some(
      (each) => each.effectiveDate > effectiveDate && daysFrom(today, each.effectiveDate) <= 75,
    );
    const answer = days < 48 || days > 78 || overtakes ? 'KRE' : 'KNA';
    this.outputs.push(outputText(answer, today, [dcn]));
    if (answer === 'KRE') return answer;

    let joined = this.pending.find((each) => each.effectiveDate === effectiveDate);
    if (!joined)
      this.pending.push((joined = { effectiveDate, cmd: {}, dcns: [], isAnnounced: false }));
    this.pending.sort((a, b) => a.effectiveDate.localeCompare(b.effectiveDate));
    Object.assign(joined.cmd, cmd);
    joined.dcns.push(dcn);
    this.outputs.push(outputText('KIF', today, [dcn], this.lineOn(effectiveDate)));
    return answer;
  }

  /** One KIM 45 days ahead; on the day a KCM, and a KSS if the source has changed. */
  passTimeTo(today: string) {
    for (const each of [...this.pending]) {
      const { effectiveDate, dcns } = each;
      const [line, rollUpDay] = [this.lineOn(effectiveDate), plusDays(effectiveDate, -45)];
      if (!each.isAnnounced && rollUpDay <= today) {
        this.outputs.push(outputText('KIM', rollUpDay, dcns, line));
        each.isAnnounced = true;
      }
      if (effectiveDate > today) continue;
      this.outputs.push(outputText('KCM', effectiveDate, dcns, line));
      if (line.sos !== this.line.sos)
        this.outputs.push(outputText('KSS', effectiveDate, dcns, line));
      this.line = line;
      this.pending.shift();
    }
  }

  lineOn(date: string): Line {
    const due = this.pending.filter(({ effectiveDate }) => effectiveDate <= date);
    return Object.assign({}, this.line, ...due.map(({ cmd }) => cmd));
  }
}
