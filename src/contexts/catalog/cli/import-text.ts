// How an import's reports and summary read for a person.
import { count } from '../../../platform/cli/wording';
import type { ImportChange, ImportSummary, Skipped } from '../import/report';

export function skippedText({ kind, file, line, column, message, clash }: Skipped): string {
  if (!line) return message;
  const place = `${file}, line ${line}${column ? `, column ${column}` : ''}`;
  return `${kind ? 'In' : clash ? 'Clash in' : 'Skipped'} ${place}: ${message}`;
}

const valueText = (value: unknown): string =>
  value === undefined ? 'nothing' : typeof value === 'string' ? value : JSON.stringify(value);

export function changeText(change: ImportChange): string {
  const element = [change.line ?? change.moeRule, change.field].filter(Boolean).join(' ');
  return `${change.nsn}  ${element}: ${valueText(change.old)} -> ${valueText(change.new)}`;
}

function fileText(read: ImportSummary['files'][number], isDryRun: boolean): string[] {
  const { file, format, rows, used, passedOver } = read;
  return [
    `${file}: ${count(rows, 'row')} of ${format}`,
    ...(isDryRun ? [`  Columns used: ${used.join(', ')}`] : []),
    ...passedOver
      .filter(({ isUsual }) => isDryRun || !isUsual)
      .map(({ column, reason }) => `  Column ${column} is passed over. ${reason}`),
  ];
}

export function summaryText(summary: ImportSummary): string {
  const { files, items, elements, skipped, clashes, filtered, tableEntries } = summary;
  const { notTaken, descriptions, dryRun = false } = summary;
  const totals = [
    `${count(items.added, 'item')} added, ${items.changed} changed, ${items.cancelled} cancelled, ${items.unchanged} unchanged.`,
    tableEntries > 0 && `${count(tableEntries, 'table row')} loaded.`,
    descriptions > 0 && `${count(descriptions, 'description')} loaded.`,
    filtered > 0 && `${count(filtered, 'row')} outside the filter.`,
    skipped > 0 && `${count(skipped, 'row')} skipped.`,
    notTaken > 0 && `${count(notTaken, 'row')} with a value that was not taken.`,
    clashes > 0 && `${count(clashes, 'row')} at odds with a local transaction.`,
  ];
  return [
    ...files.flatMap((read) => fileText(read, dryRun)),
    totals.filter(Boolean).join(' '),
    ...Object.entries(elements)
      .sort(([, a], [, b]) => b - a)
      .map(([name, total]) => `  ${name} changed on ${count(total, 'item')}`),
    ...(dryRun ? ['This was a dry run: nothing was stored.'] : []),
  ].join('\n');
}
