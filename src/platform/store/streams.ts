import { Injectable, Optional } from '@nestjs/common';
import type { Aggregate, DomainEvent } from '../../../domain/kernel/event';
import { type LoggedEvent, type Position, streamName } from '../../../domain/kernel/log';
import { FlisError } from '../errors';
import { EventStore, type Premise, RevisionConflict } from './event-store';
import { type Draft, type Head, seal } from './hash-chain';
import { requireUnbroken } from './missing-events';
import { afterSending, NOTHING_SENT } from './output-ids';
import { inPresentFormat } from './present-format';
import { ScratchEventStore } from './scratch-event-store';
import { Settings } from './settings';
import { type Loaded, Snapshots } from './snapshots';
import { largeStateCache, stateCache } from './state-cache';
import { Timekeeper } from './timekeeper';

export type { Loaded };

export interface Updated<State, Event extends DomainEvent> extends Loaded<State> {
  readonly appended: LoggedEvent<Event>[];
}

type Decide<State, Event extends DomainEvent> = (
  loaded: Loaded<State>,
) => readonly Draft<Event>[] | Promise<readonly Draft<Event>[]>;

export interface UpdateOptions<State> {
  /**
   * The stream as the caller has just seen it, which saves a read. If it is out of date, the append
   * conflicts and the decision is made again.
   */
  readonly recent?: Loaded<State>;
  /** An event of another stream, without which the update must not be stored. */
  readonly restsOn?: Premise;
}

/** The last event of a stream that has some. */
export const premiseOf = (stream: string, { nextRevision, hash }: Head): Premise => ({
  stream,
  revision: nextRevision - 1,
  hash,
});

/** Most streams have fewer events than this. A longer one may have a snapshot. */
const FIRST_PAGE = 32;
const READ_PAGE = 1_000;
const MOST_TRIES = 100;

/** Loads aggregates, and appends their decisions under optimistic concurrency. */
@Injectable()
export class Streams {
  /** A cached state may be old, or from before a restore. Each load holds it against the log. */
  private readonly caches = { ordinary: stateCache(), large: largeStateCache() };
  private readonly turns = new Map<string, Promise<unknown>>();
  private readonly snapshots: Snapshots;

  constructor(
    private readonly store: EventStore,
    private readonly settings: Settings,
    @Optional() readonly time: Timekeeper = new Timekeeper(store, settings),
  ) {
    this.snapshots = new Snapshots(settings.dataDir);
  }

  /** Streams that start out as these, and whose appends are thrown away. */
  scratch(): Streams {
    return new Streams(new ScratchEventStore(this.store), this.settings, this.time);
  }

  /** Runs a file's work on these streams, or for a dry run on scratch ones that end with it. */
  async *forFile<T>(
    dryRun: boolean,
    work: (streams: Streams) => AsyncIterable<T>,
  ): AsyncIterable<T> {
    const streams = dryRun ? this.scratch() : this;
    try {
      yield* work(streams);
    } finally {
      if (dryRun) await streams.store.close();
    }
  }

  /** The same, for work that has one result. */
  async withScratchIf<T>(dryRun: boolean, work: (streams: Streams) => Promise<T>): Promise<T> {
    const streams = dryRun ? this.scratch() : this;
    try {
      return await work(streams);
    } finally {
      if (dryRun) await streams.store.close();
    }
  }

  async read<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
    fromRevision = 0,
    limit?: number,
  ): Promise<LoggedEvent<Event>[]> {
    const stored = await this.store.readStream(streamName(aggregate, id), fromRevision, limit);
    requireUnbroken(stored, fromRevision);
    return stored.map(inPresentFormat) as LoggedEvent<Event>[];
  }

  async load<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
  ): Promise<Loaded<State>> {
    const stream = streamName(aggregate, id);
    const blank = { state: aggregate.initial(id), nextRevision: 0, hash: '', sent: NOTHING_SENT };
    let loaded = this.cached(aggregate, stream) ?? blank;
    for (let page = FIRST_PAGE; ; page = READ_PAGE) {
      const events = await this.readOn(aggregate, id, loaded, page);
      if (!events) {
        this.cacheOf(aggregate).delete(stream);
        return this.load(aggregate, id);
      }
      loaded = this.advance(aggregate, loaded, events);
      if (events.length < page) return loaded;
      if (page === FIRST_PAGE) loaded = await this.skipAhead(aggregate, id, loaded);
    }
  }

  /** An aggregate as it was when the log had come to a position, or as it is if none is given. */
  async stateAt<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
    position?: Position,
  ): Promise<State> {
    const present = await this.load(aggregate, id);
    if (!position || present.nextRevision === 0) return present.state;
    const [last] = await this.read(aggregate, id, present.nextRevision - 1, 1);
    if (last && last.position <= position) return present.state;
    let state = aggregate.initial(id);
    for (let from = 0; ; from += READ_PAGE) {
      const page = await this.read(aggregate, id, from, READ_PAGE);
      const earlier = page.filter((event) => event.position <= position);
      state = earlier.reduce((sofar, event) => aggregate.evolve(sofar, event), state);
      if (earlier.length < READ_PAGE) return state;
    }
  }

  /** Decides and appends. When another process gets there first, it decides again. */
  update<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
    decide: Decide<State, Event>,
    { recent, restsOn }: UpdateOptions<State> = {},
  ): Promise<Updated<State, Event>> {
    const stream = streamName(aggregate, id);
    return this.inTurn(stream, async () => {
      for (let tries = 0; tries < MOST_TRIES; tries += 1) {
        const assumed =
          tries === 0 && recent ? (this.cached(aggregate, stream) ?? recent) : undefined;
        const loaded = assumed ?? (await this.load(aggregate, id));
        const decided = await decide(loaded);
        if (decided.length === 0) {
          // Only an append would have shown that the assumed state is still the stream's.
          if (assumed) continue;
          return { ...loaded, appended: [] };
        }
        const now = await this.time.stamp(aggregate, decided, loaded.recordedAt);
        const premises = decided.flatMap((draft) => draft.premises ?? []);
        if (loaded.nextRevision > 0) premises.push(premiseOf(stream, loaded));
        if (restsOn) premises.push(restsOn);
        try {
          const events = seal(stream, loaded, decided, now);
          const appended = (await this.store.append(events, premises)) as LoggedEvent<Event>[];
          return { appended, ...this.advance(aggregate, loaded, appended) };
        } catch (error) {
          if (!(error instanceof RevisionConflict)) throw error;
          if (restsOn) await this.require(restsOn);
        }
      }
      throw new FlisError('unavailable', `Other writers keep changing ${stream}. Try again.`);
    });
  }

  private async require({ stream, revision, hash }: Premise): Promise<void> {
    const [found] = await this.store.readStream(stream, revision, 1);
    if (found?.metadata.hash === hash) return;
    throw new FlisError(
      'unavailable',
      `The log was restored while this work was in hand, and has lost its beginning in ${stream}. Send it again.`,
    );
  }

  /** The events after a head, or nothing when the log has lost the head's own event. */
  private async readOn<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
    { nextRevision, hash }: Head,
    limit: number,
  ): Promise<LoggedEvent<Event>[] | undefined> {
    if (nextRevision === 0) return this.read(aggregate, id, 0, limit);
    const [last, ...later] = await this.read(aggregate, id, nextRevision - 1, limit + 1);
    return last?.metadata.hash === hash ? later : undefined;
  }

  private cached<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    stream: string,
  ): Loaded<State> | undefined {
    return this.cacheOf(aggregate).get(stream) as Loaded<State> | undefined;
  }

  private cacheOf({ isLarge }: { readonly isLarge?: true }): ReturnType<typeof stateCache> {
    return isLarge ? this.caches.large : this.caches.ordinary;
  }

  private advance<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    loaded: Loaded<State>,
    events: readonly LoggedEvent<Event>[],
  ): Loaded<State> {
    const last = events.at(-1);
    if (!last) return loaded;
    const state = events.reduce((sofar, event) => aggregate.evolve(sofar, event), loaded.state);
    const sent = events.reduce(afterSending, loaded.sent);
    const { hash, recordedAt } = last.metadata;
    const advanced = { state, sent, nextRevision: last.revision + 1, hash, recordedAt };
    this.cacheOf(aggregate).set(last.stream, advanced);
    if (aggregate.snapshotVersion !== undefined && !(this.store instanceof ScratchEventStore))
      this.snapshots.offer(last.stream, aggregate.snapshotVersion, loaded, advanced);
    return advanced;
  }

  /**
   * A hash vouches for every event before it, so a snapshot whose hash is in the log was made from
   * this history.
   */
  private async skipAhead<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
    loaded: Loaded<State>,
  ): Promise<Loaded<State>> {
    if (aggregate.snapshotVersion === undefined) return loaded;
    const stream = streamName(aggregate, id);
    const snapshot = this.snapshots.find(stream, aggregate.snapshotVersion) as
      Loaded<State> | undefined;
    if (!snapshot || snapshot.nextRevision <= loaded.nextRevision) return loaded;
    const [last] = await this.store.readStream(stream, snapshot.nextRevision - 1, 1);
    if (last?.metadata.hash !== snapshot.hash) return loaded;
    this.cacheOf(aggregate).set(stream, snapshot);
    return snapshot;
  }

  /** Writers in this process queue for a stream, rather than race and retry. */
  private async inTurn<T>(stream: string, work: () => Promise<T>): Promise<T> {
    const turn = (this.turns.get(stream) ?? Promise.resolve()).then(work, work);
    this.turns.set(stream, turn);
    try {
      return await turn;
    } finally {
      if (this.turns.get(stream) === turn) this.turns.delete(stream);
    }
  }
}
