import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { BEGINNING, type Cursor, cursorOf, names, positionIn } from '../../../domain/kernel/cursor';
import type { Bookmark } from '../../../domain/kernel/delivery/subscription';
import type { LoggedEvent, Position } from '../../../domain/kernel/log';
import { landmarkBefore } from '../../../projections/kernel/landmarks';
import { Contexts, PLATFORM } from '../context/contexts';
import { LostCursor } from '../errors';
import { EventStore, type Premise } from '../store/event-store';
import { readForHash, readPastDamage } from '../store/unreadable-event';
import { projectedThrough } from './checkpoint';
import { survivorBefore } from './lost-outputs';
import { ReadModels } from './read-models';

const SCAN_PAGE = 100;

/**
 * The one place where a cursor that comes back is held against the log. Ask after the read that
 * used the cursor, so that a restore between the two is found out too.
 */
@Injectable()
export class Cursors {
  /** Where events were last found. That only saves a scan: the log is asked each time. */
  private readonly found = new LRUCache<Position, Bookmark>({ max: 1_000 });

  constructor(
    private readonly store: EventStore,
    private readonly readModels: ReadModels,
    private readonly contexts: Contexts,
  ) {}

  /** Whether the log has the event that a cursor was given out for. `likely` is looked at first. */
  async isInLog(cursor: Cursor, likely?: Bookmark): Promise<boolean> {
    return (await this.inFull(cursor, likely)) !== undefined;
  }

  /**
   * Gives the cursor with its fingerprint, which one from release 0.1.0 lacks.
   * @throws LostCursor
   */
  async require(cursor: Cursor, likely?: Bookmark): Promise<Cursor> {
    const full = await this.inFull(cursor, likely);
    if (!full) throw new LostCursor(cursor, await this.lastSharedWith(cursor));
    return full;
  }

  /**
   * For an append that must be stored only while the log has a cursor's event.
   * @throws LostCursor
   */
  async premiseAt(cursor: Cursor, likely?: Bookmark): Promise<Premise> {
    const event = await this.eventAt(positionIn(cursor), likely);
    if (!event || !names(cursor, event))
      throw new LostCursor(cursor, await this.lastSharedWith(cursor));
    return { stream: event.stream, revision: event.revision, hash: event.metadata.hash };
  }

  /** A place that the log shares with a lost cursor's history. Every history has the beginning. */
  private async lastSharedWith(lost: Cursor): Promise<Cursor> {
    for (const { name } of this.contexts.all) {
      // A context that fails costs the reader only a longer way back.
      const sql = await this.readModels.ifInUse(name).catch(() => undefined);
      if (!sql) continue;
      for (let at = survivorBefore(sql, lost); at; at = survivorBefore(sql, at))
        if (await this.isInLog(at)) return at;
    }
    return BEGINNING;
  }

  private async inFull(cursor: Cursor, likely?: Bookmark): Promise<Cursor | undefined> {
    if (cursor === BEGINNING) return cursor;
    const event = await this.eventAt(positionIn(cursor), likely);
    return event && names(cursor, event) ? cursorOf(event) : undefined;
  }

  private async eventAt(position: Position, likely?: Bookmark): Promise<LoggedEvent | undefined> {
    for (const place of [this.found.get(position), likely]) {
      const event = place && (await readForHash(this.store, place.stream, place.revision));
      if (event?.position === position) return event;
    }
    const event = await this.scanFor(position);
    if (event) this.found.set(position, { stream: event.stream, revision: event.revision });
    return event;
  }

  private async scanFor(position: Position): Promise<LoggedEvent | undefined> {
    const platform = await this.readModels.of(PLATFORM);
    if (position > positionIn(projectedThrough(platform))) return undefined;
    for (let after: Position | undefined = landmarkBefore(platform, position); after;) {
      const page: LoggedEvent[] = await readPastDamage(this.store, after, SCAN_PAGE);
      const reached = page.find((event) => event.position >= position);
      if (reached?.position === position)
        return readForHash(this.store, reached.stream, reached.revision);
      if (reached) return undefined;
      after = page[SCAN_PAGE - 1]?.position;
    }
    return undefined;
  }
}
