// The fixture has each package that release 0.1.0 wrote otherwise than we do now, and what that
// release read from it. It never changes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLines } from './cards-kit';

const released = readFileSync(join(__dirname, '../../../fixtures/cards-0.1.0.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

it.each(['cards', 'wire'])('reads the %s of release 0.1.0 as that release did', (form) => {
  const packages = released.filter((each) => each[form]);
  expect(packages.length).toBeGreaterThan(50);
  for (const { name, read, [form]: lines } of packages)
    expect([name, readLines(lines)]).toEqual([name, read]);
});

it('reads a long list of activities, and a long number, as that release wrote them', () => {
  const start = (dic: string, psn: string) => `${dic}${psn} KZKZ27005OKE0001   5305019000001`;
  expect(
    readLines([
      `${start('LAU', 'A01')}${'BA901'.padEnd(40)}1`,
      `${start('LAU', 'Z02')}R2533 AJBFCTHD#`,
    ]).moeRules,
  ).toEqual([{ rule: 'A901', collaborators: ['AJ', 'BF', 'CT', 'HD'] }]);
  expect(
    readLines([
      `${start('LAR', 'A01')}${'C'.padEnd(15)}${'0ZZ01ABCDEFGHIJKLMNO'.padEnd(25)}J`,
      `${start('LAR', 'Z02')}${'C'.padEnd(20)}${'PQ'.padEnd(20)}2`,
    ]).references,
  ).toEqual([{ cage: '0ZZ01', partNumber: 'ABCDEFGHIJKLMNO PQ' }]);
});
