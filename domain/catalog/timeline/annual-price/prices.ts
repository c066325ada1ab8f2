// Which lines take the annual price (DoD 4100.39-M vol. 6, 6.9.3.d to f).
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { compact } from '../../../kernel/values/objects';
import { MOE } from '../../codes/organizations';
import type { ItemEvent } from '../../model/events';
import type { Item } from '../../model/item';
import type { CmdData, CmdValues, LineKey } from '../../model/line';
import { lineAfter } from '../../model/line-change';
import { currentLine } from '../../model/line-schedule';
import type { Surcharge } from '../../model/pending';
import { SURCHARGE, takesSurcharge } from '../../model/surcharge';
import { changeLineBySystem } from '../../notices/line-notices';
import { withAccountingCode } from '../service-lines/army-grids';
import { isPriced } from '../service-lines/case';

/**
 * What the annual price sets on a line, or nothing if the line keeps its own price: a zero one,
 * which its AAC calls for, or one for another unit of issue.
 */
export function pricedValues(
  { fsc }: Item,
  { line: managers, unitPrice, unitOfIssue }: Surcharge,
  key: LineKey,
  line: CmdData,
): CmdValues | undefined {
  if (!takesSurcharge(key) || line.unitOfIssue !== unitOfIssue || !isPriced(line.unitPrice))
    return undefined;
  const isRecoded = fsc && key.moe === MOE.army && managers.moe !== MOE.army;
  const control = isRecoded ? withAccountingCode(line, fsc, unitPrice) : undefined;
  return compact({
    unitPrice,
    managementControl: control === line.managementControl ? undefined : control,
  });
}

/** On 1 October, once the manager's line has the price, every other line takes it. */
export function phaseTwo(item: Item, date: CalendarDate): ItemEvent[] {
  const { surcharge } = item;
  if (surcharge?.effectiveDate !== date) return [];
  const { unitPrice, dcn } = surcharge;
  if (currentLine(item, surcharge.line)?.unitPrice !== unitPrice) return [];
  const generatedBy = SURCHARGE.services.id;
  return item.lines.flatMap((line) => {
    const set = line.unitPrice !== unitPrice && pricedValues(item, surcharge, line, line);
    const priced = set && lineAfter(line, line, [{ kind: 'amend', set }], date);
    const origin = { dcn, inputDic: 'LCD', generatedBy };
    return priced ? changeLineBySystem(item, line, { ...priced, generatedBy }, [origin], date) : [];
  });
}
