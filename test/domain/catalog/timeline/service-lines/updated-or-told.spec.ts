// A Service's line is either updated, or that Service gets a normal KIM (DoD 4100.39-M vol. 6,
// 6.2.11.h(3) and app. 6-2-D).
import { line, rule, ruleTable, screw, wholeLine } from '../../../../support/catalog';
import { given } from '../../../../support/story';
import { codesOf, following, NORMAL_KIM, phrases, type Setting } from './kit';

const [DAY, MARCH, APRIL] = ['2027-01-05', '2027-03-01', '2027-04-01'];
const samePrice = { unitPrice: '12.40' };
const army = (setting: Setting, miltMmc = 'U') =>
  following('A901', 'CT', {
    levels: '06/67',
    data: { miltMmc },
    ...setting,
    own: { managementControl: 'U22TSX', ...setting.own },
  });
const marines = (setting: Setting) =>
  following('M901', 'PA', {
    data: { miltMmc: '9I' },
    own: { managementControl: '1 G2' },
    ...setting,
  });

it.each([
  ['the Army, of an AAC that it keeps', () => army({ manager: { ...samePrice, aac: 'Y' } })],
  [
    'the Marine Corps, of phrase V',
    () => marines({ manager: { ...samePrice, aac: 'V', ...phrases('V') } }),
  ],
  [
    'the Air Force, of CIIC J',
    () => following('F901', 'SU', { own: {}, manager: { ...samePrice, ciic: 'J' } }),
  ],
])('a change that updates nothing is a normal KIM to %s', (_, outcome) => {
  expect(outcome()).toMatchObject(NORMAL_KIM);
});

it('the Army hears of a change that its line takes only in part', () => {
  expect(army({ manager: { aac: 'Y' } })).toMatchObject({
    kim: 'I',
    line: { aac: 'D', unitPrice: '13.10' },
  });
});

it("phrase X alone needs no update and no KIM (the Army's action 4)", () => {
  expect(army({ manager: { ...samePrice, ...phrases('X') } })).toMatchObject({
    kim: 'none',
    line: undefined,
  });
});

it('phrase K leaves with a nondefinitive unit, whatever the grid says (Army maintenance, 15)', () => {
  const box = { unitOfIssue: 'BX', ...phrases('K') };
  const { line: aligned } = army({
    was: box,
    own: box,
    manager: { conversionFactor: '0.12', ...phrases('X') },
  });
  expect([aligned!.unitOfIssue, codesOf(aligned!)]).toEqual(['HD', '']);
});

it("the manager's factor is not used for a line in a third unit (Army maintenance, 3)", () => {
  const setting = {
    own: { unitOfIssue: 'DZ' },
    manager: { unitOfIssue: 'EA', conversionFactor: '100' },
  };
  expect(army(setting)).toMatchObject(NORMAL_KIM);
  const { line: aligned } = following('F901', 'SU', setting);
  expect([aligned!.unitOfIssue, aligned!.conversionFactor]).toEqual(['EA', undefined]);
});

it('the Air Force keeps phrase X (note 11), and the Marine Corps its own D (maintenance, 9)', () => {
  expect(codesOf(following('F901', 'SU', { own: phrases('X') }).line!)).toBe('X');
  expect(codesOf(marines({ own: phrases('D') }).line!)).toBe('D');
  expect(codesOf(marines({ own: phrases('D'), was: phrases('D') }).line!)).toBe('');
});

describe('on adoption', () => {
  const table = ruleTable(
    rule('A905', 'KZ/01', 'CT/5D', { miltMmc: 'E' }),
    rule('C901', 'KZ/01', 'XF/5D'),
  );
  const navyOnly = (more = {}) =>
    given(
      { ...screw, rules: [rule('N901', 'KZ/01', 'HD/5D')], lines: [line('DS/I', more)] },
      '2027-01-01',
      table,
    );
  const adopting = (by: string, number: string) => ({
    dic: 'LAU' as const,
    by,
    moeRules: [{ rule: number }],
  });

  it.each([
    ['A', 'Z'],
    ['G', 'A'],
  ])(
    "precious metals indicator %s gives the Army's recoverability code %s (creation, 8.b)",
    (pmic, code) => {
      const story = navyOnly()
        .on(DAY, { dic: 'LAD', identification: { pmic } })
        .on(DAY, adopting('CT', 'A905'));
      expect(story.line('DA/A')!.reparability).toBe(code);
    },
  );

  it("the Coast Guard's line is built from an inactive one too (part 4, creation 1)", () => {
    const story = navyOnly({ aac: 'V', ...phrases('V') }).on(DAY, adopting('XF', 'C901'));
    expect([story.line('GP/C')!.aac, story.sent('KIM')]).toEqual(['V', []]);
  });
});

describe('across a transfer', () => {
  const table = ruleTable(
    rule('AGX1', 'GX/01', 'CT/5D', { miltMmc: 'Q' }),
    rule('A9G1', '75/02', 'CT/5G', { miltMmc: 'Q' }),
  );
  const lines = [line('DS/I'), line('DA/A', { managementControl: 'E21BPX' })];

  it.each([
    ['GX', 'AGX1', 'SMS', 'Q22BPX'],
    ['GX', 'AGX1', 'S9I', 'Q21BPX'],
    ['75', 'A9G1', 'GSA', 'Q22BPX'],
  ])(
    "to %s under %s with source %s, the grid compares the two managers' lines",
    (by, number, sos, matCat) => {
      const story = given(
        { ...screw, rules: [rule('A901', 'KZ/01', 'CT/5D', { miltMmc: 'E' })], lines },
        '2027-01-01',
        table,
      )
        .on(DAY, {
          dic: 'LMD',
          by,
          effectiveDate: APRIL,
          transactions: [
            { dic: 'LCU', moeRules: [{ rule: number, formerRule: 'A901' }] },
            { dic: 'LCM', cmd: { ...wholeLine, sos, qup: '2' } },
          ],
        })
        .thenApproved()
        .whenDayComes(APRIL);
      expect(story.line('DA/A')).toMatchObject({ sos, managementControl: matCat });
      expect(story.sent('KCM').filter(({ cmd }) => cmd.moe === 'DA')).toHaveLength(1);
    },
  );
});

it("the Services follow the phrase that a change of class writes on the manager's line", () => {
  const story = given({ ...screw, lines: [line('DS/I'), line('DF/F'), line('DN/N')] })
    .on(DAY, { dic: 'LCG', fsc: '5306', effectiveDate: MARCH })
    .whenDayComes(MARCH);
  expect([codesOf(story.line('DF/F')!), codesOf(story.line('DN/N')!)]).toEqual(['D', '']);
  expect(story.sent('KIM')).toMatchObject([
    { to: ['CT', 'GM', 'HD'] },
    { to: ['TU'], indicator: 'I' },
  ]);
});
