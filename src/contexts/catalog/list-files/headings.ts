// What the heading of a person's column says that it holds.

/** `other` is a column of numbers that are surely no stock numbers, such as quantities. */
export type Role = 'nsn' | 'niin' | 'fsc' | 'partNumber' | 'cage' | 'other';

export interface HeadingSense {
  readonly role: Role;
  /** The heading says nothing else, as `Stock No.` does and `Replacement NSN` does not. */
  readonly isPlain: boolean;
}

const NUMBER = '(?: ?(?:NUMBER|NUM|NBR|NO|NR|ID)S?)';
const NSN = `(?:NSNS?|N S N|(?:NATIONAL |NATL |NAT L |NATO |FEDERAL )?(?:STOCK|STK)${NUMBER}|NATIONALSTOCKNUMBER)${NUMBER}?`;
const NIIN = `(?:NIINS?|NATIONAL ITEM ID(?:ENTIFICATION)?)${NUMBER}?`;
const MAKERS = '(?:(?:MFR|MFG|MFGR|MANUFACTURERS?|OEM|VENDOR)(?: S)? ?)?';

const TERMS: readonly (readonly [Role, string])[] = [
  ['nsn', `${NSN}(?: (?:OR )?(?:${NIIN}|${NSN}|LSN|MCN))?|${NIIN} (?:OR )?${NSN}|FSC NIIN`],
  ['niin', NIIN],
  ['fsc', '(?:FSC|NSC|(?:FEDERAL )?SUPPLY CLASS(?:IFICATION)?)(?: CODE)?'],
  ['partNumber', `${MAKERS}(?:P ?N|MPN|PART${NUMBER}|REF(?:ERENCE)? ?NUMBER)`],
  ['cage', `${MAKERS}(?:N?CAGEC?|FSCM)(?: ?(?:CODE|CD))?`],
];

const SENSES = TERMS.map(([role, term]) => ({
  role,
  alone: new RegExp(`^(?:${term})$`),
  within: new RegExp(`\\b(?:${term})\\b`),
}));

const OTHER_NUMBERS =
  /\b(QTY|QUANTIT(Y|IES)|COUNT|ON HAND|LINE|ROW|SEQ(UENCE)?|INDEX|CLIN|PRICE|COST|VALUE|AMOUNT|TOTAL|DATE|YEAR|SERIAL|S ?N|LOT|ORDER|PO|INVOICE|DOC(UMENT)?|REQUISITION|CONTRACT|ACCOUNT|ASSET|TAG|ZIP|POSTAL|PHONE|FAX|UPC|EAN|GTIN|BARCODE|DUNS|SSN|WEIGHT)\b/;

/** A longer text is a title or a remark. */
const LONGEST_HEADING = 60;

/** Capital words with one blank between them. `Part #` and `partNumber` come out alike. */
const wordsOf = (heading: string): string =>
  heading
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toUpperCase()
    .replaceAll('#', ' NUMBER ')
    .replace(/[^A-Z0-9]+/g, ' ')
    .trim();

export function senseOf(heading: string): HeadingSense | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const words = wordsOf(heading);
  const plain = SENSES.find(({ alone }) => alone.test(words));
  const sense = plain ?? SENSES.find(({ within }) => within.test(words));
  const isOther = !plain && OTHER_NUMBERS.test(words);
  // `NSN count` holds no NSNs. `Line item NSN` does, since the last word says what a column holds.
  if (sense && !(isOther && OTHER_NUMBERS.test(words.replace(/.* /, ''))))
    return { role: sense.role, isPlain: sense === plain };
  return isOther ? { role: 'other', isPlain: false } : undefined;
}

/** As `NSN or Part Number` does, whose sense is that of the first. */
export const mentionsParts = (heading: string): boolean =>
  SENSES.some(({ role, within }) => role === 'partNumber' && within.test(wordsOf(heading)));

export const namesItems = (sense: HeadingSense | undefined): boolean =>
  sense?.role === 'nsn' || sense?.role === 'niin' || sense?.role === 'partNumber';
