import { RECORD_FORMATS } from '../../../../../domain/kernel/output';
import { parseIsoDate } from '../../../../../domain/kernel/values/calendar-date';
import type { JsonObject } from '../../../../../domain/kernel/values/objects';
import { bad, must, ok, oneOf, type Parsed } from '../../../../../domain/kernel/values/parsed';
import { chosenFormat, writingOut } from '../../../../formats/files/destination';
import { withInput } from '../../../../formats/files/input-file';
import type { Cells } from '../../../../formats/spreadsheets/rows';
import { tableBytes } from '../../../../formats/spreadsheets/write-table';
import { TABLE_FORMATS } from '../../../../formats/tables/table';
import type { Action } from '../../../../platform/cli/action';
import { readArgument } from '../../../../platform/cli/arguments';
import { note } from '../../../../platform/cli/terminal';
import { withIsoDates } from '../../cards/iso-dates';
import { packageLines } from '../../cards/write-package';
import type { Entries } from '../../transaction-files/file-entry';
import { catalogColumns } from '../../transaction-files/transaction-columns';
import { openTransactionFile } from '../../transaction-files/transaction-file';

/** Converts what it can, and tells `onProblem` of each entry that it cannot. */
async function* converted<T>(
  entries: Entries,
  convertOne: (transaction: JsonObject) => Parsed<T[]>,
  onProblem: (message: string) => void,
): AsyncIterable<T[]> {
  const today = must(parseIsoDate(new Date().toISOString().slice(0, 10)));
  let count = 0;
  for await (const { line, transaction, packageError } of entries) {
    count += 1;
    const read = packageError ? bad(`${packageError.code}: ${packageError.message}`) : transaction;
    const result = read.ok ? convertOne(withIsoDates(read.value, today)) : read;
    if (result.ok) yield result.value;
    else onProblem(`Skipped ${line ? `line ${line}` : `transaction ${count}`}: ${result.problem}`);
  }
}

export const convert: Action = (invocation) => {
  const format = chosenFormat(invocation, ['json', ...RECORD_FORMATS, ...TABLE_FORMATS]);
  return withInput(invocation.args[0] ?? '-', async (file) => {
    const entries = await openTransactionFile(file, note);
    let problems = 0;
    const onProblem = (message: string): void => {
      problems += 1;
      note(message);
    };
    await writingOut(invocation, async (write) => {
      if (format === 'json' || format === 'cards' || format === 'wire') {
        const linesOf = (each: JsonObject): Parsed<string[]> =>
          format === 'json' ? ok([JSON.stringify(each)]) : packageLines(each, format);
        for await (const lines of converted(entries, linesOf, onProblem))
          await write(`${lines.join('\n')}\n`);
        return;
      }
      const rowsOf = (each: JsonObject): Parsed<Cells[]> => catalogColumns().rowsOf(each);
      const rows: Cells[] = [];
      const headings = new Set(['dic', 'dcn', 'nsn']);
      for await (const each of converted(entries, rowsOf, onProblem)) rows.push(...each);
      for (const cells of rows) for (const heading of cells.keys()) headings.add(heading);
      await write(await tableBytes([...headings], rows, format));
    });
    return problems > 0 ? 'attention' : 'ok';
  });
};

/** The header alone, so that no made-up row can be submitted by mistake. */
export const template: Action = async (invocation) => {
  const { templates } = catalogColumns();
  const dic = readArgument(invocation, oneOf([...templates.keys()].sort()));
  const format = chosenFormat(invocation, TABLE_FORMATS);
  await writingOut(invocation, async (write) =>
    write(await tableBytes(templates.get(dic) ?? [], [], format)),
  );
  return 'ok';
};
