import { CMD_ELEMENTS, PHRASE_ELEMENTS, PRICE_VALIDATION_ELEMENT } from '../../elements/management-data';
import { type FieldReader, missingField } from '../../../kernel/field-reader';
import type { Header } from '../../intake/header';
import { type CalendarDate, nearest, parseDate } from '../../../kernel/values/calendar-date';
import { compact } from '../../../kernel/values/objects';
import { ok, oneOf, type Parser } from '../../../kernel/values/parsed';
import { CMD_FIELDS, type CmdData, type Phrase } from '../../model/line';
import { type Mac, MACS } from '../../model/standing';

export const CMD_DICS = ['LAM', 'LBM', 'LCM', 'LDM', 'LAD', 'LCD', 'LDD'];

/** LAM, LBM and LCM give a whole line (segment H). LAD, LCD and LDD give elements (segment R). */
export const givesWholeLine = (dic: string): boolean => ['LAM', 'LBM', 'LCM'].includes(dic);

export type SubmittedField = keyof CmdData | 'priceValidation';
const SUBMITTED_FIELDS: readonly SubmittedField[] = [...CMD_FIELDS, 'phrases', 'priceValidation'];

/** The body of a CMD transaction, as far as it could be read. */
export interface CmdRequest {
  readonly dic: string;
  /** Absent for a zero effective date, which means at once. */
  readonly effectiveDate?: CalendarDate;
  readonly mac: Mac;
  readonly cmd: CmdData;
  readonly priceValidation?: string;
  /** An LSS, which is edited as an LCD and waits for no date. */
  readonly urgent?: true;
  /** The elements that it gives or, in an LDD, names. */
  readonly stated: readonly SubmittedField[];
  /** Fields that have an error of form. Rules pass over them, so that one slip is one error. */
  readonly unreadable: readonly string[];
}

export const effectiveDateOn =
  (today: CalendarDate): Parser<CalendarDate | undefined> =>
  (text) =>
    /^(0{5}|0|\s*)$/.test(text) ? ok(undefined) : parseDate(text, nearest(today));

const parseMac: Parser<Mac> = (text) => (text.trim() === '' ? ok('blank') : oneOf(MACS)(text));

function readPhrases(cmd: FieldReader): Phrase[] {
  return cmd.objects('phrases').flatMap((reader) => {
    reader.allowOnly(Object.keys(PHRASE_ELEMENTS));
    if (!reader.has('code')) reader.refuse(missingField, 'code', 'Give each phrase its code.');
    const { code, ...related } = reader.elements(PHRASE_ELEMENTS);
    if (code !== undefined && reader.unreadable.size === 0) return { code, ...related };
    cmd.unreadable.add('phrases');
    return [];
  });
}

export function readCmdRequest(
  reader: FieldReader,
  { dic }: Pick<Header, 'dic'>,
  today: CalendarDate,
): CmdRequest {
  const effectiveDate = reader.optional('effectiveDate', effectiveDateOn(today));
  const mac = reader.optional('mac', parseMac) ?? 'blank';
  const cmd = reader.object('cmd');
  cmd?.allowOnly(SUBMITTED_FIELDS);
  const values = cmd?.elements(CMD_ELEMENTS);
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
