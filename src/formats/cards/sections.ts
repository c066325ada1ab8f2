// The parts that layouts are made of. Each turns some fields of a JSON object into segments, and back.
import type { RecordFormat } from '../../../domain/kernel/output';
import type { Field, Fields } from '../../../domain/kernel/shape';
import { isObject, omit } from '../../../domain/kernel/values/objects';
import { codesIn, codesOf, withCodes } from './group-codes';
import { dataGroup, type Segment, type Texts } from './package';
import type { SegmentLayout } from './positions';
import {
  addTo,
  objectFor,
  objectIn,
  objectsIn,
  put,
  putAll,
  take,
  textOf,
  valueOf,
  type Values,
  valuesIn,
} from './values';

/** A JSON object as far as it has been read. */
export interface Reading {
  readonly root: Values;
  /** The object of the last segment that has a list of its own, such as a line with its phrases. */
  owner?: Values;
  /** The member of a list that further data groups belong to. */
  open?: { readonly list: string; readonly values: Values };
  /** The inner object that is being read. */
  inner?: { readonly sections: readonly Section[]; readonly reading: Reading };
}

export interface Section {
  /** The fields of the object that it carries. */
  readonly fields: readonly string[];
  /** The segments, or the data group, with which each of its objects starts. */
  readonly openers: readonly string[];
  /** The other data groups that it reads. */
  readonly codes: readonly string[];
  /** Takes from the source what it has places for. */
  write(source: Values, format: RecordFormat): Segment[];
  /** Says whether the segment was one of its own. */
  read(segment: Segment, reading: Reading): boolean;
  /** Puts the object in its final form, once all of its segments are read. */
  readonly finish?: (root: Values) => void;
}

export function finishWith(sections: readonly Section[], root: Values): void {
  for (const { finish } of sections) finish?.(root);
}

export function readWith(
  sections: readonly Section[],
  segment: Segment,
  reading: Reading,
): boolean {
  const { inner } = reading;
  if (inner && readWith(inner.sections, segment, inner.reading)) return true;
  return sections.some((section) => section.read(segment, reading));
}

/** Several sections as one, in this order. */
export const joined = (...sections: Section[]): Section => ({
  fields: sections.flatMap(({ fields }) => fields),
  openers: sections.flatMap(({ openers }) => openers),
  codes: sections.flatMap(({ codes }) => codes),
  write: (source, format) => sections.flatMap((section) => section.write(source, format)),
  read: (segment, reading) => sections.some((section) => section.read(segment, reading)),
  finish(root) {
    finishWith(sections, root);
  },
});

/** A layout of an earlier release, which is still read and no longer written. */
export const formerly = (section: Section): Section => ({ ...section, write: () => [] });

/** Takes the values that fit a segment's places in this format. The others are left for segment R. */
export function placed(
  source: Values,
  fields: Fields,
  { places, overflows }: SegmentLayout,
  format: RecordFormat,
): Texts {
  const texts: Record<string, string> = {};
  for (const [name, place] of Object.entries(places)) {
    if (!fields[name] || !place[format]) continue;
    const text = textOf(name, source[name], fields[name]);
    if (overflows && text.length > (place.most ?? place.width)) continue;
    texts[name] = text;
    take(source, name);
  }
  return texts;
}

/** A data group for each of these fields. Empty text means absent, and only null is written as a blank value. */
export function elements(fields: Fields): Section {
  const coded = withCodes(fields);
  const entries = Object.entries(coded).map(([name, field]) => ({
    name,
    field,
    codes: codesOf(field),
  }));
  return {
    fields: Object.keys(fields),
    openers: [],
    codes: codesIn(coded),
    write: (source) =>
      entries.flatMap(({ name, field, codes: [code = ''] }) => {
        const value = take(source, name);
        const text = textOf(name, value, field);
        return text || value === null ? dataGroup(code, text) : [];
      }),
    read({ code, texts: { drn = '', value = '' } }, { root }) {
      const entry = code === 'R' && entries.find(({ codes }) => codes.includes(drn));
      if (entry)
        put(root, entry.name, value.trim() ? valueOf(entry.name, value, entry.field) : null);
      return Boolean(entry);
    },
  };
}

/** The same for the fields of an inner object, with nothing to mark where that begins. */
export function elementsOf(inner: string, fields: Fields): Section {
  const own = elements(fields);
  return {
    ...own,
    fields: [inner],
    write: (source, format) => own.write(objectIn(source, inner) ?? {}, format),
    read: (segment, { root }) =>
      segment.code === 'R' &&
      own.codes.includes(segment.texts.drn ?? '') &&
      own.read(segment, { root: objectFor(root, inner) }),
  };
}

/** For a segment whose places are not simply those of its object's fields. */
export interface Fitting {
  /** Runs first. It gives texts for other places, and may take what it has used. */
  write(values: Values, format: RecordFormat): Omit<Segment, 'code'>;
  /** Gives the texts by the names of the fields. */
  read(segment: Segment): Texts;
}

/** What starts each object: a segment or the data group of one field. `key` is the field that never follows it. */
type Opener =
  | {
      readonly key: string;
      readonly code?: string;
      readonly segment?: never;
      readonly fitting?: never;
    }
  | {
      readonly key?: string;
      readonly code?: never;
      readonly segment: SegmentLayout;
      readonly fitting?: Fitting;
    };

/** A field that has a place in the segment can follow it only under a code of its own. */
const followers = (fields: Fields, { key = '', segment }: Opener): Fields =>
  Object.fromEntries(
    Object.entries(omit(fields, key)).filter(
      ([name, field]) => !segment?.places[name] || codesOf(field).length > 0,
    ),
  );

/** A place may hold the start of a long text, and the data group that follows has all of it. */
function dropStarts(values: Values, wholes: Values, { places }: SegmentLayout): void {
  for (const [name, whole] of Object.entries(wholes)) {
    const start = typeof whole === 'string' && whole.slice(0, places[name]?.width).trimEnd();
    if (start === values[name]) take(values, name);
  }
}

/** A list of objects with these fields. Each starts with its opener, and its data groups follow. */
export function listOf(list: string, fields: Fields, opener: Opener): Section {
  const { key = '', segment: layout, fitting } = opener;
  const keyField = fields[key];
  const own = layout?.code ?? opener.code;
  const starts = own ? [own] : keyField ? codesOf(keyField) : [];
  const [start = ''] = starts;
  const groups = elements(withCodes(followers(fields, opener), starts));

  function opening(values: Values, format: RecordFormat): Segment {
    if (!layout) return dataGroup(start, textOf(key, take(values, key), keyField));
    const { texts, repeats } = fitting?.write(values, format) ?? {};
    return { code: start, texts: { ...placed(values, fields, layout, format), ...texts }, repeats };
  }

  return {
    fields: [list],
    openers: starts,
    codes: groups.codes,
    write: (source, format) =>
      objectsIn(source, list).flatMap((values) => [
        opening(values, format),
        ...groups.write(values, format),
      ]),
    read(segment, reading) {
      const { code, texts } = segment;
      const { open } = reading;
      if (layout ? code === start : code === 'R' && starts.includes(texts.drn ?? '')) {
        const given = layout ? (fitting?.read(segment) ?? texts) : { [key]: texts.value };
        reading.open = { list, values: addTo(reading.root, list, valuesIn(given, fields)) };
        return true;
      }
      const following: Values = {};
      if (open?.list !== list || !groups.read(segment, { root: following })) return false;
      if (layout) dropStarts(open.values, following, layout);
      putAll(open.values, following);
      return true;
    },
  };
}

/** The same for an object that comes once. */
export function one(name: string, fields: Fields, opener: Opener): Section {
  const list = listOf(name, fields, opener);
  return {
    ...list,
    write: (source, format) => list.write({ [name]: [source[name]] }, format),
    read(segment, reading) {
      const asList: Reading = { root: {}, open: reading.open };
      const isOpener = (): boolean => name in asList.root;
      if (!list.read(segment, asList) || (isOpener() && name in reading.root)) return false;
      reading.open = asList.open;
      if (isOpener()) reading.root[name] = asList.open?.values;
      return true;
    },
  };
}

/**
 * An inner object with sections of its own, or a list of them. A data group with no value opens each.
 * What follows is offered to its sections first, so it must come after the outer object's other segments.
 */
export function nested(name: string, field: Field, sections: readonly Section[]): Section {
  const [start = ''] = codesOf(field);
  const isList = field.kind === 'list';
  return {
    fields: [name],
    openers: [start],
    codes: [],
    write: (source, format) =>
      (isList ? objectsIn(source, name) : [source[name]].filter(isObject)).flatMap((inner) => [
        dataGroup(start, ''),
        ...sections.flatMap((section) => section.write(inner, format)),
      ]),
    read({ code, texts }, reading) {
      if (code !== 'R' || texts.drn !== start) return false;
      const root = isList ? addTo(reading.root, name, {}) : objectFor(reading.root, name);
      reading.inner = { sections, reading: { root } };
      return true;
    },
    finish(root) {
      for (const inner of [root[name]].flat().filter(isObject)) finishWith(sections, inner);
    },
  };
}

/** What a record has no place for, and need not carry. */
export const leftOut = (...names: string[]): Section => ({
  fields: names,
  openers: [],
  codes: [],
  write(source) {
    for (const name of names) take(source, name);
    return [];
  },
  read: () => false,
});
