import timers from 'node:timers/promises';
import { range } from '../../support/large-catalog';
import { countOr, FIRST_SEED } from '../seeds';

// The wait for a lock is counted in turns of the event loop, so that a seed always runs alike.
beforeAll(
  () => void jest.spyOn(timers, 'setTimeout').mockImplementation(() => timers.setImmediate()),
);
afterAll(() => void jest.restoreAllMocks());

/** The title of each test is printed when it fails, so it says how to run that seed again. */
export function forEachSeed(
  title: string,
  run: (seed: number) => Promise<void>,
  { inCi = 1, script = 'test:simulation' } = {},
) {
  for (const seed of range(countOr(inCi), FIRST_SEED))
    it(`${title}, with seed ${seed} (npm run ${script} -- 1 ${seed})`, () => run(seed));
}
