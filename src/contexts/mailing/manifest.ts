import type { Context } from '../../platform/context/context';
import { commands } from './cli/commands';
import { MAILING } from './name';

/** Who gets how many copies of each catalog product, and their labels (DoD 4100.39-M vol. 18). */
export const mailing: Context = {
  name: MAILING,
  file: __filename,
  categories: ['mailingList', 'mailingRegister', 'mailingRequest', 'mailingStray'],
  commands: [commands],
  views: ['mailing'],
  model: async () => (await import('./model.js')).model,
  application: async () => (await import('./application.js')).application,
  httpModules: async () => [(await import('./mailing.controller.js')).MailingHttpModule],
  audit: async () => (await import('./audit.js')).audit,
};
