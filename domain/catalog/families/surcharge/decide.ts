import type { Facts } from '../../../kernel/facts';
import type { Violation } from '../../../kernel/rule';
import { type CalendarDate, toJulian } from '../../../kernel/values/calendar-date';
import { parseDcn } from '../../../kernel/values/dcn';
import { must } from '../../../kernel/values/parsed';
import { asSeenBy } from '../../model/classified';
import type { ItemEvent, SurchargeReturned } from '../../model/events';
import type { Item } from '../../model/item';
import { keyOf, sameLine } from '../../model/line';
import { beforeAndAfter } from '../../model/line-schedule';
import type { Surcharge } from '../../model/pending';
import { inYearOf, SURCHARGE, takesSurcharge } from '../../model/surcharge';
import { violations } from '../../model/violations';
import { decideOn, type Decision } from '../../timeline/decision';
import { managersLine, SURCHARGE_EDITS } from './edits';
import type { SurchargeRecord } from './record';

export const priceDateFor = (today: CalendarDate): CalendarDate => inYearOf(today, '10-01');

const returned = (
  { text }: SurchargeRecord,
  date: CalendarDate,
  errors: Violation[],
): SurchargeReturned => ({
  type: 'SurchargeReturned',
  data: { date, record: text, errors },
});

/** Returns a record that names no NIIN, and so reaches no item. */
export const returnUnaddressed = (
  record: SurchargeRecord,
  today: CalendarDate,
): SurchargeReturned =>
  returned(
    record,
    today,
    violations(SURCHARGE_EDITS, { record, effectiveDate: priceDateFor(today), facts: {} }),
  );

/**
 * Schedules the price on the manager's line for 1 October, and on each of the item's lines that
 * takes it and has a change pending from then on (vol. 6, 6.9.3.d, "phase 1").
 */
function accept(item: Item, surcharge: Surcharge): ItemEvent[] {
  const { line, effectiveDate, unitPrice, dcn, date } = surcharge;
  const overlaid = item.pending.filter(
    (entry) =>
      entry.effectiveDate >= effectiveDate &&
      takesSurcharge(item, line, entry) &&
      beforeAndAfter(item, entry).after &&
      !(entry.effectiveDate === effectiveDate && sameLine(entry, line)),
  );
  const change = {
    change: { kind: 'amend', set: { unitPrice } },
    dcn,
    inputDic: 'LCD',
    generatedBy: SURCHARGE.futureRecord.id,
  } as const;
  return [
    { type: 'SurchargeAccepted', data: surcharge },
    ...[{ ...line, effectiveDate }, ...overlaid].map((entry): ItemEvent => ({
      type: 'CmdScheduled',
      data: { date, ...keyOf(entry), effectiveDate: entry.effectiveDate, ...change },
    })),
  ];
}

/** Decides one record. A price that the item has accepted already gives no events. */
export const decideSurcharge = (
  record: SurchargeRecord,
  serial: number,
  recorded: Item,
  receivedOn: CalendarDate,
  facts: Facts,
): Decision =>
  decideOn(recorded, receivedOn, (item, date) => {
    const effectiveDate = priceDateFor(receivedOn);
    const surcharge = { record, item: asSeenBy(record.submitter, item), effectiveDate, facts };
    const errors = violations(SURCHARGE_EDITS, surcharge);
    const line = managersLine(surcharge);
    if (errors.length > 0 || !line || !record.price) return [returned(record, date, errors)];
    if (item.surcharge?.effectiveDate === effectiveDate) return [];

    const { submitter, price: unitPrice, text } = record;
    const dcn = must(
      parseDcn(
        submitter + submitter + toJulian(date) + String(serial % 10_000_000).padStart(7, '0'),
      ),
    );
    return accept(item, { date, record: text, line, effectiveDate, unitPrice, dcn });
  });
