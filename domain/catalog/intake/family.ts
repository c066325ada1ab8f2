import type { Facts } from '../../kernel/facts';
import type { RuleInfo, Violation } from '../../kernel/rule';
import type { FieldReader } from '../../kernel/field-reader';
import type { Header } from './header';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';

/** A transaction as an item meets it. */
export interface Case<Body> {
  readonly header: Header;
  readonly body: Body;
  /** Errors of form, and those that any transaction can have. With one, the answer is a return. */
  readonly errors: readonly Violation[];
  /** The item, with nothing overdue. */
  readonly item: Item;
  readonly today: CalendarDate;
  readonly facts: Facts;
  /** In a package: its DIC, and those of its members for this item. */
  readonly packaged?: readonly string[];
  /** In an LMD: another member's window governs this one's date (vol. 6, 6.2.12.e, note 1). */
  readonly dated?: boolean;
}

/** Transactions that share a body and its rules. Each family is a folder beside this file. */
export interface Family<Body> {
  readonly dics: readonly string[];
  /** The fields that it takes besides the header's. */
  readonly fields: readonly string[];
  readonly rules: readonly RuleInfo[];
  /** Where families share a DIC: the field that chooses this one over the one that names none. */
  readonly chosenBy?: string;
  /** In an LMD, its window governs the other members that have its date. */
  readonly datesPackage?: true;
  /** It takes effect at once, even in an LMD that has a date. */
  readonly undated?: true;
  /** Its rules keep an approval far below the size of an append, so none is measured. */
  readonly smallApproval?: true;
  /** Whether it is taken even though the item is to be cancelled. */
  passesLock?(body: Body, header: Header, item: Item): boolean;
  /** What it must have to itself, besides its item, from its facts to its decision. */
  claims?(body: Body): string[];
  /** Reads what it can of the body. Equal content in any spelling gives an equal body. */
  read(reader: FieldReader, header: Header, today: CalendarDate): Body;
  /** The keys of the facts that `decide` will want. */
  needs(body: Body, item: Item): string[];
  /** Returns the events, among which is exactly one answer. */
  decide(transaction: Case<Body>): ItemEvent[];
}

export function chooseFamily(
  families: readonly Family<unknown>[],
  dic: string | undefined,
  has: (field: string) => boolean,
): Family<unknown> | undefined {
  const taking = families.filter(({ dics }) => dic !== undefined && dics.includes(dic));
  return (
    taking.find(({ chosenBy }) => chosenBy && has(chosenBy)) ??
    taking.find(({ chosenBy }) => !chosenBy)
  );
}
