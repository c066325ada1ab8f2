import type { CommandArea } from '../../../platform/cli/command-spec';
import type { HostInvocation } from '../host-action';

const ADDRESS = {
  '--port <port>': 'the port; 0 takes a free one (default: 3000)',
  '--host <host>': 'the address to listen on (default: 127.0.0.1)',
};

export const operation: CommandArea<HostInvocation> = {
  heading: 'Run the service',
  groups: { token: 'Manage the tokens of the HTTP API' },
  commands: [
    {
      usage: 'init',
      summary: 'Make a store. Optional: the first write makes one that follows the calendar',
      flags: {
        '--clock <mode>': 'calendar (default), or manual for a sandbox',
        '--date <date>': "a manual clock's first date, as in 2027-01-05 (default: today)",
        '--time-zone <zone>': "the calendar's time zone, as in America/New_York (default: UTC)",
      },
      action: async () => (await import('../actions/clock.js')).init,
    },
    {
      usage: 'advance',
      summary: "Move a manual clock forward, running each day's cycle",
      flags: { '--to <date>': 'the new processing date, as in 2027-03-01 (required)' },
      action: async () => (await import('../actions/clock.js')).advance,
    },
    {
      usage: 'clock',
      summary: 'Show the processing date',
      action: async () => (await import('../actions/clock.js')).clock,
    },
    {
      usage: 'confirm-clock',
      summary: 'Confirm that a system clock which jumped is right, and end the hold',
      flags: { '--date <date>': "today's date, as in 2027-06-01 (required)" },
      action: async () => (await import('../actions/clock.js')).confirm,
    },
    {
      usage: 'cycle',
      summary: 'Do the work that is due, as a server does by itself',
      action: async () => (await import('../actions/clock.js')).cycle,
    },
    {
      usage: 'token create',
      summary: 'Print a new token. It is shown this once',
      flags: {
        '--role <role>': 'submitter, subscriber, auditor or operator (required)',
        '--activity <activities...>': 'the activities of a submitter or subscriber, as in KZ,HD',
        '--name <text>': 'a note on who holds it',
      },
      action: async () => (await import('../actions/tokens.js')).create,
    },
    {
      usage: 'token list',
      summary: 'List the tokens',
      action: async () => (await import('../actions/tokens.js')).list,
    },
    {
      usage: 'token revoke <id>',
      summary: 'Revoke a token, and end its open streams',
      action: async () => (await import('../actions/tokens.js')).revoke,
    },
    {
      usage: 'serve',
      summary: 'Serve the API and the console, run the daily cycle and send webhooks',
      flags: ADDRESS,
      action: async () => (await import('../actions/serve.js')).serve,
    },
    {
      usage: 'demo',
      summary: 'Show a price change from start to end in a throw-away sandbox, and serve it',
      flags: { ...ADDRESS, '--no-serve': 'stop after the price change' },
      action: async () => (await import('../actions/demo.js')).demo,
    },
  ],
};
