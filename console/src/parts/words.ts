import type { CmdLine, Dictionary, ElementEntry } from '../../../src/client/answers';

const DAY_MS = 86_400_000;

/** A calendar date has no time zone, so it is read and written in UTC. */
const dateFormat = (options: Intl.DateTimeFormatOptions): ((date: string) => string) => {
  const format = new Intl.DateTimeFormat('en-GB', { ...options, timeZone: 'UTC' });
  return (date) => (Number.isNaN(Date.parse(date)) ? date : format.format(new Date(date)));
};

export const day = dateFormat({ day: 'numeric', month: 'short', year: 'numeric' });
export const month = dateFormat({ month: 'long', year: 'numeric' });
export const shortMonth = dateFormat({ month: 'short', year: 'numeric' });

export const instant = (time: string): string =>
  new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

const daysBetween = (from: string, to: string): number =>
  Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS);

export const addDays = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

/** YYDDD, as in a DCN. */
export const julian = (date: string): string =>
  date.slice(2, 4) + String(daysBetween(`${date.slice(0, 4)}-01-01`, date) + 1).padStart(3, '0');

export const number = (value: number): string => value.toLocaleString('en-US');
export const count = (value: number, noun: string): string =>
  `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export const dollars = (price: string): string => `$${price.replace(/\B(?=(\d{3})+(\.|$))/g, ',')}`;

export function distance(today: string, date: string): string {
  const days = daysBetween(today, date);
  if (days === 0) return 'today';
  return days > 0 ? `in ${count(days, 'day')}` : `${count(-days, 'day')} ago`;
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `CmdRolledUp` as "CMD rolled up": for a name that the dictionary lacks. */
export const spelledOut = (name: string): string =>
  capital(
    name
      .replace(/([a-z])([A-Z\d])/g, '$1 $2')
      .toLowerCase()
      .replace(/\b(cmd|moe|nsn|niin|dic|dcn|fsc|cage|sos|loa)\b/g, (word) => word.toUpperCase()),
  );

export const elementOf = ({ elements }: Dictionary, field: string): ElementEntry | undefined =>
  Object.hasOwn(elements, field) ? elements[field] : undefined;

export const labelOf = (dictionary: Dictionary, field: string): string =>
  capital(elementOf(dictionary, field)?.name ?? spelledOut(field));

export function meaningOf(
  dictionary: Dictionary,
  field: string,
  value: unknown,
): string | undefined {
  if (/dic$/i.test(field) && typeof value === 'string')
    return dictionary.outputs[value] ?? dictionary.forms.find(({ id }) => id === value)?.title;
  const table = field === 'formerUnitOfIssue' ? 'unitOfIssue' : field;
  return elementOf(dictionary, table)?.codes?.find(({ code }) => code === value)?.meaning;
}

export const keyOfLine = ({ moe, usingService }: CmdLine): string => `${moe}/${usingService}`;
export const isManagers = ({ usingService }: CmdLine): boolean => 'ILD'.includes(usingService);

/** `DS/I` as "DLA, manager". */
export function ownerOfLine(dictionary: Dictionary, key: string): string {
  const [moe = '', usingService = ''] = key.split('/');
  const owner = meaningOf(dictionary, 'moe', moe) ?? moe;
  if (usingService === 'I') return `${owner}, manager`;
  if (['L', 'D'].includes(usingService)) return `${owner}, Lead Service`;
  return meaningOf(dictionary, 'usingService', usingService) ?? owner;
}

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const without = <T>(
  value: Readonly<Record<string, T>>,
  ...fields: string[]
): Record<string, T> =>
  Object.fromEntries(Object.entries(value).filter(([field]) => !fields.includes(field)));
