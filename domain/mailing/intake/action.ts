// An action is one kind of input: its fields, its checks and the events that it brings about.
import type { DomainEvent } from '../../kernel/event';
import { FieldReader, type ReadingContext } from '../../kernel/field-reader';
import { readFields } from '../../kernel/read-shape';
import type { Violation } from '../../kernel/rule';
import type { Fields, ValuesOf } from '../../kernel/shape';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { JsonObject } from '../../kernel/values/objects';
import { EXPECT } from '../elements/elements';
import type { Approval } from '../model/answering';
import { broken, type RuleId, ruleOf, violation } from '../rules';
import type { Ask } from './questions';

/** All that a decision knows besides its input and its own stream. */
export interface Circumstances {
  readonly today: CalendarDate;
  readonly ask: Ask;
  readonly isDryRun?: boolean;
}

export interface Situation<State> extends Circumstances {
  readonly state: State;
  /** The fields that are wrong in themselves. No further error is reported for one. */
  readonly unread: ReadonlySet<string | undefined>;
  readonly refuse: (rule: RuleId, field?: string, detail?: string) => void;
}

export interface Outcome<Event> extends Omit<Approval, 'id'> {
  readonly events: readonly Event[];
}

export interface Action<State, Event extends DomainEvent, Of extends Fields = Fields> {
  readonly title: string;
  readonly fields: Of;
  /** The lists that its questions are about, if any: that of its entity, or all. */
  readonly reads?: 'list' | 'lists';
  /** With this, an input may say what count it expects, and is returned if the outcome has another. */
  readonly counted?: { readonly moved: RuleId; readonly isMandatory?: true };
  /** Sees whatever could be read, so that the sender learns of every error at once. */
  check(input: Partial<ValuesOf<Of>>, situation: Situation<State>): void;
  /** Runs on an input with no error so far. */
  decide(input: ValuesOf<Of>, situation: Situation<State>): Outcome<Event>;
}

/** Makes the function that describes an action of one aggregate, and infers its input from its fields. */
export const actionsOf =
  <State, Event extends DomainEvent>() =>
  <Of extends Fields>(action: Action<State, Event, Of>): Action<State, Event> =>
    action.counted ? { ...action, fields: { ...action.fields, expect: EXPECT } } : action;

const READING: ReadingContext = {
  badFormat: ruleOf('input.format'),
  unknownField: ruleOf('input.unknown-field'),
  missingField: ruleOf('input.missing'),
  violation,
};

/** More would not help the sender, and could outgrow an append. */
const MOST_ERRORS = 50;

export type Verdict<Event> = Outcome<Event> | { readonly errors: readonly Violation[] };

/** Reads, checks and decides. `envelope` has the fields that the input has besides the action's own. */
export function perform<State, Event extends DomainEvent>(
  action: Action<State, Event>,
  given: JsonObject,
  state: State,
  circumstances: Circumstances,
  envelope: Fields = {},
): Verdict<Event> {
  const reader = new FieldReader(given, READING);
  const fields = { ...envelope, ...action.fields };
  reader.allowOnly(Object.keys(fields));
  const input = readFields(reader, fields);
  const { errors } = reader;
  const unread = new Set(errors.map(({ field }) => field));
  const refuse: Situation<State>['refuse'] = (rule, field, detail) => {
    if (!field || !unread.has(field)) errors.push(broken(rule, field, detail));
  };
  const situation = { ...circumstances, state, unread, refuse };
  action.check(input, situation);
  if (errors.length > 0) return { errors: errors.slice(0, MOST_ERRORS) };

  const outcome = action.decide(input, situation);
  const { counted } = action;
  const now = `The count is now ${outcome.count ?? 0}.`;
  if (counted && input.expect !== undefined && input.expect !== outcome.count)
    refuse(counted.moved, 'expect', now);
  if (counted?.isMandatory && input.expect === undefined && !circumstances.isDryRun)
    refuse('global.unverified', 'expect', now);
  return errors.length > 0 ? { errors } : outcome;
}
