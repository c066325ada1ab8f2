// What a KIF or a KIM says of a later date is read off the timeline.
import type { EventOf } from '../../kernel/output';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, omit, sortedSet } from '../../kernel/values/objects';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { keyOf, type LineKey } from '../model/line';
import { currentLine, type LineChanges } from '../model/line-schedule';
import type { LineNotice } from '../model/outputs/bodies';
import { KIF, type KIM } from '../model/outputs/notices';
import { type LineStep, rollUpRecipients } from '../notices/line-notices';
import { daysFrom, itemBefore, itemOn } from './item-on';
import { withAudienceOn } from './roll-up';
import { kimsFor, lasting } from './service-lines/follow-manager';
import type { ServiceUpdate } from './service-lines/service-updates';
import { takeEffectOn } from './take-effect';

/** A line when its date begins and when it ends, whatever else happens to it on that day. */
export const stepAhead = (item: Item, entry: LineChanges): LineStep => ({
  key: keyOf(entry),
  effectiveDate: entry.effectiveDate,
  changes: entry.changes,
  before: currentLine(itemBefore(item, entry.effectiveDate), entry),
  after: currentLine(itemOn(item, entry.effectiveDate), entry),
});

/** What will become of the Services' lines when a change of the manager's takes effect. */
export function updatesAhead(item: Item, { effectiveDate }: LineChanges): ServiceUpdate[] {
  const { updates } = takeEffectOn(itemBefore(item, effectiveDate), effectiveDate);
  return lasting(
    updates,
    daysFrom(item, effectiveDate).map((day) => day.item),
  );
}

/** The KIMs for a pending change to the manager's line. `also` get one even if they need none. */
export function kimsAhead(
  item: Item,
  entry: LineChanges,
  today: CalendarDate,
  also: readonly string[] = [],
): EventOf<typeof KIM>[] {
  const { effectiveDate } = entry;
  const eve = itemBefore(item, effectiveDate);
  const step = stepAhead(item, entry);
  const audience = { ...withAudienceOn(item, effectiveDate), lines: eve.lines };
  const to = sortedSet([...rollUpRecipients(audience, step), ...also]);
  return kimsFor(item, step, to, updatesAhead(item, entry), today, also);
}

/**
 * Makes a KIF say what its lines will be. In a package, a later member can change a line that an
 * earlier one has announced.
 */
export function withLinesAhead(item: Item, today: CalendarDate, event: ItemEvent): ItemEvent {
  if (!KIF.is(event) || !('cmd' in event.data) || event.data.effectiveDate < today) return event;
  const { cmd, serviceCmd, effectiveDate } = event.data;
  const lineOf = (key: LineKey): LineNotice['cmd'] | undefined =>
    currentLine(itemOn(item, effectiveDate), key);
  return KIF.of(
    compact({
      ...omit(event.data, 'deleted'),
      cmd: lineOf(cmd) ?? cmd,
      deleted: lineOf(cmd) ? undefined : (true as const),
      serviceCmd: serviceCmd && (lineOf(serviceCmd) ?? serviceCmd),
    }),
  );
}
