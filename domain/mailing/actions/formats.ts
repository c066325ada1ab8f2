// Label formats (18.8.4.d to f).
import { optional } from '../../kernel/shape';
import { repeatsIn } from '../../kernel/values/objects';
import { actionsOf, type Situation } from '../intake/action';
import {
  LABEL_FIELDS,
  LABEL_FORMAT,
  type LabelField,
  type LabelFormat,
  LINE_FIELDS,
  rowsOnLabel,
} from '../model/label-format';
import type { Register, RegisterEvent } from '../model/register';
import type { RuleId } from '../rules';
import { checkSomeOf, fieldsIn } from './checks';

const action = actionsOf<Register, RegisterEvent>();

const PRINTER_INCHES = 14;

/** Measures have three decimals, and sums of them are compared as whole numbers. */
const thousandths = (inches: number): number => Math.round(inches * 1_000);

/** Only the fields of one group may share a row (B.39). */
const SHARING: readonly (readonly LabelField[])[] = [
  ['entity', 'code'],
  ['priority', 'dln', 'title', 'copies'],
  ['line8', 'zip'],
];

const OVERLAPS: Partial<Record<LabelField, RuleId>> = {
  code: 'format.code-row',
  dln: 'format.dln-row',
  title: 'format.title-row',
  copies: 'format.copies-row',
};

function checkMeasures(format: Partial<LabelFormat>, { refuse }: Situation<Register>): void {
  const { width, length, offset, printWidth, across, linesPerInch } = format;
  if (width && across && thousandths(width * across) > thousandths(PRINTER_INCHES))
    refuse('format.too-wide', 'across');
  if (width && printWidth && thousandths((offset ?? 0) + printWidth) > thousandths(width))
    refuse('format.print-area', 'printWidth');
  // A sixth of an inch can only be written to the nearest thousandth.
  if (
    length &&
    linesPerInch &&
    Math.abs(length - rowsOnLabel({ length, linesPerInch }) / linesPerInch) > 0.001
  )
    refuse('format.whole-lines', 'length');
}

function checkRows(
  { rows, length, linesPerInch }: Partial<LabelFormat>,
  situation: Situation<Register>,
): void {
  if (!rows) return;
  checkSomeOf(rows, LINE_FIELDS, situation, 'format.no-rows');
  const last = length && linesPerInch ? rowsOnLabel({ length, linesPerInch }) : Infinity;
  const printed = LABEL_FIELDS.filter((field) => rows[field] !== undefined);
  for (const [index, field] of printed.entries()) {
    if ((rows[field] ?? 0) > last)
      situation.refuse('format.row-range', field, `This one has ${last} rows.`);
    const allowed = SHARING.find((group) => group.includes(field)) ?? [];
    for (const other of printed.slice(0, index))
      if (rows[other] === rows[field] && !allowed.includes(other))
        situation.refuse(
          OVERLAPS[field] ?? OVERLAPS[other] ?? 'format.overlap',
          field,
          `Here ${field} meets ${other}.`,
        );
  }
}

function checkFormat(format: Partial<LabelFormat>, situation: Situation<Register>): void {
  const { sort = [], rows } = format;
  checkMeasures(format, situation);
  checkRows(format, situation);
  if (repeatsIn(sort).length > 0) situation.refuse('format.sort', 'sort');
  if (format.format === 'PS' && (rows?.zip || sort.includes('zip')))
    situation.refuse('format.psmat-zip', 'zip');
}

export const addFormat = action({
  title: 'Add a label format',
  fields: LABEL_FORMAT,
  check(input, situation) {
    if (input.format && input.format in situation.state.formats)
      situation.refuse('format.exists', 'format');
    checkFormat(input, situation);
  },
  decide: (input) => ({
    events: [{ type: 'LabelFormatSet', data: fieldsIn(LABEL_FORMAT, input) }],
  }),
});

export const changeFormat = action({
  title: 'Change a label format. If rows are given, they replace all of its rows',
  fields: { ...optional(LABEL_FORMAT), format: LABEL_FORMAT.format },
  check(input, situation) {
    const old = situation.state.formats[input.format ?? ''];
    if (!old) situation.refuse('format.unknown', 'format');
    checkFormat({ ...old, ...input }, situation);
  },
  decide: (input, { state }) => ({
    events: [
      {
        type: 'LabelFormatSet',
        data: fieldsIn(LABEL_FORMAT, { ...state.formats[input.format], ...input }),
      },
    ],
  }),
});

export const deleteFormat = action({
  title: 'Delete a label format',
  fields: { format: LABEL_FORMAT.format },
  check({ format = '' }, { state, refuse }) {
    if (!(format in state.formats)) refuse('format.unknown', 'format');
    if (Object.values(state.entities).some((each) => each.format === format))
      refuse('format.in-use', 'format');
  },
  decide: ({ format }) => ({ events: [{ type: 'LabelFormatDeleted', data: { format } }] }),
});
