import type { Facts } from '../../../kernel/facts';
import type { Violation } from '../../../kernel/rule';
import { type CalendarDate, toJulian } from '../../../kernel/values/calendar-date';
import { parseDcn } from '../../../kernel/values/dcn';
import { must } from '../../../kernel/values/parsed';
import { asSeenBy, isWithheld } from '../../model/classified';
import type { SurchargeReturned } from '../../model/events';
import type { Item } from '../../model/item';
import { inYearOf } from '../../model/surcharge';
import { violations } from '../../model/violations';
import { managersLine, SURCHARGE_EDITS, surchargeCase } from '../../timeline/annual-price/edits';
import {
  errorsAtPhaseOne,
  returnPrice,
  schedulePrice,
  withoutPrice,
} from '../../timeline/annual-price/phase-one';
import { decideOn, type Decision } from '../../timeline/decision';
import { itemOn } from '../../timeline/item-on';
import type { SurchargeRecord } from '../../model/surcharge-record';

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
 * Decides one record, as phase 1 will if nothing changes until then. A price that the item has
 * accepted already gives no events.
 */
export const decideSurcharge = (
  record: SurchargeRecord,
  serial: number,
  recorded: Item,
  receivedOn: CalendarDate,
  facts: Facts,
): Decision =>
  decideOn(recorded, receivedOn, (item, date) => {
    const effectiveDate = priceDateFor(receivedOn);
    const earlier = item.surcharge?.effectiveDate === effectiveDate ? item.surcharge : undefined;
    // An earlier price that phase 1 would return, such as a losing manager's, makes way.
    const faults = earlier && !earlier.announced ? errorsAtPhaseOne(item, earlier, itemOn) : [];
    const accepted = faults.length > 0 ? undefined : earlier;
    const seen = asSeenBy(record.submitter, withoutPrice(item));
    const judged = {
      ...surchargeCase(record, seen, effectiveDate, itemOn),
      accepted: isWithheld(seen) ? undefined : accepted,
      facts,
    };
    const errors = violations(SURCHARGE_EDITS, judged);
    const line = managersLine(judged);
    if (errors.length > 0 || !line || !record.price) return [returned(record, date, errors)];
    if (accepted) return [];

    const { submitter, price: unitPrice, text } = record;
    const dcn = must(
      parseDcn(
        submitter + submitter + toJulian(date) + String(serial % 10_000_000).padStart(7, '0'),
      ),
    );
    const surcharge = { date, record: text, line, effectiveDate, unitPrice, dcn };
    return [
      { type: 'SurchargeAccepted', data: surcharge },
      ...(earlier ? returnPrice(item, earlier, faults, date) : []),
      schedulePrice(surcharge, { ...line, effectiveDate }, { unitPrice }, date),
    ];
  });
