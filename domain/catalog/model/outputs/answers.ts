// Each attempt at a transaction gets exactly one of these outputs.
import { choice, text } from '../../../kernel/element';
import type { DomainEvent } from '../../../kernel/event';
import type { EventOf } from '../../../kernel/output';
import { VIOLATION, type Violation, WARNING, type Warning } from '../../../kernel/rule';
import { described, group, list, required, type ValueOf } from '../../../kernel/shape';
import { EFFECTIVE_DATE, REPLACEMENT_NSN } from '../../elements/header';
import {
  IDENTIFICATION_ELEMENTS,
  NIIN_STATUS,
  REPLACEMENT_NIIN,
  SUCCESSORS,
} from '../../elements/identification';
import { output } from './output';

export const INDICATOR = choice('indicator', ['A', 'C'], {
  description: 'A: a change was processed as an add. C: an add was processed as a change.',
  drn: '1515',
  codec: 'indicator',
});
export type Indicator = ValueOf<typeof INDICATOR>;

/** A submitted value that was changed to agree with the manager's (vol. 6, 6.2.2.e). */
const ADJUSTMENT = group({
  field: required(text('field', 'ciic')),
  submitted: text('submitted value', 'U'),
  recorded: text('recorded value', '7'),
  source: required(text('manual and paragraph', 'DoD 4100.39-M vol. 6, 6.2.2.e')),
});
export type Adjustment = ValueOf<typeof ADJUSTMENT>;

export const ERRORS = list(VIOLATION);

export const WARNINGS = list(WARNING, {
  description: 'What the submitter should look at, although the transaction was approved.',
});

export const KNA = output('KNA', 'Notification of approval', {
  effectiveDate: EFFECTIVE_DATE,
  indicator: INDICATOR,
  adjustments: list(ADJUSTMENT, {
    description: "Submitted values that were changed to agree with the manager's.",
  }),
  warnings: WARNINGS,
});
export const KRE = output('KRE', 'Notification of return', { errors: required(ERRORS) });
export const KRU = output('KRU', 'Notification of an unprocessable package', {
  errors: required(ERRORS),
});
export const KFS = output('KFS', 'NIIN status', {
  errors: required(described(ERRORS, 'The list is empty where the KFS answers an interrogation.')),
  status: required(NIIN_STATUS),
  replacementNiin: REPLACEMENT_NIIN,
  replacementNsn: REPLACEMENT_NSN,
  successors: SUCCESSORS,
  demil: IDENTIFICATION_ELEMENTS.demil,
});

export const ANSWERS = [KNA, KRE, KRU, KFS];

export type Answer = EventOf<(typeof ANSWERS)[number]>;
export type AnswerDic = Answer['type'];

export const STATUS_OF_ANSWER = {
  KNA: 'approved',
  KRE: 'returned',
  KFS: 'returned',
  KRU: 'unprocessable',
} as const satisfies Record<AnswerDic, string>;

export const isAnswer = <Event extends DomainEvent>(event: Event): event is Event & Answer =>
  Object.hasOwn(STATUS_OF_ANSWER, event.type);

export const errorsOf = (answer: Answer): readonly Violation[] =>
  answer.type === 'KNA' ? [] : answer.data.errors;

export const warningsOf = (answer: Answer | undefined): readonly Warning[] =>
  (answer?.type === 'KNA' ? answer.data.warnings : undefined) ?? [];

/** Adds warnings to the approval among a decision's events. Each is given once. */
export function withWarnings<Event extends DomainEvent>(
  events: Event[],
  added: readonly Warning[],
): Event[] {
  if (added.length === 0) return events;
  return events.map((event) => {
    if (!KNA.is(event)) return event;
    const all = [...warningsOf(event), ...added];
    const warnings = [...new Map(all.map((each) => [each.message, each])).values()];
    return { ...event, data: { ...event.data, warnings } };
  });
}

/** A KFS that answers an interrogation finds no fault with it. */
export const statusOf = (answer: Answer): (typeof STATUS_OF_ANSWER)[AnswerDic] =>
  errorsOf(answer).length === 0 ? 'approved' : STATUS_OF_ANSWER[answer.type];
