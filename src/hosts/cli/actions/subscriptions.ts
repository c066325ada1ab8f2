// Subscriptions and webhooks, which share the commands that list, rewind and delete.
import { parseName, type SubscriptionKind } from '../../../../domain/kernel/delivery/subscription';
import type { Buses } from '../../../platform/buses';
import type { Action, Invocation, Outcome } from '../../../platform/cli/action';
import { readArgument, readFlags } from '../../../platform/cli/arguments';
import { outputColumns } from '../../../platform/cli/output-columns';
import { type Columns, printPages, table } from '../../../platform/cli/table';
import { Contexts } from '../../../platform/context/contexts';
import { outputWriterFor } from '../../../platform/context/output-writer';
import {
  Acknowledge,
  AcknowledgeParameters,
} from '../../../platform/delivery/subscriptions/acknowledge';
import type { WebhookView } from '../../../platform/delivery/subscriptions/answers';
import { GetSubscription, ListSubscriptions } from '../../../platform/delivery/subscriptions/list';
import { ReadParameters, ReadSubscription } from '../../../platform/delivery/subscriptions/read';
import { Rewind, RewindParameters } from '../../../platform/delivery/subscriptions/rewind';
import { Subscribe, SubscribeParameters } from '../../../platform/delivery/subscriptions/subscribe';
import { Unsubscribe } from '../../../platform/delivery/subscriptions/unsubscribe';
import { NO_KEY } from '../../../platform/delivery/subscriptions/view';
import { RegisterWebhook, WebhookParameters } from '../../../platform/delivery/webhooks/register';
import { ResumeWebhook } from '../../../platform/delivery/webhooks/resume';
import { RotateSecret } from '../../../platform/delivery/webhooks/rotate-secret';
import { FlisError } from '../../../platform/errors';
import type { PageParameters } from '../../../platform/parameters/page-parameters';
import { reading, withStore, writing } from '../../../platform/with-store';
import type { HostAction } from '../host-action';

const SUBSCRIPTION_COLUMNS: Columns<WebhookView> = {
  Name: ({ name }) => name,
  Filter: ({ filter }) =>
    Object.entries(filter)
      .map(([part, values]) => `${part}=${String(values)}`)
      .join(' ') || 'all',
  Cursor: ({ cursor }) => cursor,
  Lag: ({ lag }) => lag,
  'Waiting since': ({ waitingSince }) => waitingSince,
};

const COLUMNS: Record<SubscriptionKind, Columns<WebhookView>> = {
  subscription: { ...SUBSCRIPTION_COLUMNS, Generation: ({ generation }) => generation },
  webhook: {
    ...SUBSCRIPTION_COLUMNS,
    URL: ({ url }) => url,
    Status: ({ status, retryAt }) => (retryAt ? `retrying at ${retryAt}` : status),
    Reason: ({ reason }) => reason,
  },
};

const nameIn = (invocation: Invocation): string => readArgument(invocation, parseName);

/**
 * Prints how a subscription or webhook now stands. A secret is printed alone for a person, as a
 * token is.
 */
async function show(
  { queries }: Buses,
  invocation: Invocation,
  kind: SubscriptionKind,
  issued?: { readonly secret?: string },
): Promise<Outcome> {
  if (issued && !issued.secret) throw new FlisError('conflict', NO_KEY);
  const id = { kind, name: nameIn(invocation) };
  const view = await queries.execute(new GetSubscription(id, invocation.caller));
  await invocation.terminal.print(
    { ...view, ...issued },
    ({ secret }) => secret ?? table([view], COLUMNS[kind]),
  );
  return 'ok';
}

export const create: HostAction = async (invocation) => {
  const contexts = await Contexts.loadSenders(invocation.contexts);
  const parameters = readFlags(SubscribeParameters, invocation.flags, {}, contexts);
  const command = new Subscribe(nameIn(invocation), parameters, invocation.caller);
  return writing(invocation, async (buses) => {
    await buses.commands.execute(command);
    return show(buses, invocation, 'subscription');
  });
};

export const read: HostAction = async (invocation) => {
  const { flags, caller, terminal } = invocation;
  const query = new ReadSubscription(nameIn(invocation), readFlags(ReadParameters, flags), caller);
  const writer = await outputWriterFor(await Contexts.loadSenders(invocation.contexts));
  const columns = outputColumns((output) => writer.text(output));
  return reading(invocation, async ({ queries }) => {
    await terminal.print(await queries.execute(query), ({ items, next, generation }) =>
      items.length === 0
        ? 'None.'
        : `${table(items, columns)}\n\nTo acknowledge these: flis subscription ack ${query.name} ${next} --generation ${generation}`,
    );
    return 'ok';
  });
};

export const acknowledge: Action = (invocation) => {
  const { args, flags, caller } = invocation;
  const parameters = readFlags(AcknowledgeParameters, flags, { cursor: args[1] });
  return withStore(invocation, async (buses) => {
    await buses.commands.execute(new Acknowledge(nameIn(invocation), parameters, caller));
    return show(buses, invocation, 'subscription');
  });
};

export const list =
  (kind: SubscriptionKind): Action =>
  (invocation) =>
    reading(invocation, ({ queries }) =>
      printPages(
        invocation.terminal,
        {},
        (page: PageParameters) =>
          queries.execute(new ListSubscriptions(kind, page, invocation.caller)),
        COLUMNS[kind],
      ),
    );

export const rewind =
  (kind: SubscriptionKind): Action =>
  (invocation) => {
    const parameters = readFlags(RewindParameters, invocation.flags);
    const command = new Rewind({ kind, name: nameIn(invocation) }, parameters, invocation.caller);
    return withStore(invocation, async (buses) => {
      await buses.commands.execute(command);
      return show(buses, invocation, kind);
    });
  };

export const remove =
  (kind: SubscriptionKind): Action =>
  (invocation) =>
    withStore(invocation, async ({ commands }) => {
      const command = new Unsubscribe({ kind, name: nameIn(invocation) }, invocation.caller);
      await invocation.terminal.print(
        await commands.execute(command),
        ({ name }) => `The ${kind} ${name} is deleted.`,
      );
      return 'ok';
    });

export const register: HostAction = async (invocation) => {
  const contexts = await Contexts.loadSenders(invocation.contexts);
  const { args, flags, caller } = invocation;
  const parameters = readFlags(WebhookParameters, flags, { url: args[1] }, contexts);
  const command = new RegisterWebhook(nameIn(invocation), parameters, caller);
  return writing(invocation, async (buses) =>
    show(buses, invocation, 'webhook', await buses.commands.execute(command)),
  );
};

export const resume: Action = (invocation) =>
  withStore(invocation, async (buses) => {
    await buses.commands.execute(new ResumeWebhook(nameIn(invocation), invocation.caller));
    return show(buses, invocation, 'webhook');
  });

export const rotate: Action = (invocation) =>
  withStore(invocation, async (buses) => {
    const command = new RotateSecret(nameIn(invocation), invocation.caller);
    return show(buses, invocation, 'webhook', await buses.commands.execute(command));
  });
