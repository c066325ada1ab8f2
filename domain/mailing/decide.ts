// The entry points: where an input belongs, and what its stream makes of it.
import { type Caller, maySubmitAs } from '../kernel/access/caller';
import type { Element } from '../kernel/element';
import type { DomainEvent } from '../kernel/event';
import type { Violation } from '../kernel/rule';
import type { CalendarDate } from '../kernel/values/calendar-date';
import { compact, isObject, type JsonObject, same, sortedSet } from '../kernel/values/objects';
import { bad, ok, type Parsed, quote } from '../kernel/values/parsed';
import { valueAt } from '../kernel/values/persistent-map';
import { ENTITY, INPUT_ID, REQUEST } from './elements/elements';
import { type Circumstances, perform } from './intake/action';
import type { AnswerEvent, Answering, Approval, InputReceived } from './model/answering';
import { mailingList } from './model/list';
import { register, REGISTER_ID } from './model/register';
import { requestName, requestNamed } from './model/request';
import { actionNamed, ACTIONS, type ListedAction } from './registry';
import { broken } from './rules';

const MOST_CHARACTERS = 16_384;
const MOST_DEPTH = 6;

const isShallow = (value: unknown, depth = 0): boolean =>
  typeof value !== 'object' ||
  value === null ||
  (depth < MOST_DEPTH && Object.values(value).every((each) => isShallow(each, depth + 1)));

/** A JSON value as the log will hold it, if it can be an input at all. */
export function asInput(value: unknown): Parsed<JsonObject> {
  if (!isObject(value)) return bad('This is no JSON object.');
  if (!isShallow(value)) return bad('This one is nested too deeply.');
  const text = JSON.stringify(value);
  return text.length > MOST_CHARACTERS
    ? bad(`This one has more than ${MOST_CHARACTERS} characters.`)
    : ok(JSON.parse(text) as JsonObject);
}

/** What the log keeps in place of something that is no input. */
export const unreadable = (problem: string, text = ''): JsonObject => ({
  unreadable: problem,
  text: text.slice(0, 200),
});

export const received = (transaction: JsonObject, date: CalendarDate): InputReceived => ({
  type: 'MailingInputReceived',
  data: { date, transaction },
});

export const returned = (errors: readonly Violation[]): AnswerEvent => ({
  type: 'MailingInputReturned',
  data: { errors },
});

export function valueIn(
  input: JsonObject,
  field: string,
  { parse }: Element<string>,
): string | undefined {
  const given = input[field];
  const parsed =
    typeof given === 'string' || typeof given === 'number' ? parse(String(given)) : undefined;
  return parsed?.ok ? parsed.value : undefined;
}

/** The stream of an input whose entity or id is wrong. It gets its errors there like any other. */
const NOWHERE = 'none';

export interface Destination {
  readonly action: ListedAction;
  readonly id: string;
  readonly entity?: string;
}

interface Stray {
  readonly errors: readonly Violation[];
}

const forbidden = ({ activities }: Caller, advice = ''): Stray => ({
  errors: [
    broken('input.authority', 'entity', `This token is for ${activities.join(', ')}.${advice}`),
  ],
});

export function route(input: JsonObject, caller: Caller): Destination | Stray {
  const action = actionNamed(input.action);
  if (!action) {
    const known = `The action is ${quote(input.action)}, and not one of ${sortedSet(ACTIONS.map(({ name }) => name)).join(', ')}.`;
    return {
      errors: [
        broken(
          'input.unreadable',
          undefined,
          typeof input.unreadable === 'string' ? input.unreadable : known,
        ),
      ],
    };
  }
  const { category } = action.aggregate;
  const given = valueIn(input, 'entity', ENTITY);
  const name = 'request' in action.fields ? valueIn(input, 'request', REQUEST) : undefined;
  const { entity, id: request } =
    name === undefined
      ? {
          entity: given,
          id: 'request' in action.fields ? undefined : valueIn(input, 'id', INPUT_ID),
        }
      : requestNamed(name, given);
  const isManager = caller.role === 'operator';
  if (category === register.category)
    return isManager ? { action, id: REGISTER_ID, entity } : forbidden(caller);
  if (entity !== undefined && !maySubmitAs(caller, entity)) return forbidden(caller);
  if (category === mailingList.category) return { action, id: entity ?? NOWHERE, entity };
  if (entity === undefined && !isManager) return forbidden(caller, ' Name the entity.');
  return { action, id: request === undefined ? NOWHERE : requestName(entity, request), entity };
}

/** The entity whose list takes these rows of a load. */
export function routeRows(input: JsonObject, caller: Caller): { readonly entity: string } | Stray {
  const entity = valueIn(input, 'entity', ENTITY);
  if (entity === undefined)
    return { errors: [broken('entity.unknown', 'entity', `It is ${quote(input.entity)}.`)] };
  return maySubmitAs(caller, entity) ? { entity } : forbidden(caller);
}

function earlierWithItsId(
  input: JsonObject,
  { approved }: Answering<unknown>,
): { input?: JsonObject; approval: Approval } | undefined {
  return valueAt(approved, valueIn(input, 'id', INPUT_ID) ?? '');
}

/** The answer that this very input got before, if it was approved. One that was returned is decided again. */
export function earlierApproval(
  input: JsonObject,
  state: Answering<unknown>,
): Approval | undefined {
  const earlier = earlierWithItsId(input, state);
  return earlier && same(earlier.input, input) ? earlier.approval : undefined;
}

/** The events that follow an input in its stream. The last is its answer. */
export function decide(
  action: ListedAction,
  input: JsonObject,
  state: Answering<unknown>,
  circumstances: Circumstances,
): DomainEvent[] {
  const verdict = perform(action, input, state.current, circumstances, action.envelope);
  const taken = earlierWithItsId(input, state) ? [broken('input.id-taken', 'id')] : [];
  if ('errors' in verdict) return [returned([...taken, ...verdict.errors])];
  if (taken.length > 0) return [returned(taken)];
  const { events, warnings = [], ...rest } = verdict;
  const approval: Approval = compact({
    id: String(input.id),
    ...rest,
    warnings: warnings.length > 0 ? warnings : undefined,
  });
  return [...events, { type: 'MailingInputApproved', data: approval } satisfies AnswerEvent];
}
