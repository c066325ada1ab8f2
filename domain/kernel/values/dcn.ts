import { type CalendarDate, nearest, parseDate } from './calendar-date';
import { bad, type Branded, code, must, ok, type Parsed, quote } from './parsed';

/** Document Control Number: originator (2), submitter (2), date (YYDDD) and serial (7). */
export type Dcn = Branded<'Dcn'>;

export const parseActivity = code(/^[A-Z0-9]{2}$/, 'an activity code: two letters or digits');

/** The Defense Automatic Addressing System receives outputs as an activity does. */
export const DAAS = 'DAAS';
export const parseRecipient = code(/^([A-Z0-9]{2}|DAAS)$/, 'an activity code or DAAS');

/** Any year 2000 to 2099 has the leap days that two digits can tell. */
const anyCentury = (twoDigits: number): number => 2000 + twoDigits;

export function parseDcn(text: string): Parsed<Dcn> {
  const value = text.trim().toUpperCase();
  if (!/^[A-Z0-9]{16}$/.test(value)) {
    return bad(
      `${quote(text)} is not a DCN. Give 16 letters and digits: originator (2), submitter (2), ` +
        'date (YYDDD) and serial (7), as in KZKZ27005OKE0001.',
    );
  }
  const date = value.slice(4, 9);
  return /^\d{5}$/.test(date) && parseDate(date, anyCentury).ok
    ? ok(value as Dcn)
    : bad(`Positions 5 to 9 of DCN ${value} must be a year and a day of it (YYDDD), not ${date}.`);
}

export const originatorOf = (dcn: Dcn): string => dcn.slice(0, 2);
export const submitterOf = (dcn: Dcn): string => dcn.slice(2, 4);

/** The same DCN with another submitter, if one is given. */
export const asSubmittedBy = (submitter: string | undefined, dcn: Dcn): Dcn =>
  submitter ? (`${originatorOf(dcn)}${submitter}${dcn.slice(4)}` as Dcn) : dcn;

export function dateOf(dcn: Dcn, today: CalendarDate): CalendarDate {
  const date = parseDate(dcn.slice(4, 9), nearest(today));
  return date.ok ? date.value : must(parseDate(dcn.slice(4, 9), anyCentury));
}
