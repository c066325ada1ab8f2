// Catalogers who watch the log, choose what to send next, and remember what they heard.
import { catalogItem, evolve } from '../../../domain/catalog/model/fold';
import { isAssigned } from '../../../domain/catalog/model/item';
import { START } from '../../../domain/kernel/log';
import { toJulian } from '../../../domain/kernel/values/calendar-date';
import { omit } from '../../../domain/kernel/values/objects';
import { type Extract, findExtracts } from '../../../src/contexts/catalog/import/find-extracts';
import { setRange } from '../../support/life';
import { emptySandbox, type Sandbox, tempDir, tempFile } from '../../support/sandbox';
import { niinOf, range, writeCatalog } from '../../support/large-catalog';
import type { Random } from '../seeds';
import { importAgain, repriced, sendPrices, surchargeRecord } from './files';
import { type Desk, isInUse, ON_AN_ITEM, reinstatement, RULE_TABLE } from './kinds';

export const IMPORTED = 10;
const OTHER_KINDS = ['reinstatement', 'LFU', 'YBA', 'correction', 'surcharge', 'import'];
const CONTESTED = ['assignment', 'assignment', 'LAR', 'LAS', 'LMX that joins', 'cancellation'];
const KINDS = [...Object.keys(ON_AN_ITEM), ...OTHER_KINDS];

export interface Input {
  readonly kind: string;
  readonly transaction?: any;
  readonly sendTo: (flis: Sandbox) => Promise<any>;
  /** Each answer that reached its caller. */
  readonly heard: any[];
}

type Made = Pick<Input, 'transaction' | 'sendTo'>;

const isApproved = ({ heard }: Input) => heard.some(({ status }) => status === 'approved');

/** The range of NIINs takes in imported ones, which an assignment must pass over. */
export async function startingCatalog(date: string) {
  const flis = await emptySandbox(date);
  const folder = writeCatalog(tempDir(), range(IMPORTED));
  await flis.import(tempFile(RULE_TABLE), folder);
  await setRange(flis, niinOf(IMPORTED - 2), niinOf(9999));
  return { flis, extracts: (await findExtracts([folder])).extracts };
}

export class Catalogers {
  today = '';
  readonly inputs: Input[] = [];
  private readonly items = new Map<string, any>();
  private importedIn = 'no month';
  private position = START;

  constructor(
    private readonly flis: Sandbox,
    private readonly extracts: Extract[],
    private readonly random: Random,
  ) {}

  /** They read the log itself, so that they never bring the read models up to date. */
  async look() {
    for (const event of (await this.flis.store.readAll(this.position, 1_000_000)) as any[]) {
      const [category, id] = event.stream.split('-');
      if (category === 'calendar') this.today = event.data.date;
      if (category === 'item')
        this.items.set(id, evolve(this.items.get(id) ?? catalogItem.initial(id), event));
      this.position = event.position;
    }
  }

  /** The kinds of which fewer than three, or than one in three, have been approved. */
  wanting() {
    return KINDS.filter((kind) => {
      const sent = this.inputs.filter((each) => each.kind === kind);
      return sent.filter(isApproved).length < Math.max(3, sent.length / 3);
    });
  }

  next(): Input {
    const [{ random }, wanting] = [this, this.wanting()];
    for (;;) {
      const kind = (random.chance(0.6) && random.pick(wanting)) || random.pick([...KINDS, 'clash']);
      const made = this.write(kind);
      if (made) return this.keep(kind, made);
    }
  }

  /** Two callers who want the same number or the same items, each under its own DCN. */
  rivals(): Input[] {
    const fields = this.fieldsOf(this.random.pick(CONTESTED), this.desks(isInUse));
    return (fields ? [fields, fields] : []).map((each) => this.keep('rival', this.numbered(each)));
  }

  private keep(kind: string, made: Made): Input {
    const input = { kind, ...made, heard: [] };
    this.inputs.push(input);
    return input;
  }

  private write(kind: string): Made | undefined {
    const desks = this.desks(kind === 'reinstatement' ? ({ status }) => status !== '0' : isInUse);
    if (kind === 'import') {
      // A second edition for one month would be a correction, which a retry of the first undoes.
      if (this.today.startsWith(this.importedIn)) return undefined;
      this.importedIn = this.today.slice(0, 7);
      const niins = range(3, this.random.below(IMPORTED - 2)).map(niinOf);
      const edition = repriced(this.extracts, this.today, `${20 + this.inputs.length}.50`);
      return { sendTo: (flis) => importAgain(flis, edition, niins) };
    }
    if (kind === 'surcharge') {
      const unpriced = desks.filter(({ item }) => !(item.surcharge?.effectiveDate > this.today));
      const records = unpriced.slice(0, 2).map(surchargeRecord);
      const isOpen = records.length > 0 && this.today.slice(5) < '10-01';
      return isOpen ? { sendTo: (flis) => sendPrices(flis, records) } : undefined;
    }
    const fields = this.fieldsOf(kind, desks);
    return fields && this.numbered(fields);
  }

  private numbered({ by = 'KZ', ...rest }: any): Made {
    const serial = String(this.inputs.length).padStart(7, '0');
    const transaction = { dcn: by + by + toJulian(this.today as any) + serial, ...rest };
    return { transaction, sendTo: (flis) => flis.submit(transaction) };
  }

  private fieldsOf(kind: string, desks: Desk[]): any {
    if (kind === 'reinstatement') return desks[0] && reinstatement(desks[0]);
    if (!(kind in ON_AN_ITEM)) return this.aboutAnEarlier(kind);
    for (const desk of desks.filter(({ item }) => !this.wasInVain(kind, item.niin))) {
      const fields = ON_AN_ITEM[kind](desk);
      // An unknown field, so that there are returns of every kind to correct.
      if (fields) return this.random.chance(0.1) ? { ...fields, slip: true } : fields;
    }
    return undefined;
  }

  /** Nobody keeps sending an item what it has not approved, or a few would take all the tries. */
  private wasInVain(kind: string, niin: string) {
    return this.inputs
      .slice(-100)
      .filter((each) => each.kind === kind && !each.transaction.slip && !isApproved(each))
      .some(({ transaction: { nsn } }) => nsn?.replaceAll('-', '').endsWith(niin));
  }

  private aboutAnEarlier(kind: string) {
    const { random } = this;
    const recent = this.inputs.slice(-15).map(({ transaction }) => transaction);
    const sent = this.inputs.slice(-15).filter((each) => each.kind in ON_AN_ITEM);
    const slipped = sent.filter(
      ({ transaction: { slip, dcn }, heard }) =>
        slip && heard.length > 0 && recent.filter((each) => each?.dcn === dcn).length === 1,
    );
    const action = random.pick(['A', 'D', '*']);
    const needsReject = kind === 'correction' || (kind === 'YBA' && action !== '*');
    const earlier = random.pick(needsReject ? slipped : sent)?.transaction;
    if (!earlier) return undefined;
    const { dcn, dic: inputDic, nsn } = earlier;
    if (kind === 'correction') return omit(earlier, 'slip');
    if (kind === 'clash') return { ...omit(earlier, 'slip'), priority: 1 };
    if (kind === 'YBA') return nsn && { dic: 'YBA', action, dcn, inputDic, nsn, requester: 'SIM' };
    return nsn && { dic: 'LFU', by: dcn.slice(2, 4), nsn, originalDcn: dcn, inputDic };
  }

  private desks(suits: (item: any) => boolean): Desk[] {
    const { random, today } = this;
    const items = [...this.items.values()]
      .filter(isAssigned)
      .map((item) => ({ item, place: random.below(1000) }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item);
    return items.filter(suits).map((item) => ({
      random,
      today,
      serial: this.inputs.length,
      item,
      others: items.filter((each) => each !== item && isInUse(each)),
    }));
  }
}
