import { AS_OF, type CommandArea, LIST, PAGE } from '../../../../platform/cli/command-spec';

const READING = {
  '--key <column>': 'the column of NSNs, NIINs or part numbers, by heading or letter',
  '--cage <column>': 'the column of CAGE codes',
  '--sheet <name>': 'only this sheet of a workbook',
};

const OUT = {
  '--out <file>': 'write a table to this file: CSV or xlsx, by its name (- is standard output)',
};

const ANSWER = {
  ...AS_OF,
  '--columns <names>': 'add these elements, as in partNumbers,makers,shelfLife,packaging',
  ...OUT,
};

const actions = (): Promise<typeof import('../actions/lists.js')> => import('../actions/lists.js');

export const lists: CommandArea = {
  heading: 'Answer your own lists',
  groups: { list: 'Keep named lists of items, to filter changes and outputs by' },
  commands: [
    {
      usage: 'lookup <file>',
      summary: 'Answer each row of your own list of NSNs or part numbers (- is standard input)',
      flags: { ...ANSWER, ...READING },
      action: async () => (await import('../actions/lookup.js')).lookup,
    },
    {
      usage: 'changes',
      summary: 'List what changed or is about to, element by element',
      flags: {
        '--since <date>': 'changes that take effect, or were learned of, on this date or later',
        '--until <date>': 'changes that take effect on this date or earlier',
        ...LIST,
        '--nsn <nsns>': 'only these NSNs or NIINs, with commas between them, or those in this file',
        ...READING,
        ...OUT,
        ...PAGE,
        '--withdrawn': 'also those that were pending and will not happen',
        '--follow': 'go on printing new ones as they come',
      },
      action: async () => (await import('../actions/changes.js')).changes,
    },
    {
      usage: 'list save <name> <file>',
      summary: 'Save the items of a file as a list, in place of those that it had',
      flags: READING,
      action: async () => (await actions()).save,
    },
    {
      usage: 'list show [name]',
      summary: "Show what the catalog says of a list's items, or name the lists",
      flags: ANSWER,
      action: async () => (await actions()).show,
    },
    {
      usage: 'list delete <name>',
      summary: 'Delete a list',
      action: async () => (await actions()).remove,
    },
  ],
};
