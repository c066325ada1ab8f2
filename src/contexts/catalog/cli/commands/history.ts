import {
  AUDIT_HEADING,
  type CommandArea,
  KNOWN_AT,
  PAGE,
} from '../../../../platform/cli/command-spec';

export const history: CommandArea = {
  heading: AUDIT_HEADING,
  commands: [
    {
      usage: 'history <nsn>',
      summary: "List an item's events, with old and new values",
      flags: PAGE,
      action: async () => (await import('../actions/history.js')).history,
    },
    {
      usage: 'trace <dcn>',
      summary: "Show a DCN's attempts, errors, changes and outputs",
      action: async () => (await import('../actions/history.js')).trace,
    },
    {
      usage: 'explain <nsn> <field>',
      summary: "Say which transaction or import set today's value of a field, such as unitPrice",
      flags: { '--line <line>': 'only this CMD line, such as DS/I' },
      action: async () => (await import('../actions/history.js')).explain,
    },
    {
      usage: 'compare <nsn>',
      summary: "Show what differs in an item's record between two dates",
      flags: {
        '--from <date>': 'the date of the old values (required)',
        '--to <date>': 'the date of the new values (default: today)',
        ...KNOWN_AT,
      },
      action: async () => (await import('../actions/history.js')).compare,
    },
  ],
};
