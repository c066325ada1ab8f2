// DoD 4100.39-M vol. 6, app. 6-2-D part 6.
import type { CmdLine } from '../../../../../domain/catalog/model/line';
import { phraseAction } from '../../../../../domain/catalog/timeline/service-lines/army-grids';
import type { Pattern } from '../../../../support/described';
import { codesOf, following, NORMAL_KIM, phrases, type Setting } from './kit';

const SICA_LEVEL: Record<string, string> = {
  '01': '5D',
  '02': '5G',
  '06': '67',
  22: '8D',
  23: '5H',
};

/** `who` is the MILT MMC, the PICA's level and the NIMSC, as in `U/22/1`. */
function army(who: string, setting: Setting = {}) {
  const [miltMmc, level, nimsc] = who.split('/');
  return following('A901', 'CT', {
    levels: `${level}/${SICA_LEVEL[level]}`,
    data: { miltMmc, nimsc },
    ...setting,
  });
}
const kept = (who: string, setting: Setting = {}) =>
  army(who, { ...setting, own: { managementControl: `${who[0]}22BPX`, ...setting.own } });

describe('creation', () => {
  it.each([
    'B/06',
    'D/22',
    'F/01',
    'F/22',
    'G/06',
    'H/06',
    'K/06',
    'L/06',
    'M/06',
    'P/06',
    'X/22',
    '/01',
  ])('builds nothing for %s', (who) => {
    expect(army(who)).toMatchObject(NORMAL_KIM);
  });

  it.each([...'_EFGJSU37'])('leaves I&S phrase %s to the Army', (code) => {
    expect(army('T/01', { manager: phrases(code) })).toMatchObject(NORMAL_KIM);
    expect(kept('T/01', { own: phrases(code) })).toMatchObject(NORMAL_KIM);
  });

  it.each<[string, string, Setting, Pattern<CmdLine>]>([
    [
      '1 to 7',
      'T/01',
      {},
      {
        sos: 'S9I',
        aac: 'D',
        unitOfIssue: 'HD',
        unitPrice: '13.10',
        qup: '1',
        ciic: 'U',
        shelfLife: '0',
        reparability: 'Z',
        generatedBy: 'service-line.army.built',
      },
    ],
    ['1.a', 'R/01', { manager: { sos: 'JDF' } }, { sos: 'A35' }],
    ['1.b', 'C/01', { manager: { sos: 'JDC' } }, { sos: 'S9M' }],
    ['1.c, 2 and 8.c', 'U/22/1', {}, { sos: 'B56', aac: 'B', reparability: 'D' }],
    ['1.c and 2', 'U/22/6', {}, { sos: 'S9I', aac: 'D' }],
    ['6', 'J/01', { fsc: '5120' }, { ciic: 'M' }],
    ['6', 'E/01', { fsc: '5280', manager: { ciic: 'J' } }, { ciic: 'M' }],
    ['6', 'R/01', { fsc: '7420' }, { ciic: 'W' }],
    ['6', 'Q/01', { fsc: '5120' }, { ciic: 'U' }],
    ['6', 'Q/01', { fsc: '7643' }, { ciic: 'J' }],
    ['8.b and 9.a', 'E/01', { fsc: '4110' }, { reparability: 'H', managementControl: 'E2100X' }],
    ['8.b and 9.a', 'Q/02', { fsc: '7320' }, { reparability: 'F', managementControl: 'Q2100X' }],
    [
      '8.d and 9.a',
      'J/23',
      { manager: { sos: 'HM8' } },
      { reparability: 'Z', managementControl: 'J2200X' },
    ],
    ['9.b', 'U/22', {}, { managementControl: 'U21TSX' }],
    ['9.c', 'U/06', {}, { managementControl: 'U22TSX' }],
    ['9.d', 'F/02', {}, { managementControl: 'F2200X' }],
    ['9.e', 'S/01', {}, { managementControl: 'S2200X' }],
    ['9.f', 'C/01', { manager: { shelfLife: 'M' } }, { managementControl: 'C2201X' }],
    ['9.g', 'C/01', { manager: { shelfLife: '4' } }, { managementControl: 'C2202X' }],
    ['9.h', 'C/01', {}, { managementControl: 'C2203X' }],
    ['13 and 14', 'T/01', { manager: phrases('H K') }, phrases('K')],
    ['13', 'C/01', { manager: phrases('H K') }, phrases('H K')],
  ])('%s: %s with %j', (_, who, setting, line) => {
    expect(army(who, setting)).toMatchObject({ kim: 'I', line });
  });

  it('8.a, 11, 12 and 15 leave their elements blank', () => {
    const { line } = army('C/01', {
      manager: {
        unitOfIssue: 'EA',
        conversionFactor: '100',
        phrases: [{ code: 'M', quantityPerAssembly: 2, unitOfMeasure: 'EA' }],
      },
    });
    expect([
      line!.reparability,
      line!.conversionFactor,
      line!.formerUnitOfIssue,
      line!.phrases,
    ]).toEqual([undefined, undefined, undefined, [{ code: 'M' }]]);
  });

  it.each([
    ['5110', '4.99', 'X'],
    ['5110', '5.00', 'D'],
    ['5810', '99.99', 'X'],
    ['5810', '100.00', 'N'],
    ['7195', '299.99', 'X'],
    ['7195', '300.00', 'N'],
    ['5305', '900.00', 'X'],
  ])(
    '10: class %s at %s has accounting code %s, when built and when its price changes',
    (fsc, unitPrice, code) => {
      expect(army('T/01', { fsc, manager: { unitPrice } }).line!.managementControl![5]).toBe(code);
      expect(kept('T/01', { fsc, manager: { unitPrice } }).line!.managementControl![5]).toBe(code);
    },
  );
});

describe('the MAT CAT grid', () => {
  // MILT MMC, levels, same source, same first position, MAT CAT, source. The Army has A12 and ?39BP.
  const ROWS = `
    B 06,22 Y Y same A12 | B 06,22 N Y KIM | B 06,22 N N KIM | B 06,22 Y N KIM
    C 01 Y Y same A12 | C 01 N Y same S9M | C 01 Y N KIM | D 22 Y Y KIM
    E 01,02 Y Y same A12 | E 01,02 Y N E39BP S9I | E 01,02 N Y same S9I | E 01,02 N N E22BP S9I
    F 01,02,22 Y Y same A12 | F 02 Y N F39BP S9I | F 01,22 Y N KIM | F 02 N Y same S9I
    F 01,22 N Y KIM | F 02 N N F2200 S9I | F 01,22 N N KIM
    G,H,K,L,M 06,22 Y Y same A12 | G,H,K,L,M 06,22 Y N KIM | G,H,K,L,M 06,22 N Y KIM | G,H,K,L,M 06,22 N N KIM
    J 01,02,23 Y Y same A12 | J 01,02,23 Y N J39BP S9I | J 01,02,23 N Y same S9I | J 01,02,23 N N J22BP S9I
    P 06,22 Y Y KIM | P 06,22 N Y KIM
    Q 01,02 Y Y same A12 | Q 01,02 Y N Q39BP S9I | Q 01,02 N Y same S9I | Q 01,02 N N Q22BP S9I
    R 01,02 Y Y same A12 | R 01,02 Y N R39BP S9I | R 01,02 N Y same S9I | R 01,02 N N R22BP S9I
    S 01 Y Y same A12 | S 01 Y N S39BP S9I | S 01 N Y same S9I | S 01 N N S2200 S9I
    T 01,02 Y Y same A12 | T 01,02 Y N T39BP S9I | T 01,02 N Y same S9I | T 01,02 N N T22BP S9I
    U 06,22,02 Y Y same A12 | U 06,22,02 Y N U39BP S9I | U 06,22,02 N Y same S9I | U 06,02 N N U22TS S9I | U 22 N N U21TS S9I
    X 22 Y Y same A12 | X 22 Y N KIM | X 22 N Y KIM`;

  it.each(ROWS.trim().split(/\s*[|\n]\s*/))('%s', (row) => {
    const [codes, levels, sameSource, samePosition, matCat, sos] = row.split(' ');
    for (const [mmc, level] of codes
      .split(',')
      .flatMap((code) => levels.split(',').map((each) => [code, each]))) {
      const recorded = `${samePosition === 'Y' ? mmc : 'Z'}39BP`;
      const outcome = army(`${mmc}/${level}`, {
        was: { sos: sameSource === 'Y' ? 'S9I' : 'S9G' },
        own: { sos: 'A12', managementControl: `${recorded}X` },
      });
      expect(outcome).toMatchObject(
        matCat === 'KIM'
          ? NORMAL_KIM
          : {
              line: {
                sos,
                managementControl: `${matCat === 'same' ? recorded : matCat}X`,
                generatedBy: 'service-line.army.aligned',
              },
            },
      );
    }
  });
});

it.each<[string, string, Setting, Pattern<CmdLine>]>([
  ['1', 'R/01', { manager: { sos: 'JDF' } }, { sos: 'A35' }],
  ['1', 'U/22/5', { manager: { sos: 'N32' }, own: { sos: 'B56' } }, { sos: 'B56' }],
  ['2.a', 'T/01', { manager: { aac: 'J' } }, { aac: 'J' }],
  ['2.a', 'U/22/6', { manager: { aac: 'J' } }, { aac: 'J' }],
  ['2.a', 'U/22/1', { manager: { aac: 'J' } }, { aac: 'D' }],
  ['2.a', 'T/01', { manager: { aac: 'J' }, own: phrases('N') }, { aac: 'D' }],
  ['2.a', 'C/01', { own: { aac: 'A' } }, { aac: 'A' }],
  ['2.b', 'C/01', { manager: { aac: 'T', ...phrases('T') }, own: { aac: 'A' } }, { aac: 'T' }],
  ['2.b', 'C/01', { manager: { aac: 'V', ...phrases('V') }, own: { aac: 'Y' } }, { aac: 'Y' }],
  ['2.c', 'H/06', { manager: { aac: 'Y', ...phrases('M') } }, { aac: 'Y' }],
  ['2.c', 'C/01', { manager: { aac: 'V', ...phrases('Z') }, own: { aac: 'A' } }, { aac: 'A' }],
  ['2.d', 'U/22/6', { manager: { aac: 'U' } }, { aac: 'D' }],
  [
    '3 and 10',
    'T/01',
    { manager: { unitOfIssue: 'EA', conversionFactor: '100' } },
    { unitOfIssue: 'EA', conversionFactor: '100' },
  ],
  ['4.a', 'T/01', { manager: { unitPrice: '0.00', qup: '2' } }, { unitPrice: '12.40', qup: '2' }],
  ['4.a', 'T/01', { fsc: '7641', manager: { unitPrice: '0.00' } }, { unitPrice: '0.00' }],
  [
    '4.a',
    'S/01',
    { fsc: '8905', pica: 'CZ', manager: { unitPrice: '0.00', aac: 'H', sos: 'S9P' } },
    { unitPrice: '0.00' },
  ],
  ['4.b', 'T/01', { manager: { aac: 'K' } }, { unitPrice: '12.40' }],
  [
    '4.c and 7',
    'C/01',
    { fsc: '6545', manager: { shelfLife: '4' }, own: { aac: 'A' } },
    { unitPrice: '12.40', shelfLife: '4' },
  ],
  ['6', 'T/01', { manager: { ciic: 'J' } }, { ciic: 'J' }],
  ['6.a', 'T/01', { own: { ciic: 'M' } }, { ciic: 'M' }],
  ['6.b', 'C/01', { fsc: '6515', manager: { ciic: 'J' } }, { ciic: 'U' }],
  ['8', 'T/01', { own: { reparability: 'F' } }, { reparability: 'F' }],
  ['8', 'J/23', { manager: { sos: 'HM8' } }, { reparability: 'Z' }],
])('maintenance, %s: %s with %j', (_, who, setting, expected) => {
  const { line } = kept(who, setting);
  expect(line).toMatchObject(expected);
  expect(line!.formerUnitOfIssue).toBeUndefined();
});

it('maintenance, 3: another unit with no factor gets a normal KIM', () => {
  expect(kept('T/01', { own: { unitOfIssue: 'EA' } })).toMatchObject(NORMAL_KIM);
});

describe('the phrase code grid', () => {
  const COLUMNS = [...'ACDEFGHJKLMNPQRSTUVXYZ37 ', 'none'];
  it.each([
    ['A C L M N P T V Z', '22233323222222232322223335'],
    ['D', '22233313122221132322123335'],
    ['E F G J S U 3 7 _', '33333333333333333333333333'],
    ['H Q R Y', '66633383666668836366863338'],
    ['K', '22233313222221132322123335'],
    ['X', '44444444444444444444444444'],
    ['none', '99933333999998839398893334'],
  ])('has the rows of %s', (inputs, row) => {
    for (const input of inputs.split(' '))
      expect(COLUMNS.map((column) => phraseAction(input.replace('_', ' '), column)).join('')).toBe(
        row,
      );
  });

  it.each([
    ['1', 'T', 'K', 'H', 'H K', 'I'],
    ['2', 'T', 'V', 'K', 'V', 'I'],
    ['3', 'T', '', 'H', undefined, 'normal'],
    ['4', 'T', '', '', '', 'none'],
    ['4', 'T', 'X', 'K', 'K', 'none'],
    ['5', 'T', 'N', '', 'N', 'I'],
    ['6', 'T', 'R', 'K', '', 'I'],
    ['8', 'T', 'R', 'H', 'H', 'I'],
    ['9', 'T', '', 'V', '', 'I'],
    ['a(1)', 'C', 'V', 'H', 'V', 'I'],
    ['a(2)', 'C', '', 'H V', 'H', 'I'],
    ['a(3)', 'C', 'H', '', undefined, 'normal'],
  ])(
    'action %s, for MILT MMC %s: "%s" over "%s" leaves "%s", with KIM %s',
    (_, mmc, input, recorded, after, kim) => {
      const outcome = kept(`${mmc}/01`, {
        manager: input ? phrases(input) : {},
        own: recorded ? phrases(recorded) : {},
      });
      expect([outcome.line && codesOf(outcome.line), outcome.kim]).toEqual([after, kim]);
    },
  );

  it('action 8 with no other change updates nothing', () => {
    expect(kept('T/01', { manager: { unitPrice: '12.40', ...phrases('R') } })).toMatchObject(
      NORMAL_KIM,
    );
  });
});
