// The KCD of the annual price change: DoD 4100.39-M vol. 6, 6.9.2.b.
import { codeTable } from '../../../kernel/code-table';
import { type CalendarDate, toJulian } from '../../../kernel/values/calendar-date';
import { sortedSet } from '../../../kernel/values/objects';
import { MOE } from '../../codes/organizations';
import { type Item, nsnOf } from '../../model/item';
import { moeOf } from '../../model/moe-rule';
import { KCD } from '../../model/outputs/notices';
import type { OutputEvent } from '../../model/outputs/output';
import type { Surcharge } from '../../model/pending';
import { isForeignRule } from '../../model/rule-kinds';
import { SURCHARGE } from '../../model/surcharge';
import { among } from '../service-lines/case';

const DESTINATIONS = codeTable({ DA: 'AN', DF: 'SA', DN: 'GM', DM: 'PA' });

/** These recipients get one card, the segment R. All others get a header card before it. */
const ONE_LINE = 'SA GM PA XP';

function destinations(item: Item, { line }: Surcharge): string[] {
  return sortedSet([
    line.moe === MOE.army ? 'AN' : undefined,
    ...item.moeRules.flatMap((rule) => [
      rule.sica && DESTINATIONS.get(moeOf(rule) ?? ''),
      isForeignRule(rule) ? rule.pica : undefined,
      ...[rule.pica, rule.sica].filter((activity) => among(activity, 'XP 48')),
    ]),
  ]);
}

function cardsFor(destination: string, { dcn, record, effectiveDate }: Surcharge): string[] {
  const card = (sequence: string, rest: string): string =>
    `KCD${sequence}4${dcn}   ${record.slice(6, 19)}${rest}`.padEnd(80);
  const segmentR = card(
    'Z02',
    `R2128 ${toJulian(effectiveDate)}#7075 ${record.slice(19, 28).toUpperCase()}#`,
  );
  return among(destination, ONE_LINE)
    ? [segmentR]
    : [card('A01', `  LCD ${destination}`), segmentR];
}

function notice(
  item: Item,
  surcharge: Surcharge,
  destination: string,
  date: CalendarDate,
): OutputEvent {
  const { dcn, effectiveDate, unitPrice } = surcharge;
  const header = {
    to: [destination],
    nsn: nsnOf(item),
    date,
    inputDic: 'LCD',
    dcns: [dcn],
    generatedBy: SURCHARGE.notice.id,
  };
  return KCD.of({ ...header, effectiveDate, unitPrice, cards: cardsFor(destination, surcharge) });
}

export const priceNotices = (item: Item, surcharge: Surcharge, date: CalendarDate): OutputEvent[] =>
  destinations(item, surcharge).map((destination) => notice(item, surcharge, destination, date));
