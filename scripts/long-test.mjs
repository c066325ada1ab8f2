// The long form of a seeded test: node scripts/long-test.mjs simulation|mishaps|kills [COUNT] [SEED]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { createRequire } from 'node:module';
import process from 'node:process';

const TESTS = new Map([
  ['simulation', { path: 'test/system/simulation', count: '100' }],
  ['mishaps', { path: 'test/system/simulation/mishaps', count: '1000' }],
  ['kills', { path: 'test/system/kills', count: '200' }],
]);

const [name = '', count = TESTS.get(name)?.count, seed = String(randomInt(1e9))] =
  process.argv.slice(2);
if (!TESTS.has(name) || !/^[1-9]\d*$/.test(count) || !/^\d+$/.test(seed)) {
  process.stderr.write(
    'Give simulation, mishaps or kills, and then, if you like, a count and a seed.\n',
  );
  process.exit(2);
}

process.stderr.write(`${name}: count ${count}, seed ${seed}\n`);
const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const { status } = spawnSync(process.execPath, [jest, TESTS.get(name).path, '--verbose=false'], {
  cwd: new URL('..', import.meta.url),
  env: { ...process.env, TEST_COUNT: count, TEST_SEED: seed },
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
