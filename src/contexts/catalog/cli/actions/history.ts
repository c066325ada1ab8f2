import type { ElementChange, ElementName } from '../../../../../domain/catalog/audit/changes';
import { isOutput } from '../../../../../domain/catalog/model/outputs/output';
import { parseDcn } from '../../../../../domain/kernel/values/dcn';
import { parseStockNumber } from '../../../../../domain/kernel/values/stock-number';
import type { Action } from '../../../../platform/cli/action';
import { readArgument, readFlags } from '../../../../platform/cli/arguments';
import { type Columns, printPages, table } from '../../../../platform/cli/table';
import { reading } from '../../../../platform/with-store';
import { errorText } from '../../../../platform/cli/wording';
import { LogPageParameters } from '../../../../platform/parameters/page-parameters';
import { CompareDates, CompareParameters, type Comparison } from '../../audit/trace/compare-dates';
import { ExplainParameters, ExplainValue, type Explanation } from '../../audit/trace/explain-value';
import { GetHistory } from '../../audit/trace/get-history';
import type { HistoryEntry } from '../../audit/trace/history-entry';
import type { Trace, TracedInput } from '../../audit/trace/trace';
import { TraceDcn } from '../../audit/trace/trace-dcn';
import { OUTPUT_COLUMNS } from '../output-text';

const valueText = (value: unknown): string =>
  value === undefined ? '(none)' : typeof value === 'string' ? value : JSON.stringify(value);

const ownerText = ({ line, moeRule }: ElementName): string =>
  line ?? (moeRule ? `MOE Rule ${moeRule}` : '');

const changeText = (change: ElementChange): string =>
  `${change.field} ${change.old === undefined ? '' : `${valueText(change.old)} -> `}${valueText(change.new)}`;

function contentOf(entry: HistoryEntry): string {
  if (isOutput(entry)) return `to ${entry.data.to.join(' ')}`;
  const changes = entry.changes.filter(({ field }) => field !== 'effectiveDate');
  return [...new Set(changes.map(ownerText))]
    .map((owner) => {
      const own = changes.filter((change) => ownerText(change) === owner);
      return `${owner && `${owner}: `}${own.map(changeText).join(', ')}`;
    })
    .join('; ');
}

const HISTORY_COLUMNS: Columns<HistoryEntry> = {
  Date: ({ date }) => date,
  Event: ({ type }) => type,
  Effective: ({ effectiveDate }) => effectiveDate,
  Cause: ({ dcns, cause }) => (dcns.length > 0 ? dcns : cause.kind),
  Activity: ({ activities }) => activities,
  Caller: ({ caller }) => caller,
  Content: contentOf,
};

export const history: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  const number = readArgument(invocation, parseStockNumber);
  return reading(invocation, ({ queries }) =>
    printPages(
      terminal,
      readFlags(LogPageParameters, flags),
      (page) => queries.execute(new GetHistory(number, page, caller)),
      HISTORY_COLUMNS,
    ),
  );
};

const inputText = (input: TracedInput): string[] => [
  '',
  `${input.date}  ${input.dic} from ${input.caller}${input.attempt ? `, attempt ${input.attempt}` : ''}: ${input.answer ?? 'in process'}`,
  `  ${JSON.stringify(input.transaction)}`,
  ...input.errors.map(errorText),
];

const traceText = ({ dcn, status, inputs, events, outputs }: Trace): string =>
  [
    `${dcn}  ${status ?? 'no entry was opened'}`,
    ...inputs.flatMap(inputText),
    ...(events.length > 0 ? ['', 'Changes', table(events, HISTORY_COLUMNS, '  ')] : []),
    ...(outputs.length > 0 ? ['', 'Outputs', table(outputs, OUTPUT_COLUMNS, '  ')] : []),
  ].join('\n');

export const trace: Action = (invocation) => {
  const { caller, terminal } = invocation;
  const query = new TraceDcn(readArgument(invocation, parseDcn), caller);
  return reading(invocation, async ({ queries }) => {
    await terminal.print(await queries.execute(query), traceText);
    return 'ok';
  });
};

function sourceText({ setBy, inputDic = 'transaction' }: Explanation): string {
  if (!setBy) return 'Set by due work that the daily cycle has yet to record.';
  const { cause, dcns, activities, date, caller } = setBy;
  const source =
    cause.kind === 'import'
      ? `an import of ${cause.files.join(', ')}`
      : dcns.length > 0
        ? `${inputDic} ${dcns.join(' ')} from ${activities.join(' ')}`
        : `the ${cause.kind}`;
  return `Set by ${source} on ${date} (${caller}).`;
}

function rulesText({ setBy, ruleSet, rules }: Explanation): string[] {
  if (setBy?.cause.kind === 'import') return ['An import is checked for form, and by no rule.'];
  if (ruleSet === undefined) return [];
  if (!rules?.length) return [`Approved under rule set ${ruleSet}.`];
  return [
    `Approved under rule set ${ruleSet}. Its rules on this element and on the date:`,
    ...rules.map(({ id, source }) => `  ${id}; ${source}`),
  ];
}

function explanationText(explanation: Explanation): string {
  const { nsn, field, value, old, effectiveDate } = explanation;
  const heading = [
    `${[nsn, ownerText(explanation), field].filter(Boolean).join(' ')} is ${valueText(value)}`,
    effectiveDate ? ` since ${effectiveDate}` : '',
    old === undefined ? '.' : `; it was ${valueText(old)}.`,
  ];
  return [heading.join(''), sourceText(explanation), ...rulesText(explanation)].join('\n  ');
}

export const explain: Action = (invocation) => {
  const { args, flags, terminal } = invocation;
  const query = new ExplainValue(
    readArgument(invocation, parseStockNumber),
    readFlags(ExplainParameters, flags, { field: args[1] }),
  );
  return reading(invocation, async ({ queries }) => {
    for (const each of await queries.execute(query)) await terminal.print(each, explanationText);
    return 'ok';
  });
};

const comparisonText = ({ nsn, from, to, changes }: Comparison): string =>
  changes.length === 0
    ? `${nsn} is the same on ${from} and on ${to}.`
    : table(changes, {
        Part: ownerText,
        Element: ({ field }) => field,
        [from]: ({ old }) => valueText(old),
        [to]: (change) => valueText(change.new),
      });

export const compare: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  const query = new CompareDates(
    readArgument(invocation, parseStockNumber),
    readFlags(CompareParameters, flags),
    caller,
  );
  return reading(invocation, async ({ queries }) => {
    await terminal.print(await queries.execute(query), comparisonText);
    return 'ok';
  });
};
