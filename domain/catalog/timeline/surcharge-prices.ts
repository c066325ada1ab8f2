// The annual price reaches the Services' lines (DoD 4100.39-M vol. 6, 6.9.1).
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { MOE } from '../codes/organizations';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { type CmdLine, sameLine } from '../model/line';
import { lineAfter } from '../model/line-change';
import { SURCHARGE, takesSurcharge } from '../model/surcharge';
import { changeLineBySystem, type LineStep } from '../notices/line-notices';
import { accountingCode } from './service-lines/army-grids';
import { controlAt, withControl } from './service-lines/management-control';

/**
 * Copies the annual price to the Services' lines when the manager's line takes it, on 1 October. A
 * line keeps its own price if that is zero, or is for another unit of issue.
 */
export function priceServiceLines(
  item: Item,
  { key, effectiveDate, after }: LineStep,
  date: CalendarDate,
): ItemEvent[] {
  const { surcharge, fsc } = item;
  if (!fsc || surcharge?.effectiveDate !== effectiveDate || !sameLine(key, surcharge.line))
    return [];
  const { unitPrice, dcn } = surcharge;
  if (after?.unitPrice !== unitPrice) return [];
  const generatedBy = SURCHARGE.services.id;
  // App. 6-2-D part 6, maintenance, 9: the Army's accounting code follows its price.
  const control = (line: CmdLine): string | undefined =>
    line.moe === MOE.army && line.moe !== key.moe && controlAt(line, 6)
      ? withControl(line.managementControl, 6, accountingCode(fsc, unitPrice))
      : line.managementControl;
  return item.lines
    .filter(
      (line) =>
        takesSurcharge(item, key, line) &&
        line.unitOfIssue === after.unitOfIssue &&
        ![unitPrice, '0.00'].includes(line.unitPrice ?? ''),
    )
    .flatMap((line) => {
      const priced = lineAfter(
        line,
        line,
        [{ kind: 'amend', set: { unitPrice, managementControl: control(line) } }],
        effectiveDate,
      );
      return priced
        ? changeLineBySystem(
            item,
            line,
            { ...priced, generatedBy },
            [{ dcn, inputDic: 'LCD', generatedBy }],
            date,
          )
        : [];
    });
}
