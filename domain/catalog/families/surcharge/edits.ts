// The return codes of the annual price change: DoD 4100.39-M vol. 6, 6.9.3.c.
import { type Facts, factSource } from '../../../kernel/facts';
import type { Rule } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import type { Price } from '../../../kernel/values/price';
import { isCancelled } from '../../codes/niin-status';
import { MOE } from '../../codes/organizations';
import { isWithheld } from '../../model/classified';
import { isAssigned, type Item } from '../../model/item';
import type { LineKey } from '../../model/line';
import { lineOn, beforeAndAfter } from '../../model/line-schedule';
import { withRulesOn } from '../../model/rule-schedule';
import { type Standing, standingsOn } from '../../model/standing';
import { inYearOf } from '../../model/surcharge';
import { changesUnit } from '../../notices/line-notices';
import { vol6 } from '../../sources';
import { among } from '../../timeline/service-lines/case';
import { RECORD_LENGTH, type SurchargeRecord } from './record';

/** Looks up all of a file's records for one NIIN. The answer is absent if there is only one. */
export const recordsInFile =
  factSource<readonly { submitter: string; moe: string; price?: Price }[]>('surcharge-file');

interface SurchargeCase {
  readonly record: SurchargeRecord;
  /** Absent when the record names no NIIN. */
  readonly item?: Item;
  readonly effectiveDate: CalendarDate;
  readonly facts: Facts;
}

const MACS_OF_LEVEL = new Map([
  ['01', ['']],
  ['06', ['MM', 'MS']],
  ['23', ['MM', 'MS']],
  ['22', ['SS']],
  ['99', ['SS']],
]);

/** The item, if it is in the record's class and is not cancelled. */
const liveItem = ({ item, record }: SurchargeCase): Item | undefined =>
  item && isAssigned(item) && item.fsc === record.nsn?.fsc && !isCancelled(item.status)
    ? item
    : undefined;

/** The submitter, as the manager that the item will have on 1 October. */
function standingFor(surcharge: SurchargeCase): Standing | undefined {
  const {
    record: { submitter, moe, mac },
    effectiveDate,
  } = surcharge;
  const item = liveItem(surcharge);
  const then = item && { ...withRulesOn(item, effectiveDate), formerRules: undefined };
  return (
    then &&
    standingsOn(then).find(
      ({ role, rule, activity, moe: own }) =>
        role !== 'retail' &&
        (activity === submitter || (!rule.sica && rule.submitters?.includes(submitter))) &&
        (own === moe || (activity === 'CR' && among(moe, 'DS DR'))) &&
        MACS_OF_LEVEL.get(rule.picaLoa)?.includes(mac),
    )
  );
}

export function managersLine(surcharge: SurchargeCase): LineKey | undefined {
  const standing = standingFor(surcharge);
  return standing?.managerLine ?? standing?.ownLine;
}

const recordsOfSameMoe = ({
  record,
  facts,
}: SurchargeCase): NonNullable<ReturnType<typeof recordsInFile.read>> =>
  (recordsInFile.read(facts, record.nsn?.niin ?? '') ?? []).filter(({ moe }) => moe === record.moe);

function edit(
  code: string,
  id: string,
  summary: string,
  message: string | ((surcharge: SurchargeCase) => string),
  fails: (surcharge: SurchargeCase) => unknown,
): Rule<SurchargeCase> {
  return {
    id: `surcharge.${id}`,
    source: vol6('6.9.3.c'),
    code,
    summary,
    check(surcharge) {
      if (!fails(surcharge)) return undefined;
      return typeof message === 'string' ? message : message(surcharge);
    },
  };
}

export const UNIT_IN_PROGRESS = edit(
  '7',
  'unit-change',
  'No change of unit is in progress.',
  'A change of unit is in progress. Send the price as a normal CMD transaction.',
  ({ item }) => item?.pending.some((entry) => changesUnit(beforeAndAfter(item, entry))),
);

/** An error record has one code: the first of these that applies. */
export const SURCHARGE_EDITS = [
  edit(
    '1',
    'mac',
    'The maintenance action code is blank, MM, MS or SS.',
    'Positions 5 and 6 must be blank, MM, MS or SS.',
    ({ record: { mac } }) => mac && !among(mac, 'MM MS SS'),
  ),
  edit(
    '2',
    'moe',
    'The MOE code is DS, DR, DA, DF, DM or DN.',
    'Positions 3 and 4 must be DS, DR, DA, DF, DM or DN.',
    ({ record }) => !among(record.moe, 'DS DR DA DF DM DN'),
  ),
  edit(
    '3',
    'nsn',
    'The NSN is on file.',
    'The NSN in positions 7 to 19 is not in this catalog.',
    ({ item, record }) => !isWithheld(item) && (!item?.fsc || item.fsc !== record.nsn?.fsc),
  ),
  edit(
    '4',
    'submitter',
    "The submitter manages the item, with its level's code, and is the only Navy activity to submit.",
    "The submitter and MOE code must be the manager's, with a blank code at level 01, MM or MS at 06 and 23, or SS at 22 and 99. Only one Navy activity may submit.",
    (surcharge) => {
      const { moe, submitter } = surcharge.record;
      const contested =
        moe === MOE.navy &&
        recordsOfSameMoe(surcharge).some((other) => other.submitter !== submitter);
      if (isWithheld(surcharge.item)) return true;
      return liveItem(surcharge) && (!standingFor(surcharge) || contested);
    },
  ),
  edit(
    '5',
    'two-prices',
    'A Service or agency gives one price for an NSN.',
    'Another record gives this NSN a different price. Send the right one as a normal CMD transaction.',
    (surcharge) => {
      const {
        item,
        record: { price },
        effectiveDate,
      } = surcharge;
      const accepted =
        item?.surcharge?.effectiveDate === effectiveDate ? item.surcharge.unitPrice : undefined;
      return (
        price &&
        [accepted, ...recordsOfSameMoe(surcharge).map((other) => other.price)].some(
          (other) => other && other !== price,
        )
      );
    },
  ),
  edit('6', 'cancelled', 'The NSN is not cancelled.', 'The NSN is cancelled.', ({ item }) =>
    isCancelled(item?.status ?? ''),
  ),
  UNIT_IN_PROGRESS,
  edit(
    '8',
    'price',
    'The price is nine digits, or eight and a D, and not zero.',
    ({ record }) =>
      record.text.length > RECORD_LENGTH
        ? `The record has more than ${RECORD_LENGTH} positions, so its price is in doubt.`
        : 'Positions 20 to 28 must be nine digits, or eight and a D, and not all zeros. 000001310 is 13.10.',
    ({ record }) => !record.price,
  ),
  edit(
    '9',
    'cancellation-pending',
    'No cancellation is pending for 1 September or 1 October.',
    'The NSN is to be cancelled on 1 September or 1 October.',
    ({ item, effectiveDate }) =>
      [inYearOf(effectiveDate, '09-01'), effectiveDate].some(
        (date) => date === item?.cancellation?.effectiveDate,
      ),
  ),
  edit(
    'A',
    'no-cmd',
    'The manager has a line on 1 October.',
    'The manager has no CMD for 1 October. An LAM adds it.',
    (surcharge) => {
      const line = managersLine(surcharge);
      return surcharge.item && line && !lineOn(surcharge.item, line, surcharge.effectiveDate);
    },
  ),
];
