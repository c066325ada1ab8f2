// Holds the build to everything that was recorded of each release. It may add, and may not lose.
import { join, resolve } from 'node:path';
import { Build } from './build';
import { losses } from './losses';
import { isRecorded, record, RECORDED, recorded, releases } from './recordings';
import { TOPICS } from './topics';
import { compilerErrors } from './topics/library';

// scripts/record-release.mjs sets both. FLIS_TEST_BUILD alone checks another build than this one.
const { FLIS_TEST_BUILD = join(__dirname, '../..'), FLIS_TEST_RECORD } = process.env;

let build: Build;
beforeAll(() => void (build = new Build(resolve(FLIS_TEST_BUILD))));
afterAll(() => build.close());

it.each(Object.keys(TOPICS))('keeps what was released: %s', async (name) => {
  const topic = TOPICS[name];
  const present = await topic.observe(build);
  if (FLIS_TEST_RECORD) record(build.manifest.version, name, present);

  const held = releases().filter((release) => isRecorded(release, name));
  expect(held).not.toEqual([]);
  expect(
    held.flatMap((release) => losses(recorded(release, name), present, topic, [release])),
  ).toEqual([]);
});

it.each(releases())('compiles a program that was written for the types of %s', async (release) => {
  expect(await compilerErrors(build, join(RECORDED, release, 'program.mts'))).toEqual([]);
});
