import type { SubscriptionKind } from '../../../../domain/kernel/delivery/subscription';
import {
  type CommandArea,
  type CommandSpec,
  FSC,
  LIST,
  NSN,
  PAGE,
} from '../../../platform/cli/command-spec';
import type { HostInvocation } from '../host-action';

const FILTER = {
  '--to <activities>': 'only these recipients, as in CT,DAAS',
  '--dic <dics>': 'only these DICs, as in KIM,KSS',
  ...NSN,
  ...FSC,
  ...LIST,
};
const NEW = {
  ...FILTER,
  '--after <cursor>': 'a cursor to begin after, "start" (default) or "end"',
};

const actions = (): Promise<typeof import('../actions/subscriptions.js')> =>
  import('../actions/subscriptions.js');

const shared = (kind: SubscriptionKind): CommandSpec[] => [
  {
    usage: `${kind} list`,
    summary: `List the ${kind}s, with their lag`,
    action: async () => (await actions()).list(kind),
  },
  {
    usage: `${kind} rewind <name>`,
    summary: `Deliver a ${kind}'s outputs again`,
    flags: { '--after <cursor>': 'a cursor to go back to, or "start" (required)' },
    action: async () => (await actions()).rewind(kind),
  },
  {
    usage: `${kind} delete <name>`,
    summary: `Delete a ${kind}`,
    action: async () => (await actions()).remove(kind),
  },
];

export const delivery: CommandArea<HostInvocation> = {
  heading: 'Receive outputs',
  groups: {
    subscription: 'Manage durable subscriptions, whose place the service keeps',
    webhook: 'Manage the webhooks that a server posts outputs to',
  },
  commands: [
    {
      usage: 'outputs',
      summary: 'List K-series outputs in log order',
      flags: {
        ...FILTER,
        ...PAGE,
        '--follow': 'go on printing new ones as they come',
        '--format <form>': 'json, or FLIS records: cards or wire',
      },
      loads: ({ follow }) => (follow ? 'all' : undefined),
      action: async () => (await import('../actions/outputs.js')).outputs,
    },
    {
      usage: 'subscription create <name>',
      summary: 'Make a subscription, unless it exists',
      flags: NEW,
      action: async () => (await actions()).create,
    },
    {
      usage: 'subscription read <name>',
      summary: 'Print a page of the outputs that are not acknowledged',
      flags: {
        '--limit <count>': 'the most in the page (default: 100)',
        '--wait <seconds>': 'wait so long when there is none yet (up to 60)',
      },
      loads: ({ wait }) => (wait ? 'all' : undefined),
      action: async () => (await actions()).read,
    },
    {
      usage: 'subscription ack <name> <cursor>',
      summary: 'Acknowledge the outputs up to a cursor',
      flags: { '--generation <number>': 'the generation of the page that was read (required)' },
      action: async () => (await actions()).acknowledge,
    },
    ...shared('subscription'),
    {
      usage: 'webhook create <name> <url>',
      summary: 'Register a webhook, or change its URL, and print its secret',
      flags: NEW,
      action: async () => (await actions()).register,
    },
    {
      usage: 'webhook resume <name>',
      summary: 'Try a parked or retrying webhook now',
      action: async () => (await actions()).resume,
    },
    {
      usage: 'webhook rotate <name>',
      summary: 'Print a new secret. The old one also signs for a day',
      action: async () => (await actions()).rotate,
    },
    ...shared('webhook'),
  ],
};
