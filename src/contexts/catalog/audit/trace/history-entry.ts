import { ELEMENT_CHANGE } from '../../../../../domain/catalog/audit/changes';
import {
  changesIn,
  dcnsBehind,
  type Transition,
} from '../../../../../domain/catalog/audit/history';
import { DCNS, EFFECTIVE_DATE } from '../../../../../domain/catalog/elements/header';
import { maySeeFuture } from '../../../../../domain/catalog/model/caller-access';
import type { ItemEvent } from '../../../../../domain/catalog/model/events';
import { isOutput } from '../../../../../domain/catalog/model/outputs/output';
import { effectiveDateOf, isAhead } from '../../../../../domain/catalog/timeline/as-of';
import { type Caller, CALLER, maySee } from '../../../../../domain/kernel/access/caller';
import { CURSOR, cursorOf } from '../../../../../domain/kernel/cursor';
import { anyObject, date, flag, instant, text } from '../../../../../domain/kernel/element';
import { CAUSE, type LoggedEvent } from '../../../../../domain/kernel/log';
import {
  group,
  list,
  required,
  type ValueOf,
  type ValuesOf,
} from '../../../../../domain/kernel/shape';
import { submitterOf } from '../../../../../domain/kernel/values/dcn';
import { compact, sortedSet } from '../../../../../domain/kernel/values/objects';

export const RECORDED = {
  cursor: required(CURSOR),
  date: required(
    date('processing date', '2027-01-05', { description: 'The day on which it was due.' }),
  ),
  recordedAt: required(instant('instant of writing')),
  caller: CALLER.id,
};

/** Who caused an event, and when. */
export const ATTRIBUTION = {
  id: required(text('id of the event', '0c0f7a52-7c53-4a53-9d0b-0f2f4f1d9a10')),
  ...RECORDED,
  cause: required(CAUSE),
  dcns: required(DCNS),
  activities: required(
    list(text('activity', 'KZ'), { description: 'The submitters of those transactions.' }),
  ),
};

export type Attribution = ValuesOf<typeof ATTRIBUTION>;

export const HISTORY_ENTRY = group(
  {
    type: required(text('type of the event', 'CmdScheduled')),
    ...ATTRIBUTION,
    effectiveDate: EFFECTIVE_DATE,
    pending: flag(
      'pending',
      'The changes went into the future file, and were not yet on the record.',
    ),
    changes: required(list(ELEMENT_CHANGE)),
    data: required(anyObject("event's data")),
  },
  { title: 'HistoryEntry' },
);

export type HistoryEntry = ValueOf<typeof HISTORY_ENTRY>;

export function attributionOf(event: LoggedEvent<ItemEvent>): Attribution {
  const { recordedAt, caller, cause } = event.metadata;
  const dcns = dcnsBehind(event);
  const place = { id: event.id, cursor: cursorOf(event), date: event.data.date };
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
    data: { ...event.data },
  });
}
