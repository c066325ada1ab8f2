// A shape composes elements into the JSON of an input, an output or an answer. It is the only
// description of that JSON: its TypeScript type, its reader and its schema all come from here.
import type { Element } from './element';
import type { JsonObject } from './values/objects';

export type Shape = Element | Group | List | Keyed | Variants;

/** How one JSON object uses a shape for one of its fields. */
export interface Usage {
  readonly required?: true;
  /** An input that has it is still read, so that a rule can answer it, but no form or template offers it. */
  readonly unused?: true;
  /** Few inputs have it, so templates leave it out unless it is required. */
  readonly rare?: true;
  /** An input may give null, to name the field without a value. */
  readonly nullable?: true;
}

export type Field = Shape & Usage;

/** The fields of one JSON object, in the order in which they are read and shown. */
export interface Fields {
  readonly [name: string]: Field;
}

/** What may be said of a group or a list, as it is of an element. */
type Documented = Partial<Pick<Element, 'name' | 'drn' | 'description' | 'cardCode'>>;

export interface Group<Of extends Fields = Fields> extends Documented {
  readonly kind: 'group';
  readonly fields: Of;
  /** Its name among the published schemas, for a group that has several uses. */
  readonly title?: string;
}

export interface List<Of extends Shape = Shape> extends Documented {
  readonly kind: 'list';
  readonly of: Of;
  /** The most entries that an input may give. */
  readonly most?: number;
}

/** A JSON object with any names, whose values all have one shape. */
export interface Keyed<Of extends Shape = Shape> extends Documented {
  readonly kind: 'keyed';
  readonly of: Of;
}

/** A value that has one of several shapes. */
export interface Variants<Of extends Shape = Shape> extends Documented {
  readonly kind: 'variants';
  readonly of: readonly Of[];
  /** Its name among the published schemas. */
  readonly title?: string;
  /** The field whose value tells the variants apart. See `tagged`. */
  readonly tag?: string;
}

export const group = <Of extends Fields>(
  fields: Of,
  details?: Pick<Group, 'title'> & Documented,
): Group<Of> => ({ kind: 'group', fields, ...details });

export const list = <Of extends Shape>(
  of: Of,
  details?: Pick<List, 'most'> & Documented,
): List<Of> => ({
  kind: 'list',
  of,
  ...details,
});

export const variants = <const Of extends readonly Shape[]>(...of: Of): Variants<Of[number]> => ({
  kind: 'variants',
  of,
});

/**
 * Groups that are told apart by one field, which has a single choice in each. Each group has a
 * title. Those that share a choice share their title too, and are the forms of one schema.
 */
export const tagged = <Of extends Group>(
  tag: string,
  of: readonly Of[],
  details?: Pick<Variants, 'title' | 'description'>,
): Variants<Of> => ({ kind: 'variants', of, tag, ...details });

export const keyed = <Of extends Shape>(of: Of): Keyed<Of> => ({ kind: 'keyed', of });

export type Unused<Of> = Of & { readonly unused: true };
export type Mandatory<Of> = Of & { readonly required: true };
export type Nullable<Of> = Of & { readonly nullable: true };

/** A required list must have at least one entry in an input. */
export const required = <Of extends Shape>(shape: Of): Mandatory<Of> => ({
  ...shape,
  required: true,
});

export const unused = <Of extends Shape>(shape: Of): Unused<Of> => ({ ...shape, unused: true });

export const rare = <Of extends Shape>(shape: Of): Of => ({ ...shape, rare: true });

/** The same shape, under our own code on cards. */
export const carriedAs = <Of extends Shape>(cardCode: string, shape: Of): Of => ({
  ...shape,
  cardCode,
});

/** The same shape, with what it means in one place. */
export const described = <Of extends Shape>(shape: Of, description: string): Of => ({
  ...shape,
  description,
});

const mapFields = (fields: Fields, change: (field: Field, name: string) => Field): Fields =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, change(field, name)]));

export type Requiring<Of extends Fields, Names> = {
  readonly [Name in keyof Of]: Name extends Names ? Mandatory<Of[Name]> : Of[Name];
};

/** The same fields, of which these are required. */
export const requiring = <Of extends Fields, Name extends keyof Of & string>(
  fields: Of,
  ...names: Name[]
): Requiring<Of, Name> =>
  mapFields(fields, (field, name) =>
    names.includes(name as Name) ? required(field) : field,
  ) as Requiring<Of, Name>;

export type Offering<Of extends Fields, Names> = {
  readonly [Name in keyof Of]: Name extends Names ? Of[Name] : Unused<Of[Name]>;
};

/** The same fields, of which all but these are unused. */
export const offering = <Of extends Fields, Name extends keyof Of & string>(
  fields: Of,
  ...names: Name[]
): Offering<Of, Name> =>
  mapFields(fields, (field, name) =>
    names.includes(name as Name) ? field : unused(field),
  ) as Offering<Of, Name>;

export type Optional<Of extends Fields> = {
  readonly [Name in keyof Of]: Of[Name] extends Mandatory<infer Bare extends Shape>
    ? Bare
    : Of[Name];
};

/** The same fields, of which none is required. */
export const optional = <Of extends Fields>(fields: Of): Optional<Of> =>
  mapFields(fields, (field) => ({ ...field, required: undefined })) as Optional<Of>;

export type OrNull<Of extends Fields> = { readonly [Name in keyof Of]: Nullable<Of[Name]> };

/** The same fields, each of which an input may name with null. */
export const orNull = <Of extends Fields>(fields: Of): OrNull<Of> =>
  mapFields(fields, (field) => ({ ...field, nullable: true })) as OrNull<Of>;

export type RequiredNames<Of> = {
  [Name in keyof Of]: Of[Name] extends { readonly required: true } ? Name : never;
}[keyof Of];
type OptionalNames<Of> = Exclude<keyof Of, RequiredNames<Of>>;

/** One object type for an intersection. The condition keeps this name out of editors' hints. */
export type Flat<Of> = Of extends unknown ? { [Name in keyof Of]: Of[Name] } : never;

/** The value that a shape describes, as it is stored and published. */
export type ValueOf<Of> = Shape extends Of
  ? unknown
  : Of extends {
        readonly kind: 'element';
        readonly parse: Element<infer Value>['parse'];
      }
    ? Value
    : Of extends { readonly kind: 'group'; readonly fields: infer Inner }
      ? ValuesOf<Inner>
      : Of extends { readonly kind: 'list'; readonly of: infer Entry }
        ? readonly ValueOf<Entry>[]
        : Of extends { readonly kind: 'variants'; readonly of: readonly (infer Variant)[] }
          ? ValueOf<Variant>
          : Of extends { readonly kind: 'keyed'; readonly of: infer Entry }
            ? Readonly<Record<string, ValueOf<Entry>>>
            : never;

export type ValuesOf<Of> = string extends keyof Of
  ? JsonObject
  : Of extends unknown
    ? Flat<
        { readonly [Name in RequiredNames<Of>]: ValueOf<Of[Name]> } & {
          readonly [Name in OptionalNames<Of>]?: ValueOf<Of[Name]>;
        }
      >
    : never;
