import type { Facts } from '../../kernel/facts';
import type { OutputType } from '../../kernel/output';
import type { RuleInfo, Violation } from '../../kernel/rule';
import type { Fields } from '../../kernel/shape';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import type { ItemHeader } from '../model/header';
import type { Item } from '../model/item';
import type { InputType } from './input-type';

/** A transaction as an item meets it. */
export interface Case<Body> {
  readonly header: ItemHeader;
  readonly body: Body;
  /** Errors of format, and those that any transaction can have. With one, the answer is a return. */
  readonly errors: readonly Violation[];
  /** The item, with nothing overdue. */
  readonly item: Item;
  readonly today: CalendarDate;
  readonly facts: Facts;
  /** In a package: its DIC, and those of its members for this item. */
  readonly packaged?: readonly string[];
  /** In an LMD: another member's window governs this one's date (vol. 6, 6.2.12.e, note 1). */
  readonly dated?: boolean;
  /** In an LMX that takes the item out of a family: the manager in whose place the submitter acts. */
  readonly actsFor?: string;
}

/** Transactions that share their rules and the function that decides them. Each has a folder in `families/`. */
export interface Family<Body = unknown> {
  readonly inputs: Readonly<Record<string, InputType<Body>>>;
  /** The outputs that it alone sends. Answers and shared notices are in `model/outputs/`. */
  readonly outputs: readonly OutputType[];
  readonly rules: readonly RuleInfo[];
  /** Returns the events, among which is exactly one answer. */
  decide(transaction: Case<Body>): ItemEvent[];
}

/** What a family's type keeps of its descriptions, so that the client's types can follow from them. */
export interface Described<Bodies, Outputs> {
  /** It exists only in the type. */
  readonly described?: { readonly bodies: Bodies; readonly outputs: Outputs };
}

export interface Parts<Body, Bodies extends Record<string, Fields>, Outputs> {
  readonly inputs: { readonly [Dic in keyof Bodies]: InputType<NoInfer<Body>, Bodies[Dic]> };
  readonly outputs: Outputs;
}

/** Checks that every DIC is read into the body that `decide` takes. */
export const family = <
  Body,
  Bodies extends Record<string, Fields>,
  const Outputs extends readonly OutputType[],
>(
  parts: Parts<Body, Bodies, Outputs> & Pick<Family<Body>, 'rules' | 'decide'>,
): Family & Described<Bodies, Outputs> => parts;

/** A DIC, with the family that decides it. */
export interface TransactionType<Of = Family> extends InputType {
  readonly dic: string;
  readonly family: Of;
}

export const typesOf = <Of extends Pick<Family, 'inputs'>>(
  families: readonly Of[],
): TransactionType<Of>[] =>
  families.flatMap((each) =>
    Object.entries(each.inputs).map(([dic, type]) => ({ ...type, dic, family: each })),
  );

/** `has` tells which fields a transaction gives. They choose among the families that share its DIC. */
export function chooseType<Type extends Pick<TransactionType, 'dic' | 'chosenBy'>>(
  types: readonly Type[],
  dic: string | undefined,
  has: (field: string) => boolean,
): Type | undefined {
  const taking = types.filter((type) => type.dic === dic);
  return (
    taking.find(({ chosenBy }) => chosenBy && has(chosenBy)) ??
    taking.find(({ chosenBy }) => !chosenBy)
  );
}
