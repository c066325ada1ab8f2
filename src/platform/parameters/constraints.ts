// The decorators of a DTO: a class that describes a query string, a JSON body or a command's flags.
// Each turns the given text into its type with class-transformer, and checks that with
// class-validator. The published schemas are derived from those checks.
import 'reflect-metadata';
import { Transform } from 'class-transformer';
import {
  IsBoolean,
  IsIn,
  IsInt,
  IsString,
  Max,
  MaxLength,
  Min,
  ValidateBy,
  type ValidationOptions,
} from 'class-validator';
import { parseIsoDate } from '../../../domain/kernel/values/calendar-date';
import {
  bad,
  listOf,
  ok,
  oneOf,
  type Parser,
  quote,
  wholeNumber,
} from '../../../domain/kernel/values/parsed';

export type Dto<T extends object = object> = new () => T;

export interface Documentation {
  readonly name: string;
  readonly description: string;
  readonly example?: string;
}

const DOCUMENTATION = Symbol('documentation');

/** A DTO's parameters in the order of their declaration, the inherited ones first. */
export const documentationOf = (dto: object): readonly Documentation[] =>
  (Reflect.getMetadata(DOCUMENTATION, dto) as Documentation[] | undefined) ?? [];

/** Makes a property a parameter. The page at /docs fills its form with the example. */
export const About =
  (description: string, example?: string): PropertyDecorator =>
  ({ constructor: dto }, property) => {
    const added = { name: String(property), description, example };
    Reflect.defineMetadata(DOCUMENTATION, [...documentationOf(dto), added], dto);
  };

/** A JSON number is taken as its digits, and a list as its entries with commas between them. */
export function asText(given: unknown): string | undefined {
  const parts: unknown[] = [given].flat();
  const isText = parts.every((part) => typeof part === 'string' || typeof part === 'number');
  return isText ? parts.join(',') : undefined;
}

/** What a failed check carries: the parser that words the fault, as it would in a transaction. */
export interface Wording {
  readonly wordedBy: Parser<unknown>;
}

interface Options {
  /** The parameter is a list, and the check is for each of its entries. */
  readonly each?: boolean;
  /** An empty value counts as absent, unless that could do the opposite of what is meant. */
  readonly neverEmpty?: boolean;
}

/** Takes the place of a value that has no form in the parameter's type. It passes no check. */
const UNREADABLE = Symbol('unreadable');

function typed(
  convert: (text: string) => unknown,
  wordedBy: Parser<unknown>,
  checks: (options: ValidationOptions) => PropertyDecorator[],
  { each, neverEmpty }: Options = {},
): PropertyDecorator {
  const context: Wording = { wordedBy: each ? listOf(wordedBy) : wordedBy };
  const transform = Transform(({ value }) => {
    if (value === '' && !neverEmpty) return undefined;
    const text = asText(value);
    if (text === undefined) return UNREADABLE;
    return each ? text.split(',').map(convert) : convert(text);
  });
  return (target, property) => {
    for (const decorate of [transform, ...checks({ each, context })]) decorate(target, property);
  };
}

const readBy =
  (parse: Parser<unknown>) =>
  (text: string): unknown => {
    const parsed = parse(text);
    return parsed.ok ? parsed.value : UNREADABLE;
  };

export const IsWholeNumber = (least: number, most: number): PropertyDecorator =>
  typed(
    (text) => (/^\d+$/.test(text.trim()) ? Number(text) : text),
    wholeNumber(least, most),
    (options) => [IsInt(options), Min(least, options), Max(most, options)],
  );

/** A choice may be given in either case. */
export const IsOneOf = (choices: readonly string[], more?: Options): PropertyDecorator =>
  typed(readBy(oneOf(choices)), oneOf(choices), (options) => [IsIn(choices, options)], more);

const SWITCH = new Map([
  ['true', true],
  ['false', false],
]);

export const IsSwitch = (): PropertyDecorator =>
  typed(
    (text) => SWITCH.get(text.trim().toLowerCase()) ?? text,
    oneOf([...SWITCH.keys()]),
    (options) => [IsBoolean(options)],
    { neverEmpty: true },
  );

export function IsText({
  longest,
  ...more
}: Options & { longest?: number } = {}): PropertyDecorator {
  const wordedBy: Parser<string> = (text) =>
    longest ? bad(`${quote(text)} is longer than ${longest} characters.`) : ok(text);
  return typed(
    (text) => text,
    wordedBy,
    (options) => [IsString(options), ...(longest ? [MaxLength(longest, options)] : [])],
    more,
  );
}

function parsedAs(name: string, parse: Parser<unknown>, more?: Options): PropertyDecorator {
  const validator = {
    validate: (value: unknown) => value !== undefined && value !== UNREADABLE,
    defaultMessage: () => '$property cannot be read',
  };
  return typed(readBy(parse), parse, (options) => [ValidateBy({ name, validator }, options)], more);
}

export const IS_CALENDAR_DATE = 'isCalendarDate';

export const IsCalendarDate = (more?: Options): PropertyDecorator =>
  parsedAs(IS_CALENDAR_DATE, parseIsoDate, more);

/** For text with a parser of its own, such as a stock number. The property holds the parsed value. */
export const IsReadBy = (parse: Parser<unknown>, more?: Options): PropertyDecorator =>
  parsedAs('isReadBy', parse, more);
