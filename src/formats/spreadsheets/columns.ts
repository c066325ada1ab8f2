// The columns of a table: the fields of a shape, flattened.
import type { Field, Fields } from '../../../domain/kernel/shape';
import { same } from '../../../domain/kernel/values/objects';
import { groupIn, offered } from '../../../domain/kernel/walk-shape';
import { columnKey } from '../files/table';

export interface Column {
  /** As a template heads it. */
  readonly name: string;
  /** People's headings for it. */
  readonly aliases: readonly string[];
  /** The names that lead to its field, such as `cmd`, `phrases` and `code`. */
  readonly path: readonly string[];
  readonly field: Field;
  /** Which name of the path is a list's, if one is. */
  readonly listAt?: number;
  /** In a table, `Phrase code 2` belongs to the second phrase. */
  readonly place?: number;
}

type Cell = Pick<Column, 'path' | 'field' | 'listAt'>;

/** A row has no room for a list within a list, or for a list of several kinds of object. */
function cellsIn(
  fields: Fields,
  entriesOf: (fields: Fields) => [string, Field][],
  outer: Omit<Cell, 'field'> = { path: [] },
): Cell[] {
  return entriesOf(fields).flatMap(([name, field]) => {
    const path = [...outer.path, name];
    const inner = groupIn(field);
    const isValue = (field.kind === 'list' ? field.of : field).kind === 'element';
    if (!inner) return isValue ? [{ ...outer, path, field }] : [];
    if (field.kind === 'group') return cellsIn(inner.fields, entriesOf, { ...outer, path });
    return outer.listAt === undefined
      ? cellsIn(inner.fields, entriesOf, { path, listAt: outer.path.length })
      : [];
  });
}

/**
 * A heading has the name of its group too, as in `freight.nmfc`, since a sheet often has an item's name
 * or part number beside a change. The fields of the `unqualified` groups go by their own names.
 */
export const columnsOf = (fields: Fields, unqualified: readonly string[] = []): Column[] =>
  cellsIn(fields, Object.entries).map((cell) => {
    const [name = '', holder] = cell.path.toReversed();
    if (holder && !unqualified.includes(holder))
      return { ...cell, name: `${holder}.${name}`, aliases: [] };
    const element = cell.field.kind === 'element' ? cell.field : undefined;
    const aliases = element?.headings ? [element.name, ...element.headings] : [];
    return { ...cell, name: element?.column ?? name, aliases };
  });

export const columnAt = (columns: readonly Column[], path: readonly string[]): Column | undefined =>
  columns.find((column) => same(column.path, path));

/**
 * Those of the `wanted` columns that the `common` ones lack. None takes a heading that leads to
 * another field: it gets the `prefix` and its whole path, as in `LZZ.price`.
 */
export function columnsBeside(
  common: readonly Column[],
  wanted: readonly Column[],
  prefix: string,
): Column[] {
  const added: Column[] = [];
  for (const column of wanted) {
    const { path, field, listAt } = column;
    const twin = columnAt(common, path);
    if (twin && twin.field.name === field.name && twin.listAt === listAt) continue;
    const others = [...common, ...added].filter((each) => each !== twin);
    const taken = others.flatMap(({ name, aliases }) => [name, ...aliases].map(columnKey));
    const isFree = (heading: string): boolean => !taken.includes(columnKey(heading));
    added.push({
      ...column,
      name: isFree(column.name) ? column.name : [prefix, ...path].join('.'),
      aliases: column.aliases.filter(isFree),
    });
  }
  return added;
}

const usual = (fields: Fields): [string, Field][] =>
  offered(fields).filter(([, { rare, required }]) => required ?? !rare);

/** The headings of the usual fields, in their order. */
export const templateOf = (fields: Fields, columns: readonly Column[]): string[] =>
  cellsIn(fields, usual).flatMap(({ path }) => columnAt(columns, path)?.name ?? []);
