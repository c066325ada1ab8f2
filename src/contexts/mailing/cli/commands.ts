import { type CommandArea, DRY_RUN, PAGE } from '../../../platform/cli/command-spec';

const ENTITY = { '--entity <entity>': 'this service entity, as in DL' };

const CRITERIA = {
  ...ENTITY,
  '--dln <dln>': 'only those that receive this product',
  '--copies <count>': 'only those that receive so many copies',
  '--priority <code>': 'only this mailing priority code',
  '--state <state>': 'only this state, as in MI',
  '--zip <text>': 'only those with this in their ZIP code',
  '--text <text>': 'only those with this in a line; capitals and small letters differ',
};

const PRINTING = {
  ...CRITERIA,
  '--code <code>': 'only this address or master address',
  '--masters': 'with no criteria, the master addresses too',
  '--request <name>': 'what this request asked for, as in DL.january, in place of criteria',
  '--out <file>': 'write to this file; its ending names the form, unless --format does',
};

export const commands: CommandArea = {
  heading: 'Keep mailing lists',
  groups: { mailing: 'Keep who gets which products, and print their labels' },
  commands: [
    {
      usage: 'mailing submit <file>',
      summary: 'Submit changes and requests, as JSON (- is standard input)',
      flags: DRY_RUN,
      action: async () => (await import('./writing.js')).submit,
    },
    {
      usage: 'mailing load <file>',
      summary: 'Add addresses and distribution from records or a spreadsheet',
      flags: { ...DRY_RUN, '--entity <entity>': 'the entity of the rows that name none' },
      action: async () => (await import('./writing.js')).load,
    },
    {
      usage: 'mailing find [code]',
      summary: 'Find addresses, or show one with its distribution and label',
      flags: { ...CRITERIA, ...PAGE },
      action: async () => (await import('./inquiries.js')).find,
    },
    {
      usage: 'mailing products',
      summary: 'List the products, with their addresses and copies counted',
      flags: { ...ENTITY, '--dln <dln>': 'only this product, or those that FIIG* names' },
      action: async () => (await import('./inquiries.js')).products,
    },
    {
      usage: 'mailing register',
      summary: 'List the service entities and label formats',
      action: async () => (await import('./inquiries.js')).register,
    },
    {
      usage: 'mailing requests',
      summary: 'Show the status of requests',
      flags: {
        ...ENTITY,
        '--from <date>': 'submitted on this day or later',
        '--to <date>': 'submitted on this day or earlier',
        ...PAGE,
      },
      action: async () => (await import('./inquiries.js')).requests,
    },
    {
      usage: 'mailing labels',
      summary: 'Print labels, as text or as a page at true size',
      flags: {
        ...PRINTING,
        '--label-format <format>': "another label format than the entity's own",
        '--form <form>': 'L for labels (default), H for hardcopy, or B for both',
        '--sets <count>': 'so many sets, up to 10',
        '--from-set <number>': 'start again at this set',
        '--format <form>': 'text (default) or html',
      },
      action: async () => (await import('./printing.js')).labels,
    },
    {
      usage: 'mailing report [name]',
      summary: 'Print a report, or list them',
      flags: { ...PRINTING, '--format <form>': 'text (default), csv, tsv or xlsx' },
      action: async () => (await import('./printing.js')).report,
    },
    {
      usage: 'mailing extract',
      summary: 'Write addresses as records or a spreadsheet',
      flags: {
        ...PRINTING,
        '--format <form>': 'download (384 positions; default), load (344), csv, tsv or xlsx',
      },
      action: async () => (await import('./printing.js')).extract,
    },
  ],
};
