// The words under which an item is indexed, and the query that a person's text becomes.
import { detailValues } from '../../../domain/catalog/model/details';
import type { AssignedItem } from '../../../domain/catalog/model/item';

/** Shorter words match only whole, for nearly every item has a word that starts with them. */
const SHORTEST_PREFIX = 3;

/** Letters and digits alone, so that nothing in a text can be taken for FTS5 syntax. */
export const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toUpperCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

const joined = (text: string): string => wordsOf(text).join('');

/** The NIIN without its country code. The mark keeps it from matching as a prefix. */
const itemNumber = (digits: string): string => `_${digits}`;

/** An item name code, which only a colloquial name looks for. */
export const nameTerm = (inc: string): string => `_N${inc}`;

/** The details that say in words what an item is, and those that have its former part numbers. */
const WORDED = {
  P_FLIS_NSN: ['END_ITEM_NAME'],
  P_CHARACTERISTICS_PICK: ['CHARACTERISTICS', 'MEDICAL_NAME', 'COMMON_NAME'],
  P_HISTORY_PICK: ['ITEM_NAME'],
};
const NUMBERED = { P_HISTORY_PICK: ['PART_NUMBER'], V_REFERENCE_NUMBER_HISTORY: ['PART_NUMBER'] };

const valuesIn = ({ details }: AssignedItem, columns: Record<string, string[]>): string[] =>
  details
    ? Object.entries(columns).flatMap(([table, names]) =>
        names.flatMap((column) => detailValues(details, { table, column })),
      )
    : [];

/** The parts of an item that `termsOf` reads. */
export const INDEXED_PARTS = [
  'fsc',
  'itemName',
  'inc',
  'references',
  'characteristics',
  'details',
] as const;

export function termsOf(item: AssignedItem): string {
  const { fsc, niin, inc, itemName = '', references = [], characteristics = [] } = item;
  return [
    fsc,
    fsc + niin,
    niin,
    itemNumber(niin.slice(2)),
    ...(inc ? [nameTerm(inc)] : []),
    ...[itemName, ...characteristics.map(({ reply }) => reply), ...valuesIn(item, WORDED)].flatMap(
      wordsOf,
    ),
    ...references.flatMap(({ cage, partNumber }) => [cage, joined(partNumber)]),
    ...valuesIn(item, NUMBERED).map(joined),
  ].join(' ');
}

const anyOf = (parts: readonly string[]): string => `(${[...new Set(parts)].join(' OR ')})`;
const allOf = (parts: readonly string[]): string => `(${parts.join(' AND ')})`;

function wordQuery(word: string): string {
  // Four digits are a class, which would otherwise find every NIIN that starts with them.
  if (word.length < SHORTEST_PREFIX || /^\d{4}$/.test(word)) return `"${word}"`;
  if (/^\d{7}$/.test(word)) return anyOf([`"${word}"*`, `"${itemNumber(word)}"`]);
  // An NSN still finds an item whose class has changed.
  if (/^\d{13}$/.test(word)) return anyOf([`"${word}"*`, `"${word.slice(4)}"`]);
  return `"${word}"*`;
}

/** `MS35206-245` is one number and `SCREW,MACHINE` is two words. Only the index can tell. */
const termQuery = (term: string): string =>
  /^[\d-]+$/.test(term) || wordsOf(term).length === 1
    ? wordQuery(joined(term))
    : anyOf([wordQuery(joined(term)), allOf(wordsOf(term).map(wordQuery))]);

/** Every term must match, or else the whole text as one number. Nothing, if it has no words. */
function ownQuery(text: string): string | undefined {
  const terms = text.split(/\s+/).filter(joined);
  if (terms.length <= 1) return terms.map(termQuery)[0];
  return anyOf([wordQuery(joined(text)), allOf(terms.map(termQuery))]);
}

/** An item matches the text itself, or has one of the terms for which the text is another name. */
export function queryFor(text: string, aliases: readonly string[] = []): string | undefined {
  const own = ownQuery(text);
  const others = aliases.filter((term) => /^\w+$/.test(term)).map((term) => `"${term}"`);
  return own && others.length > 0 ? anyOf([own, ...others]) : own;
}
