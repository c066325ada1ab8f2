// The return codes of the annual price change: DoD 4100.39-M vol. 6, 6.9.3.c.
import { type Facts, factSource } from '../../../kernel/facts';
import type { Rule } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import type { Price } from '../../../kernel/values/price';
import { isCancelled } from '../../codes/niin-status';
import { MOE } from '../../codes/organizations';
import { isWithheld } from '../../model/classified';
import { isAssigned, type Item } from '../../model/item';
import type { CmdLine, LineKey } from '../../model/line';
import { currentLine } from '../../model/line-schedule';
import type { Surcharge } from '../../model/pending';
import { type Standing, standingsOn } from '../../model/standing';
import { inYearOf, phaseOneStart } from '../../model/surcharge';
import { vol6 } from '../../sources';
import { among, isPriced } from '../service-lines/case';
import type { ItemOn } from '../due-work';
import { RECORD_LENGTH, type SurchargeRecord } from '../../model/surcharge-record';

/** Looks up all of a file's records for one NIIN. The answer is absent if there is only one. */
export const recordsInFile =
  factSource<readonly { submitter: string; moe: string; price?: Price }[]>('surcharge-file');

interface SurchargeCase {
  readonly record: SurchargeRecord;
  readonly effectiveDate: CalendarDate;
  /** The item at phase 1, and on 1 October. These are absent when the record names no NIIN. */
  readonly item?: Item;
  readonly inOctober?: Item;
  /** The item at phase 1, and on each later date for which a line is pending. */
  readonly outlook?: readonly Item[];
  /** The price that the item has for this year already. At phase 1, it is this record's own. */
  readonly accepted?: Surcharge;
  readonly facts: Facts;
}

/** A record is judged against the item of phase 1, however early it comes (6.9.3.d). */
export function surchargeCase(
  record: SurchargeRecord,
  present: Item,
  effectiveDate: CalendarDate,
  itemOn: ItemOn,
): SurchargeCase {
  const item = itemOn(present, phaseOneStart(effectiveDate));
  const outlook = [item, ...item.pending.map((entry) => itemOn(item, entry.effectiveDate))];
  return {
    record,
    effectiveDate,
    item,
    inOctober: itemOn(item, effectiveDate),
    outlook,
    facts: {},
  };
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
    inOctober,
  } = surcharge;
  const then = liveItem(surcharge) && inOctober && { ...inOctober, formerRules: undefined };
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

function lineInOctober(surcharge: SurchargeCase): CmdLine | undefined {
  const key = managersLine(surcharge);
  return key && surcharge.inOctober && currentLine(surcharge.inOctober, key);
}

/** A price is for one unit, so one that came before the manager changed its unit fails too. */
function isChangingUnit(surcharge: SurchargeCase): boolean {
  const { item, outlook = [], accepted } = surcharge;
  const unit = lineInOctober(surcharge)?.unitOfIssue;
  const changes = (line: CmdLine): boolean => {
    const { unitOfIssue } = (item && currentLine(item, line)) ?? {};
    return unitOfIssue ? unitOfIssue !== line.unitOfIssue : line.formerUnitOfIssue !== undefined;
  };
  return (
    outlook.some(({ lines }) => lines.some(changes)) ||
    Boolean(unit && accepted?.unitOfIssue && accepted.unitOfIssue !== unit)
  );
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
      const { record, accepted } = surcharge;
      const others = [
        accepted?.unitPrice,
        ...recordsOfSameMoe(surcharge).map(({ price }) => price),
      ];
      return record.price && others.some((other) => other && other !== record.price);
    },
  ),
  edit('6', 'cancelled', 'The NSN is not cancelled.', 'The NSN is cancelled.', ({ item }) =>
    isCancelled(item?.status ?? ''),
  ),
  edit(
    '7',
    'unit-change',
    'No change of unit is in progress.',
    'A change of unit is in progress. Send the price as a normal CMD transaction.',
    isChangingUnit,
  ),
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
    '8',
    'unpriced',
    "DLA's line has an AAC that goes with a price.",
    'On 1 October the line has AAC F, I or L, which goes with a price of zero. Change the AAC and the price together, in an LCD.',
    (surcharge) => {
      const line = standingFor(surcharge)?.role === 'dla' ? lineInOctober(surcharge) : undefined;
      return among(line?.aac, 'F I L') && !isPriced(line?.unitPrice);
    },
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
    (surcharge) => managersLine(surcharge) && !lineInOctober(surcharge),
  ),
];
