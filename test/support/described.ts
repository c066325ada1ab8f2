// The types of a story, derived from the descriptions of transactions and outputs. They fix the names
// and nesting of fields. Any text is a plain string here, since a spec writes what a user would type.
import type { OutputHeader } from '../../domain/catalog/model/outputs/output';
import type { DescribedInput, InputDic, Output, OutputDic } from '../../domain/catalog/registry';
import type { Fields, Usage, ValueOf } from '../../domain/kernel/shape';

/** A stored value as a spec writes it. */
export type Plain<Value> = Value extends string
  ? string
  : Value extends true
    ? boolean
    : Value extends readonly (infer Entry)[]
      ? readonly Plain<Entry>[]
      : Value extends object
        ? { [Name in keyof Value]: Plain<Value[Name]> }
        : Value;

/** The same for a union, whose members this field tells apart. */
export type Written<Union, Tag extends keyof Union> = Union extends unknown
  ? Pick<Union, Tag> & Plain<Omit<Union, Tag>>
  : never;

/** Any part of a value, for `toMatchObject`. */
export type Pattern<Value> = Value extends readonly (infer Entry)[]
  ? readonly Pattern<Entry>[]
  : Value extends string
    ? string
    : Value extends object
      ? { [Name in keyof Value]?: Pattern<Value[Name]> }
      : Value;

/** An element is given as text, or else as the number, flag or list that it is read into. */
type Typed<Value> = string | Extract<Plain<Value>, number | boolean | readonly string[]>;

type GivenValue<Of> = Of extends { kind: 'group'; fields: infer Inner }
  ? Given<Inner>
  : Of extends { kind: 'list'; of: infer Entry }
    ? readonly GivenValue<Entry>[]
    : Typed<ValueOf<Of>>;

type GivenField<Of> =
  GivenValue<Of> | (Of extends Required<Pick<Usage, 'nullable'>> ? null : never);
type IsRequired<Of, Name extends keyof Of> = Of[Name] extends { required: true } ? Name : never;

/** What an input may give for these fields. */
type Given<Of> = { [Name in keyof Of as IsRequired<Of, Name>]: GivenField<Of[Name]> } & {
  [Name in keyof Of]?: GivenField<Of[Name]>;
};

/** A package's members are steps too. */
type GivenBody<Body> = Body extends { transactions: Fields[string] }
  ? Given<Omit<Body, 'transactions'>> & { transactions: readonly Step[] }
  : Given<Body>;

/** A story fills in the DCN and the NSN. `by` is the submitter: the first rule's PICA unless given. */
export interface StepHeader {
  by?: string;
  dcn?: string;
  nsn?: string;
  priority?: number;
}

type StepOf<Input> = Input extends DescribedInput
  ? { dic: Input['dic'] } & StepHeader & GivenBody<Input['body']>
  : never;

/** A transaction that has the fields of its DIC. */
export type Step<Dic extends InputDic = InputDic> = StepOf<Extract<DescribedInput, { dic: Dic }>>;

/** What a transaction of this DIC may give in a field. */
export type FieldOf<Dic extends InputDic, Name extends string> = NonNullable<
  Extract<Step<Dic>, { dic: Dic }> extends infer Each
    ? Each extends unknown
      ? Name extends keyof Each
        ? Each[Name]
        : never
      : never
    : never
>;

/** Sends on purpose what the DIC's description does not allow, such as a field too many or too few. */
export const malformed = (transaction: { dic: string; [field: string]: unknown }) =>
  transaction as Step;

type NamesIn<Union> = Union extends unknown ? keyof Union : never;
type ValueIn<Union, Name> = Union extends unknown
  ? Name extends keyof Union
    ? Union[Name]
    : never
  : never;

/** One type for a union. A field that only some of its members have is optional. */
type Merged<Union> = Pick<Union, keyof Union> & {
  [Name in Exclude<NamesIn<Union>, keyof Union>]?: ValueIn<Union, Name>;
};

/** An output before a store has given it an id and a cursor. */
export type Sent<Dic extends OutputDic = OutputDic> = Omit<Merged<Output<Dic>>, 'id' | 'cursor'>;

/** A part of an output: fields that its DIC has, or those of the header where the DIC varies. */
export type ExpectedOutput =
  | { [Dic in OutputDic]: { dic: Dic } & Pattern<Omit<Sent<Dic>, 'dic'>> }[OutputDic]
  | ({ dic: OutputDic } & Pattern<OutputHeader>);
