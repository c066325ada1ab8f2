import type { Context } from '../../platform/context/context';
import { catalog as items } from './cli/commands/catalog';
import { history } from './cli/commands/history';
import { input } from './cli/commands/input';
import { lists } from './cli/commands/lists';
import { reports } from './cli/commands/reports';
import { CATALOG } from './name';

/** The federal catalog: its items, the transactions that change them, and the outputs that tell of it. */
export const catalog: Context = {
  name: CATALOG,
  file: __filename,
  commands: [input, lists, items, reports, history],
  views: ['items', 'submit', 'suspense', 'future', 'statistics'],
  model: async () => (await import('./model.js')).model,
  application: async () => (await import('./application.js')).application,
  httpModules: async () => (await import('./http-modules.js')).httpModules,
  outputWriter: async () => (await import('./output-writer.js')).outputWriter,
  audit: async () => (await import('./audit/index.js')).audit,
};
