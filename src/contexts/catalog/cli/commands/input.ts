import { type CommandArea, DRY_RUN, FSC } from '../../../../platform/cli/command-spec';

const SKIPPED = {
  '--skipped <file>': 'write what was left out to this file, to mend and load again',
};

const OUT = {
  '--out <file>': 'write to this file; its ending names the form, unless --format does',
};

export const input: CommandArea = {
  heading: 'Bring data in',
  commands: [
    {
      usage: 'import <paths...>',
      summary: 'Load catalog extracts and reference tables, from files, folders or archives',
      flags: {
        '--as-of <date>': "the extract's date, from which its changes count",
        ...FSC,
        '--nsn <nsns>': 'only these NSNs or NIINs, with commas between them, or those in this file',
        '--key <column>': "the column of that file's stock numbers, by heading or letter",
        '--sheet <name>': 'only this sheet of that file',
        '--kind <table>':
          'what the files are, such as P_FLIS_NSN, where their columns leave a doubt',
        '--dry-run': 'show what each file is and what would change, and store nothing',
        ...SKIPPED,
      },
      action: async () => (await import('../actions/import.js')).importFiles,
    },
    {
      usage: 'submit <file>',
      summary: 'Submit JSON, a spreadsheet or FLIS records, in file order (- is standard input)',
      flags: { ...DRY_RUN, ...SKIPPED },
      action: async () => (await import('../actions/submit.js')).submit,
    },
    {
      usage: 'convert <file>',
      summary: 'Write transactions or outputs in another form (- is standard input)',
      flags: { '--format <form>': 'json (default), cards, wire, csv, tsv or xlsx', ...OUT },
      action: async () => (await import('../actions/convert.js')).convert,
    },
    {
      usage: 'template <dic>',
      summary: 'Write an empty spreadsheet for transactions of one DIC',
      flags: { '--format <form>': 'csv (default), tsv or xlsx', ...OUT },
      action: async () => (await import('../actions/convert.js')).template,
    },
  ],
};
