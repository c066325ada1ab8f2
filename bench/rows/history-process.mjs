// Makes histories by real transactions, month after month, and times LCDs on them in process.
import console from 'node:console';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import Database from 'better-sqlite3';
import { addDays, firstOfNextMonth } from '../../dist/domain/kernel/values/calendar-date.js';
import { openApplication } from '../../dist/src/hosts/application/application.js';
import { AdvanceClock } from '../../dist/src/platform/cycle/advance-clock.js';
import { Settings } from '../../dist/src/platform/store/settings.js';
import { SubmitTransaction } from '../../dist/src/contexts/catalog/transactions/submit-transaction.js';
import { percentiles } from '../support/http.mjs';
import { logOf } from '../support/stores.mjs';
import { lcd, nsnOf, TODAY } from '../support/workload.mjs';

const [store, events, rounds] = [process.argv[2], ...process.argv.slice(3).map(Number)];
const OPERATOR = { id: 'cli:bench', role: 'operator', activities: [] };
const LCDS_A_MONTH = 25;
const [LONG, OTHER] = [rounds, rounds + 1];
const SHORT = Array.from({ length: rounds }, (_, item) => item);

const count = new Database(logOf(store)).prepare('SELECT count(*) FROM events WHERE stream = ?');
const eventsOn = (item) => count.pluck().get(`item-${nsnOf(item).slice(4)}`);
const open = () => openApplication(Settings.embedded(store));
let [flis, today, serial] = [await open(), TODAY, 0];

async function submit(item) {
  const input = lcd(serial++, item, today, firstOfNextMonth(firstOfNextMonth(today)));
  const started = performance.now();
  const { status, errors } = await flis.commands.execute(new SubmitTransaction(input, OPERATOR));
  if (status !== 'approved') throw new Error(`An LCD was ${status}: ${errors[0].message}`);
  return performance.now() - started;
}

async function nextMonth() {
  today = addDays(firstOfNextMonth(today), 4);
  await flis.commands.execute(new AdvanceClock(today, OPERATOR));
}

for (const item of SHORT) await submit(item);
while (eventsOn(LONG) < events) {
  for (let each = 0; each < LCDS_A_MONTH; each += 1) await submit(LONG);
  await nextMonth();
}

const sizes = { long: eventsOn(LONG), short: eventsOn(SHORT[0]) };
const times = { first: { long: [], short: [] }, again: { long: [], short: [] } };
for (const item of SHORT) {
  // Two months on, neither item has anything pending.
  await nextMonth();
  await nextMonth();
  await flis.close();
  flis = await open();
  await submit(OTHER);
  const pair = Object.entries({ long: LONG, short: item });
  for (const when of Object.values(times))
    for (const [kind, each] of item % 2 ? pair : pair.toReversed())
      when[kind].push(await submit(each));
}
await flis.close();

const medians = ({ long, short }) => ({
  long: percentiles(long).median,
  short: percentiles(short).median,
});
console.log(JSON.stringify({ sizes, first: medians(times.first), again: medians(times.again) }));
