// The parts that layouts are made of. Each turns some of a JSON object into segments, and back.
import { isObject } from '../../../domain/kernel/values/objects';
import { drnsOf, put, take, textOf, valueOf, type Values, valuesIn } from './elements';
import { dataGroup, type RecordFormat, type Segment, type Texts } from './package';
import { SEGMENTS } from './positions';

/** A JSON object as far as it has been read. */
export interface Reading {
  readonly root: Values;
  /** The line that phrases belong to. */
  line?: Values;
  /** The member of a list that further data groups belong to. */
  open?: { readonly list: string; readonly values: Values };
  /** The inner object that is being read. */
  inner?: { readonly sections: readonly Section[]; readonly reading: Reading };
}

export interface Section {
  /** Takes from the source what it has places for. */
  write(source: Values, form: RecordFormat): Segment[];
  /** Says whether the segment was one of its own. */
  read(segment: Segment, reading: Reading): boolean;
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

export const objectIn = (source: Values, name: string): Values | undefined =>
  isObject(source[name]) ? source[name] : undefined;

export const objectsIn = (source: Values, name: string): Values[] =>
  Array.isArray(source[name]) ? source[name].filter(isObject) : [];

export const objectFor = (target: Values, name: string): Values => (target[name] ??= {}) as Values;

export function addTo(target: Values, list: string, values: Values): Values {
  ((target[list] ??= []) as Values[]).push(values);
  return values;
}

/** Takes the values that fit a segment's places in this form. The others are left for segment R. */
export function placed(source: Values, code: string, form: RecordFormat): Texts {
  const texts: Record<string, string> = {};
  for (const [name, place] of Object.entries(SEGMENTS[code]?.places ?? {})) {
    const text = textOf(name, source[name]);
    if (!place[form] || (text.length > (place.most ?? place.width) && 'ABC'.includes(code)))
      continue;
    texts[name] = text;
    take(source, name);
  }
  return texts;
}

/** Empty text means absent. Only null is written as a blank value. */
export const groupsOf = (source: Values, names: readonly string[]): Segment[] =>
  names.flatMap((name) => {
    const value = take(source, name);
    const text = textOf(name, value);
    return text || value === null ? dataGroup(drnsOf(name)[0] ?? '', text) : [];
  });

export function readGroup(
  segment: Segment,
  names: readonly string[],
  target: () => Values,
): boolean {
  const { drn = '', value = '' } = segment.texts;
  const name = segment.code === 'R' && names.find((each) => drnsOf(each).includes(drn));
  if (name) put(target(), name, value.trim() ? valueOf(name, value) : null);
  return Boolean(name);
}

/** Data groups for members of the object itself. */
export const elements = (...names: string[]): Section => ({
  write: (source) => groupsOf(source, names),
  read: (segment, { root }) => readGroup(segment, names, () => root),
});

/** The same for members of an inner object, such as `cmd`. */
export const elementsOf = (inner: string, names: readonly string[]): Section => ({
  write: (source) => groupsOf(objectIn(source, inner) ?? {}, names),
  read: (segment, { root }) => readGroup(segment, names, () => objectFor(root, inner)),
});

type Opener = { readonly name: string; readonly drn?: string } | { readonly segment: string };

/** A list of objects. Each opens with one data group, or with a segment, and its other groups follow. */
export function listOf(list: string, opener: Opener, members: readonly string[]): Section {
  const drn = 'name' in opener ? (opener.drn ?? drnsOf(opener.name)[0] ?? '') : undefined;
  return {
    write: (source, form) =>
      objectsIn(source, list).flatMap((values) => [
        'name' in opener
          ? dataGroup(drn ?? '', textOf(opener.name, take(values, opener.name)))
          : { code: opener.segment, texts: placed(values, opener.segment, form) },
        ...groupsOf(values, members),
      ]),
    read(segment, reading) {
      const { code, texts } = segment;
      const { open } = reading;
      if ('name' in opener ? code === 'R' && texts.drn === drn : code === opener.segment) {
        const values = valuesIn('name' in opener ? { [opener.name]: texts.value } : texts);
        reading.open = { list, values: addTo(reading.root, list, values) };
        return true;
      }
      return open?.list === list && readGroup(segment, members, () => open.values);
    },
  };
}

/** The same for an object that comes once. */
export function one(name: string, opener: Opener, members: readonly string[]): Section {
  const list = listOf(name, opener, members);
  return {
    write: (source, form) => list.write({ [name]: [source[name]] }, form),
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

/** What a record has no place for, and need not carry. docs/reference/cards.md names each. */
export const leftOut = (...names: string[]): Section => ({
  write(source) {
    for (const name of names) take(source, name);
    return [];
  },
  read: () => false,
});
