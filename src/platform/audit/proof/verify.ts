import { catalogItem } from '../../../../domain/catalog/model/fold';
import { nsnOf } from '../../../../domain/catalog/model/item';
import { nextDue } from '../../../../domain/catalog/timeline/settle';
import { type AuditFinding, findingAt, placeOf } from '../../../../domain/kernel/audit/finding';
import { calendar, CLOCK_ID } from '../../../../domain/kernel/calendar';
import { type LoggedEvent, streamName } from '../../../../domain/kernel/log';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact } from '../../../../domain/kernel/values/objects';
import { OpenLoops } from '../../../contexts/catalog/audit/open-loops';
import { OpenOrders } from '../../../contexts/catalog/audit/orders';
import { dateIn } from '../../clock/clock';
import { Damaged, messageOf } from '../../errors';
import { inPresentFormat } from '../../store/streams';
import type { AuditedLog } from '../log/audited-log';
import { Chains } from '../log/chains';
import { Folded } from '../log/folded';
import { checkSeal, LogSum, type Seal } from './seal';
import type { Verification } from './verification';

export const MOST_FINDINGS = 100;

export interface SealCheck {
  readonly seal?: Seal;
  /** The key that must have signed it. */
  readonly publicKey?: string;
}

/** Reads the log once, and no read model at all. */
export async function verify(log: AuditedLog, sealCheck: SealCheck = {}): Promise<Verification> {
  const verifier = new Verifier(log, sealCheck);
  try {
    return await verifier.run();
  } finally {
    verifier.close();
  }
}

class Verifier {
  private readonly chains = new Chains();
  private readonly loops = new OpenLoops();
  private readonly orders = new OpenOrders();
  private readonly items = new Folded(catalogItem);
  private readonly clocks = new Folded(calendar);
  private readonly sum: LogSum;
  private readonly findings: AuditFinding[] = [];
  private problems = 0;
  private underWay = 0;

  constructor(
    private readonly log: AuditedLog,
    private readonly sealCheck: SealCheck,
  ) {
    this.sum = new LogSum(sealCheck.seal?.events ?? 0);
  }

  async run(): Promise<Verification> {
    const { seal, publicKey } = this.sealCheck;
    if (await this.walk()) {
      await this.checkLoops();
      await this.checkDueWork();
    }
    const sealFinding = seal && checkSeal(seal, this.sum, publicKey);
    if (sealFinding) {
      // However many other problems there are, the verdict on the seal is among those listed.
      this.findings.splice(MOST_FINDINGS - 1);
      this.report(sealFinding);
    }
    return compact<Verification>({
      ok: this.problems === 0,
      events: this.chains.events,
      streams: this.chains.streams,
      inputs: this.loops.inputs,
      underWay: this.underWay,
      seal:
        seal && !sealFinding
          ? { sealedAt: seal.sealedAt, events: seal.events, publicKey: seal.publicKey }
          : undefined,
      problems: this.problems,
      findings: this.findings,
    });
  }

  close(): void {
    for (const each of [this.chains, this.loops, this.orders, this.items, this.clocks])
      each.close();
  }

  /** Says whether the log could be read to its end. */
  private async walk(): Promise<boolean> {
    try {
      for await (const event of this.log.events()) this.take(event);
      return true;
    } catch (error) {
      if (!(error instanceof Damaged)) throw error;
      this.report({ kind: 'file', message: error.message });
      return false;
    }
  }

  private take(stored: LoggedEvent): void {
    const broken = this.chains.check(stored);
    this.report(broken);
    if (broken?.kind === 'malformed') return;
    this.sum.add(stored.metadata.hash);
    try {
      const event = inPresentFormat(stored);
      for (const finding of this.loops.take(event)) this.report(finding);
      this.orders.take(event);
      this.items.take(event);
      this.clocks.take(event);
    } catch (error) {
      const problem = `is not a ${stored.type} that can be read: ${messageOf(error)}`;
      if (!broken) this.report(findingAt(placeOf(stored), 'malformed', problem));
    }
  }

  private async checkLoops(): Promise<void> {
    for (const { finding, recordedAt, isAbandoned } of this.loops.remaining()) {
      if (isAbandoned) this.report(finding);
      else await this.reportUnlessUnderWay(finding, finding.stream, recordedAt);
    }
    for (const { order, place, recordedAt } of this.orders.remaining()) {
      const problem = `orders a change that item ${order.niin} never made. If a crash left it so, "flis cycle" finishes it.`;
      await this.reportUnlessUnderWay(
        findingAt(place, 'unclosed', problem),
        streamName(catalogItem, order.niin),
        recordedAt,
      );
    }
  }

  private async checkDueWork(): Promise<void> {
    const today = this.orReport('The clock', () => this.today());
    if (!today) return;
    for (const item of this.items.values()) {
      const stream = streamName(catalogItem, item.niin);
      const due = this.orReport(stream, () => nextDue(item));
      if (!due || due > today) continue;
      const message = `${nsnOf(item)} had work due on ${due}, and nothing took effect. If no server was running, "flis cycle" does it.`;
      await this.reportUnlessUnderWay({ kind: 'overdue', stream, message }, stream);
    }
  }

  private today(): CalendarDate {
    const clock = this.clocks.get(CLOCK_ID);
    return clock?.mode === 'manual'
      ? clock.date
      : dateIn(clock?.timeZone ?? 'UTC', this.log.moment);
  }

  /** Altered events can fold into a state that no rule expects. */
  private orReport<T>(subject: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.report({ kind: 'malformed', message: `${subject} cannot be read: ${messageOf(error)}` });
      return undefined;
    }
  }

  private async reportUnlessUnderWay(
    finding: AuditFinding,
    stream: string,
    since?: string,
  ): Promise<void> {
    const nextRevision = this.chains.nextRevision(stream);
    if (await this.log.isUnderWay({ stream, nextRevision, since })) this.underWay += 1;
    else this.report(finding);
  }

  private report(finding: AuditFinding | undefined): void {
    if (!finding) return;
    this.problems += 1;
    if (this.findings.length < MOST_FINDINGS) this.findings.push(finding);
  }
}
