// Who set each element of a record. An extract knows nothing of local transactions, so a value
// that differs from the record is news only if the extracts have not said it before.
import type { Cause, LoggedEvent } from '../../kernel/log';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import { evolve } from '../model/fold';
import { type Item, unassigned } from '../model/item';
import { isEntry } from '../model/line-schedule';
import { differingKeys, valuesByKey, valuesOfLine } from './element-keys';

export type History = readonly LoggedEvent<ItemEvent>[];

export type ImportCause = Extract<Cause, { kind: 'import' }>;

export const importOf = ({ metadata: { cause } }: LoggedEvent): ImportCause | undefined =>
  cause.kind === 'import' ? cause : undefined;

/** The last change to an element. */
interface LastChange {
  readonly isLocal: boolean;
  readonly effectiveDate?: CalendarDate;
  /** The date of the extract that brought it. */
  readonly asOf?: CalendarDate;
}

export interface ElementHistory {
  readonly last: ReadonlyMap<string, LastChange>;
  /** Every value that an extract has given for an element. */
  readonly imported: ReadonlyMap<string, readonly unknown[]>;
}

function asLastChange(event: LoggedEvent<ItemEvent>, before: Item): LastChange {
  const cause = importOf(event);
  const change = { isLocal: !cause, asOf: cause?.asOf };
  if (event.type !== 'CmdRecorded') {
    const dated = 'effectiveDate' in event.data ? event.data.effectiveDate : undefined;
    return { ...change, effectiveDate: dated ?? (cause ? undefined : event.data.date) };
  }
  const { cmd, due } = event.data;
  const { effectiveDate } = cmd;
  const entry =
    due && effectiveDate && before.pending.find((each) => isEntry(each, cmd, effectiveDate));
  return entry
    ? { isLocal: entry.changes.some(({ imported }) => !imported), effectiveDate }
    : { ...change, effectiveDate };
}

export function elementHistoryOf(item: Item, history: History): ElementHistory {
  const last = new Map<string, LastChange>();
  const imported = new Map<string, unknown[]>();
  const note = (key: string, value: unknown): void => {
    imported.set(key, [...(imported.get(key) ?? []), value]);
  };
  let before = unassigned(item.niin);
  for (const event of history) {
    const after = evolve(before, event);
    if (after === before) continue;
    if (event.type === 'CmdScheduled' && event.data.imported) {
      for (const [key, value] of valuesOfLine(event.data, event.data.imported)) note(key, value);
    }
    const [change, elements] = [asLastChange(event, before), valuesByKey(after)];
    for (const key of differingKeys(valuesByKey(before), elements)) {
      last.set(key, change);
      if (!change.isLocal) note(key, elements.get(key));
    }
    before = after;
  }
  return { last, imported };
}
