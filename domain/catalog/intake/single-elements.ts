// An LAD, LCD or LDD for single elements of a segment that takes effect at once.
import type { FieldReader } from '../../kernel/field-reader';
import { objectAt, readField, readFields } from '../../kernel/read-shape';
import type { Finding } from '../../kernel/rule';
import { type Fields, group, required, type ValuesOf } from '../../kernel/shape';
import type { Reading } from './input-type';
import { NO_DATE } from './reading';

export interface SingleElements<Of extends Fields> {
  readonly values: Partial<ValuesOf<Of>>;
  /** The elements that it gives or, in an LDD, names. */
  readonly stated: readonly (keyof Of & string)[];
}

/** Makes the reader of such a transaction, whose elements are in the field `segment`. */
export const singleElementsReader =
  <Of extends Fields>(segment: string, elements: Of) =>
  (reader: FieldReader, { header }: Reading): SingleElements<Of> => {
    const names = Object.keys(elements);
    readField(reader, 'effectiveDate', NO_DATE);
    const given = objectAt(reader, segment, required(group(elements)));
    given?.allowOnly(names);
    const values = given ? readFields(given, elements) : {};
    const stated = names.filter((name) =>
      header.dic === 'LDD' ? given?.names(name) : given?.has(name),
    );
    if (given && stated.length === 0) reader.missing(segment, `Give one of ${names.join(', ')}.`);
    return { values, stated };
  };

/** An LDD names an element by its recorded value, or by null. */
export const notRecorded = (field: string, recorded?: string, given?: string): Finding[] =>
  recorded && recorded === (given ?? recorded)
    ? []
    : [
        {
          field,
          message: `The item has no such ${field} to delete. Give the recorded value, or null.`,
        },
      ];
