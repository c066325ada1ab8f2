// A former unit and its conversion factor are published once (DoD 4100.39-M vol. 6, 6.2.2.f).
import {
  type CalendarDate,
  firstOfMonth,
  firstOfNextMonth,
  later,
} from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { type CmdLine, keyOf, withoutFormerUnit } from '../model/line';
import { KCM } from '../model/outputs/notices';
import { SYSTEM } from '../model/system-rules';
import { lineNotice } from '../notices/line-notices';
import { fileReceivers } from '../notices/line-routing';

/**
 * The lines whose unit this catalog changed. The Army's names no former unit, and is known by the
 * manager's change of the same date. An extract's line keeps the factor that the extract gave it.
 */
const converted = ({ lines }: Item): CmdLine[] =>
  lines.filter(
    ({ formerUnitOfIssue, conversionFactor, effectiveDate }) =>
      formerUnitOfIssue ??
      (conversionFactor &&
        lines.some((other) => other.formerUnitOfIssue && other.effectiveDate === effectiveDate)),
  );

/** The list is published monthly (6.2.12.h). */
const endOf = (item: Item, { effectiveDate }: CmdLine): CalendarDate | undefined =>
  effectiveDate && later(firstOfNextMonth(effectiveDate), item.changedOn);

export const formerUnitsEnd = (item: Item): (CalendarDate | undefined)[] =>
  converted(item).map((line) => endOf(item, line));

export const dropFormerUnits = (item: Item, date: CalendarDate): ItemEvent[] =>
  converted(item)
    .filter(({ effectiveDate }) => effectiveDate && firstOfNextMonth(effectiveDate) <= date)
    .flatMap((before): ItemEvent[] => {
      const [key, effectiveDate] = [keyOf(before), firstOfMonth(date)];
      const generatedBy = SYSTEM.formerUnit.id;
      const step = {
        key,
        effectiveDate,
        changes: [{ generatedBy }],
        before,
        after: withoutFormerUnit(before),
      };
      return [
        { type: 'FormerUnitDropped', data: { date, ...key, effectiveDate, generatedBy } },
        ...lineNotice(KCM, fileReceivers(item), item, step, date),
      ];
    });
