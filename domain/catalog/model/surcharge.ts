// What an accepted price does to the rest of the item (DoD 4100.39-M vol. 6, 6.9.3.d and e).
import type { SystemRule } from '../../kernel/rule';
import { type CalendarDate, parseIsoDate } from '../../kernel/values/calendar-date';
import { must } from '../../kernel/values/parsed';
import { MILITARY_SERVICES, MOE } from '../codes/organizations';
import { vol6 } from '../sources';
import type { Item } from './item';
import { type LineKey, sameLine } from './line';
import type { ChangeOrigin } from './line-schedule';
import { moeOf } from './moe-rule';
import type { Surcharge } from './pending';

const action = (id: string, paragraph: string, summary: string): SystemRule => ({
  id: `surcharge.${id}`,
  source: vol6(paragraph),
  summary,
});

export const SURCHARGE = {
  futureRecord: action(
    'future-record',
    '6.9.3.d',
    "A valid record sets the manager's price for 1 October, and that of every line pending from then on.",
  ),
  notice: action(
    'notice',
    '6.9.2.b',
    'From 1 August, a KCD tells the supported Services, agencies and foreign governments.',
  ),
  overlay: action(
    'overlay',
    '6.9.3.e',
    'Until 10 October, a change that takes effect from 1 October on gets the surcharge price.',
  ),
  services: action(
    'service-lines',
    '6.9.1',
    "On 1 October the Services' lines take the price with the manager's.",
  ),
};

/** A month and day in the year of `date`: `inYearOf('2027-01-05', '10-01')` is 2027-10-01. */
export const inYearOf = (date: CalendarDate, monthAndDay: string): CalendarDate =>
  must(parseIsoDate(`${date.slice(0, 4)}-${monthAndDay}`));

export const phaseOneStart = (date: CalendarDate): CalendarDate => inYearOf(date, '08-01');

/** The item's annual price, for as long as it overrides submitted prices: until 10 October. */
export const surchargeInForce = (
  { surcharge }: Item,
  today: CalendarDate,
): Surcharge | undefined =>
  surcharge && today <= inYearOf(surcharge.effectiveDate, '10-10') ? surcharge : undefined;

/**
 * Whether a line gets the annual price. The manager's lines do, and those of supported Services.
 */
export function takesSurcharge(item: Item, managers: LineKey, key: LineKey): boolean {
  const isService = [...MILITARY_SERVICES, MOE.coastGuard].includes(key.moe);
  const isSupported = item.moeRules.some((rule) => rule.sica && moeOf(rule) === key.moe);
  return sameLine(key, managers) || (isService && (key.moe === managers.moe || isSupported));
}

/**
 * Whether a future-file entry holds only the annual price. Such an entry gets no KIM, and the rules
 * about pending dates ignore it.
 */
export const isSurchargeOnly = ({
  changes,
}: {
  readonly changes: readonly ChangeOrigin[];
}): boolean => changes.every(({ generatedBy }) => generatedBy === SURCHARGE.futureRecord.id);
