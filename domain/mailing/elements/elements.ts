// The data of a mailing list, each piece described once.
import { codes } from '../../kernel/code-table';
import { type Element, text, whole } from '../../kernel/element';
import { readBy } from '../../kernel/read-shape';
import { list } from '../../kernel/shape';
import { type RuleId, ruleOf } from '../rules';
import { among, between, checked, coded, printable, words } from './checked';

export const MOST_LINES = 8;
export const LINE_LENGTH = 40;

/** The Postal Service's abbreviations of the states, the possessions and the armed forces' areas. */
export const STATES = codes(`
  AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY
  NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY AS FM GU MH MP PR PW VI AA AE AP`);

const PLAIN = /^[A-Z0-9]+$/;

export const REQUEST = checked("request's name or id", 'DL.january', {
  value: String,
  clean: String,
  tests: [
    [
      /^(([A-Z]{2}|all)\.)?[A-Za-z0-9][\w.-]{0,39}$/,
      'input.format',
      'Name a request by its entity and id, as in DL.january.',
    ],
  ],
});

export const INPUT_ID = checked("sender's own id for the input", 'move-17', {
  clean: String,
  tests: [
    [
      /^[A-Za-z0-9][\w.-]{0,39}$/,
      'input.format',
      'An id is up to 40 letters, digits, hyphens, dots and underscores.',
    ],
  ],
  value: String,
});

export const ENTITY = coded('service entity', 'DL', 'entity.unknown', [
  /^[A-Z]{2}$/,
  'entity.unknown',
]);

export const MASTER_CODE = coded(
  'code of the master address',
  'N00001',
  'master.missing',
  [/^.{6}$/, 'master.length'],
  [PLAIN, 'master.characters'],
);

export const NEW_MASTER_CODE = coded(
  'new code of the master address',
  'N00002',
  undefined,
  [/^.{6}$/, 'master.new-length'],
  [PLAIN, 'master.new-characters'],
);

export const ADDRESS_CODE = coded(
  'code of the address',
  'D000001',
  'address.length',
  [/^\S{7}$/, 'address.length'],
  [/^[A-Z0-9]{6}[A-Z0-9*]$/, 'address.characters'],
);

export const ANY_CODE = coded(
  'code of an address or a master address',
  'D000001',
  'address.length',
  [/^\S{6,7}$/, 'address.length'],
  [/^[A-Z0-9]{6}[A-Z0-9*]?$/, 'address.characters'],
);

export const priorityCode = (missing: RuleId = 'address.priority'): Element<string> =>
  coded('mailing priority code', '1', missing, [/^[A-Z0-9]$/, 'address.priority']);

export const stateCode = (missing?: RuleId): Element<string> =>
  coded('state', 'MI', missing, [among(STATES), 'address.state']);

/** Abroad it may have any form, so its form in the United States is a rule about the whole address. */
export const zipCode = (missing?: RuleId): Element<string> =>
  checked('ZIP code', '49017', {
    clean: (given) => given.trim(),
    tests: [
      [printable(10), 'address.zip-format', 'A ZIP code has at most 10 printable characters.'],
      [/./, 'address.zip-format'],
    ],
    value: String,
    missing,
  });

export const addressText = (missing?: RuleId): Element<string> =>
  words('text in an address', 'MAIN ST', LINE_LENGTH, missing);

const FITS_A_LINE = printable(LINE_LENGTH);

/** A blank line between two others keeps its place, since each line has its own row on a label. */
export const LINES = readBy(
  list(text('line of the address', '100 MAIN ST')),
  (reader, field, { required }) => {
    const given = reader.texts(field)?.map((line) => line.trimEnd());
    if (!given && (!required || reader.has(field))) return undefined;
    const lines = given?.slice(0, given.findLastIndex(Boolean) + 1) ?? [];
    const refuse = (id: RuleId, detail = ''): void => {
      reader.refuse(ruleOf(id), field, ruleOf(id).summary + detail);
    };
    const filled = lines.filter(Boolean).length;
    const unfit = lines.findIndex((line) => !FITS_A_LINE.test(line));
    if (filled < 2) refuse(filled === 0 ? 'address.blank' : 'address.one-line');
    if (lines.length > MOST_LINES) refuse('address.lines', ` This one has ${lines.length} lines.`);
    else if (unfit >= 0) refuse('address.lines', ` Line ${unfit + 1} does not fit.`);
    return reader.unreadable.has(field) ? undefined : lines;
  },
);

export const DLN = coded(
  'distribution list number',
  'FEDLOG0001',
  'dln.missing',
  [/^.{10}$/, 'dln.length'],
  [PLAIN, 'dln.characters'],
);

export const NEW_DLN = coded(
  'new distribution list number',
  'FEDLOG0002',
  undefined,
  [/^.{10}$/, 'dln.new-length'],
  [PLAIN, 'dln.characters'],
);

/** A DLN, or the start of some and an asterisk (B.16). */
export const DLN_PATTERN = coded(
  'distribution list number',
  'FEDLOG0001',
  'dln.missing',
  [/^[^*]+\*?$/, 'dln.wildcard'],
  [/^(.{10}|.{1,9}\*)$/, 'dln.length'],
  [/^[A-Z0-9]+\*?$/, 'dln.characters'],
);

export const isLike = (pattern: string, dln: string): boolean =>
  pattern.endsWith('*') ? dln.startsWith(pattern.slice(0, -1)) : dln === pattern;

export const TITLE = words("product's title", 'FED LOG DISC', 20, 'dln.title');

export const COPIES = checked(
  'number of copies',
  '2',
  {
    tests: [
      [/^[\d.,]*\d[\d.,]*$/, 'copies.numeric'],
      [/^([^,]*|\d{1,3}(,\d{3})+(\..*)?)$/, 'copies.comma'],
      [/^(\d{1,6}|\d{1,3},\d{3})$/, 'copies.whole'],
      [/[1-9]/, 'copies.zero'],
    ],
    value: (given) => Number(given.replace(',', '')),
    missing: 'copies.missing',
  },
  { json: 'whole', range: [1, 999_999] },
);

export const FORMAT_CODE = coded('label format', 'DL', 'format.missing', [
  /^[A-Z1-9]{2}$/,
  'format.code',
]);

export const inches = (
  name: string,
  example: string,
  least: number,
  most: number,
  broken: RuleId,
): Element<number> =>
  checked(
    `${name}, in inches`,
    example,
    {
      tests: [
        [/^(\d{1,2}(\.\d{0,3})?|\.\d{1,3})$/, 'format.inches'],
        [between(least, most), broken],
      ],
      value: Number,
      missing: broken,
    },
    { json: 'number' },
  );

export const EXPECT = whole('count that a dry run gave', 12);

export const VERSION = whole('version of the address that was read', 1);
