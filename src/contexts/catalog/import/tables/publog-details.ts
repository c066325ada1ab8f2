// Readers for the tables that describe an item further, or describe something else.
import {
  type PubLogTable,
  SUBJECT_COLUMNS,
} from '../../../../../domain/catalog/codes/publog-tables';
import { FREIGHT_ELEMENTS } from '../../../../../domain/catalog/elements/freight';
import { descriptionId, type OtherSubject } from '../../../../../domain/catalog/model/description';
import { keptColumns } from '../../../../../domain/catalog/model/details';
import type { Freight } from '../../../../../domain/catalog/model/segments';
import { compact } from '../../../../../domain/kernel/values/objects';
import { code, ok, type Parser } from '../../../../../domain/kernel/values/parsed';
import { plainDigits } from '../../../../../domain/kernel/values/written';
import { plainPartNumber } from '../../../../formats/files/part-number';
import type { Row } from '../row';
import type { Reading, RowReader } from './format';
import { alphanumeric, cageCode, itemNameCode, niinIn, padded } from './publog-values';

export const SUBJECT_CODES: Readonly<Record<OtherSubject, Parser<string>>> = {
  cage: cageCode,
  class: code(/^(\d\d|\d{4})$/, 'a supply class or group, as in 5305 or 53'),
  name: itemNameCode,
  dodic: padded(4, alphanumeric(4)),
  code: code(/^.{1,60}$/, 'a code of up to 60 characters'),
};

/** A spreadsheet drops the leading zeros of these codes. */
function parserOf(column: string): Parser<string> {
  if (column === 'PART_NUMBER') return plainPartNumber;
  const width = column.endsWith('NIIN') ? 9 : /(INC|CAGE|CAGE_CODE)$/.test(column) ? 5 : 0;
  return (text) => ok(width ? plainDigits(text, width) : text.trim());
}

/** Makes the reader of the columns that a table keeps as they are. */
export function detailReader(table: PubLogTable): (row: Row) => Reading[] {
  const { name, subject, kept } = table;
  const columns = keptColumns(table).map((column) => [column, parserOf(column)] as const);
  return (row) => {
    if (!kept.some((column) => row.has(column))) return [];
    const cells = columns
      .filter(([column]) => row.has(column))
      .map(([column, parse]): [string, string] => [column, row.optional(column, parse) ?? '']);
    const detail = { table: name, row: Object.fromEntries(cells) };
    if (subject === 'item') return [{ niin: niinIn(row), facts: [{ kind: 'detail', ...detail }] }];
    const own = row.required(SUBJECT_COLUMNS[subject], SUBJECT_CODES[subject]);
    return [{ subject: descriptionId(subject, own), detail }];
  };
}

export const readCharacteristic: RowReader = (row) => {
  const niin = niinIn(row);
  const reply = row.text('CLEAR_TEXT_REPLY');
  if (!reply) return { unused: 'A characteristic needs a reply in CLEAR_TEXT_REPLY.' };
  const mrc = row.required('MRC', padded(4, alphanumeric(4)));
  const characteristic = compact({ mrc, requirement: row.text('REQUIREMENTS_STATEMENT'), reply });
  return { niin, facts: [{ kind: 'characteristic', characteristic }] };
};

/** Inferred from the names of the columns. */
// prettier-ignore
const FREIGHT_COLUMNS: Readonly<Record<keyof Freight, string>> = {
  nmfc: 'NMFC', sic: 'NMFC_SUB', ufc: 'UFC', hmc: 'HMC', crc: 'LTL', lcl: 'LCL', rvc: 'RVC', wcc: 'WCC',
  tcc: 'TCC', shc: 'SHC', adcd: 'ADC', acsh: 'ACC', description: 'NMF_DESC',
};

/** An extract is believed, unless the record's type has no room for its code. The details have it. */
export const readFreight: RowReader = (row) => {
  const values = Object.entries(FREIGHT_COLUMNS).flatMap(([field, column]) => {
    const { width = 0, choices } = FREIGHT_ELEMENTS[field as keyof Freight];
    const text = plainDigits(row.raw(column), width);
    return text && (choices?.includes(text) ?? true) ? [[field, text] as const] : [];
  });
  const freight = Object.fromEntries(values) as Partial<Freight>;
  const blank = Object.entries(FREIGHT_COLUMNS)
    .filter(([field, column]) => row.has(column) && !(field in freight))
    .map(([field]) => field);
  return { niin: niinIn(row), facts: [{ kind: 'freight', freight, blank }] };
};

/** A title puts its class in the list against which transactions are checked. */
export const readClassTitle: RowReader = (row) => {
  const [fsc, name] = [row.required('FSC', SUBJECT_CODES.class), row.text('FSC_TITLE')];
  return name && fsc.length === 4 ? { table: 'fsc', code: fsc, entry: { name } } : [];
};
