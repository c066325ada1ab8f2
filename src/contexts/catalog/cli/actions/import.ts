import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IsOptional } from 'class-validator';
import { withInputs } from '../../../../formats/files/input-file';
import { LIMITS } from '../../../../formats/files/limits';
import { SkippedFiles } from '../../../../formats/files/skipped-files';
import type { Action, Invocation, Outcome } from '../../../../platform/cli/action';
import { readFlags } from '../../../../platform/cli/arguments';
import { ProgressBar } from '../../../../platform/cli/progress-bar';
import { note } from '../../../../platform/cli/terminal';
import { FlisError, NoStore } from '../../../../platform/errors';
import { About, IsText } from '../../../../platform/parameters/constraints';
import { Settings } from '../../../../platform/store/settings';
import { reading, withStore, type Work, writing } from '../../../../platform/with-store';
import { readNiins } from '../../import/filter';
import { findExtracts, type Found } from '../../import/find-extracts';
import { ImportFiles } from '../../import/import-files';
import type { ImportOptions } from '../../import/import-job';
import { ImportParameters } from '../../import/import-parameters';
import { type ImportChange, reportLine, type Skipped } from '../../import/report';
import { changeText, skippedText, summaryText } from '../import-text';

class ImportFlags extends ImportParameters {
  @About('NIINs, or a file of them.')
  @IsOptional()
  @IsText({ neverEmpty: true })
  readonly nsn?: string;

  @About("The column of that file's stock numbers.")
  @IsOptional()
  @IsText()
  readonly key?: string;

  @About('Only this sheet of that file.')
  @IsOptional()
  @IsText()
  readonly sheet?: string;

  @About('Where to write skipped rows.')
  @IsOptional()
  @IsText()
  readonly skipped?: string;
}

/** Of warnings, and of a dry run's changes. An old month may bring one for every item. */
const MOST_SHOWN = 50;

/** Shows a person the first of many lines, and says where the others are. */
function firstFew(what: string, show: (text: string) => void): (text: string) => void {
  let seen = 0;
  return (text) => {
    seen += 1;
    if (seen <= MOST_SHOWN) show(text);
    if (seen === MOST_SHOWN + 1) show(`There are more ${what}. --json lists them all.`);
  };
}

/** A first import can be tried before there is a store, and makes none. */
async function trying(invocation: Invocation, work: Work): Promise<Outcome> {
  try {
    return await reading(invocation, work);
  } catch (error) {
    if (!(error instanceof NoStore)) throw error;
  }
  note('There is no store yet, so the files are compared with an empty catalog.');
  const folder = await mkdtemp(join(tmpdir(), 'flis-dry-run-'));
  try {
    return await withStore(invocation, work, Settings.embedded(folder, true));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function importFound(
  invocation: Invocation,
  { extracts, unknown }: Found,
  options: ImportOptions,
  leftovers?: SkippedFiles,
): Promise<Outcome> {
  const { caller, terminal } = invocation;
  const bar = new ProgressBar();
  const warn = firstFew('warnings', note);
  const report = (skipped: Skipped): void => {
    bar.clear();
    (skipped.kind === 'warning' ? warn : note)(skippedText(skipped));
    if (terminal.json) void terminal.write(JSON.stringify(reportLine(skipped)));
  };
  const show = firstFew('changes', (text) => void terminal.say(text));
  const onChange = (change: ImportChange): void => {
    bar.clear();
    if (terminal.json) void terminal.write(JSON.stringify({ kind: 'change', ...change }));
    else show(changeText(change));
  };
  unknown.forEach(report);
  const onLeftover = leftovers?.add.bind(leftovers);
  const command = new ImportFiles(extracts, caller, report, {
    ...options,
    onLeftover,
    onChange,
    onProgress: bar.show,
  });
  return (options.dryRun ? trying : writing)(invocation, async ({ commands }) => {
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
  const { dryRun: isDryRun, ...flags } = invocation.flags;
  const { asOf, fsc: classes, nsn, key, sheet, skipped, kind } = readFlags(ImportFlags, flags);
  const dryRun = isDryRun === true;
  if (nsn === undefined && (key ?? sheet))
    throw new FlisError(
      'invalid',
      '--key and --sheet say how to read the file of --nsn. Give that too.',
    );
  const niins = nsn === undefined ? nsn : await readNiins(nsn, { key, sheet }, note);
  const options = { asOf, classes, dryRun, niins };
  return withInputs(
    invocation.args,
    async (files) => {
      const found = await findExtracts(files, kind);
      const leftovers = skipped ? new SkippedFiles(skipped, found.extracts) : undefined;
      return importFound(invocation, found, options, leftovers);
    },
    LIMITS.unpackedBytes,
  );
};
