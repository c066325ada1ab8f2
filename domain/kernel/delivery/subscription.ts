// A subscription is a filter and a place in the outputs. A webhook is one that the service reads
// on its consumer's behalf, so the two share their state and most of their events.
import { type Caller, seesEverything } from '../access/caller';
import { element, instant, text, whole } from '../element';
import type { Aggregate, DomainEvent } from '../event';
import { described, group, required, type Requiring, type ValueOf, type ValuesOf } from '../shape';
import { bad, ok, type Parser, quote } from '../values/parsed';

/** An output passes when it meets every part that is given. */
export interface OutputFilter {
  readonly to?: readonly string[];
  readonly dic?: readonly string[];
  readonly niin?: string;
  /** Supply classes, and supply groups by their two digits. */
  readonly fsc?: readonly string[];
  /** The key of a saved list. Its items count as they stand when an output is read. */
  readonly list?: string;
}

/** Names an output. Unlike a position, it stays true when the log moves to another store. */
export interface Bookmark {
  readonly stream: string;
  readonly revision: number;
}

/** With the key that `keyId` names, which is not in the log, this gives a signing secret. */
export interface SecretSeed {
  readonly keyId: string;
  readonly salt: string;
}

/** One instance at a time sends a webhook's outputs. */
export const LEASE = group({
  holder: required(text('instance that sends', 'host:41:9f2c0a9d')),
  until: required(instant('end of the lease')),
});

export type Lease = ValueOf<typeof LEASE>;

export const FAILURE = {
  reason: text('reason', 'The receiver answered 503.'),
  attempts: described(whole('attempts', 2), 'How often the first waiting output has been tried.'),
  retryAt: instant('next try', { description: 'It is absent once the webhook is parked.' }),
};

export type Failure = ValuesOf<Requiring<typeof FAILURE, 'reason' | 'attempts'>>;

type Nothing = Record<string, never>;

export type SubscriptionEvent =
  | DomainEvent<'Subscribed', { readonly filter: OutputFilter; readonly after?: Bookmark }>
  | DomainEvent<'OutputsAcknowledged', { readonly through: Bookmark }>
  | DomainEvent<'SubscriptionRewound', { readonly after?: Bookmark }>
  | DomainEvent<'Unsubscribed', Nothing>
  | DomainEvent<'WebhookAddressed', { readonly url: string }>
  | DomainEvent<'WebhookSecretIssued', SecretSeed & { readonly formerUntil?: string }>
  | DomainEvent<'WebhookLeased', Lease>
  | DomainEvent<'WebhookReleased', Nothing>
  | DomainEvent<'WebhookFailed', Required<Failure>>
  | DomainEvent<'WebhookParked', Omit<Failure, 'retryAt'>>
  | DomainEvent<'WebhookResumed', Nothing>;

export interface Subscription {
  readonly name: string;
  /** Rises with each start and rewind, so that a late acknowledgement cannot undo one. */
  readonly generation: number;
  /** Absent before it is made and after it is deleted. */
  readonly filter?: OutputFilter;
  /** The last output that is done with. Absent at the start of the log. */
  readonly after?: Bookmark;
  readonly url?: string;
  readonly secret?: SecretSeed;
  readonly formerSecret?: SecretSeed & { readonly until: string };
  readonly lease?: Lease;
  readonly failure?: Failure;
}

export type ActiveSubscription = Subscription & { readonly filter: OutputFilter };

export const isActive = (state: Subscription): state is ActiveSubscription =>
  state.filter !== undefined;

function evolve(state: Subscription, { type, data }: SubscriptionEvent): Subscription {
  const { name, generation } = state;
  switch (type) {
    case 'Subscribed':
      return { name, generation: generation + 1, ...data };
    case 'OutputsAcknowledged':
      return { ...state, after: data.through, failure: undefined };
    case 'SubscriptionRewound':
      return { ...state, generation: generation + 1, after: data.after };
    case 'Unsubscribed':
      return { name, generation };
    case 'WebhookAddressed':
      return { ...state, url: data.url, failure: undefined };
    case 'WebhookSecretIssued': {
      const { formerUntil: until, ...secret } = data;
      const formerSecret = state.secret && until ? { ...state.secret, until } : undefined;
      return { ...state, secret, formerSecret };
    }
    case 'WebhookLeased':
      return { ...state, lease: data };
    case 'WebhookReleased':
      return { ...state, lease: undefined };
    case 'WebhookFailed':
    case 'WebhookParked':
      return { ...state, failure: data };
    case 'WebhookResumed':
      return { ...state, failure: undefined };
  }
}

export type SubscriptionKind = 'subscription' | 'webhook';

const initial = (name: string): Subscription => ({ name, generation: 0 });

export const SUBSCRIPTIONS: Readonly<
  Record<SubscriptionKind, Aggregate<Subscription, SubscriptionEvent>>
> = {
  subscription: { category: 'subscription', isUndated: true, initial, evolve },
  webhook: { category: 'webhook', isUndated: true, initial, evolve },
};

export const parseName: Parser<string> = (text) =>
  /^[a-z0-9][\w.-]{0,63}$/i.test(text)
    ? ok(text.toLowerCase())
    : bad(
        `${quote(text)} is not a name. Give up to 64 letters, digits, dots, dashes and underscores, with a letter or digit first.`,
      );

/** A subscription belongs to its recipients and not to one token, so a token can be replaced. */
export const mayUse = (caller: Caller, { to }: OutputFilter): boolean =>
  seesEverything(caller) || (to?.every((each) => caller.activities.includes(each)) ?? false);

export const SUBSCRIPTION_NAME = element('name', 'daas-table', parseName);
