import { EFFECTIVE_DATE } from '../../../../domain/catalog/elements/header';
import { claimedDic } from '../../../../domain/catalog/intake/header';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { isObject, type JsonObject } from '../../../../domain/kernel/values/objects';
import { withCenturies } from '../../../formats/cards/centuries';
import { catalogLayouts } from './layouts';

/** A transaction or output that was read from records, with each YYDDD date as an ISO date. */
export function withIsoDates(
  object: JsonObject,
  today: CalendarDate,
  layouts = catalogLayouts(),
): JsonObject {
  const fields = {
    effectiveDate: EFFECTIVE_DATE,
    ...layouts.get(claimedDic(object) ?? '')?.fields,
  };
  const dated = withCenturies(object, fields, today);
  if (!Array.isArray(dated.transactions)) return dated;
  const member = (each: unknown): unknown =>
    isObject(each) ? withIsoDates(each, today, layouts) : each;
  return { ...dated, transactions: dated.transactions.map(member) };
}
