// Given, when, then for one item. It runs the real deciders, with no store and no clock.
import { decide } from '../../domain/catalog/decisions/decide-transaction';
import { readHeader } from '../../domain/catalog/decisions/read-header';
import { readTransaction } from '../../domain/catalog/decisions/read-transaction';
import { decideSurcharge } from '../../domain/catalog/families/surcharge/decide';
import { readSurchargeRecord } from '../../domain/catalog/families/surcharge/record';
import { importItem } from '../../domain/catalog/import/import-item';
import { evolveAll } from '../../domain/catalog/model/fold';
import { unassigned } from '../../domain/catalog/model/item';
import { isAnswer } from '../../domain/catalog/model/outputs/answers';
import { isOutput } from '../../domain/catalog/model/outputs/output';
import { recordOf } from '../../domain/catalog/model/record';
import { settle } from '../../domain/catalog/timeline/settle';
import { toJulian } from '../../domain/kernel/values/calendar-date';
import type { ItemSpec } from './catalog';

/** A transaction without its DCN and NSN. `by` is the submitter: the first rule's PICA unless given. */
export type Step = { dic: string; by?: string } & Record<string, unknown>;

/** The commonest step: an LCD. */
export const change = (cmd: object, effectiveDate?: string, more: object = {}): Step => ({
  dic: 'LCD',
  effectiveDate,
  cmd,
  ...more,
});

export class Story {
  /** Every event so far, the import's included. */
  readonly history: any[] = [];
  /** The outputs of the last step, as subscribers read them. */
  outputs: any[] = [];
  private item: any;
  private serial = 0;

  constructor(
    private readonly spec: ItemSpec,
    importedOn: string,
    private readonly facts: Record<string, unknown>,
  ) {
    const digits = spec.nsn.replaceAll('-', '');
    this.item = unassigned(digits.slice(4) as any);
    const extract: any[] = [
      { kind: 'identity', identity: { fsc: digits.slice(0, 4), status: spec.status ?? '0' } },
      ...spec.rules.map((rule) => ({ kind: 'moe-rule', rule })),
      ...spec.lines.flatMap(({ phrases = [], ...line }: any) => [
        { kind: 'line', line },
        ...phrases.map((phrase: object) => ({
          kind: 'phrase',
          key: { moe: line.moe, usingService: line.usingService },
          phrase,
        })),
      ]),
    ];
    this.imports(importedOn, extract);
  }

  /** Imports more facts, such as `{ kind: 'moe-rule', rule, obsolete: true }`. */
  imports(date: string, facts: any[]) {
    const { overdue, events, objections } = importItem(this.item, facts, date as any);
    expect(objections).toEqual([]);
    return this.take(overdue).take(events);
  }

  /** Submits on a day. Work that was due before it is done first, and is not among `outputs`. */
  on(date: string, { by, ...fields }: Step) {
    const submitter = by ?? (this.spec.rules[0] as any).pica;
    const dcn = `${submitter}${submitter}${toJulian(date as any)}${String((this.serial += 1)).padStart(7, '0')}`;
    const input = JSON.parse(JSON.stringify({ dcn, nsn: this.spec.nsn, ...fields }));
    const reading = readHeader(input);
    if (!reading.usable) throw new Error(JSON.stringify(reading.errors));
    const { overdue, events } = decide(
      readTransaction(input, reading.header, date as any),
      this.item,
      date as any,
      this.facts,
    );
    expect(events.filter(isAnswer)).toHaveLength(1);
    return this.take(overdue).take(events);
  }

  /** Takes an event as it is. */
  records(event: object) {
    return this.take([event]);
  }

  /** Sends a record of the annual price change. */
  surcharges(date: string, text: string, facts = {}) {
    const { overdue, events } = decideSurcharge(
      readSurchargeRecord(text),
      1,
      this.item,
      date as any,
      facts,
    );
    return this.take(overdue).take(events);
  }

  /** The numbers of the MOE Rules in effect. */
  get rules(): string[] {
    return this.record.moeRules.map(({ rule }: any) => rule);
  }

  /** Runs the daily cycle up to a day. */
  whenDayComes(date: string) {
    return this.take(settle(this.item, date as any));
  }

  get errors(): any[] {
    return this.outputs.flatMap((output) => output.errors ?? []);
  }

  get record(): any {
    return recordOf(this.item);
  }

  /** The line in effect, as in `line('DS/I')`. */
  line(key: string) {
    return this.record.cmd.find((line: any) => `${line.moe}/${line.usingService}` === key);
  }

  /** The last step's outputs of one DIC. */
  sent(dic: string) {
    return this.outputs.filter((output) => output.dic === dic);
  }

  thenApproved() {
    expect(this.errors).toEqual([]);
    expect(this.sent('KNA')).toHaveLength(1);
    return this;
  }

  /** The last step was returned with exactly these errors, in any order. A string is a rule's id. */
  thenReturned(...expected: (string | object)[]) {
    expect(this.sent('KNA')).toEqual([]);
    const patterns = expected.map((each) =>
      expect.objectContaining(typeof each === 'string' ? { rule: each } : each),
    );
    expect(this.errors).toEqual(expect.arrayContaining(patterns));
    expect(this.errors).toHaveLength(expected.length);
    return this;
  }

  /** The last step had exactly these outputs, in order. Each need only match in part. */
  thenOutputs(...expected: object[]) {
    expect(this.outputs).toMatchObject(expected);
    return this;
  }

  /** Events pass through JSON, as they do in a store. */
  private take(decided: readonly any[]) {
    const events = JSON.parse(JSON.stringify(decided));
    this.history.push(...events);
    this.item = evolveAll(this.item, events);
    this.outputs = events.filter(isOutput).map(({ type, data }: any) => ({ dic: type, ...data }));
    return this;
  }
}

/** Starts a story with an item that was imported on a day: the first of 2027 unless given. */
export const given = (item: ItemSpec, importedOn = '2027-01-01', facts = {}) =>
  new Story(item, importedOn, facts);
