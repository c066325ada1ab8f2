// The size of a label, and where each field goes on it (B.39 and B.42).
import { codeList } from '../../kernel/element';
import { group, required, type ValuesOf } from '../../kernel/shape';
import { oneOf } from '../../kernel/values/parsed';
import { among, checked, count, words } from '../elements/checked';
import { FORMAT_CODE, inches } from '../elements/elements';

export const LINE_FIELDS = [
  'line1',
  'line2',
  'line3',
  'line4',
  'line5',
  'line6',
  'line7',
  'line8',
] as const;

/** Fields that share a row are printed in this order. */
export const LABEL_FIELDS = [
  'entity',
  'code',
  ...LINE_FIELDS,
  'zip',
  'priority',
  'dln',
  'title',
  'copies',
] as const;

export type LabelField = (typeof LABEL_FIELDS)[number];

const SORT_FIELDS = ['entity', 'code', 'priority', 'dln', 'title', 'copies', 'zip'] as const;

const ROW = count('row', [1, 88], 'format.row-range');

const pitch = (
  name: string,
  choices: string[],
  broken: 'format.lines-per-inch' | 'format.characters-per-inch',
): typeof ROW =>
  checked(
    name,
    choices[0] ?? '',
    { tests: [[among(choices), broken]], value: Number, missing: broken },
    { json: 'whole' },
  );

export const LABEL_FORMAT = {
  format: required(FORMAT_CODE),
  message: required(
    words(
      'message that says which stock to load',
      'LOAD DLSC 3 ACROSS LABELS',
      120,
      'format.message',
    ),
  ),
  width: required(inches("label's width", '4.625', 1, 8, 'format.width')),
  length: required(inches("label's length", '3', 3, 11, 'format.length')),
  offset: required(inches('left margin', '0.625', 0, 8, 'format.print-area')),
  printWidth: required(inches("print area's width", '3.7', 1.5, 10, 'format.print-width')),
  across: required(count('number of labels across', [1, 4], 'format.across')),
  characters: required(
    count('number of characters in an address line', [15, 48], 'format.characters'),
  ),
  linesPerInch: required(pitch('number of lines to an inch', ['6', '8'], 'format.lines-per-inch')),
  charactersPerInch: required(
    pitch('number of characters to an inch', ['10', '12', '15'], 'format.characters-per-inch'),
  ),
  sort: codeList('fields to sort by, the first one first', 'zip,code', oneOf(SORT_FIELDS), {
    choices: SORT_FIELDS,
  }),
  rows: required(
    group(
      Object.fromEntries(LABEL_FIELDS.map((field) => [field, ROW])) as Record<
        LabelField,
        typeof ROW
      >,
      {
        name: 'row of each field that is printed',
      },
    ),
  ),
};

export type LabelFormat = ValuesOf<typeof LABEL_FORMAT>;

export const rowsOnLabel = ({
  length,
  linesPerInch,
}: Pick<LabelFormat, 'length' | 'linesPerInch'>): number => Math.round(length * linesPerInch);

const linesFrom = (first: number): LabelFormat['rows'] =>
  Object.fromEntries(LINE_FIELDS.map((field, index) => [field, first + index]));

const threeAcross = (format: string, owner: string): LabelFormat => ({
  format,
  message: `LOAD ${owner} 3 ACROSS LABELS`,
  width: 4.625,
  length: 3,
  offset: 0.625,
  printWidth: 3.7,
  across: 3,
  characters: 40,
  linesPerInch: 6,
  charactersPerInch: 12,
  sort: ['entity', 'dln', 'priority', 'copies', 'zip', 'code'],
  rows: { code: 7, ...linesFrom(8), zip: 15, priority: 16, title: 16, copies: 16 },
});

/** The baseline system's values, from B.39(23) and B.42(11). */
export const BASELINE_FORMATS: readonly LabelFormat[] = [
  threeAcross('CG', 'COAST GUARD'),
  threeAcross('DL', 'DLSC'),
  threeAcross('NV', 'NAVY'),
  {
    format: 'PS',
    message: 'LOAD DLSC 1 ACROSS LABELS (FOR PSMAT)',
    width: 5,
    length: 3,
    offset: 0.5,
    printWidth: 4,
    across: 1,
    characters: 48,
    linesPerInch: 8,
    charactersPerInch: 12,
    sort: ['entity', 'code'],
    rows: linesFrom(11),
  },
];
