import type { Position as LogOffset, RecordedEvent } from '@eventstore/db-client';
import { LRUCache } from 'lru-cache';
import {
  type LoggedEvent,
  type Position,
  type SealedEvent,
  START,
} from '../../../../domain/kernel/log';
import { EventStore, isStoredAs, RevisionConflict } from '../event-store';
import { appendAt, ON_LEADER, recordsOf } from './calls';
import { Connection } from './connection';
import type { EsdbTarget } from './connection-string';
import { damaged } from './failures';
import { Origin } from './origin';
import { isOurs, nameIn, toEvent, toRecord } from './records';

const PAGE = 1_000;

/** An event that is appended over gRPC has one offset, for both its prepare and its commit. */
const offsetOf = (position: Position): LogOffset | undefined =>
  position === START ? undefined : { commit: BigInt(position), prepare: BigInt(position) };

const isAt = ({ position }: RecordedEvent, offset?: LogOffset): boolean =>
  position?.commit === offset?.commit && position?.prepare === offset?.prepare;

/** The log as one namespace of an EventStoreDB server, which any number of instances may share. */
export class EsdbEventStore extends EventStore {
  private readonly connection: Connection;
  private readonly origin: Origin;
  private readonly appending = new Set<Promise<unknown>>();
  /** How far past a position there are only others' events, so that a poll reads them once. */
  private readonly passed = new LRUCache<Position, Pick<RecordedEvent, 'id' | 'position'>>({
    max: 100,
  });

  constructor(private readonly target: EsdbTarget) {
    super();
    this.connection = new Connection(target);
    this.origin = new Origin(this.connection, target);
  }

  async append(events: readonly SealedEvent[]): Promise<LoggedEvent[]> {
    const writing = this.write(events);
    this.appending.add(writing);
    try {
      return await writing;
    } finally {
      this.appending.delete(writing);
    }
  }

  async readStream(stream: string, fromRevision = 0, limit = Infinity): Promise<LoggedEvent[]> {
    const name = nameIn(this.target, stream);
    const events: LoggedEvent[] = [];
    while (events.length < limit) {
      const from = BigInt(fromRevision + events.length);
      const maxCount = Math.min(limit - events.length, PAGE);
      const page = await this.connection.call((client) =>
        recordsOf(client.readStream(name, { ...ON_LEADER, fromRevision: from, maxCount })),
      );
      // A decision on part of a history would be wrong, and nothing would show it.
      if (page[0] && page[0].revision !== from)
        throw damaged(this.target, `stream ${name} has lost its events before ${page[0].revision}`);
      events.push(...page.map((record) => toEvent(this.target, record)));
      if (page.length < maxCount) break;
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
    for (let maxCount = Math.min(limit + 1, PAGE); events.length < limit; maxCount = PAGE) {
      const from = reached;
      const page = await this.connection.call((client) =>
        recordsOf(client.readAll({ ...ON_LEADER, fromPosition: from ?? 'start', maxCount })),
      );
      if (shortcut) {
        // A restore of the server may have put events of ours where there were only others'.
        if (page[0]?.id !== shortcut.id) return this.readAll(after, limit);
        this.passed.set(after, shortcut);
        shortcut = undefined;
      }
      for (const record of page.filter((each) => !isAt(each, from))) {
        if (events.length === limit) return events;
        reached = record.position;
        if (isOurs(this.target, record)) events.push(toEvent(this.target, record));
        else
          this.passed.set(events.at(-1)?.position ?? after, { id: record.id, position: reached });
      }
      if (page.length < maxCount) break;
    }
    return events;
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.appending);
    this.connection.close();
  }

  /** A failed append may have been written. Its ids and its exact revision make a repeat safe. */
  private async write(events: readonly SealedEvent[]): Promise<LoggedEvent[]> {
    const [first] = events;
    if (!first) return [];
    const { stream, revision } = first;
    const name = nameIn(this.target, stream);
    await this.origin.mark();
    const wasAccepted = await this.connection.call((client) =>
      appendAt(client, name, revision, events.map(toRecord)),
    );
    // The reply holds one position at most, and each event needs its own.
    const found = await this.readStream(stream, revision, events.length);
    if (isStoredAs(events, found)) return found;
    // The server also accepts, and does not write, an append whose ids a rival has stored.
    if (wasAccepted && found[0]?.id !== first.id)
      throw damaged(this.target, `stream ${name} lacks what was just appended`);
    throw new RevisionConflict(stream);
  }
}
