// Files within the limits that must not be held in memory. Each runs in a process with a small heap.
import { flis } from '../../support/cli';
import { sandbox, tempFile } from '../../support/sandbox';

const env = { NODE_OPTIONS: '--max-old-space-size=96' };
const many = '{},'.repeat(3_000_000);

/** So many prices for one item refuse a file, but only once it has been read to its end. */
const rivalPrices = Array.from(
  { length: 900 },
  (_, cents) => `KZDS  5305019000001000002${String(cents).padStart(3, '0')}\n`,
).join('');

it.each([
  [
    'a long JSON list',
    'submit',
    () => `[${many.slice(0, -6_000_000).replaceAll('{}', '[[[]]]')}`,
    2,
    /not valid JSON/,
  ],
  [
    'a line with millions of values',
    'submit',
    () => `{"cmd":[${many}{}]}`,
    1,
    /at most 262144 characters/,
  ],
  [
    'a row with millions of cells',
    'submit',
    () => `dic,dcn,nsn\nLCD${','.repeat(10_000_000)}`,
    1,
    /line 2: The row is longer than 1 MiB/,
  ],
  [
    'a million price records',
    'surcharge',
    () => `${'KZDS  5305019000001000001375\n'.repeat(1_000_000)}${rivalPrices}`,
    2,
    /has 901 different records for NIIN 019000001, from line 1\./,
  ],
])('answers for %s', async (_, command, content, expected, message) => {
  const { dir } = await sandbox();
  const { status, stdout, stderr } = await flis(dir, [command, tempFile(content())], { env });
  expect({ status, said: stdout + stderr }).toEqual({
    status: expected,
    said: expect.stringMatching(message),
  });
});
