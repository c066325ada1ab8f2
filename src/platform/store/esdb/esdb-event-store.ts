import { setTimeout as pause } from 'node:timers/promises';
import type {
  EventStoreDBClient,
  Position as LogOffset,
  RecordedEvent,
} from '@eventstore/db-client';
import { LRUCache } from 'lru-cache';
import {
  type LoggedEvent,
  type Position,
  type SealedEvent,
  START,
} from '../../../../domain/kernel/log';
import { EventStore, isStoredAs, type Premise, RevisionConflict } from '../event-store';
import { InFlight } from '../in-flight';
import type { KnownLog } from '../known-log';
import { statedHash } from '../unreadable-event';
import { appendAt, hidesEvents, ON_LEADER, recordAt } from './calls';
import { Connection } from './connection';
import type { EsdbTarget } from './connection-string';
import { damaged, InvalidPosition, unreadableWinner } from './failures';
import { Origin } from './origin';
import { Pages } from './pages';
import { isOurs, nameIn, toEvent, toRecord } from './records';

const LONGEST_PAUSE_MS = 200;

/** An event that is appended over gRPC has one offset, for both its prepare and its commit. */
const offsetOf = (position: Position): LogOffset | undefined =>
  position === START ? undefined : { commit: BigInt(position), prepare: BigInt(position) };

const isAt = ({ position }: RecordedEvent, offset?: LogOffset): boolean =>
  position?.commit === offset?.commit && position?.prepare === offset?.prepare;

/** The log as one namespace of an EventStoreDB server, which any number of instances may share. */
export class EsdbEventStore extends EventStore {
  private readonly connection: Connection;
  private readonly origin: Origin;
  private readonly pages: Pages;
  private readonly appending = new InFlight();
  /** How far past a position there are only others' events, so that a poll reads them once. */
  private readonly passed = new LRUCache<Position, Pick<RecordedEvent, 'id' | 'position'>>({
    max: 100,
  });

  constructor(
    private readonly target: EsdbTarget,
    known: KnownLog,
  ) {
    super();
    this.connection = new Connection(target);
    this.origin = new Origin(this.connection, target, known);
    this.pages = new Pages(this.connection, target.defaultDeadline);
  }

  async prepare(): Promise<string[]> {
    await this.origin.find();
    return [];
  }

  append(
    events: readonly SealedEvent[],
    premises: readonly Premise[] = [],
  ): Promise<LoggedEvent[]> {
    return this.appending.track(this.write(events, premises));
  }

  async readStream(stream: string, fromRevision = 0, limit = Infinity): Promise<LoggedEvent[]> {
    const name = nameIn(this.target, stream);
    const events: LoggedEvent[] = [];
    while (events.length < limit) {
      const from = BigInt(fromRevision + events.length);
      const { records, isLast } = await this.pages.read(limit - events.length, (client, maxCount) =>
        client.readStream(name, { ...ON_LEADER, fromRevision: from, maxCount }),
      );
      const [first] = records;
      // A decision on part of a history would be wrong, and nothing would show it.
      if (first && first.revision !== from)
        throw damaged(this.target, `stream ${name} has lost its events before ${first.revision}`);
      events.push(...records.map((record) => toEvent(this.target, record)));
      if (isLast) break;
    }
    if (events.length === 0) {
      // Nothing is also what an emptied namespace gives, and a deleted stream.
      await Promise.all([
        this.origin.find(),
        fromRevision === 0 && this.connection.call((client) => this.refuseDeleted(client, name)),
      ]);
    }
    return events;
  }

  async readAll(after: Position, limit: number): Promise<LoggedEvent[]> {
    const events: LoggedEvent[] = [];
    let shortcut = this.passed.get(after);
    // A read that fails, perhaps at a place that the server has lost, leaves no shortcut behind.
    this.passed.delete(after);
    let reached = shortcut?.position ?? offsetOf(after) ?? (await this.origin.find());
    // One more than is wanted, because a read includes the event that it starts at.
    for (let most = limit + 1; events.length < limit; most = Infinity) {
      const from = reached;
      const reading = this.pages.read(most, (client, maxCount) =>
        client.readAll({ ...ON_LEADER, fromPosition: from ?? 'start', maxCount }),
      );
      if (shortcut) {
        // A restore of the server may have put events of ours where there were only others'.
        const page = await reading.catch((error: unknown) => {
          if (!(error instanceof InvalidPosition)) throw error;
        });
        if (page?.records[0]?.id !== shortcut.id) return this.readAll(after, limit);
        this.passed.set(after, shortcut);
        shortcut = undefined;
      }
      const { records, isLast } = await reading;
      for (const record of records.filter((each) => !isAt(each, from))) {
        if (events.length === limit) return events;
        reached = record.position;
        if (isOurs(this.target, record)) events.push(toEvent(this.target, record));
        else
          this.passed.set(events.at(-1)?.position ?? after, { id: record.id, position: reached });
      }
      if (isLast) break;
    }
    return events;
  }

  async close(): Promise<void> {
    await this.appending.settled();
    this.connection.close();
  }

  /** A failed append may have been written. Its ids and its exact revision make a repeat safe. */
  private async write(
    events: readonly SealedEvent[],
    premises: readonly Premise[],
  ): Promise<LoggedEvent[]> {
    const [first] = events;
    if (!first) return [];
    const { stream, revision } = first;
    const name = nameIn(this.target, stream);
    // A premise shows by itself that this is still the same log.
    if (premises.length === 0) await this.origin.mark();
    // The server compares only revisions, so each try looks for itself just before it writes.
    const verdict = await this.connection.call(async (client) => {
      if (revision === 0) await this.refuseDeleted(client, name);
      const held = await Promise.all(premises.map((premise) => this.holds(client, premise)));
      return held.every(Boolean)
        ? appendAt(client, name, revision, events.map(toRecord))
        : 'refused';
    });
    if (verdict === 'refused') throw new RevisionConflict(stream);
    // The reply holds one position at most, and each event needs its own.
    const found = await this.readOnceThere(first, events.length);
    if (isStoredAs(events, found)) return found;
    // The server also accepts, and does not write, an append whose ids a rival has stored.
    if (verdict === 'accepted' && found[0]?.id !== first.id)
      throw damaged(this.target, `stream ${name} lacks what was just appended`);
    throw found.length > 0 ? new RevisionConflict(stream) : unreadableWinner(this.target, name);
  }

  /** A rival's write counts against an append before it can be read, and the loser must read it. */
  private async readOnceThere(
    { stream, revision }: SealedEvent,
    count: number,
  ): Promise<LoggedEvent[]> {
    const giveUpAt = performance.now() + this.target.defaultDeadline;
    for (let wait = 5; ; wait = Math.min(wait * 2, LONGEST_PAUSE_MS)) {
      const found = await this.readStream(stream, revision, count);
      if (found.length > 0 || performance.now() > giveUpAt) return found;
      await pause(wait);
    }
  }

  private async holds(client: EventStoreDBClient, premise: Premise): Promise<boolean> {
    const record = await recordAt(client, nameIn(this.target, premise.stream), premise.revision);
    return record !== undefined && statedHash(record) === premise.hash;
  }

  private async refuseDeleted(client: EventStoreDBClient, name: string): Promise<void> {
    if (await hidesEvents(client, name))
      throw damaged(this.target, `stream ${name} has been deleted`);
  }
}
