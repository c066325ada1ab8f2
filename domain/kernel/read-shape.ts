// The ordinary reader of an input. It reads what it can, and leaves every error with the FieldReader.
import { FieldReader } from './field-reader';
import type { Field, Fields, Group, List, Shape, Usage, ValueOf, ValuesOf } from './shape';

interface Overrides<Of> {
  readonly read?: (reader: FieldReader, name: string, usage: Usage) => ValueOf<Of> | undefined;
  readonly check?: (value: ValueOf<Of>, reader: FieldReader) => void;
}

/** Gives a field a reader of its own, for checks or wording that the ordinary one lacks. */
export const readBy = <Of extends Shape>(shape: Of, read: Overrides<Of>['read']): Of => ({
  ...shape,
  read,
});

/** Adds a check to the ordinary reader of a field. It runs on a value that could be read. */
export const alsoChecking = <Of extends Shape>(shape: Of, check: Overrides<Of>['check']): Of => ({
  ...shape,
  check,
});

/** A field that is absent or cannot be read is left out. */
export function readFields<Of extends Fields>(
  reader: FieldReader,
  fields: Of,
): Partial<ValuesOf<Of>> {
  const values: Record<string, unknown> = {};
  for (const [name, field] of Object.entries(fields)) {
    const value = readField(reader, name, field);
    if (value !== undefined) values[name] = value;
  }
  return values as Partial<ValuesOf<Of>>;
}

export function readField<Of extends Field>(
  reader: FieldReader,
  name: string,
  field: Of,
): ValueOf<Of> | undefined {
  const { read, check } = field as Overrides<Of>;
  if (read) return read(reader, name, field);
  const value = readOrdinary(reader, name, field) as ValueOf<Of> | undefined;
  if (value !== undefined) check?.(value, reader);
  return value;
}

function readOrdinary(reader: FieldReader, name: string, field: Field): unknown {
  switch (field.kind) {
    case 'element': {
      const flagged = field.json === 'flag' ? reader.withFlag(name) : reader;
      const own = field.json === 'texts' ? reader.withLists(name) : flagged;
      return field.required ? own.required(name, field.parse) : own.optional(name, field.parse);
    }
    case 'group': {
      const inner = objectAt(reader, name, field);
      return inner && readGroup(inner, field);
    }
    case 'list': {
      const { of } = field;
      if (of.kind !== 'group') break;
      const entries = entriesAt(reader, name, field).flatMap((entry) => readGroup(entry, of) ?? []);
      return entries.length > 0 ? entries : undefined;
    }
    case 'keyed':
    case 'variants':
      break;
  }
  throw new Error(`The field ${name} has no ordinary reader. Give it one with readBy.`);
}

/** Gives nothing when a required field is absent or cannot be read. */
export function readGroup<Of extends Fields>(
  reader: FieldReader,
  { fields }: Group<Of>,
): ValuesOf<Of> | undefined {
  reader.allowOnly(Object.keys(fields));
  const values = readFields(reader, fields);
  const isWhole = Object.entries(fields).every(
    ([name, field]) => !field.required || name in values,
  );
  return isWhole ? (values as ValuesOf<Of>) : undefined;
}

/** A reader for the object in a field. */
export function objectAt(
  reader: FieldReader,
  name: string,
  { required }: Group & Usage,
): FieldReader | undefined {
  if (required && !reader.has(name)) reader.missing(name, `Give ${name}, as a JSON object.`);
  return reader.object(name);
}

/** A reader for each object of the list in a field. */
export function entriesAt(
  reader: FieldReader,
  name: string,
  { required, most = Infinity }: List & Usage,
): FieldReader[] {
  const given = reader.objects(name);
  if (required && given.length === 0 && !reader.unreadable.has(name))
    reader.missing(name, `Give ${name}, as a list of JSON objects.`);
  if (given.length > most)
    reader.report(reader.context.badFormat, {
      field: name,
      message: `There are ${given.length} ${name} here. Send at most ${most} under one DCN.`,
    });
  return given.slice(0, most);
}
