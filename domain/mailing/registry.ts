// The one list of actions, by the aggregate that decides them.
import { choice } from '../kernel/element';
import type { Aggregate, DomainEvent } from '../kernel/event';
import { type Fields, required } from '../kernel/shape';
import * as addresses from './actions/addresses';
import * as distribution from './actions/distribution';
import * as entities from './actions/entities';
import * as formats from './actions/formats';
import * as globalChanges from './actions/global-changes';
import * as products from './actions/products';
import { deleteRequest, requestExtract, requestLabels, requestReport } from './actions/requests';
import { INPUT_ID } from './elements/elements';
import type { Action } from './intake/action';
import type { AnswerEvent, Answering } from './model/answering';
import { mailingList } from './model/list';
import { register } from './model/register';
import { mailingRequest } from './model/request';

export interface ListedAction<
  State = unknown,
  Event extends DomainEvent = DomainEvent,
> extends Action<State, Event> {
  readonly name: string;
  readonly aggregate: Aggregate<Answering<State>, Event | AnswerEvent>;
  /** The fields that every input has. */
  readonly envelope: Fields;
}

/** Checks the actions against their aggregate, and hides its types so that one list can hold them all. */
const decidedBy = <State, Event extends DomainEvent>(
  aggregate: ListedAction<State, Event>['aggregate'],
  actions: Readonly<Record<string, Action<State, Event>>>,
): ListedAction[] =>
  Object.entries(actions).map(([name, action]) => {
    const envelope = { action: required(choice('action', [name])), id: required(INPUT_ID) };
    return { ...action, name, aggregate, envelope } as unknown as ListedAction;
  });

export const ACTIONS: readonly ListedAction[] = [
  ...decidedBy(mailingList, { ...addresses, ...distribution, ...globalChanges }),
  ...decidedBy(register, { ...products, ...formats, ...entities }),
  ...decidedBy(mailingRequest, { requestLabels, requestReport, requestExtract, deleteRequest }),
];

export const actionNamed = (name: unknown): ListedAction | undefined =>
  ACTIONS.find((each) => each.name === name);
