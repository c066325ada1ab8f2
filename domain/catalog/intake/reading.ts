// The rules of format, which every reader of a catalog transaction cites.
import { FieldReader } from '../../kernel/field-reader';
import { readBy, readField } from '../../kernel/read-shape';
import type { RuleInfo } from '../../kernel/rule';
import { unused } from '../../kernel/shape';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { JsonObject } from '../../kernel/values/objects';
import { REQUESTED_DATE } from '../elements/header';
import { violation } from '../model/violations';
import { a162 } from '../sources';

export const badFormat: RuleInfo = {
  id: 'input.format',
  source: a162('notes NC, QQ, QR and QS'),
  code: 'IV',
  summary: 'Each value has the form of its data element.',
};

const unknownField: RuleInfo = {
  id: 'input.unknown-field',
  source: a162('note QA'),
  code: 'IV',
  summary: 'A transaction has only the fields of its DIC. None is ignored.',
};

const missingField: RuleInfo = {
  id: 'input.mandatory',
  source: a162('note 1'),
  code: 'MI',
  summary: 'A mandatory field is present.',
};

export const FORMAT_RULES = [badFormat, unknownField, missingField];

export const readerFor = (input: JsonObject, dic?: string, today?: CalendarDate): FieldReader =>
  new FieldReader(input, { badFormat, unknownField, missingField, violation, dic, today });

export const UNDATED: RuleInfo = {
  id: 'segment.at-once',
  source: a162('note TN'),
  code: 'UV',
  field: 'effectiveDate',
  summary:
    'An assignment, a reinstatement, an LCI, an LSS and a change to segment A, C, E, G or V take effect at once.',
};

/** The date of a transaction that takes effect at once. Only a zero date is accepted. */
export const NO_DATE = readBy(unused(REQUESTED_DATE), (reader, name): undefined => {
  if (readField(reader, name, REQUESTED_DATE))
    reader.refuse(
      UNDATED,
      name,
      `An ${reader.context.dic ?? ''} takes effect at once. Leave the date out, or give 00000.`,
    );
  return undefined;
});
