// Between the values of a JSON object and the texts of a record.
import type { Fields, Shape } from '../../../domain/kernel/shape';
import { isObject } from '../../../domain/kernel/values/objects';
import { quote } from '../../../domain/kernel/values/parsed';
import { codecOf, json, plain } from './codecs';
import { LayoutError, type Texts } from './package';

/** A JSON object that is being taken apart, or put together. */
export type Values = Record<string, unknown>;

function joined(name: string, value: unknown): string {
  const parts: unknown[] = [value].flat();
  if (parts.some((part) => typeof part === 'object'))
    throw new LayoutError(`${name} ${quote(value)} is not text.`);
  return parts.join(',');
}

export function requireAscii(name: string, text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  throw new LayoutError(`${name} ${quote(text)} has a character that a record cannot hold.`);
}

/** A value's text. Null, which names a field without a value, is blank. With no shape, it is plain text. */
export function textOf(name: string, value: unknown, shape?: Shape): string {
  if (value === undefined || value === null) return '';
  const codec = shape ? codecOf(shape) : plain;
  const given = codec === json ? JSON.stringify(value) : joined(name, value);
  if (!given.trim()) return '';
  const text = codec.write(requireAscii(name, given));
  if (!text.ok) throw new LayoutError(`${name}: ${text.problem}`);
  return text.value;
}

export function valueOf(name: string, text: string, shape?: Shape): unknown {
  const value = (shape ? codecOf(shape) : plain).read(text);
  if (!value.ok) throw new LayoutError(`${name}: ${value.problem}`);
  return value.value;
}

/** Removes a member. What no layout has taken in the end is reported, never dropped. */
export function take(source: Values, name: string): unknown {
  const value = source[name];
  Reflect.deleteProperty(source, name);
  return value;
}

/** A list may come in several groups. Anything else comes once. */
export function put(target: Values, name: string, value: unknown): void {
  const earlier = target[name];
  if (Array.isArray(earlier) && Array.isArray(value)) target[name] = earlier.concat(value);
  else if (earlier === undefined || earlier === value) target[name] = value;
  else
    throw new LayoutError(
      `The package gives ${name} twice: ${quote(earlier)} and ${quote(value)}.`,
    );
}

export const takeTexts = (source: Values, fields: Fields): Texts =>
  Object.fromEntries(
    Object.entries(fields).map(([name, shape]) => [
      name,
      textOf(name, take(source, name), shape) || undefined,
    ]),
  );

export const valuesIn = (texts: Texts, fields: Fields = {}): Values =>
  Object.fromEntries(
    Object.entries(texts).flatMap(([name, text]) =>
      text ? [[name, valueOf(name, text, fields[name])]] : [],
    ),
  );

export function putAll(target: Values, values: Values): void {
  for (const [name, value] of Object.entries(values))
    if (value !== undefined) put(target, name, value);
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

function pathsIn(value: unknown, path: string): string[] {
  if (!isObject(value) && !Array.isArray(value)) return value === undefined ? [] : [path];
  return Object.entries(value).flatMap(([name, each]) =>
    pathsIn(each, path ? `${path}.${name}` : name),
  );
}

export function requireAllTaken(source: Values, dic = ''): void {
  const left = pathsIn(source, '');
  if (left.length > 0)
    throw new LayoutError(`A package of ${dic} has no place for ${left.slice(0, 10).join(', ')}.`);
}
