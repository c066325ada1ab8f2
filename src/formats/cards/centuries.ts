import type { Fields, Shape } from '../../../domain/kernel/shape';
import {
  type CalendarDate,
  nearest,
  notAfter,
  parseDate,
} from '../../../domain/kernel/values/calendar-date';
import { isObject, type JsonObject } from '../../../domain/kernel/values/objects';

function dated(value: unknown, shape: Shape | undefined, today: CalendarDate): unknown {
  if (shape?.kind === 'list' && Array.isArray(value))
    return value.map((each) => dated(each, shape.of, today));
  if (shape?.kind === 'group' && isObject(value)) return withCenturies(value, shape.fields, today);
  if (shape?.kind !== 'element' || typeof value !== 'string') return value;
  if (shape.json !== 'date' && shape.codec !== 'effectiveDate') return value;
  const date = parseDate(value, shape.codec === 'pastDate' ? notAfter(today) : nearest(today));
  return date.ok ? date.value : value;
}

/** A record's dates are YYDDD. This gives them their century, at any depth. */
export const withCenturies = (
  object: JsonObject,
  fields: Fields,
  today: CalendarDate,
): JsonObject =>
  Object.fromEntries(
    Object.entries(object).map(([name, value]) => [name, dated(value, fields[name], today)]),
  );
