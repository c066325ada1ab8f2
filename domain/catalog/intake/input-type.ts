import { FieldReader } from '../../kernel/field-reader';
import { readFields } from '../../kernel/read-shape';
import type { Fields, ValuesOf } from '../../kernel/shape';
import type { Niin } from '../../kernel/values/stock-number';
import type { Header, ItemHeader } from '../model/header';
import type { Item } from '../model/item';
import type { DicLookUp, DicTraits } from './dic';

/** The headings under which the console and the manual list transactions, in their order. */
export const TOPICS = [
  'Management data',
  'MOE Rules',
  'Identification',
  'Standardization and freight',
  'Assignment and reinstatement',
  'Cancellation',
  'Packages',
  'Questions',
  'Suspense',
] as const;

/** All that a form, a template or a schema needs to know of a transaction. */
export interface InputDescription<Body extends Fields = Fields> extends DicTraits {
  readonly title: string;
  readonly topic: (typeof TOPICS)[number];
  /** Within its topic, it is listed after those of a lower rank. The rank is 0 unless given. */
  readonly rank?: number;
  /** The fields after the header. A transaction may have no others. */
  readonly body: Body;
  /** Where several families share a DIC: the field whose presence chooses this one. */
  readonly chosenBy?: string;
  /** The group that a form fills from the record, and whether it sends all of it or only what was changed. */
  readonly filled?: { readonly field: string; readonly whole: boolean };
}

/** What a reader is told besides the fields. */
export interface Reading {
  readonly header: Header;
  readonly traitsOf: DicLookUp;
}

/** What sets one DIC apart when it is decided. Most DICs have few of these, or none. */
export interface Traits<Body> {
  /** The keys of the facts that deciding wants from outside the item. */
  needs?(body: Body, item: Item): string[];
  /** The claims that it takes before its facts are gathered, such as a reference number's. */
  claims?(body: Body): string[];
  /** For a request: the items that it keeps to itself until it has changed them all. */
  holds?(body: Body): Niin[];
  /** Whether it is taken even though the item is to be cancelled. */
  passesLock?(body: Body, header: ItemHeader, item: Item): boolean;
  /** In an LMD, its window governs the other members that have its date. */
  readonly datesPackage?: true;
  /** Its rules keep an approval far below the size of an append, so none is measured. */
  readonly smallApproval?: true;
}

/** One DIC of a family. */
export interface InputType<Body = unknown, Of extends Fields = Fields>
  extends InputDescription<Of>, Traits<Body> {
  /** Reads what it can of the body. Equal content in any spelling gives an equal body. */
  read(reader: FieldReader, reading: Reading): Body;
}

/** Describes a DIC whose body is read in a way of its own. */
export function input<Of extends Fields, Body>(
  description: InputType<Body, Of>,
): InputType<Body, Of>;
/** Describes a DIC whose body is read as its shape says. A field that cannot be read is left out. */
export function input<Of extends Fields>(
  description: InputDescription<Of> & Traits<Partial<ValuesOf<Of>>>,
): InputType<Partial<ValuesOf<Of>>, Of>;
export function input(description: InputDescription): InputType {
  return { read: (reader) => readFields(reader, description.body), ...description };
}
