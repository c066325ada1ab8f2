// Measures the built command against baselines from the same run.
// See docs/explanation/performance.md.
import console from 'node:console';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { Argument, InvalidArgumentError, program } from 'commander';
import { audit } from './rows/audit.mjs';
import { batch, largeBatch } from './rows/batch.mjs';
import { history } from './rows/history.mjs';
import { http } from './rows/http.mjs';
import { linearImport } from './rows/import.mjs';
import { lookUp } from './rows/lookup.mjs';
import { mailing } from './rows/mailing.mjs';
import { firstOfMonth } from './rows/month.mjs';
import { table } from './support/figures.mjs';
import { Processes } from './support/processes.mjs';
import { Stores } from './support/stores.mjs';

const ROWS = {
  batch,
  http,
  history,
  month: firstOfMonth,
  audit,
  import: linearImport,
  large: largeBatch,
  lookup: lookUp,
  mailing,
};

function count(text) {
  if (!/^[1-9]\d{0,7}$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

program
  .name('npm run bench --')
  .addArgument(new Argument('[rows...]', 'what to measure; all if none').choices(Object.keys(ROWS)))
  .option(
    '--items <count>',
    'items in the catalog, LCDs in a batch, and rows in a list',
    count,
    100_000,
  )
  .option('--large <count>', 'items in the large catalog (default: ten times as many)', count)
  .option('--requests <count>', 'LCDs over HTTP (default: a fifth of the items)', count)
  .option('--events <count>', 'events in the long history', count, 10_000)
  .option('--in <folder>', 'where the stores go: a folder on the disk to measure', tmpdir())
  .option('--keep <folder>', 'keep the imported stores and their figures, and use them again')
  .option('--profiles <folder>', 'leave CPU profiles there, which slows the run')
  .parse();

const options = program.opts();
const { items, events, large = items * 10, requests = Math.ceil(items / 5) } = options;
if (large <= items || requests > items)
  program.error('error: --large must be above --items, and --requests must not be.');

const folder = mkdtempSync(join(options.in, 'flis-bench-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
process.once('SIGINT', () => process.exit(130));
const processes = new Processes(options.profiles);
const sizes = { items, large, requests, events };
const context = {
  ...sizes,
  folder,
  processes,
  stores: new Stores(folder, processes, options.keep),
};

const gigabytes = Math.round(totalmem() / 2 ** 30);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${gigabytes} GB`);
console.log(Object.entries(sizes).reduce((line, [name, n]) => `${line} --${name} ${n}`, 'Sizes:'));
for (const name of program.args.length > 0 ? program.args : Object.keys(ROWS)) {
  const lines = await ROWS[name](context);
  console.log(['', ...table(lines.map((line) => ({ ...line, load: loadavg()[0] })))].join('\n'));
}
