// The decorators of a DTO: a class that describes a query string, a JSON body or a command's flags.
// Each turns the given text into its type with class-transformer, and checks that with
// class-validator. The published schemas are derived from those checks.
import 'reflect-metadata';
import { type ClassTransformOptions, Transform } from 'class-transformer';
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

/** What a parameter's choices may depend on. It is known only once a host has loaded its contexts. */
export interface Vocabulary {
  readonly outputs: readonly { readonly dic: string }[];
}

/** class-transformer hands its options, and so the vocabulary, to each transform. */
export interface ReadingOptions extends ClassTransformOptions {
  readonly vocabulary?: Vocabulary;
}

type ParserIn = (vocabulary?: Vocabulary) => Parser<unknown>;

/** What a failed check carries: the parser that words the fault, as it would in a transaction. */
export interface Wording {
  readonly wordedBy: ParserIn;
}

interface Options {
  /** The parameter is a list, and the check is for each of its entries. */
  readonly each?: boolean;
  /** An empty value counts as absent, unless that could do the opposite of what is meant. */
  readonly neverEmpty?: boolean;
}

/** Takes the place of a value that has no form in the parameter's type. It passes no check. */
const UNREADABLE = Symbol('unreadable');

interface ParameterType {
  readonly parser: ParserIn;
  /** Gives the text the property's type. Without it, the property holds what the parser makes. */
  readonly convert?: (text: string) => unknown;
  readonly checks: (options: ValidationOptions) => PropertyDecorator[];
}

const valueBy =
  (parse: Parser<unknown>) =>
  (text: string): unknown => {
    const parsed = parse(text);
    return parsed.ok ? parsed.value : UNREADABLE;
  };

function typed(
  { parser, convert, checks }: ParameterType,
  { each, neverEmpty }: Options = {},
): PropertyDecorator {
  const context: Wording = { wordedBy: each ? (vocabulary) => listOf(parser(vocabulary)) : parser };
  const transform = Transform(({ value, options }) => {
    if (value === '' && !neverEmpty) return undefined;
    const text = asText(value);
    if (text === undefined) return UNREADABLE;
    const read = convert ?? valueBy(parser((options as ReadingOptions).vocabulary));
    return each ? text.split(',').map(read) : read(text);
  });
  return (target, property) => {
    for (const decorate of [transform, ...checks({ each, context })]) decorate(target, property);
  };
}

export const IsWholeNumber = (least: number, most: number): PropertyDecorator =>
  typed({
    parser: () => wholeNumber(least, most),
    convert: (text) => (/^\d+$/.test(text.trim()) ? Number(text) : text),
    checks: (options) => [IsInt(options), Min(least, options), Max(most, options)],
  });

/** A choice may be given in either case. */
export const IsOneOf = (choices: readonly string[], more?: Options): PropertyDecorator =>
  typed({ parser: () => oneOf(choices), checks: (options) => [IsIn(choices, options)] }, more);

const SWITCH = new Map([
  ['true', true],
  ['false', false],
]);

export const IsSwitch = (): PropertyDecorator =>
  typed(
    {
      parser: () => oneOf([...SWITCH.keys()]),
      convert: (text) => SWITCH.get(text.trim().toLowerCase()) ?? text,
      checks: (options) => [IsBoolean(options)],
    },
    { neverEmpty: true },
  );

export const IsText = ({
  longest,
  ...more
}: Options & { longest?: number } = {}): PropertyDecorator =>
  typed(
    {
      parser: () => (text) =>
        longest && text.length > longest
          ? bad(`${quote(text)} is longer than ${longest} characters.`)
          : ok(text),
      checks: (options) => [IsString(options), ...(longest ? [MaxLength(longest, options)] : [])],
    },
    more,
  );

const WAS_READ = {
  validate: (value: unknown) => value !== undefined && value !== UNREADABLE,
  defaultMessage: () => '$property cannot be read',
};

/** A check of our own, whose name tells a schema what kind of text it takes. */
const parsedAs = (name: string, parser: ParserIn, more?: Options): PropertyDecorator =>
  typed(
    { parser, checks: (options) => [ValidateBy({ name, validator: WAS_READ }, options)] },
    more,
  );

export const IS_CALENDAR_DATE = 'isCalendarDate';

export const IsCalendarDate = (more?: Options): PropertyDecorator =>
  parsedAs(IS_CALENDAR_DATE, () => parseIsoDate, more);

export const IS_OUTPUT_DIC = 'isOutputDic';

export function outputDicsIn(vocabulary: Vocabulary | undefined): string[] {
  if (!vocabulary)
    throw new Error('A parameter that names outputs must be read with a vocabulary.');
  return vocabulary.outputs.map(({ dic }) => dic).sort();
}

/** The DIC of an output that one of the host's contexts sends. */
export const IsOutputDic = (more?: Options): PropertyDecorator =>
  parsedAs(IS_OUTPUT_DIC, (vocabulary) => oneOf(outputDicsIn(vocabulary)), more);

/** For text with a parser of its own, such as a stock number. The property holds the parsed value. */
export const IsReadBy = (parse: Parser<unknown>, more?: Options): PropertyDecorator =>
  parsedAs('isReadBy', () => parse, more);
