import type { ElementChange } from '../../../../../domain/catalog/audit/changes';
import {
  changesIn,
  dcnsBehind,
  type Transition,
} from '../../../../../domain/catalog/audit/history';
import { maySeeFuture } from '../../../../../domain/catalog/model/caller-access';
import type { ItemEvent } from '../../../../../domain/catalog/model/events';
import { isOutput } from '../../../../../domain/catalog/model/outputs/output';
import { effectiveDateOf, isAhead } from '../../../../../domain/catalog/timeline/as-of';
import { type Caller, maySee } from '../../../../../domain/kernel/access/caller';
import type { Cause, LoggedEvent, Position } from '../../../../../domain/kernel/log';
import type { CalendarDate } from '../../../../../domain/kernel/values/calendar-date';
import { type Dcn, submitterOf } from '../../../../../domain/kernel/values/dcn';
import { compact, sortedSet } from '../../../../../domain/kernel/values/objects';

/** Who caused an event, and when. */
export interface Attribution {
  readonly id: string;
  readonly cursor: Position;
  /** The processing date on which it was due. */
  readonly date: CalendarDate;
  readonly recordedAt: string;
  readonly caller: string;
  readonly cause: Cause;
  readonly dcns: readonly Dcn[];
  /** The submitters of those transactions. */
  readonly activities: readonly string[];
}

export type HistoryEntry = ItemEvent &
  Attribution & {
    readonly effectiveDate?: CalendarDate;
    /** The changes went into the future file, and were not yet on the record. */
    readonly pending?: true;
    readonly changes: readonly ElementChange[];
  };

export function attributionOf(event: LoggedEvent<ItemEvent>): Attribution {
  const { recordedAt, caller, cause } = event.metadata;
  const dcns = dcnsBehind(event);
  const place = { id: event.id, cursor: event.position, date: event.data.date };
  return {
    ...place,
    recordedAt,
    caller,
    cause,
    dcns,
    activities: sortedSet(dcns.map(submitterOf)),
  };
}

/** A foreign government sees a change only where it is plain that the change was in effect. */
export function isVisible(step: Transition, caller: Caller): boolean {
  const { event } = step;
  if (isOutput(event)) return maySee(caller, event.data.to);
  return maySeeFuture(caller) || (!isAhead(event) && changesIn(step).length > 0);
}

export function toEntry(step: Transition): HistoryEntry {
  const { event } = step;
  const changes = changesIn(step);
  return compact({
    type: event.type,
    ...attributionOf(event),
    effectiveDate: effectiveDateOf(event),
    pending: (isAhead(event) && changes.length > 0) || undefined,
    changes,
    data: event.data,
  }) as HistoryEntry;
}
