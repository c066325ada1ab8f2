// How an attempt gets its answer, once: from its item, or as a request.
import {
  caseOf,
  decideRequest,
  applyOrder,
} from '../../../../domain/catalog/decisions/decide-request';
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
  requestStream,
  type RequestFamily,
} from '../../../../domain/catalog/intake/request';
import type { Attempt } from '../../../../domain/catalog/intake/suspense-entry';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Header } from '../../../../domain/catalog/model/header';
import type { Holder, Item } from '../../../../domain/catalog/model/item';
import { isAnswer } from '../../../../domain/catalog/model/outputs/answers';
import { requestTypeOf } from '../../../../domain/catalog/registry';
import type { Facts } from '../../../../domain/kernel/facts';
import type { LoggedEvent, Provenance } from '../../../../domain/kernel/log';
import { type CalendarDate, later } from '../../../../domain/kernel/values/calendar-date';
import { submitterOf } from '../../../../domain/kernel/values/dcn';
import { same, sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import type { ReadModels } from '../../../platform/read-models/read-models';
import type { Premise } from '../../../platform/store/event-store';
import type { Loaded } from '../../../platform/store/snapshots';
import type { Streams } from '../../../platform/store/streams';
import { withBasisOnAnswer } from './basis';
import { gatherFacts } from './gather-facts';
import { Holders } from './holders';
import { Holds } from './holds';
import { ItemWriter } from './item-writer';
import { lookUps } from './look-ups';

interface AttemptServices {
  readonly streams: Streams;
  readonly readModels?: ReadModels;
  readonly holders: Holders;
  readonly items: ItemWriter;
}

/** The item that decides a transaction. A request has none. */
export const deciderOf = (header: Header): Niin | undefined =>
  requestTypeOf(header) ? undefined : header.niin;

export class AttemptRun {
  constructor(
    private readonly services: AttemptServices,
    private readonly attempt: Attempt,
    private readonly header: Header,
    /** The suspense entry's last event. Nothing is written for an attempt that a restore has lost. */
    readonly restsOn: Premise,
  ) {}

  /** The decision's events, or none if it has not been made. */
  async recordedDecision(): Promise<LoggedEvent[]> {
    const { streams } = this.services;
    const { earliestRevision, verdict } = this.attempt;
    const [from, count] = verdict
      ? [verdict.firstRevision, verdict.lastRevision - verdict.firstRevision + 1]
      : [earliestRevision];
    const niin = deciderOf(this.header);
    const events: LoggedEvent[] = await (niin
      ? streams.read(catalogItem, niin, from, count)
      : streams.read(requestStream, this.header.dcn, from, count));
    return events.filter((event) => this.owns(event));
  }

  /** The events that a request's orders wrote to their items. */
  async effectsOf(decision: readonly LoggedEvent[]): Promise<LoggedEvent[]> {
    const read = ordersIn(decision).map(({ niin }) =>
      this.services.streams.read(catalogItem, niin),
    );
    return (await Promise.all(read)).flat().filter((event) => this.owns(event));
  }

  /**
   * Decides the attempt unless that is done, and releases all that it held. Returns the decision's
   * events. `recent` is its item, if the caller has just loaded that.
   */
  complete(provenance: Provenance, recent?: Loaded<Item>): Promise<LoggedEvent[]> {
    const isDecided = async (): Promise<boolean> => (await this.recordedDecision()).length > 0;
    const holds = new Holds(
      this.services.holders,
      this.holder,
      provenance,
      this.restsOn,
      isDecided,
    );
    const type = requestTypeOf(this.header);
    return type ? this.asRequest(type, holds, provenance) : this.byItem(holds, provenance, recent);
  }

  private async byItem(
    holds: Holds,
    provenance: Provenance,
    recent?: Loaded<Item>,
  ): Promise<LoggedEvent[]> {
    const { attempt } = this;
    const transaction = readTransaction(attempt.transaction, this.header, attempt.date);
    const { header } = transaction;
    const claims = transaction.type.claims?.(transaction.body) ?? [];
    await holds.take(claims);
    let earlier: LoggedEvent[] = [];
    const { appended } = await this.services.items.change(
      header.niin,
      provenance,
      async ({ state }) => {
        const facts = await this.gather(factsNeeded(transaction, state));
        return { ...decide(transaction, state, attempt.date, facts), facts };
      },
      {
        holder: this.holder,
        restsOn: this.restsOn,
        recent,
        isDone: async ({ nextRevision }) => {
          if (nextRevision > attempt.earliestRevision) earlier = await this.recordedDecision();
          return earlier.length > 0;
        },
      },
    );
    const events = [...earlier, ...appended.filter((event) => this.owns(event))];
    await holds.release(
      claims,
      events.some(({ type }) => type === 'KNA') ? header.niin : undefined,
    );
    return events;
  }

  /**
   * Holds the request's items, decides it in one append, and then applies its order to each item.
   */
  private async asRequest(
    type: TransactionType<RequestFamily>,
    holds: Holds,
    provenance: Provenance,
  ): Promise<LoggedEvent[]> {
    const { attempt, header } = this;
    const read = readRequest(type, attempt.transaction, header, attempt.date);
    const [claims, niins] = [type.claims?.(read.body) ?? [], type.holds?.(read.body) ?? []];
    await holds.take(claims, niins);
    await this.services.streams.update(
      requestStream,
      header.dcn,
      async ({ nextRevision }) => {
        if (nextRevision > attempt.earliestRevision && (await this.recordedDecision()).length > 0)
          return [];
        const facts = await this.factsFor(read);
        const events = decideRequest(read, attempt.date, facts);
        return withBasisOnAnswer(
          events,
          { ...provenance, date: later(provenance.date, events[0]?.data.date) },
          facts,
        );
      },
      { restsOn: this.restsOn },
    );
    const events = await this.recordedDecision();
    const orders = ordersIn(events);
    const orderedOn = events.find(isAnswer)?.data.date ?? attempt.date;
    for (const niin of sortedSet([...niins, ...orders.map((each) => each.niin)])) {
      const order = orders.find((each) => each.niin === niin);
      await this.applyTo(niin, order, niins.includes(niin), orderedOn, provenance);
    }
    await holds.release(claims, orders[0]?.niin);
    return events;
  }

  /**
   * Applies a request's order to one item, exactly once. A held item takes its order in the append
   * that releases it, so the hold shows whether that is done. A newly assigned item was never held,
   * so its stream is searched for this attempt's events.
   */
  private async applyTo(
    niin: Niin,
    order: Order | undefined,
    wasHeld: boolean,
    orderedOn: CalendarDate,
    provenance: Provenance,
  ): Promise<void> {
    const { streams, items } = this.services;
    const { holder } = this;
    const isApplied = async ({ state }: Loaded<Item>): Promise<boolean> =>
      wasHeld
        ? !same(state.heldBy, holder)
        : (await streams.read(catalogItem, niin)).some((event) => this.owns(event));
    await items.change(
      niin,
      provenance,
      ({ state }) => applyOrder(state, order, orderedOn, wasHeld),
      {
        holder,
        restsOn: this.restsOn,
        isDone: isApplied,
      },
    );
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
      submitterOf(this.header.dcn),
      this.services.streams,
      lookUps(this.services.readModels, this.attempt.date),
    );
  }

  private get holder(): Holder {
    return { dcn: this.header.dcn, attempt: this.attempt.attempt };
  }

  private owns({ metadata: { cause } }: LoggedEvent): boolean {
    return (
      cause.kind === 'transaction' &&
      cause.dcn === this.header.dcn &&
      cause.attempt === this.attempt.attempt
    );
  }
}
