import { type CommandArea, PAGE } from '../../../../platform/cli/command-spec';

export const reports: CommandArea = {
  heading: 'Search and report',
  commands: [
    {
      usage: 'search <text...>',
      summary: 'Find items by name, part number, CAGE code, class or part of an NSN',
      flags: PAGE,
      action: async () => (await import('../actions/search.js')).search,
    },
    {
      usage: 'cage <code>',
      summary: 'Show whom an imported CAGE code stands for',
      action: async () => (await import('../actions/cage.js')).cage,
    },
    {
      usage: 'describe <subject> <code>',
      summary: 'Show what PUB LOG says of a cage, class, name, dodic or code',
      action: async () => (await import('../actions/describe.js')).describe,
    },
    {
      usage: 'stats [name]',
      summary: 'Show a statistic, or list them',
      flags: {
        '--period <period>': 'as in 2027-01, 2027, FY2027-Q2 or FY2027 (default: all time)',
        '--activity <activity>': 'only this activity',
        '--department <moe>': 'only this department, as in DA or DS',
        '--by <fields>': 'group by these, as in department,month; or total',
        '--format <form>': 'csv or json',
      },
      action: async () => (await import('../actions/stats.js')).stats,
    },
    {
      usage: 'rules',
      summary: 'List every rule, with its source',
      action: async () => (await import('../actions/rules.js')).rules,
    },
  ],
};
