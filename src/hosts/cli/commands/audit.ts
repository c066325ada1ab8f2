import { AUDIT_HEADING, type CommandArea } from '../../../platform/cli/command-spec';
import type { HostInvocation } from '../host-action';

const EXPORT = { '--export <file>': 'read this export in place of a store' };

export const audit: CommandArea<HostInvocation> = {
  heading: AUDIT_HEADING,
  groups: { audit: 'Check, seal and replay the log' },
  commands: [
    {
      usage: 'audit verify',
      summary: 'Check every hash chain, every answer and all due work',
      flags: {
        '--seal <file>': 'also hold the log to this seal',
        '--public-key <key>': "the signer that you expect: a seal's publicKey",
        ...EXPORT,
      },
      loads: () => 'none',
      action: async () => (await import('../actions/proof.js')).verify,
    },
    {
      usage: 'audit seal',
      summary: 'Write a signed statement of the log to standard output',
      flags: {
        '--key <file>': 'the Ed25519 private key, made if missing (default: in the data folder)',
        ...EXPORT,
      },
      loads: () => 'none',
      action: async () => (await import('../actions/proof.js')).seal,
    },
    {
      usage: 'audit replay',
      summary: "Make every decision again under today's rules, and list those that differ",
      flags: EXPORT,
      loads: () => 'none',
      action: async () => (await import('../actions/proof.js')).replay,
    },
    {
      usage: 'rebuild',
      summary: 'Make the read models again from the log',
      loads: () => 'all',
      action: async () => (await import('../actions/proof.js')).rebuild,
    },
    {
      usage: 'export',
      summary: 'Back up: write the whole log to standard output, as JSON Lines',
      loads: () => 'none',
      action: async () => (await import('../actions/backup.js')).exportLog,
    },
    {
      usage: 'restore <file>',
      summary: 'Check an export, and load it into an empty store (- is standard input)',
      flags: {
        '--revoke-tokens':
          'then revoke every token, since the backup cannot know of later revocations',
      },
      action: async () => (await import('../actions/backup.js')).restore,
    },
  ],
};
