import {
  AS_OF,
  type CommandArea,
  DRY_RUN,
  KNOWN_AT,
  LIST,
  NSN,
  PAGE,
} from '../../../../platform/cli/command-spec';

const SCHEDULE = {
  ...NSN,
  ...LIST,
  '--effective-date <date>': 'only changes for this date',
  ...PAGE,
};

export const catalog: CommandArea = {
  heading: 'The catalog and its pending work',
  commands: [
    {
      usage: 'item <nsn>',
      summary: "Show an item's record, by NSN or NIIN",
      flags: { ...AS_OF, ...KNOWN_AT },
      action: async () => (await import('../actions/catalog.js')).item,
    },
    {
      usage: 'family <nsn>',
      summary: "Show an item's I&S family, in order of use",
      flags: AS_OF,
      action: async () => (await import('../actions/life.js')).family,
    },
    {
      usage: 'niin-range [first] [last]',
      summary: 'Show or set the NIINs that this catalog assigns',
      action: async () => (await import('../actions/life.js')).niinRange,
    },
    {
      usage: 'associate <association> <cages>',
      summary: 'Put CAGE codes, with commas between them, in a corporate association for screening',
      action: async () => (await import('../actions/life.js')).associate,
    },
    {
      usage: 'future',
      summary: 'List the future file: changes that await their effective date',
      flags: SCHEDULE,
      action: async () => (await import('../actions/catalog.js')).future,
    },
    {
      usage: 'roll-ups',
      summary: "List the KIMs, due or sent, that warn of a manager's changes",
      flags: { '--status <status>': 'due or sent', ...SCHEDULE },
      action: async () => (await import('../actions/catalog.js')).rollUps,
    },
    {
      usage: 'delinquencies',
      summary: 'List the Services that adopted an item and have sent no CMD',
      flags: { '--moe <code>': 'only this Service: DA, DF, DM or DN', ...NSN, ...PAGE },
      action: async () => (await import('../actions/catalog.js')).delinquencies,
    },
    {
      usage: 'surcharge <file>',
      summary: 'Take the records of the annual price change (- is standard input)',
      flags: {
        '--errors <file>': 'write the error records to this new file',
        ...DRY_RUN,
      },
      action: async () => (await import('../actions/surcharge.js')).surcharge,
    },
    {
      usage: 'suspense [dcn]',
      summary: 'List open suspense entries, print a listing, or show one entry',
      flags: {
        '--status <statuses>': 'any of in-process, reject, cleared, deleted',
        '--listing <name>': 'F-300, F-302, F-304, F-307, F-308, F-309, F-314 or F-322',
        '--activity <activities>': 'only these submitters, as in KZ,HD',
        ...NSN,
        ...PAGE,
      },
      action: async () => (await import('../actions/suspense.js')).suspense,
    },
  ],
};
