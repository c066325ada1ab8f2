// The columns that a look-up adds when it is asked to. They follow from the shapes of the record.
import { closest } from 'fastest-levenshtein';
import { pubLogTable } from '../../../../domain/catalog/codes/publog-tables';
import { DETAIL_COLUMNS, type DetailColumn } from '../../../../domain/catalog/model/details';
import type { AssignedItem } from '../../../../domain/catalog/model/item';
import type { Leading } from '../../../../domain/catalog/model/leading-line';
import { recordOf } from '../../../../domain/catalog/timeline/record';
import type { Field, Fields } from '../../../../domain/kernel/shape';
import { isObject, type JsonObject } from '../../../../domain/kernel/values/objects';
import { bad, ok, type Parser, quote } from '../../../../domain/kernel/values/parsed';
import { columnKey } from '../../../formats/files/table';
import { type Finding, FURTHER, SUMMARY } from './lookup-answer';
import { columnHolding } from './publog-names';

/** An item that was found, and the ways to what is kept elsewhere about it. */
export interface Subject extends Leading {
  readonly item: AssignedItem;
  readonly makerOf: (cage: string) => Promise<string | undefined>;
  readonly detailsIn: (column: DetailColumn) => string[];
}

export interface FurtherColumn {
  /** Its heading in a table. */
  readonly name: string;
  /** Where an answer has its value, as in `freight` and `nmfc`. */
  readonly path: readonly [string] | readonly [string, string];
  readonly aliases: readonly string[];
  readonly valueOf: (subject: Subject) => unknown;
}

const aliasesOf = (name: string, field: Field): string[] => [
  name,
  ...(field.name ? [field.name] : []),
  ...(field.kind === 'element' ? (field.headings ?? []) : []),
];

const member = (holder: unknown, name: string): unknown =>
  isObject(holder) ? holder[name] : undefined;

/** A group has a column for each of its fields, and its own name asks for them all. */
function columnsFor(fields: Fields, holderOf: (subject: Subject) => unknown): FurtherColumn[] {
  return Object.entries(fields).flatMap(([name, field]): FurtherColumn[] => {
    const valueOf = (subject: Subject): unknown => member(holderOf(subject), name);
    if (field.kind !== 'group')
      return [{ name, path: [name], aliases: aliasesOf(name, field), valueOf }];
    return Object.entries(field.fields).map(([inner, each]) => ({
      name: `${name}.${inner}`,
      path: [name, inner],
      aliases: [name, ...aliasesOf(inner, each).filter((alias) => !(alias in fields))],
      valueOf: (subject) => member(valueOf(subject), inner),
    }));
  });
}

type Derived = Record<keyof typeof FURTHER.derived, Pick<FurtherColumn, 'aliases' | 'valueOf'>>;

const DERIVED: Derived = {
  fsc: { aliases: ['class', 'supply class'], valueOf: ({ item }) => item.fsc },
  niin: { aliases: [], valueOf: ({ item }) => item.niin },
  partNumbers: {
    aliases: ['part number', 'parts', 'p/n'],
    valueOf: ({ item }) => item.references?.map(({ partNumber }) => partNumber),
  },
  cages: {
    aliases: ['cage', 'cage code', 'cage codes'],
    valueOf: ({ item }) => item.references?.map(({ cage }) => cage),
  },
  makers: {
    aliases: ['maker', 'manufacturer', 'manufacturers', 'company'],
    valueOf: ({ item: { references }, makerOf }) =>
      references && Promise.all(references.map(async ({ cage }) => (await makerOf(cage)) ?? cage)),
  },
};

const OF_THE_RECORD: readonly FurtherColumn[] = [
  ...columnsFor(FURTHER.record, ({ item }) => recordOf(item)),
  ...columnsFor(FURTHER.line, ({ line }) => line),
  ...columnsFor(FURTHER.rule, ({ rule }) => rule),
  ...Object.entries(DERIVED).map(([name, each]): FurtherColumn => ({
    name,
    path: [name],
    ...each,
  })),
];

/** `V_FLIS_PACKAGING_1` is also `packaging`, and `DSS_WEIGHT` also `weight`. */
const shortName = (name: string): string => name.replace(/^([PV]_)?(FLIS_|DSS_)?|_\d$/g, '');

const OF_DETAILS: readonly FurtherColumn[] = DETAIL_COLUMNS.map((detail) => {
  const { name, table, column } = detail;
  const own = pubLogTable(table)?.isHistory ? [] : [column, shortName(column)];
  return {
    name,
    path: ['details', name],
    aliases: [table, shortName(table), ...own],
    valueOf: ({ detailsIn }) => detailsIn(detail),
  };
});

const namesOf = ({ name, aliases }: FurtherColumn): string[] => [name, ...aliases];

/** Those of an item's own record come first. Freight data is on it only if a transaction brought it. */
function columnsNamed(name: string): FurtherColumn[] {
  const isNamed = (column: FurtherColumn): boolean =>
    namesOf(column).some((each) => columnKey(each) === columnKey(name));
  const [own, details] = [OF_THE_RECORD.filter(isNamed), OF_DETAILS.filter(isNamed)];
  const isOnRecord = own.some(({ path }) => path[0] !== 'freight');
  return isOnRecord ? own : [...own, ...details];
}

const ALWAYS_GIVEN = [
  ...Object.entries(SUMMARY).flatMap(([name, field]) => aliasesOf(name, field)),
  ...['name', 'match', 'nextChange', 'replacement', 'replacementNsn', 'successors', 'note'],
].map(columnKey);

/** Names with commas between them. One name may stand for several columns, as `packaging` does. */
export const parseColumns: Parser<FurtherColumn[]> = (text) => {
  const columns = new Set<FurtherColumn>();
  for (const name of text.split(',')) {
    if (ALWAYS_GIVEN.includes(columnKey(name))) continue;
    const named = [columnHolding(name) ?? [], name].flat().flatMap(columnsNamed);
    if (named.length === 0) {
      const known = [...OF_THE_RECORD, ...OF_DETAILS].flatMap(namesOf);
      const near = closest(name.trim().slice(0, 100), known);
      return bad(
        `There is no column ${quote(name)}. The nearest is ${near}. Others are partNumbers, makers, characteristics, shelfLife, freight and packaging.`,
      );
    }
    for (const column of named) columns.add(column);
  }
  return ok([...columns]);
};

/** The members that these columns add to an answer. */
export async function furtherValues(
  columns: readonly FurtherColumn[],
  subject: Subject,
): Promise<JsonObject> {
  const values: Record<string, unknown> = {};
  for (const {
    path: [name, inner],
    valueOf,
  } of columns) {
    const value: unknown = await valueOf(subject);
    if (value === undefined || (Array.isArray(value) && value.length === 0)) continue;
    values[name] = inner ? Object.assign(values[name] ?? {}, { [inner]: value }) : value;
  }
  return values;
}

export const valueIn = (finding: Finding, { path }: FurtherColumn): unknown =>
  path.reduce<unknown>(member, finding);
