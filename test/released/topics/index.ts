import type { Build } from '../build';
import type { Strictness } from '../losses';
import { commandAnswers, commandErrors, commands } from './commands';
import { dictionary, rules } from './descriptions';
import { library } from './library';
import { exportAndSeal, messages, metrics } from './operation';
import { inputRecords, inputSegments, outputRecords, outputs } from './records';
import { routeAnswers, routeErrors, routes, statistics } from './routes';
import { headings, tables, templates } from './spreadsheets';
import { results, transactionErrors, transactionMessages } from './transactions';
import { variables } from './variables';

export interface Topic extends Strictness {
  readonly observe: (build: Build) => Promise<object>;
}

/** Each topic has a file of this name in a release's recording. */
export const TOPICS: Record<string, Topic> = {
  commands: { observe: commands },
  variables: { observe: variables },
  library: { observe: library },
  rules: { observe: rules },
  templates: { observe: templates },
  headings: { observe: headings, listsAreClosed: true },
  tables: { observe: tables, listsAreClosed: true },
  'input-records': { observe: inputRecords, listsAreClosed: true },
  'input-segments': { observe: inputSegments },
  results: { observe: results },
  outputs: { observe: outputs, listsAreClosed: true },
  'output-records': { observe: outputRecords, listsAreClosed: true },
  'transaction-errors': { observe: transactionErrors, listsAreClosed: true },
  'transaction-messages': { observe: transactionMessages },
  dictionary: { observe: dictionary },
  statistics: { observe: statistics },
  metrics: { observe: metrics },
  messages: { observe: messages },
  'export-and-seal': { observe: exportAndSeal },
  routes: { observe: routes },
  'route-answers': { observe: routeAnswers },
  'route-errors': { observe: routeErrors },
  'command-answers': { observe: commandAnswers },
  'command-errors': { observe: commandErrors },
};
