import { IsOptional } from 'class-validator';
import type { CalendarDate } from '../../../../../domain/kernel/values/calendar-date';
import { withInputs } from '../../../../formats/files/input-file';
import { LIMITS } from '../../../../formats/files/limits';
import { SkippedFiles } from '../../../../formats/files/skipped-files';
import type { Action, Invocation, Outcome } from '../../../../platform/cli/action';
import { readFlags } from '../../../../platform/cli/arguments';
import { ProgressBar } from '../../../../platform/cli/progress-bar';
import { note } from '../../../../platform/cli/terminal';
import { writing } from '../../../../platform/with-store';
import { count } from '../../../../platform/cli/wording';
import {
  About,
  IsCalendarDate,
  IsReadBy,
  IsText,
} from '../../../../platform/parameters/constraints';
import { parseClasses, readNiins } from '../../import/filter';
import { findExtracts, type Found, type Skipped } from '../../import/find-extracts';
import { ImportFiles } from '../../import/import-files';
import type { ImportOptions } from '../../import/import-job';
import type { ImportSummary } from '../../import/summary';

class ImportFlags {
  @About("The extract's date.")
  @IsOptional()
  @IsCalendarDate({ neverEmpty: true })
  readonly asOf?: CalendarDate;

  @About('Classes or groups.')
  @IsOptional()
  @IsReadBy(parseClasses, { neverEmpty: true })
  readonly fsc?: string[];

  @About('NIINs, or a file of them.')
  @IsOptional()
  @IsText({ neverEmpty: true })
  readonly nsn?: string;

  @About('Where to write skipped rows.')
  @IsOptional()
  @IsText()
  readonly skipped?: string;
}

function skippedText({ file, line, column, message, clash }: Skipped): string {
  const place = `${file}, line ${line ?? ''}${column ? `, column ${column}` : ''}`;
  return line ? `${clash ? 'Clash in' : 'Skipped'} ${place}: ${message}` : message;
}

function summaryText(summary: ImportSummary): string {
  const { files, items, elements, skipped, clashes, filtered, tableEntries } = summary;
  const totals = [
    `${count(items.added, 'item')} added, ${items.changed} changed, ${items.cancelled} cancelled, ${items.unchanged} unchanged.`,
    tableEntries > 0 && `${count(tableEntries, 'table row')} loaded.`,
    filtered > 0 && `${count(filtered, 'row')} outside the filter.`,
    skipped > 0 && `${count(skipped, 'row')} skipped.`,
    clashes > 0 && `${count(clashes, 'row')} at odds with a local transaction.`,
  ];
  return [
    ...files.map(({ file, format, rows }) => `${file}: ${count(rows, 'row')} of ${format}`),
    totals.filter(Boolean).join(' '),
    ...Object.entries(elements)
      .sort(([, a], [, b]) => b - a)
      .map(([name, total]) => `  ${name} changed on ${count(total, 'item')}`),
  ].join('\n');
}

async function importFound(
  invocation: Invocation,
  { extracts, unknown }: Found,
  options: ImportOptions,
  leftovers?: SkippedFiles,
): Promise<Outcome> {
  const { caller, terminal } = invocation;
  const bar = new ProgressBar();
  const report = (skipped: Skipped): void => {
    bar.clear();
    note(skippedText(skipped));
    const kind = skipped.taken ? 'clash' : 'skipped';
    if (terminal.json) void terminal.write(JSON.stringify({ kind, ...skipped }));
  };
  unknown.forEach(report);
  const onLeftover = leftovers?.add.bind(leftovers);
  const command = new ImportFiles(extracts, caller, report, {
    ...options,
    onLeftover,
    onProgress: bar.show,
  });
  return writing(invocation, async ({ commands }) => {
    const summary = await commands.execute(command).finally(async () => {
      bar.clear();
      await leftovers?.close();
    });
    await terminal.print({ kind: 'summary', ...summary }, summaryText);
    for (const path of leftovers?.written ?? []) note(`Skipped rows are in ${path}.`);
    return summary.skipped + summary.clashes + unknown.length > 0 ? 'attention' : 'ok';
  });
}

export const importFiles: Action = async (invocation) => {
  const { asOf, fsc: classes, nsn, skipped } = readFlags(ImportFlags, invocation.flags);
  const options = { asOf, classes, niins: nsn === undefined ? nsn : await readNiins(nsn) };
  return withInputs(
    invocation.args,
    async (files) => {
      const found = await findExtracts(files);
      const leftovers = skipped ? new SkippedFiles(skipped, found.extracts) : undefined;
      return importFound(invocation, found, options, leftovers);
    },
    LIMITS.unpackedBytes,
  );
};
