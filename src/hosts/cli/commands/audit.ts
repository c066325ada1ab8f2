import { type CommandArea, KNOWN_AT, PAGE } from '../../../platform/cli/command-spec';

const EXPORT = { '--export <file>': 'read this export in place of a store' };

export const audit: CommandArea = {
  heading: 'Look back, prove and back up',
  groups: { audit: 'Check, seal and replay the log' },
  commands: [
    {
      usage: 'history <nsn>',
      summary: "List an item's events, with old and new values",
      flags: PAGE,
      action: async () =>
        (await import('../../../contexts/catalog/cli/actions/history.js')).history,
    },
    {
      usage: 'trace <dcn>',
      summary: "Show a DCN's attempts, errors, changes and outputs",
      action: async () => (await import('../../../contexts/catalog/cli/actions/history.js')).trace,
    },
    {
      usage: 'explain <nsn> <field>',
      summary: "Say which transaction or import set today's value of a field, such as unitPrice",
      flags: { '--line <line>': 'only this CMD line, such as DS/I' },
      action: async () =>
        (await import('../../../contexts/catalog/cli/actions/history.js')).explain,
    },
    {
      usage: 'compare <nsn>',
      summary: "Show what differs in an item's record between two dates",
      flags: {
        '--from <date>': 'the date of the old values (required)',
        '--to <date>': 'the date of the new values (default: today)',
        ...KNOWN_AT,
      },
      action: async () =>
        (await import('../../../contexts/catalog/cli/actions/history.js')).compare,
    },
    {
      usage: 'audit verify',
      summary: 'Check every hash chain, every answer and all due work',
      flags: {
        '--seal <file>': 'also hold the log to this seal',
        '--public-key <key>': "the signer that you expect: a seal's publicKey",
        ...EXPORT,
      },
      action: async () => (await import('../actions/proof.js')).verify,
    },
    {
      usage: 'audit seal',
      summary: 'Write a signed statement of the log to standard output',
      flags: {
        '--key <file>': 'the Ed25519 private key, made if missing (default: in the data folder)',
        ...EXPORT,
      },
      action: async () => (await import('../actions/proof.js')).seal,
    },
    {
      usage: 'audit replay',
      summary: "Make every decision again under today's rules, and list those that differ",
      flags: EXPORT,
      action: async () => (await import('../actions/proof.js')).replay,
    },
    {
      usage: 'rebuild',
      summary: 'Make the read models again from the log',
      action: async () => (await import('../actions/proof.js')).rebuild,
    },
    {
      usage: 'export',
      summary: 'Back up: write the whole log to standard output, as JSON Lines',
      action: async () => (await import('../actions/backup.js')).exportLog,
    },
    {
      usage: 'restore <file>',
      summary: 'Check an export, and load it into an empty store (- is standard input)',
      action: async () => (await import('../actions/backup.js')).restore,
    },
  ],
};
