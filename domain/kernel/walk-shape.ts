// What those who derive something from shapes need to ask of them.
import type { Field, Fields, Group, Shape } from './shape';

/** The group that a field holds, by itself or as each entry of a list. */
export function groupIn(shape: Shape): Group | undefined {
  const inner = shape.kind === 'list' ? shape.of : shape;
  return inner.kind === 'group' ? inner : undefined;
}

/** The fields that forms, templates and the manual show. */
export const offered = (fields: Fields): [name: string, field: Field][] =>
  Object.entries(fields).filter(([, field]) => !field.unused);

/** Whether each of the fields is among `whole`, with the same elements, however they are used. */
export const isPartOf = (whole: Fields, fields: Fields): boolean =>
  Object.entries(fields).every(([name, field]) => {
    const known = whole[name];
    if (known?.kind !== field.kind) return false;
    const [outer, inner] = [groupIn(known), groupIn(field)];
    return outer && inner ? isPartOf(outer.fields, inner.fields) : known.name === field.name;
  });

function mergedField(first: Field, second: Field): Field {
  const [one, other] = [groupIn(first), groupIn(second)];
  if (!one || !other || first.kind !== second.kind) return first;
  const both = { ...one, fields: mergedFields([one.fields, other.fields]) };
  return first.kind === 'list' ? { ...first, of: both } : both;
}

/** Every field that any of these has, at any depth. Where two have one name, the first describes it. */
export function mergedFields(all: readonly Fields[]): Fields {
  const merged: Record<string, Field> = {};
  for (const [name, field] of all.flatMap((fields) => Object.entries(fields))) {
    const earlier = merged[name];
    merged[name] = earlier ? mergedField(earlier, field) : field;
  }
  return merged;
}
