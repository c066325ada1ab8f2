// Between the cells of a row and a JSON object.
import { isObject, type JsonObject, same } from '../../../domain/kernel/values/objects';
import { bad, ok, type Parsed } from '../../../domain/kernel/values/parsed';
import { cellOf } from './cells';
import { type Column, columnAt } from './columns';

/** A row's cells, by heading. */
export type Cells = ReadonlyMap<string, string>;

type Values = Record<string, unknown>;

/** The list that a column belongs to, or else its group. The object's own fields have none. */
const partOf = ({ path, listAt = path.length - 2 }: Column): string =>
  path.slice(0, listAt + 1).join('.');

/** Makes the function that builds a row's object. Its own fields come first, and its parts in the order of `columns`. */
export function objectBuilder(
  columns: readonly Column[],
): (cells: readonly (readonly [Column, unknown])[]) => Values {
  const parts = [...new Set(['', ...columns.map(partOf)])];
  const rank = (column: Column): number => parts.indexOf(partOf(column));
  return (cells) => {
    const root: Values = {};
    const made = new Map<string, Values>();
    const inOrder = cells.toSorted(
      ([a], [b]) => rank(a) - rank(b) || (a.place ?? 0) - (b.place ?? 0),
    );
    for (const [{ path, listAt, place = 1 }, value] of inOrder) {
      let [holder, key] = [root, ''];
      for (const [depth, name] of path.slice(0, -1).entries()) {
        key += depth === listAt ? `${name}[${place}].` : `${name}.`;
        const inner = made.get(key) ?? {};
        if (!made.has(key))
          holder[name] = depth === listAt ? [holder[name] ?? [], inner].flat() : inner;
        made.set(key, inner);
        holder = inner;
      }
      holder[path.at(-1) ?? ''] = value;
    }
    return root;
  };
}

/** An object's cells, or what has no column. */
export function rowOf(object: JsonObject, columns: readonly Column[]): Parsed<Cells> {
  const cells = new Map<string, string>();
  const homeless: string[] = [];
  const add = (values: JsonObject, outer: readonly string[], place: number): void => {
    for (const [name, value] of Object.entries(values)) {
      const path = [...outer, name];
      const within = columns.find((each) =>
        same(each.path.slice(0, -1).slice(0, path.length), path),
      );
      const isList = within?.listAt === outer.length;
      const column = columnAt(columns, path);
      const cell = column && cellOf(column.field, value);
      if (within && !isList && isObject(value)) add(value, path, place);
      else if (isList && Array.isArray(value) && value.every(isObject)) {
        for (const [index, entry] of value.entries()) add(entry, path, index + 1);
      } else if (!column || cell === undefined) homeless.push(name);
      else cells.set(column.name + (place > 1 ? String(place) : ''), cell);
    }
  };
  add(object, [], 1);
  return homeless.length > 0 ? bad(`A table has no column for ${homeless.join(', ')}.`) : ok(cells);
}
