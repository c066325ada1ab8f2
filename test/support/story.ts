// Given, when, then for one item. It runs the real deciders, with no store and no clock.
import { applyOrder, caseOf, decideRequest } from '../../domain/catalog/decisions/decide-request';
import { decide, factsNeeded } from '../../domain/catalog/decisions/decide-transaction';
import { readHeader } from '../../domain/catalog/decisions/read-header';
import {
  readRequest,
  readTransaction,
  type RequestTransaction,
} from '../../domain/catalog/decisions/read-transaction';
import { decideSurcharge } from '../../domain/catalog/families/surcharge/decide';
import { readSurchargeRecord } from '../../domain/catalog/model/surcharge-record';
import type { ExtractFact } from '../../domain/catalog/import/extract';
import { importItem } from '../../domain/catalog/import/import-item';
import { citedItem } from '../../domain/catalog/intake/cited';
import { ordersIn } from '../../domain/catalog/intake/request';
import type { ItemEvent } from '../../domain/catalog/model/events';
import { evolveAll } from '../../domain/catalog/model/fold';
import { isAssigned, type Item, unassigned } from '../../domain/catalog/model/item';
import { lineName } from '../../domain/catalog/model/line';
import { isAnswer } from '../../domain/catalog/model/outputs/answers';
import { isOutput } from '../../domain/catalog/model/outputs/output';
import type { CatalogRecord } from '../../domain/catalog/model/record';
import { type OutputDic, requestTypeOf, traitsOf } from '../../domain/catalog/registry';
import { recordOf } from '../../domain/catalog/timeline/record';
import { settle } from '../../domain/catalog/timeline/settle';
import type { DomainEvent } from '../../domain/kernel/event';
import type { Facts } from '../../domain/kernel/facts';
import type { Violation } from '../../domain/kernel/rule';
import {
  type CalendarDate,
  parseIsoDate,
  toJulian,
} from '../../domain/kernel/values/calendar-date';
import { type JsonObject, sortedSet } from '../../domain/kernel/values/objects';
import { must } from '../../domain/kernel/values/parsed';
import { parseStockNumber } from '../../domain/kernel/values/stock-number';
import type { ItemSpec } from './catalog';
import type {
  ExpectedOutput,
  FieldOf,
  Pattern,
  Sent,
  Step,
  StepHeader,
  Written,
} from './described';
import { declaredFacts, expectDescribed, onlyDeclared } from './guards';

export type CmdDic = 'LAD' | 'LCD' | 'LDD' | 'LAM' | 'LBM' | 'LCM' | 'LDM';

/** The elements of a line, as a transaction gives them. */
export type Cmd = FieldOf<'LCM', 'cmd'>;

/** The fields of any CMD transaction. An LDD may name an element with null. */
export type CmdFields = Omit<Step<'LCM'>, 'dic' | 'cmd'> & { cmd?: FieldOf<CmdDic, 'cmd'> };

/** For a table of cases whose DIC varies. */
export const cmdStep = (dic: CmdDic, fields: CmdFields) => ({ dic, ...fields }) as Step<CmdDic>;

/** The commonest step: an LCD. */
export const change = (
  cmd: Cmd,
  effectiveDate?: string,
  more: StepHeader & { mac?: string } = {},
) => ({ dic: 'LCD', effectiveDate, cmd, ...more }) satisfies Step;

export const day = (date: string) => must(parseIsoDate(date));

/** Inputs and events pass through JSON, as they do on their way into a store. */
const throughJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

export class Story {
  /** Every event of the item so far, the import's included. */
  readonly history: ItemEvent[] = [];
  /** The outputs of the last step, as subscribers read them. */
  outputs: Sent[] = [];
  private item: Item;
  private serial = 0;

  constructor(
    private readonly spec: ItemSpec,
    importedOn: string,
    /** All that is known outside the item. A decision gets only what its DIC declares. */
    private readonly known: Facts,
  ) {
    const { niin, fsc } = must(parseStockNumber(spec.nsn));
    this.item = unassigned(niin);
    this.imports(importedOn, [
      { kind: 'identity', identity: { fsc, status: spec.status ?? '0' } },
      ...spec.rules.map((rule) => ({ kind: 'moe-rule' as const, rule })),
      ...spec.lines.flatMap(({ phrases = [], ...line }) => [
        { kind: 'line' as const, line },
        ...phrases.map((phrase) => ({
          kind: 'phrase' as const,
          key: { moe: line.moe, usingService: line.usingService },
          phrase,
        })),
      ]),
    ]);
  }

  /** Imports more rows, such as `{ kind: 'moe-rule', rule, obsolete: true }`. */
  imports(date: string, rows: readonly Written<ExtractFact, 'kind'>[]) {
    const { overdue, events, objections } = importItem(this.item, rows as ExtractFact[], day(date));
    expect(objections).toEqual([]);
    return this.take(overdue).take(events);
  }

  /** Submits on a day. Work that was due before it is done first, and is not among `outputs`. */
  on(date: string, step: Step) {
    const today = day(date);
    const { input, header } = this.inputFor(step, today);
    const requestType = requestTypeOf(header);
    if (requestType) return this.request(readRequest(requestType, input, header, today), today);

    const transaction = readTransaction(input, header, today);
    const facts = declaredFacts(header.dic, factsNeeded(transaction, this.item), this.known);
    const { overdue, events } = decide(transaction, this.item, today, facts);
    expect(events.filter(isAnswer)).toHaveLength(1);
    return this.take(overdue).take(events);
  }

  /** Takes an event as it is. */
  records(event: Written<ItemEvent, 'type'>) {
    return this.take([event as ItemEvent]);
  }

  /** Sends a record of the annual price change. It has no DIC, and its facts come from its file. */
  surcharges(date: string, text: string, facts: Facts = {}) {
    const record = readSurchargeRecord(text);
    const { overdue, events } = decideSurcharge(record, 1, this.item, day(date), facts);
    return this.take(overdue).take(events);
  }

  /** Runs the daily cycle up to a day. */
  whenDayComes(date: string) {
    return this.take(settle(this.item, day(date)));
  }

  /** The item as a fact for another story, as in `given(screw, date, given(bolt).asFact)`. */
  get asFact(): Facts {
    const { item, history } = this;
    return { [citedItem.key(item.niin)]: { revision: history.length - 1, item } };
  }

  /** The numbers of the MOE Rules in effect. */
  get rules(): string[] {
    return this.record.moeRules.map(({ rule }) => rule);
  }

  get errors(): Violation[] {
    return this.outputs.flatMap((output) => output.errors ?? []);
  }

  /** The ids of the rules that the last step was warned of. */
  get warnings(): string[] {
    return this.sent('KNA').flatMap(({ warnings = [] }) => warnings.map(({ rule }) => rule));
  }

  get record(): CatalogRecord {
    if (!isAssigned(this.item)) throw new Error('The item has no record.');
    return recordOf(this.item);
  }

  /** The line in effect, as in `line('DS/I')`. */
  line(key: string) {
    return this.record.cmd.find((line) => lineName(line) === key);
  }

  /** The last step's outputs of one DIC. */
  sent<Dic extends OutputDic>(dic: Dic) {
    return this.outputs.filter(
      (output): output is Sent & Sent<Dic> => output.dic === dic,
    ) as Sent<Dic>[];
  }

  thenApproved() {
    expect(this.errors).toEqual([]);
    expect(this.sent('KNA')).toHaveLength(1);
    return this;
  }

  /** The last step was returned with exactly these errors, in any order. A string is a rule's id. */
  thenReturned(...expected: (string | Pattern<Violation>)[]) {
    expect(this.sent('KNA')).toEqual([]);
    const patterns = expected.map((each) =>
      expect.objectContaining(typeof each === 'string' ? { rule: each } : each),
    );
    expect(this.errors).toEqual(expect.arrayContaining(patterns));
    expect(this.errors).toHaveLength(expected.length);
    return this;
  }

  /** The last step had exactly these outputs, in order. Each need only match in part. */
  thenOutputs(...expected: ExpectedOutput[]) {
    expect(this.outputs).toMatchObject(expected);
    return this;
  }

  private inputFor({ by = this.spec.rules[0].pica, ...fields }: Step, today: CalendarDate) {
    const dcn = `${by}${by}${toJulian(today)}${String((this.serial += 1)).padStart(7, '0')}`;
    const nsn = traitsOf(fields.dic)?.namesNoItem ? undefined : this.spec.nsn;
    const input: JsonObject = throughJson({ dcn, nsn, ...fields });
    const reading = readHeader(input);
    if (!reading.usable) throw new Error(JSON.stringify(reading.errors));
    return { input, header: reading.header };
  }

  /**
   * A request is asked what it needs until it wants nothing new, as in the service. The story's item
   * takes its own order. Outputs are the request's, followed by those of every order.
   */
  private request(read: RequestTransaction, today: CalendarDate) {
    const known = { ...this.known, ...this.asFact };
    let declared: string[] = [];
    for (let before = -1; declared.length > before;) {
      before = declared.length;
      const facts = onlyDeclared(declared, known);
      declared = sortedSet([...declared, ...read.type.family.needs(caseOf(read, today, facts))]);
    }
    const events = decideRequest(read, today, declaredFacts(read.header.dic, declared, known));
    expect(events.filter(isAnswer)).toHaveLength(1);

    const orders = ordersIn(events);
    const own = orders.find(({ niin }) => niin === this.item.niin);
    const { overdue, events: changes } = applyOrder(this.item, own, today, false);
    this.take(overdue).take(changes);
    return this.hear([...events, ...orders.flatMap((order) => order.events)]);
  }

  private take(decided: readonly ItemEvent[]) {
    const events = throughJson(decided);
    this.history.push(...events);
    this.item = evolveAll(this.item, events);
    return this.hear(events);
  }

  private hear(events: readonly DomainEvent[]) {
    const outputs = throughJson(events.filter(isOutput));
    outputs.forEach(expectDescribed);
    this.outputs = outputs.map(({ type, data }) => ({ dic: type, ...data }) as Sent);
    return this;
  }
}

/** Starts a story with an item that was imported on a day: the first of 2027 unless given. */
export const given = (item: ItemSpec, importedOn = '2027-01-01', known: Facts = {}) =>
  new Story(item, importedOn, known);
