// The layout that follows from a shape. First come the groups for which the manuals have segments,
// then a data group for each element, and last the other groups, each after a mark of its own.
import type { Field, Fields, Group } from '../../../domain/kernel/shape';
import { groupIn } from '../../../domain/kernel/walk-shape';
import { codesIn, withCodes } from './group-codes';
import { elements, nested, type Section } from './sections';

/** What is fixed about a layout. Any field that it does not cover is still given a place. */
export interface FixedParts {
  /** Sections, and the names of fields that are carried in the usual way but come first. */
  readonly first?: readonly (Section | string)[];
  /** These follow the elements, and come before the inner objects. */
  readonly last?: readonly Section[];
}

/** What a context knows of its groups. */
export interface KnownGroups {
  /** The section for a field of `fields`, if the manuals have one for its group. */
  sectionFor(name: string, field: Field, fields: Fields): Section | undefined;
  fixedIn(inner: Group): FixedParts | undefined;
  /** The section for an inner object, where a segment opens it and not a mark. `inner` are its own sections. */
  opened?(group: Group, marked: Section, inner: readonly Section[]): Section | undefined;
}

const overlap = (some: readonly string[], others: readonly string[]): boolean =>
  some.some((each) => others.includes(each));

/**
 * Whether a reader could give a segment to the wrong one of two sections. They may start alike only
 * if the earlier has exactly one object, since a second segment is then the later one's.
 */
function isAmbiguous(earlier: Section, later: Section, fields: Fields): boolean {
  const field = fields[earlier.fields[0] ?? ''];
  const comesOnce = field?.kind === 'group' && field.required && later.fields.length === 1;
  return (
    (!comesOnce && overlap(earlier.openers, later.openers)) ||
    overlap(earlier.codes, later.openers) ||
    overlap(earlier.openers, later.codes)
  );
}

/** The sections of those open fields whose groups are known, as far as a reader can tell them apart. */
function knownSections(
  open: Fields,
  fields: Fields,
  fixed: readonly Section[],
  known: KnownGroups,
): Map<string, Section> {
  const found = new Map<string, Section>();
  for (const [name, field] of Object.entries(open)) {
    const section = known.sectionFor(name, field, fields);
    if (
      section &&
      ![...fixed, ...found.values()].some((each) => isAmbiguous(each, section, fields))
    )
      found.set(name, section);
  }
  return found;
}

const where = (fields: Fields, keeps: (name: string, field: Field) => unknown): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([name, field]) => keeps(name, field)));

/** `outerMarks` open the objects around and beside this one, so none of its own fields may use them. */
export function deriveLayout(
  fields: Fields,
  known: KnownGroups,
  { first = [], last = [] }: FixedParts = {},
  outerMarks: readonly string[] = [],
): Section[] {
  const fixed = [...first, ...last].filter((each) => typeof each !== 'string');
  const isCarriedBy = (sections: readonly Section[], name: string): boolean =>
    sections.some((section) => section.fields.includes(name));

  const found = knownSections(
    where(fields, (name) => !isCarriedBy(fixed, name)),
    fields,
    fixed,
    known,
  );
  const settled = [...fixed, ...found.values()];
  const others = withCodes(
    where(fields, (name) =>
      first.includes(name) ? !found.has(name) : !isCarriedBy(settled, name),
    ),
    [...outerMarks, ...settled.flatMap(({ openers, codes }) => [...openers, ...codes])],
  );
  const inner = where(others, (_, field) => groupIn(field));
  const marks = [...outerMarks, ...codesIn(inner)];
  const loose = where(others, (name) => !inner[name] && !first.includes(name));

  const leading = (name: string): Section =>
    found.get(name) ?? elements(where(others, (each) => each === name && !inner[name]));
  return [
    ...first.map((each) => (typeof each === 'string' ? leading(each) : each)),
    ...[...found].flatMap(([name, section]) => (first.includes(name) ? [] : section)),
    elements(where(loose, (_, field) => !field.unused)),
    elements(where(loose, (_, field) => field.unused)),
    ...last,
    ...Object.entries(inner).flatMap(([name, field]) => {
      const group = groupIn(field);
      if (!group) return [];
      const sections = deriveLayout(group.fields, known, known.fixedIn(group), marks);
      const marked = nested(name, field, sections);
      return known.opened?.(group, marked, sections) ?? marked;
    }),
  ];
}
