import type { RuleInfo } from '../../kernel/rule';
import { a162 } from '../sources';
import { badFormat, type FieldReader, missingField } from '../../kernel/field-reader';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { effectiveDateOn } from '../families/cmd/body';
import type { SegmentElement } from '../elements/identification';

export const UNDATED: RuleInfo = {
  id: 'segment.at-once',
  source: a162('note TN'),
  code: 'UV',
  field: 'effectiveDate',
  summary:
    'An assignment, a reinstatement, an LCI, an LSS and a change to segment A, C, E, G or V take effect at once.',
};

export function refuseDate(reader: FieldReader, dic: string, today: CalendarDate): void {
  if (reader.optional('effectiveDate', effectiveDateOn(today)))
    reader.refuse(
      UNDATED,
      'effectiveDate',
      `An ${dic} takes effect at once. Leave the date out, or give 00000.`,
    );
}

/** A group of elements, unless a mandatory one is missing or cannot be read. */
export function readGroup<Field extends string, Needed extends Field>(
  reader: FieldReader,
  elements: Readonly<Record<Field, SegmentElement>>,
  mandatory: readonly Needed[],
): (Partial<Record<Field, string>> & Record<Needed, string>) | undefined {
  reader.allowOnly(Object.keys(elements));
  const values: Partial<Record<string, string>> = {};
  for (const [field, { parse }] of Object.entries<SegmentElement>(elements)) {
    const isNeeded = mandatory.some((each) => each === field);
    const value = isNeeded ? reader.required(field, parse) : reader.optional(field, parse);
    if (value !== undefined) values[field] = value;
  }
  return mandatory.every((field) => field in values)
    ? (values as Partial<Record<Field, string>> & Record<Needed, string>)
    : undefined;
}

export function requiredObject(reader: FieldReader, field: string): FieldReader | undefined {
  if (!reader.has(field)) reader.refuse(missingField, field, `Give ${field}, as a JSON object.`);
  return reader.object(field);
}

export function listIn(
  reader: FieldReader,
  field: string,
  least: 0 | 1,
  most: number,
): FieldReader[] {
  const given = reader.objects(field);
  if (given.length < least && !reader.unreadable.has(field))
    reader.refuse(missingField, field, `Give ${field}, as a list of JSON objects.`);
  if (given.length > most)
    reader.report(badFormat, {
      field,
      message: `There are ${given.length} ${field} here. Send at most ${most} under one DCN.`,
    });
  return given.slice(0, most);
}

export const repeatsIn = (values: readonly string[]): string[] => [
  ...new Set(values.filter((each, index) => values.indexOf(each) < index)),
];
