import type { FieldReader } from '../../../kernel/field-reader';
import { readField, readFields } from '../../../kernel/read-shape';
import { group, offering, orNull, unused } from '../../../kernel/shape';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { compact } from '../../../kernel/values/objects';
import { REQUESTED_DATE } from '../../elements/header';
import {
  CMD_DATA,
  CMD_ELEMENTS,
  type Mac,
  MAC,
  MANAGEMENT_DATA,
  PHRASE,
  PHRASE_ELEMENTS,
  PRICE_VALIDATION_ELEMENT,
} from '../../elements/management-data';
import type { CmdData, Phrase } from '../../model/line';
import type { ItemCodes } from './item-codes';

/** LAM, LBM and LCM give a whole line (segment H). LAD, LCD and LDD give elements (segment R). */
export const givesWholeLine = (dic: string): boolean => ['LAM', 'LBM', 'LCM'].includes(dic);

const GIVEN_PHRASE = group({ ...PHRASE.fields, statement: unused(PHRASE_ELEMENTS.statement) });
const GIVEN_CMD = {
  ...CMD_ELEMENTS,
  phrases: { ...CMD_DATA.phrases, of: GIVEN_PHRASE },
  priceValidation: PRICE_VALIDATION_ELEMENT,
};

export const CMD_BODY = {
  effectiveDate: REQUESTED_DATE,
  mac: MAC,
  cmd: group(GIVEN_CMD, MANAGEMENT_DATA),
};

/** An LDD names what it deletes, and only these elements are optional on a line. */
export const DELETING_ELEMENTS = {
  ...CMD_BODY,
  cmd: group(
    orNull(offering(GIVEN_CMD, 'reparability', 'managementControl', 'phrases')),
    MANAGEMENT_DATA,
  ),
};

export type SubmittedField = keyof typeof GIVEN_CMD;
const SUBMITTED_FIELDS = Object.keys(GIVEN_CMD) as readonly SubmittedField[];

/** The body of a CMD transaction, as far as it could be read. */
export interface CmdBody {
  readonly dic: string;
  /** Absent for a zero effective date, which means at once. */
  readonly effectiveDate?: CalendarDate;
  readonly mac: Mac;
  readonly cmd: CmdData;
  readonly priceValidation?: string;
  readonly itemCodes?: ItemCodes;
  /** An LSS, which is edited as an LCD and waits for no date. */
  readonly urgent?: true;
  /** The elements that it gives or, in an LDD, names. */
  readonly stated: readonly SubmittedField[];
  /** Fields that have an error of format. Rules skip them, so that one mistake gives one error. */
  readonly unreadable: readonly string[];
}

function readPhrases(cmd: FieldReader): Phrase[] {
  return cmd.objects('phrases').flatMap((reader) => {
    reader.allowOnly(Object.keys(PHRASE_ELEMENTS));
    if (!reader.has('code')) reader.missing('code', 'Give each phrase its code.');
    const { code, ...related } = readFields(reader, PHRASE_ELEMENTS);
    if (code !== undefined && reader.unreadable.size === 0) return { code, ...related };
    cmd.unreadable.add('phrases');
    return [];
  });
}

/** Unlike the ordinary reader, it notes which fields are stated and which could not be read. */
export function readCmdBody(reader: FieldReader, dic: string): CmdBody {
  const effectiveDate = readField(reader, 'effectiveDate', CMD_BODY.effectiveDate);
  const mac = readField(reader, 'mac', CMD_BODY.mac) ?? 'blank';
  const cmd = reader.object('cmd');
  cmd?.allowOnly(SUBMITTED_FIELDS);
  const values = cmd && readFields(cmd, CMD_ELEMENTS);
  const priceValidation = cmd?.optional('priceValidation', PRICE_VALIDATION_ELEMENT.parse);
  const phrases = cmd ? readPhrases(cmd) : [];
  const isStated = (field: SubmittedField): boolean | undefined => {
    if (field === 'phrases') return phrases.length > 0 || cmd?.unreadable.has(field);
    return dic === 'LDD' ? cmd?.names(field) : cmd?.has(field);
  };
  return compact({
    dic,
    effectiveDate,
    mac,
    cmd: compact({ ...values, phrases: phrases.length > 0 ? phrases : undefined }),
    priceValidation,
    stated: SUBMITTED_FIELDS.filter(isStated),
    unreadable: [...reader.unreadable, ...(cmd?.unreadable ?? [])].sort(),
  });
}
