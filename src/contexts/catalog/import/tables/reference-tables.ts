import { CMD_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import { UNITS_OF_ISSUE } from '../../../../../domain/catalog/codes/units-of-issue';
import { code } from '../../../../../domain/kernel/values/parsed';
import type { ExtractFormat } from './format';

const fourDigits = code(/^\d{4}$/, 'a four-digit supply class');

const NAME_ONLY = 'The list of classes keeps only a name. V_H2_FSC describes a class further.';

export const supplyClasses: ExtractFormat = {
  kind: 'classes',
  name: 'Supply classes',
  columns: ['FSC', 'NAME', 'FULL_NAME', 'START_DATE'],
  needs: ['FSC', 'NAME'],
  unread: { FULL_NAME: NAME_ONLY, START_DATE: NAME_ONLY },
  read: (row) => ({
    table: 'fsc',
    code: row.required('FSC', fourDigits),
    entry: { name: row.text('NAME') ?? '' },
  }),
};

/** A list of states or countries has the same form, and gives the known units other names. */
function doubtOfUnits(rows: readonly (readonly string[])[]): string | undefined {
  const start = (name = ''): string => name.slice(0, 3).toUpperCase();
  const known = rows.filter(([unit = '']) => UNITS_OF_ISSUE.has(unit.toUpperCase()));
  const odd = known.filter(
    ([unit = '', name]) => start(UNITS_OF_ISSUE.get(unit.toUpperCase())) !== start(name),
  );
  return odd.length * 2 > known.length ? odd[0]?.join(' does not stand for ') : undefined;
}

export const unitsOfIssue: ExtractFormat = {
  kind: 'units',
  name: 'Units of issue',
  columns: ['UNIT', 'NAME'],
  needs: ['UNIT', 'NAME'],
  byContent: {
    isRow: ([unit = '', name = '', ...rest]) =>
      /^([A-Z]{2}|[a-z]{2})$/.test(unit) && /^[A-Z]/i.test(name) && rest.length === 0,
    doubt: doubtOfUnits,
  },
  read: (row) => ({
    table: 'unitOfIssue',
    code: row.required('UNIT', CMD_ELEMENTS.unitOfIssue.parse),
    entry: { name: row.text('NAME') ?? '' },
  }),
};

/** The dictionary's names for the fields whose tables a transaction is checked against. */
const FIELDS = new Map(
  Object.entries({ AAC: 'aac', CIIC: 'ciic', QUP: 'qup', SLC: 'shelfLife', UI: 'unitOfIssue' }),
);

const shortCode = code(/^[A-Z0-9$]{1,5}$/, 'a code');

export const codeValues: ExtractFormat = {
  kind: 'codes',
  name: 'Code values',
  columns: ['FIELD', 'CODE', 'LITERAL'],
  needs: ['FIELD', 'CODE', 'LITERAL'],
  read(row) {
    const table = FIELDS.get(row.text('FIELD')?.toUpperCase() ?? '');
    return table
      ? { table, code: row.required('CODE', shortCode), entry: { name: row.text('LITERAL') ?? '' } }
      : {
          unused: `Only the codes of ${[...FIELDS.keys()].join(', ')} are checked against a table.`,
        };
  },
};
