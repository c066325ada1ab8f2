import type { Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { JsonObject } from '../../kernel/values/objects';
import { FieldReader } from '../../kernel/field-reader';
import { type Control, readPriority } from './header';

interface Reading<Header> {
  readonly fields: readonly string[];
  read(reader: FieldReader, header: Header, today: CalendarDate): unknown;
}

/** An input, read as far as it can be. */
export interface Read<Header, Family> {
  readonly header: Header;
  readonly family: Family;
  readonly priority: number;
  readonly body: unknown;
  readonly errors: readonly Violation[];
}

export function readAs<Header extends Control, Family extends Reading<Header>>(
  family: Family,
  headerFields: readonly string[],
  input: JsonObject,
  header: Header,
  today: CalendarDate,
): Read<Header, Family> {
  const reader = new FieldReader(input);
  reader.allowOnly([...headerFields, ...family.fields]);
  const priority = readPriority(reader);
  const body = family.read(reader, header, today);
  return { header, family, priority, body, errors: reader.errors };
}
