// The fixed-position records: those of the mass load (tables 9.3.19.3-1 and -2), and of the PC download (table D.1-1).
import { compact } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { LINE_LENGTH } from '../../../../domain/mailing/elements/elements';
import { type Address, cut } from '../../../../domain/mailing/model/address';
import { LINE_FIELDS } from '../../../../domain/mailing/model/label-format';

type Cells = Readonly<Partial<Record<string, string>>>;

/** Each field's width, in the order of the record. */
type Layout = Readonly<Record<string, number>>;

const LINES = Object.fromEntries(LINE_FIELDS.map((field) => [field, LINE_LENGTH]));
const ADDRESS: Layout = { type: 1, entity: 2, code: 7, priority: 1, ...LINES, zip: 10, filler: 3 };
const DISTRIBUTION: Layout = { type: 1, entity: 2, code: 7, dln: 10, copies: 6, filler: 318 };
const DOWNLOAD: Layout = {
  user: 8,
  request: 7,
  entity: 2,
  code: 7,
  priority: 1,
  zip: 10,
  ...LINES,
  filler: 29,
};

const lengthOf = (layout: Layout): number =>
  Object.values(layout).reduce((sum, width) => sum + width);

/** A position is a character. */
const write = (layout: Layout, cells: Cells): string =>
  Object.entries(layout)
    .map(([field, width]) => {
      const text = cut(cells[field] ?? '', width);
      return text + ' '.repeat(width - Array.from(text).length);
    })
    .join('') + '\n';

function read(layout: Layout, text: string): Cells {
  const characters = Array.from(text);
  const bytes = Buffer.from(text);
  // Some programs fill a field to its width in bytes of UTF-8, which shows in the record's length.
  const isByBytes = bytes.length === lengthOf(layout);
  let at = 0;
  const cells = Object.entries(layout).map(([field, width]): [string, string] => {
    const [from, to] = [at, field === 'filler' ? undefined : (at += width)];
    return [
      field,
      isByBytes ? bytes.toString('utf8', from, to) : characters.slice(from, to).join(''),
    ];
  });
  const { filler = '', ...fields } = Object.fromEntries(cells);
  const problem = filler.trim()
    ? `The record has ${quote(filler.trim())} where it should be blank, so its fields may have shifted.`
    : undefined;
  return compact({ ...fields, problem });
}

const LOAD_START = /^[AD][A-Z]{2}[A-Z0-9]{6}/i;

/** A download has no record type. If an editor has trimmed it, it is known by where its entity and code are. */
export const isDownload = (text: string): boolean =>
  Array.from(text).length === lengthOf(DOWNLOAD) ||
  (!LOAD_START.test(text) && /^.{15}[A-Z]{2}[A-Z0-9]{6}/.test(text));

export const isRecord = (text: string): boolean => LOAD_START.test(text) || isDownload(text);

export const readDownload = (text: string): Cells => read(DOWNLOAD, text);

export function readLoadRecord(text: string): Cells {
  const type = text.charAt(0).toUpperCase();
  if (type === 'A' || type === 'D') return read(type === 'A' ? ADDRESS : DISTRIBUTION, text);
  return {
    entity: text.slice(1, 3),
    problem: `A record starts with A or D, and this one with ${quote(text.slice(0, 10))}.`,
  };
}

export const cellsOf = (entity: string, { code, priority, lines, zip }: Address): Cells => ({
  entity,
  code,
  priority,
  ...Object.fromEntries(LINE_FIELDS.map((field, index) => [field, lines[index]])),
  zip,
});

export const downloadRecord = (
  entity: string,
  address: Address,
  stamp: { user: string; request: string },
): string => write(DOWNLOAD, { ...stamp, ...cellsOf(entity, address) });

export const loadRecords = (entity: string, address: Address): string =>
  write(ADDRESS, { type: 'A', ...cellsOf(entity, address) }) +
  address.distribution
    .map(({ dln, copies }) =>
      write(DISTRIBUTION, {
        type: 'D',
        entity,
        code: address.code,
        dln,
        copies: String(copies).padStart(6, '0'),
      }),
    )
    .join('');
