// How an attempt gets its answer, once: from its item, or as a request.
import { caseOf, decideRequest, obey } from '../../../../domain/catalog/decisions/decide-request';
import { decide, factsNeeded } from '../../../../domain/catalog/decisions/decide-transaction';
import {
  readRequest,
  readTransaction,
  type RequestTransaction,
} from '../../../../domain/catalog/decisions/read-transaction';
import type { TransactionType } from '../../../../domain/catalog/intake/family';
import {
  type Order,
  ordersIn,
  request,
  type RequestFamily,
} from '../../../../domain/catalog/intake/request';
import type { Attempt } from '../../../../domain/catalog/intake/suspense-entry';
import type { ItemEvent } from '../../../../domain/catalog/model/events';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Header } from '../../../../domain/catalog/model/header';
import type { Holder } from '../../../../domain/catalog/model/item';
import { isAnswer } from '../../../../domain/catalog/model/outputs/answers';
import { requestTypeOf } from '../../../../domain/catalog/registry';
import type { Decision } from '../../../../domain/catalog/timeline/decision';
import type { Facts } from '../../../../domain/kernel/facts';
import type { LoggedEvent, Provenance } from '../../../../domain/kernel/log';
import { type CalendarDate, later } from '../../../../domain/kernel/values/calendar-date';
import { sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import type { ReadModels } from '../../../platform/read-models/read-models';
import { type Draft, drafts } from '../../../platform/store/hash-chain';
import type { Streams } from '../../../platform/store/streams';
import { decided } from './decided';
import { gatherFacts } from './gather-facts';
import { Holds } from './holds';
import { lookUps } from './look-ups';

export interface Surroundings {
  readonly streams: Streams;
  readonly readModels?: ReadModels;
  readonly finish: (other: Holder) => Promise<unknown>;
}

/** The item that decides a transaction. A request has none. */
export const deciderOf = (header: Header): Niin | undefined =>
  requestTypeOf(header.dic) ? undefined : header.niin;

export class AttemptRun {
  constructor(
    private readonly around: Surroundings,
    private readonly attempt: Attempt,
    private readonly header: Header,
  ) {}

  /** The decision's events, or none if it has not been made. */
  async decision(): Promise<LoggedEvent[]> {
    const { streams } = this.around;
    const { earliestRevision, verdict } = this.attempt;
    const [from, count] = verdict
      ? [verdict.firstRevision, verdict.lastRevision - verdict.firstRevision + 1]
      : [earliestRevision];
    const niin = deciderOf(this.header);
    const events: LoggedEvent[] = await (niin
      ? streams.read(catalogItem, niin, from, count)
      : streams.read(request, this.header.dcn, from, count));
    return events.filter((event) => this.owns(event));
  }

  /** What a request's orders came to on their items. */
  async effectsOf(decision: readonly LoggedEvent[]): Promise<LoggedEvent[]> {
    const read = ordersIn(decision).map(({ niin }) => this.around.streams.read(catalogItem, niin));
    return (await Promise.all(read)).flat().filter((event) => this.owns(event));
  }

  /** Decides, unless that is done, and leaves nothing held. Returns the decision's events. */
  complete(provenance: Provenance): Promise<LoggedEvent[]> {
    const { header, attempt } = this;
    const holds = new Holds({
      ...this.around,
      provenance,
      holder: { dcn: header.dcn, attempt: attempt.attempt },
      isDecided: async () => (await this.decision()).length > 0,
    });
    const type = requestTypeOf(header.dic);
    return type ? this.asRequest(type, holds, provenance) : this.byItem(holds, provenance);
  }

  private async byItem(holds: Holds, provenance: Provenance): Promise<LoggedEvent[]> {
    const { attempt } = this;
    const transaction = readTransaction(attempt.transaction, this.header, attempt.date);
    const { header } = transaction;
    const claims = transaction.type.claims?.(transaction.body) ?? [];
    await holds.take(claims);
    let earlier: LoggedEvent[] = [];
    const { appended } = await holds.whenFree((isFree) =>
      this.around.streams.update(
        catalogItem,
        header.niin,
        async ({ state, nextRevision }) => {
          if (nextRevision > attempt.earliestRevision) earlier = await this.decision();
          if (earlier.length > 0 || !isFree(state)) return [];
          const facts = await this.gather(factsNeeded(transaction, state));
          return draftsOf(decide(transaction, state, attempt.date, facts), provenance, facts);
        },
        { justRead: true },
      ),
    );
    const events = [...earlier, ...appended.filter((event) => this.owns(event))];
    await holds.release(
      claims,
      events.some(({ type }) => type === 'KNA') ? header.niin : undefined,
    );
    return events;
  }

  /** Holds its items, decides in one append, and then lets each item obey. */
  private async asRequest(
    type: TransactionType<RequestFamily>,
    holds: Holds,
    provenance: Provenance,
  ): Promise<LoggedEvent[]> {
    const { attempt, header } = this;
    const read = readRequest(type, attempt.transaction, header, attempt.date);
    const [claims, niins] = [type.claims?.(read.body) ?? [], type.holds?.(read.body) ?? []];
    await holds.take(claims, niins);
    await this.around.streams.update(request, header.dcn, async ({ nextRevision }) => {
      if (nextRevision > attempt.earliestRevision && (await this.decision()).length > 0) return [];
      const facts = await this.factsFor(read);
      const events = decideRequest(read, attempt.date, facts);
      return decided(
        events,
        { ...provenance, date: later(provenance.date, events[0]?.data.date) },
        facts,
      );
    });
    const events = await this.decision();
    const orders = ordersIn(events);
    const orderedOn = events.find(isAnswer)?.data.date ?? attempt.date;
    for (const niin of sortedSet([...niins, ...orders.map((each) => each.niin)])) {
      const order = orders.find((each) => each.niin === niin);
      await this.deliver(niin, order, niins.includes(niin), orderedOn, holds, provenance);
    }
    await holds.release(claims, orders[0]?.niin);
    return events;
  }

  /** An item that was held obeys as it is released. A new one was never held, and obeys once. */
  private async deliver(
    niin: Niin,
    order: Order | undefined,
    wasHeld: boolean,
    orderedOn: CalendarDate,
    holds: Holds,
    provenance: Provenance,
  ): Promise<void> {
    const { streams } = this.around;
    await streams.update(catalogItem, niin, async ({ state }) => {
      const isDue = wasHeld
        ? holds.has(state)
        : !(await streams.read(catalogItem, niin)).some((event) => this.owns(event));
      return isDue ? draftsOf(obey(state, order, orderedOn, wasHeld), provenance) : [];
    });
  }

  private async factsFor(read: RequestTransaction): Promise<Facts> {
    const asked = new Set<string>();
    for (let facts: Facts = {}; ;) {
      const keys = sortedSet(read.type.family.needs(caseOf(read, this.attempt.date, facts))).filter(
        (key) => !asked.has(key),
      );
      if (keys.length === 0) return facts;
      for (const key of keys) asked.add(key);
      facts = { ...facts, ...(await this.gather(keys)) };
    }
  }

  private gather(keys: readonly string[]): Promise<Facts> {
    return gatherFacts(
      keys,
      this.around.streams,
      lookUps(this.around.readModels, this.attempt.date),
    );
  }

  private owns({ metadata: { cause } }: LoggedEvent): boolean {
    return (
      cause.kind === 'transaction' &&
      cause.dcn === this.header.dcn &&
      cause.attempt === this.attempt.attempt
    );
  }
}

function draftsOf(
  { date: decidedOn, overdue, events }: Decision,
  provenance: Provenance,
  facts?: Facts,
): Draft<ItemEvent>[] {
  const date = later(provenance.date, decidedOn);
  return [
    ...drafts(overdue, { date, caller: 'cycle', cause: { kind: 'cycle' } }),
    ...decided(events, { ...provenance, date }, facts),
  ];
}
