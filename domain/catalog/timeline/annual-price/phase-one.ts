// Phase 1 of the annual price change: DoD 4100.39-M vol. 6, 6.9.3.d.
import type { Violation } from '../../../kernel/rule';
import { type CalendarDate, later } from '../../../kernel/values/calendar-date';
import { submitterOf } from '../../../kernel/values/dcn';
import type { ItemEvent } from '../../model/events';
import { evolve } from '../../model/fold';
import { type Item, nsnOf } from '../../model/item';
import { type CmdValues, keyOf, type LineKey, sameLine } from '../../model/line';
import { currentLine } from '../../model/line-schedule';
import { KRE } from '../../model/outputs/answers';
import type { Surcharge } from '../../model/pending';
import { isAnnualPrice, phaseOneStart, SURCHARGE } from '../../model/surcharge';
import { readSurchargeRecord } from '../../model/surcharge-record';
import { violations } from '../../model/violations';
import type { DueWork, ItemOn } from '../due-work';
import { SURCHARGE_EDITS, surchargeCase } from './edits';
import { priceNotices } from './notices';
import { pricedValues } from './prices';

const withdrawal = ({ dcn }: Surcharge, date: CalendarDate): ItemEvent => ({
  type: 'ChangesWithdrawn',
  data: { date, withdrawn: [dcn], dcns: [dcn], priceOnly: true },
});

/** The item as it would be if its annual price had never been sent. */
export const withoutPrice = (item: Item): Item =>
  item.surcharge && !item.surcharge.announced
    ? evolve(item, withdrawal(item.surcharge, item.surcharge.date))
    : item;

/** Why phase 1 will return a price that passed on receipt, if it will. */
export function errorsAtPhaseOne(item: Item, accepted: Surcharge, itemOn: ItemOn): Violation[] {
  const record = readSurchargeRecord(accepted.record);
  const judged = surchargeCase(record, withoutPrice(item), accepted.effectiveDate, itemOn);
  return violations(SURCHARGE_EDITS, { ...judged, accepted });
}

/** Takes a price out of the future file, and tells its submitter, who had an approval on receipt. */
export function returnPrice(
  item: Item,
  surcharge: Surcharge,
  errors: readonly Violation[],
  date: CalendarDate,
): ItemEvent[] {
  const { dcn, record } = surcharge;
  const header = { to: [submitterOf(dcn)], nsn: nsnOf(item), date, inputDic: 'LCD', dcns: [dcn] };
  return [
    withdrawal(surcharge, date),
    { type: 'SurchargeReturned', data: { date, record, errors } },
    KRE.of({ ...header, generatedBy: SURCHARGE.phaseOne.id, errors }),
  ];
}

/** Puts the price on a line's entry in the future file, under the price's own DCN. */
export const schedulePrice = (
  { dcn }: Surcharge,
  entry: LineKey & { readonly effectiveDate: CalendarDate },
  set: CmdValues,
  date: CalendarDate,
): ItemEvent => ({
  type: 'CmdScheduled',
  data: {
    date,
    ...keyOf(entry),
    effectiveDate: entry.effectiveDate,
    change: { kind: 'amend', set },
    dcn,
    inputDic: 'LCD',
    generatedBy: SURCHARGE.futureRecord.id,
  },
});

/** Every line that is pending from 1 October on gets the price, the manager's and the Services'. */
function overlays(
  item: Item,
  surcharge: Surcharge,
  date: CalendarDate,
  itemOn: ItemOn,
): ItemEvent[] {
  const unpriced = withoutPrice(item);
  return item.pending
    .filter(({ effectiveDate }) => effectiveDate >= surcharge.effectiveDate)
    .filter(
      (entry) => !sameLine(entry, surcharge.line) || !isAnnualPrice(entry.changes.at(-1) ?? {}),
    )
    .flatMap((entry) => {
      const line = currentLine(itemOn(unpriced, entry.effectiveDate), entry);
      const set = line && pricedValues(item, surcharge, entry, line);
      return set ? schedulePrice(surcharge, entry, set, date) : [];
    });
}

function phaseOne(
  item: Item,
  surcharge: Surcharge,
  date: CalendarDate,
  itemOn: ItemOn,
): ItemEvent[] {
  const errors = errorsAtPhaseOne(item, surcharge, itemOn);
  if (errors.length > 0) return returnPrice(item, surcharge, errors, date);
  return [
    ...overlays(item, surcharge, date, itemOn),
    { type: 'SurchargeAnnounced', data: { date, dcns: [surcharge.dcn] } },
    ...priceNotices(item, surcharge, date),
  ];
}

/** It follows all other work of 1 August, or comes on receipt if that is later. */
export function duePhaseOne(item: Item, itemOn: ItemOn): DueWork[] {
  const { surcharge } = item;
  if (!surcharge || surcharge.announced) return [];
  const date = later(phaseOneStart(surcharge.effectiveDate), surcharge.date);
  return [{ date, events: () => phaseOne(item, surcharge, date, itemOn) }];
}
