import { CMD_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import { code } from '../../../../../domain/kernel/values/parsed';
import type { ExtractFormat } from './format';

const fourDigits = code(/^\d{4}$/, 'a four-digit supply class');

export const supplyClasses: ExtractFormat = {
  name: 'Supply classes',
  columns: ['FSC', 'NAME'],
  read: (row) => ({
    table: 'fsc',
    code: row.required('FSC', fourDigits),
    entry: { name: row.text('NAME') ?? '' },
  }),
};

export const unitsOfIssue: ExtractFormat = {
  name: 'Units of issue',
  columns: ['unit', 'name'],
  looksLikeRow: ([unit = '', name = '', ...rest]) =>
    /^([A-Z]{2}|[a-z]{2})$/.test(unit) && /^[A-Z]/i.test(name) && rest.length === 0,
  read: (row) => ({
    table: 'unitOfIssue',
    code: row.required('unit', CMD_ELEMENTS.unitOfIssue.parse),
    entry: { name: row.text('name') ?? '' },
  }),
};

/** The dictionary's names for the fields whose tables a transaction is checked against. */
const FIELDS = new Map(
  Object.entries({ AAC: 'aac', CIIC: 'ciic', QUP: 'qup', SLC: 'shelfLife', UI: 'unitOfIssue' }),
);

const shortCode = code(/^[A-Z0-9$]{1,5}$/, 'a code');

export const codeValues: ExtractFormat = {
  name: 'Code values',
  columns: ['FIELD', 'CODE', 'LITERAL'],
  read(row) {
    const table = FIELDS.get(row.text('FIELD')?.toUpperCase() ?? '');
    return table
      ? { table, code: row.required('CODE', shortCode), entry: { name: row.text('LITERAL') ?? '' } }
      : undefined;
  },
};
