// The TypeScript type of what a caller may write for a shape. `ValueOf` is what a reader makes of it.
import type { Element } from './element';
import type { Flat, RequiredNames } from './shape';
import type { Price } from './values/price';
import type { Branded } from './values/parsed';

/** Whatever a parser makes, a caller gives plain text for it, unless it is a number or a list. */
type Spelling<Value> = [Value] extends [Price]
  ? string | number
  : [Value] extends [Branded<string>]
    ? string
    : [Value] extends [string | number]
      ? Value
      : [Value] extends [readonly (infer Entry)[]]
        ? readonly Spelling<Entry>[] | string
        : string;

export type GivenValue<Of> = Of extends { readonly choices: readonly (infer Choice)[] }
  ? Choice
  : Of extends { readonly kind: 'element'; readonly parse: Element<infer Value>['parse'] }
    ? Spelling<NonNullable<Value>>
    : Of extends { readonly kind: 'group'; readonly fields: infer Inner }
      ? GivenValues<Inner>
      : Of extends { readonly kind: 'list'; readonly of: infer Entry }
        ? readonly GivenValue<Entry>[]
        : Of extends { readonly kind: 'variants'; readonly of: readonly (infer Variant)[] }
          ? GivenValue<Variant>
          : never;

type GivenField<Of> = GivenValue<Of> | (Of extends { readonly nullable: true } ? null : never);

type Offered<Of> = {
  [Name in keyof Of as Of[Name] extends { readonly unused: true } ? never : Name]: Of[Name];
};

type Given<Of> = Flat<
  { readonly [Name in RequiredNames<Of>]: GivenField<Of[Name]> } & {
    readonly [Name in Exclude<keyof Of, RequiredNames<Of>>]?: GivenField<Of[Name]>;
  }
>;

export type GivenValues<Of> = Of extends unknown ? Given<Offered<Of>> : never;
