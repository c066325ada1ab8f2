import { emptySandbox } from '../support/audit';
import { catalogOf } from '../support/operation';
import { json } from '../support/cli';
import { type Sandbox, useRealDisk } from '../support/sandbox';
import { range } from '../support/large-catalog';
import { Cluster } from '../support/postgres/cluster';
import { IS_ON_POSTGRES, keepAllOn } from '../support/store';
import { ITEMS, Killer } from './killer';
import { countOr, FIRST_SEED, seeded } from './seeds';

useRealDisk();

/** Filling and checking a store costs more than a kill, so a long run kills more often in each. */
const KILLS_A_SEED = Math.min(countOr(8), 100);
const EACH = Math.ceil(KILLS_A_SEED / 4);
const TIMEOUT_MS = EACH * 180_000;

let database: Cluster | undefined;
beforeAll(async () => {
  if (IS_ON_POSTGRES) keepAllOn((database = await (await Cluster.create()).start()).url);
});
afterAll(async () => {
  if (database) process.stderr.write(`PostgreSQL was crashed ${database.crashes} times.\n`);
  await database?.remove();
});

/** By the built command, as an operator would check after a crash. */
async function expectSound({ dir }: Sandbox) {
  expect(await json(dir, ['audit', 'verify'])).toMatchObject([{ ok: true, underWay: 0 }]);
  expect(await json(dir, ['audit', 'replay'])).toMatchObject([{ differences: 0, notReplayed: 0 }]);
}

describe.each(range(Math.ceil(countOr(8) / KILLS_A_SEED), FIRST_SEED))('with seed %d', (seed) => {
  const owed = { import: EACH, submission: EACH, cycle: EACH, delivery: EACH };

  it(
    `${EACH} kills of an import lose and double nothing`,
    async () => {
      const random = seeded(seed);
      while (owed.import > 0) {
        const store = await emptySandbox();
        await new Killer(store, random, owed, database).import();
        await expectSound(store);
      }
    },
    TIMEOUT_MS,
  );

  it(
    `nor do ${EACH} each of submission, the daily cycle and delivery`,
    async () => {
      const random = seeded(seed);
      while (owed.submission + owed.cycle + owed.delivery > 0) {
        const store = await catalogOf(ITEMS);
        const killer = new Killer(store, random, owed, database);
        await killer.submit();
        await killer.advance();
        if (owed.delivery > 0) await killer.deliver();
        await expectSound(store);
      }
      if (process.env.TEST_COUNT) process.stderr.write(`Seed ${seed} is done.\n`);
    },
    TIMEOUT_MS,
  );
});
