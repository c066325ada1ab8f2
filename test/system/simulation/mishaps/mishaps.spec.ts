import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InitStore } from '../../../../src/platform/cycle/init-store';
import { Subscribe } from '../../../../src/platform/delivery/subscriptions/subscribe';
import { range, writeCatalog } from '../../../support/large-catalog';
import { open, operator, tempDir } from '../../../support/sandbox';
import { keepOn } from '../../../support/store';
import { seeded } from '../../seeds';
import { forEachSeed } from '../seeded-runs';
import { History, ITEMS, repricingOn } from './history';
import { Machine } from './machine';
import { Tally } from './tally';

/** The file of a small store that follows the calendar, with so many changes made. */
async function storeFile(changes: number, isSubscribed: boolean) {
  const flis = await open(keepOn('', tempDir()), new Machine());
  await flis.app.commands.execute(new InitStore({ mode: 'calendar', timeZone: 'UTC' }, operator));
  await flis.import(writeCatalog(tempDir(), range(ITEMS)));
  for (const item of range(changes)) await flis.submit(repricingOn('2027-01-05', 900 + item, item));
  if (isSubscribed) await flis.app.commands.execute(new Subscribe('all', {}, operator));
  await flis.app.close();
  return readFileSync(join(flis.dir, 'events.db'));
}

const tally = new Tally();
const started = process.cpuUsage();
let files: Buffer[] | undefined;

afterAll(() => {
  if (!process.env.TEST_COUNT) return;
  const { user, system } = process.cpuUsage(started);
  process.stderr.write(`${tally}Processor time: ${Math.round((user + system) / 1e6)} s\n`);
});

forEachSeed(
  'through restores, wrong clocks and replaced logs, time holds and each reader gets what survives',
  async (seed) => {
    files ??= [await storeFile(1, true), await storeFile(ITEMS, false)];
    await new History(seeded(`mishaps ${seed}`), tally, files).run();
  },
  { inCi: 12, script: 'test:mishaps' },
);
