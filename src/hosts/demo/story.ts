import { join } from 'node:path';
import type { Output } from '../../../domain/catalog/registry';
import type { Cursor } from '../../../domain/kernel/cursor';
import { parseIsoDate } from '../../../domain/kernel/values/calendar-date';
import { must } from '../../../domain/kernel/values/parsed';
import { parseStockNumber } from '../../../domain/kernel/values/stock-number';
import { OUTPUT_COLUMNS } from '../../contexts/catalog/cli/output-text';
import { recordText } from '../../contexts/catalog/cli/record-text';
import { resultText } from '../../contexts/catalog/cli/result-text';
import { findExtracts } from '../../contexts/catalog/import/find-extracts';
import { ImportFiles } from '../../contexts/catalog/import/import-files';
import { GetItem } from '../../contexts/catalog/items/get-item';
import { openTransactionFile } from '../../contexts/catalog/transaction-files/transaction-file';
import { SubmitBatch } from '../../contexts/catalog/transactions/submit-batch';
import type { Buses } from '../../platform/buses';
import type { Invocation, Outcome } from '../../platform/cli/action';
import { table } from '../../platform/cli/table';
import { AdvanceClock } from '../../platform/cycle/advance-clock';
import { InitStore } from '../../platform/cycle/init-store';
import { ListOutputs } from '../../platform/delivery/outputs/list-outputs';
import { PACKAGE_ROOT } from '../../platform/version';

const EXAMPLE = join(PACKAGE_ROOT, 'example');

/** The README's example, really run. What it prints is what the store answered. */
export async function tellStory(
  { commands, queries }: Buses,
  { caller, terminal }: Invocation,
): Promise<Outcome> {
  await commands.execute(
    new InitStore({ mode: 'manual', date: must(parseIsoDate('2027-01-05')) }, caller),
  );
  const { extracts } = await findExtracts([join(EXAMPLE, 'catalog')]);
  const { items } = await commands.execute(new ImportFiles(extracts, caller, () => undefined));
  await terminal.say(
    `A sandbox with ${items.added} made-up items.\n\n5 January 2027: DLA sends three changes to a screw.\n`,
  );

  const path = join(EXAMPLE, 'transactions.jsonl');
  const batch = new SubmitBatch(await openTransactionFile({ path, name: path }), caller);
  for await (const result of await commands.execute(batch)) await terminal.say(resultText(result));

  let after = (await queries.execute(new ListOutputs({}, caller))).next as Cursor;
  for (const [date, caption] of [
    ['2027-01-15', '15 January, 45 days ahead: the supported Services are warned.'],
    ['2027-03-01', '1 March: the changes take effect.'],
  ] as const) {
    await commands.execute(new AdvanceClock(must(parseIsoDate(date)), caller));
    const page = await queries.execute(new ListOutputs({ after }, caller));
    await terminal.say(`\n${caption}\n\n${table(page.items as Output[], OUTPUT_COLUMNS)}`);
    after = page.next as Cursor;
  }
  const screw = must(parseStockNumber('5305-01-900-0001'));
  await terminal.say(`\n${recordText(await queries.execute(new GetItem(screw, {}, caller)))}`);
  return 'ok';
}
