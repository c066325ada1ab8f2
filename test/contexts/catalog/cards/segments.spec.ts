import { linesOf } from '../../../support/files';
import { readLines } from './cards-kit';
import {
  CASES,
  input,
  nines,
  NO_CLASS,
  OTHER,
  OTHER_NSN,
  output,
  packageOf,
  screened,
} from './segment-cases';

describe.each(['cards', 'wire'] as const)('as %s, both directions hold for segment', (form) => {
  it.each(CASES.filter(([, , records]) => records[form]))('%s', (_, twin, records) => {
    const lines = packageOf(form, twin, records[form] ?? []);
    expect(linesOf(twin, form)).toEqual(lines);
    expect(readLines(lines)).toEqual(twin);
    expect(readLines(lines.map((line) => line.trimEnd()))).toEqual(twin);
  });
});

it("takes a number of nines for the item's own, unless every field has them", () => {
  const twin = screened({ references: [{ ...nines, sadc: 'AA' }] });
  expect(readLines(linesOf(twin))).toEqual(twin);
});

it('reads the positions of segments E and Q that the system fills by itself', () => {
  const las = input('LAS', {
    standardization: {
      isc: '1',
      originator: 'KZ',
      decided: '27004',
      replaced: [{ nsn: OTHER_NSN, isc: '3' }],
    },
  });
  const full = { 40: 'E1KZ270040', 50: OTHER, 63: '3', 65: 'KZ', 68: '27004', 74: '0' };
  expect(readLines(packageOf('cards', las, [full]))).toEqual(las);
  expect(readLines(packageOf('cards', las, [{ ...full, 65: 'TX' }]))).toMatch(/originator twice/);
  const kre = output('KRE', 'LCD', { errors: [{ code: 'IV', drn: '2507', value: '?' }] });
  expect(
    readLines(packageOf('cards', kre, [{ ...NO_CLASS, 40: 'Q', 47: 'A02 2507 IV ?' }])),
  ).toEqual(kre);
});

it('cuts a submitted value to 21 positions on a card, and to 32 on the wire', () => {
  const kre = output('KRE', 'LCD', { errors: [{ code: 'IV', value: 'X'.repeat(40) }] });
  expect(
    ['cards', 'wire'].map((form) => readLines(linesOf(kre, form)).errors[0].value.length),
  ).toEqual([21, 32]);
});

it('gives the return of a screening no class in its header (3.300.21)', () => {
  const kre = output('KRE', 'LSF', { errors: [{ code: 'FN', drn: '4000' }] });
  expect(linesOf(kre)[0].slice(26, 39)).toBe('    019000001');
  expect(readLines(linesOf(kre))).toEqual(kre);
});

it.each([
  [
    'a second card of segment B that never comes',
    'cards',
    [{ 40: 'BA901', 80: 'J' }],
    /Position 80/,
  ],
  [
    'an acquisition advice code in segment B',
    'cards',
    [{ 40: 'BA901', 74: 'D', 80: '1' }],
    /Position 74/,
  ],
  [
    'a count that is wrong',
    'wire',
    [{ 11: 'BA901', 32: '2', 34: 'AJ' }],
    /counts "2" collaborators/,
  ],
  [
    'more than a DCN in the header',
    'cards',
    [{ 24: 'XYZ', 40: 'BA901', 80: '1' }],
    /"XYZ" after its DCN/,
  ],
  ["an output's sequence number", 'cards', [{ 4: 'Z0A', 40: 'BA901', 80: '1' }], /Z01 is due/],
])('refuses an LAU with %s', (_, form, records, fault) => {
  expect(readLines(packageOf(form, input('LAU', {}), records))).toMatch(fault);
});
