// What every mailing stream has besides its own events: each input, and the answer that it got.
import type { Aggregate, DomainEvent } from '../../kernel/event';
import type { Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { JsonObject } from '../../kernel/values/objects';
import { EMPTY_MAP, type PersistentMap, withValue } from '../../kernel/values/persistent-map';

export interface Approval {
  readonly id: string;
  /** How many addresses or distributions it reached, where that may be more than one. */
  readonly count?: number;
  /** The codes of the first of those addresses. */
  readonly affected?: readonly string[];
  readonly warnings?: readonly Violation[];
}

export type InputReceived = DomainEvent<
  'MailingInputReceived',
  { readonly date: CalendarDate; readonly transaction: JsonObject }
>;

export type AnswerEvent =
  | InputReceived
  | DomainEvent<'MailingInputApproved', Approval>
  | DomainEvent<'MailingInputReturned', { readonly errors: readonly Violation[] }>;

export interface Answering<State> {
  readonly current: State;
  readonly lastInput?: JsonObject;
  /** By id, so that a repeat gets its first answer and has no second effect. */
  readonly approved: PersistentMap<{ readonly input?: JsonObject; readonly approval: Approval }>;
}

export const isAnswerEvent = (event: DomainEvent): event is AnswerEvent =>
  event.type.startsWith('MailingInput');

/** The same aggregate, which also remembers the inputs that it approved. */
export function answering<State, Event extends DomainEvent>(
  own: Aggregate<State, Event>,
): Aggregate<Answering<State>, Event | AnswerEvent> {
  return {
    category: own.category,
    isLarge: own.isLarge,
    initial: (id) => ({ current: own.initial(id), approved: EMPTY_MAP }),
    evolve(state, event) {
      if (!isAnswerEvent(event)) return { ...state, current: own.evolve(state.current, event) };
      if (event.type === 'MailingInputReceived')
        return { ...state, lastInput: event.data.transaction };
      if (event.type === 'MailingInputReturned') return state;
      const memory = { input: state.lastInput, approval: event.data };
      return { ...state, approved: withValue(state.approved, event.data.id, memory) };
    },
  };
}

/** A stream for each day, with the inputs that could be given to no other. */
export const strayInputs: Aggregate<null, AnswerEvent> = {
  category: 'mailingStray',
  initial: () => null,
  evolve: (state) => state,
};
