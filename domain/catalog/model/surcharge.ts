// What an accepted price does to the rest of the item (DoD 4100.39-M vol. 6, 6.9.3.d to f).
import type { SystemRule } from '../../kernel/rule';
import { type CalendarDate, parseIsoDate } from '../../kernel/values/calendar-date';
import { must } from '../../kernel/values/parsed';
import { MOE, USING_SERVICE_OF_ACTIVITY } from '../codes/organizations';
import { vol6 } from '../sources';
import type { Item } from './item';
import type { LineKey } from './line';
import type { ChangeOrigin } from './line-schedule';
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
  phaseOne: action(
    'phase-one',
    '6.9.3.d',
    'On 1 August each record is judged again, and one that fails is returned in a KRE.',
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
    "On 1 October every line but GSA's and the VA's takes the price with the manager's.",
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
 * Every line takes the annual price but GSA's and the Veterans Administration's (6.9.3.f). The FAA
 * and the National Weather Service share GSA's MOE code, and are not excepted.
 */
export const takesSurcharge = ({ moe, usingService }: LineKey): boolean =>
  moe === MOE.gsa
    ? [...USING_SERVICE_OF_ACTIVITY.values()].includes(usingService)
    : moe !== MOE.veterans;

export const isAnnualPrice = ({ generatedBy }: ChangeOrigin): boolean =>
  generatedBy === SURCHARGE.futureRecord.id;

/**
 * Whether a future-file entry holds only the annual price. Such an entry gets no KIM, and the rules
 * about pending dates ignore it.
 */
export const isSurchargeOnly = ({
  changes,
}: {
  readonly changes: readonly ChangeOrigin[];
}): boolean => changes.every(isAnnualPrice);

/** Nothing withdraws an annual price that awaits phase 1, so that it can be returned there. */
export const awaitsPhaseOne = ({ surcharge }: Item, change: ChangeOrigin): boolean =>
  isAnnualPrice(change) && !surcharge?.announced;
