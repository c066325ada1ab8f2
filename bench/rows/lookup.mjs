import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { amount, atMost, memory, plain } from '../support/figures.mjs';
import { writeList } from '../support/workload.mjs';

const BASELINE = 'baselines/join-list.mjs';

/** A list with a row for each tenth item of the large catalog, and one that is a tenth as long. */
export async function lookUp({ stores, processes, items: rows, large }) {
  const { store } = await stores.imported(large);
  const path = (name) => join(stores.folder, `lookup-${name}`);
  const answer = async (count, ending) => {
    const [list, out] = [path(`list-${count}.csv`), path(`answers-${count}.${ending}`)];
    const run = await processes.flis(store, 'lookup', list, '--out', out);
    if (run.result.found !== count)
      throw new Error(`The look-up found ${run.result.found} of ${count} rows.`);
    return { ...run, list, out };
  };
  const fewer = Math.ceil(rows / 10);
  for (const count of [fewer, rows]) writeList(path(`list-${count}.csv`), count, large);
  await processes.script('load', BASELINE, 'load', path('items.db'), large);

  // The first run brings the read model into the system's cache, where the baseline's table is.
  await answer(rows, 'csv');
  const [short, long, workbook] = [
    await answer(fewer, 'csv'),
    await answer(rows, 'csv'),
    await answer(rows, 'xlsx'),
  ];
  const bare = await processes.script(
    'join',
    BASELINE,
    'join',
    path('items.db'),
    long.list,
    path('joined.csv'),
  );
  const [ours, theirs] = [long.out, path('joined.csv')].map((file) =>
    readFileSync(file, 'utf8').trim(),
  );
  if (ours !== theirs) throw new Error('The look-up and its baseline wrote different files.');

  const time = ({ seconds }) => amount(seconds, 's');
  return [
    atMost(3, 'Look-up', time(long), time(bare)),
    atMost(12, 'Look-up: ten times the rows', time(long), time(short)),
    memory('Look-up', long),
    plain('Look-up to xlsx', time(workbook)),
    memory('Look-up to xlsx', workbook),
  ];
}
