import { type InputFile, withInput } from '../../../../formats/files/input-file';
import { SkippedFiles } from '../../../../formats/files/skipped-files';
import type { Action, Invocation, Outcome } from '../../../../platform/cli/action';
import { ProgressBar } from '../../../../platform/cli/progress-bar';
import { note } from '../../../../platform/cli/terminal';
import { reading, writing } from '../../../../platform/with-store';
import { count, errorSummary } from '../../../../platform/cli/wording';
import { openTransactionFile } from '../../transaction-files/transaction-file';
import { SubmitBatch } from '../../transactions/submit-batch';
import { resultText } from '../result-text';

async function submitFile(invocation: Invocation, file: InputFile): Promise<Outcome> {
  const { flags, caller, terminal } = invocation;
  const dryRun = flags.dryRun === true;
  const bar = new ProgressBar();
  // On a terminal, the results themselves show the progress.
  const onProgress = (done: number, total: number): void => {
    if (!process.stdout.isTTY) bar.show('Submitting', done, total);
  };
  const entries = await openTransactionFile(file, note, onProgress);
  const leftovers =
    typeof flags.skipped === 'string' ? new SkippedFiles(flags.skipped, [file]) : undefined;
  const batch = new SubmitBatch(entries, caller, dryRun, ({ leftover }, { status, errors }) => {
    if (leftover && status !== 'approved') leftovers?.add(leftover(errorSummary(errors)));
  });
  return (dryRun ? reading : writing)(invocation, async ({ commands }) => {
    const totals = { approved: 0, returned: 0, unprocessable: 0 };
    let warned = 0;
    try {
      for await (const result of await commands.execute(batch)) {
        totals[result.status] += 1;
        if (result.warnings) warned += 1;
        await terminal.print(result, resultText);
      }
    } finally {
      bar.clear();
      await leftovers?.close();
    }
    const summary = Object.entries(totals).map(([status, total]) => `${total} ${status}`);
    await terminal.say(
      `${summary.join(', ')}.${dryRun ? ' This was a dry run: nothing was stored.' : ''}`,
    );
    if (warned > 0) await terminal.say(`${count(warned, 'approval')} came with warnings.`);
    for (const path of leftovers?.written ?? []) note(`What was not approved is in ${path}.`);
    return totals.returned + totals.unprocessable > 0 ? 'attention' : 'ok';
  });
}

export const submit: Action = (invocation) =>
  withInput(invocation.args[0] ?? '-', (file) => submitFile(invocation, file));
