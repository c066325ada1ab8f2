import { setTimeout } from 'node:timers/promises';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { EventStore } from '../../store/event-store';
import { Streams } from '../../store/streams';
import type { ExportFile } from './export-file';
import { storedEvents } from './stored-events';

/** The place where a stream ended while it still had work to do. */
export interface LooseEnd {
  readonly stream: string;
  readonly nextRevision: number;
  /** When the work was asked for, if an input asked. */
  readonly since?: string;
}

/** A store's log or an export's, as of one moment. */
export interface AuditedLog {
  readonly moment: Date;
  events(): AsyncIterable<LoggedEvent>;
  /** A log that is read while it grows always has some loose ends that are no fault. */
  isUnderWay(end: LooseEnd): Promise<boolean>;
}

const PATIENCE_MS = 2_000;
const IN_FLIGHT_MS = 60_000;

/** Work is under way if its stream gets another event. All loose ends share one short wait for that. */
export function logOfStore(store: EventStore, moment: Date, patience = PATIENCE_MS): AuditedLog {
  return {
    moment,
    events: () => storedEvents(store),
    async isUnderWay({ stream, nextRevision }) {
      while ((await store.readStream(stream, nextRevision, 1)).length === 0) {
        if (patience <= 0) return false;
        patience -= 50;
        await setTimeout(50);
      }
      return true;
    },
  };
}

/** An export never grows, so its work counts as under way only if the input came in its last minute. */
export const logOfExport = (file: ExportFile): AuditedLog => ({
  moment: file.exportedAt,
  events: () => file.events(),
  isUnderWay: ({ since = '' }) =>
    Promise.resolve(Math.abs(file.exportedAt.getTime() - Date.parse(since)) < IN_FLIGHT_MS),
});

export class OpenLog extends Query<AuditedLog> {}

@QueryHandler(OpenLog)
export class OpenLogHandler implements IQueryHandler<OpenLog> {
  constructor(
    private readonly store: EventStore,
    private readonly streams: Streams,
  ) {}

  async execute(): Promise<AuditedLog> {
    return logOfStore(this.store, await this.streams.time.now());
  }
}
