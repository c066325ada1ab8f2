// DoD 4100.39-M vol. 6, app. 6-2-D part 3.
import type { CmdLine } from '../../../../../domain/catalog/model/line';
import type { Pattern } from '../../../../support/described';
import { codesOf, following, NORMAL_KIM, phrases, type Setting } from './kit';

const airForce = (setting: Setting) => following('F901', 'SU', { own: {}, ...setting });

describe('medical and mapping items', () => {
  it.each(['FSYK', 'FSYC', 'FSKX'])(
    '%s mirrors the manager, with a price of 1.00 for zero',
    (number) => {
      const zero = { manager: { unitPrice: '0.00', reparability: 'N', ...phrases('K') } };
      const built = following(number, 'TT', zero);
      expect(built).toMatchObject({
        kim: 'I',
        line: {
          unitPrice: '1.00',
          phrases: [{ code: 'K' }],
          generatedBy: 'service-line.air-force.medical',
        },
      });
      const { line } = following(number, 'TT', {
        ...zero,
        own: { unitPrice: '9.00', reparability: 'N', managementControl: 'SF 9' },
      });
      expect([line!.unitPrice, line!.reparability, line!.managementControl]).toEqual([
        '9.00',
        undefined,
        undefined,
      ]);
    },
  );

  it('F5DH mirrors it, price and all', () => {
    for (const own of [undefined, { managementControl: 'SF' }]) {
      const { line } = following('F5DH', 'SU', { own, manager: { unitPrice: '0.00' } });
      expect([line!.unitPrice, line!.managementControl, line!.generatedBy]).toEqual([
        '0.00',
        undefined,
        'service-line.air-force.mapping',
      ]);
    }
  });

  it('no other rule builds a line', () => {
    expect(following('F901', 'SU')).toMatchObject(NORMAL_KIM);
  });
});

it.each<[string, Setting]>([
  ...[...'ACEFGHJLMQSTUYZ37'].map((code): [string, Setting] => [
    `4.a: phrase ${code} is added`,
    { manager: phrases(code) },
  ]),
  ['4.a: a phrase is deleted', { was: phrases('H') }],
  ...[...'PSTW'].map((aac): [string, Setting] => [`4.b: AAC ${aac}`, { manager: { aac } }]),
  ...'1105 1305 4921 4923 4925 4927 5810 5811 8140'
    .split(' ')
    .map((fsc): [string, Setting] => [`4.c: class ${fsc}`, { fsc }]),
  ...'AQ CA CD CI CM CS EX JB JE KH MN MT PU TK VR WR XA XG XL XN XT XU XV XW XX XY XZ'
    .split(' ')
    .map((mmac): [string, Setting] => [
      `4.d: MMAC ${mmac}`,
      { own: { managementControl: `SF 9${mmac}` } },
    ]),
  ['4.e: level 96', { levels: '06/96' }],
  ['4.e: level 97', { levels: '22/97' }],
  ['5.b: AAC F from DLA', { manager: { aac: 'F' } }],
])('sends a normal KIM, by %s', (_, setting) => {
  expect(airForce(setting)).toMatchObject(NORMAL_KIM);
});

// The Air Force's line starts with source FHZ, price 12.40 and MMAC BB; the manager sends S9I and a zero price.
describe.each([
  // AAC, levels and NIMSC, levels that the row excludes; then AAC, source, price; allowed ERRCs, funds and budgets; fund and MMAC after.
  ['A', '22/8D/0', '', 'E S9I 0.00', 'U N P', '', '9 Z', 'SF', 'BB'],
  ['A', '22/8D/1', '01/5D', 'A FHZ 0.00', '', '', '', 'AF', 'BB'],
  ['B', '22/8D/1', '01/5D', 'B FHZ 0.00', '', '', '', 'PD', 'BB'],
  ['C', '22/8D/1', '01/5D', 'C FHZ 0.00', '', '', '', '  ', 'BB'],
  ['D', '01/5D', '22/8D', 'D S9I 0.00', 'U N P', 'SF CC BD AS', '9 Z 6', '', 'BB'],
  ['F', '06/67', '02/5G 02/9G 23/5H 23/9H', 'F S9I 0.00', '', 'SF', '', '', 'BB'],
  ['G', '02/5G', '01/5D', 'G S9I 12.40', 'U N P', '', '9 Z', 'SF', '  '],
  ['H', '01/5D', '', 'H S9I 0.00', '', 'BD AF PD CC SF', '', '', 'BB'],
  ['I', '01/9D', '06/67', 'I JDS 0.00', 'U N P', '', '9 Z *', 'LP', '  '],
  ['I', '02/9G', '', 'I S9I 0.00', 'U N P', '', '9 *', 'LP', '  '],
  ['J', '22/8D/1', '', 'J FHZ 12.40', '', 'AF PD SF CC BD', '', '', 'BB'],
  ['K', '01/5D', '', 'K S9I 12.40', 'U N P', '', '9 Z', 'OS', 'BB'],
  ['L', '01/5D', '', 'L S9I 0.00', 'U N P', 'LP LR LK MP', '6 9 *', '', 'BB'],
  ['M', '22/8D/2', '01/5D', 'M FHZ 0.00', '', '', '', 'RO', 'BB'],
  ['R', '22/8D/6', '02/5G 02/9G 22/8D', 'R S9I 0.00', 'U N P', 'SF CC BD', '9 Z', '', 'BB'],
  ['U', '22/8D/0', '01/5D', 'U S9I 0.00', '', 'AF PD IN SF', '', '', 'BB'],
  ['X', '01/5D', '', 'X S9I 12.40', '', '', '', '', 'BB'],
  ['Z', '01/5D', '', 'Z S9I 0.00', '', 'IN BD CC OS SF', '', '', 'BB'],
])(
  "the grid's row for AAC %s at %s",
  (aac, where, excluded, result, errcs, funds, budgets, fund, mmac) => {
    const first = (list: string, otherwise: string) => list.split(' ')[0] || otherwise;
    const run = ({
      errc = first(errcs, 'T'),
      code = first(funds, 'VU'),
      budget = first(budgets, '8'),
      at = where,
    }) =>
      airForce({
        levels: at,
        data: { nimsc: at.split('/')[2] },
        manager: { aac, unitPrice: '0.00' },
        own: { sos: 'FHZ', reparability: errc, managementControl: `${code} ${budget}BBN` },
      });

    it('aligns the line', () => {
      const { kim, line } = run({});
      expect([kim, line!.generatedBy]).toEqual(['I', 'service-line.air-force.grid']);
      expect(`${line!.aac} ${line!.sos} ${line!.unitPrice}`).toBe(result);
      expect(line!.managementControl).toBe(
        `${fund || first(funds, 'VU')} ${first(budgets, '8')}${mmac}N`,
      );
    });

    it('holds note 3, and its levels', () => {
      const passing = (all: string, name: string) =>
        all
          .split(' ')
          .filter((value) => run({ [name]: value }).line)
          .sort();
      for (const [name, allowed, all] of [
        ['errc', errcs, 'C N P S T U'],
        ['code', funds, 'AF AS BD CC IN LK LP LR MP OS PD RO SF'],
        ['budget', budgets, '* 6 8 9 Z'],
      ]) {
        expect(passing(all, name)).toEqual((allowed || all).split(' ').sort());
      }
      for (const at of excluded.split(' ').filter(Boolean))
        expect(run({ at })).toMatchObject(NORMAL_KIM);
    });
  },
);

it.each<[string, Setting, Pattern<CmdLine>]>([
  [
    '1',
    { manager: { unitOfIssue: 'EA', conversionFactor: '100' } },
    { unitOfIssue: 'EA', conversionFactor: '100', formerUnitOfIssue: 'HD', unitPrice: '13.10' },
  ],
  ['4', { manager: { aac: 'L' } }, { unitPrice: '0.00' }],
  ['1', { manager: { aac: 'I' } }, { sos: 'JDS', unitPrice: '13.10' }],
  ['4', { levels: '02/5G', manager: { aac: 'I' } }, { sos: 'S9I', unitPrice: '0.00' }],
  ['5', { manager: { qup: 'Y' }, own: { qup: '2' } }, { qup: '1' }],
  ['5', { manager: { qup: 'A' } }, { qup: 'A' }],
  ['6', { manager: { ciic: 'J' } }, { ciic: 'U' }],
  ['6', { own: { ciic: 'M' } }, { ciic: 'M' }],
  ['6', { own: { ciic: 'S' } }, { ciic: 'U' }],
  ['6', { manager: { ciic: 'S' }, own: { ciic: 'M' } }, { ciic: 'S' }],
  ['7', { manager: { shelfLife: 'X' } }, { shelfLife: '0' }],
  ['7', { manager: { shelfLife: 'X' }, fsc: '1410' }, { shelfLife: 'X' }],
  ...[...'PTVXY'].map((aac): [string, Setting, Pattern<CmdLine>] => [
    '8',
    { own: { aac } },
    { aac },
  ]),
  ['9', { manager: { aac: 'J' } }, { unitPrice: '13.10' }],
  ...[...'ABCFKLM'].map((aac): [string, Setting, Pattern<CmdLine>] => [
    '12',
    { levels: '22/8D', data: { nimsc: '6' }, manager: { aac } },
    { aac: 'E', unitPrice: '13.10' },
  ]),
  ...[...'HJRUZ'].map((aac): [string, Setting, Pattern<CmdLine>] => [
    '12',
    { levels: '22/8D', data: { nimsc: '6' }, manager: { aac } },
    { aac },
  ]),
  [
    '12',
    { levels: '22/8D', data: { nimsc: '6' }, manager: { aac: 'L' }, own: { aac: 'V' } },
    { aac: 'V', unitPrice: '0.00' },
  ],
])('note %s: %j', (_, setting, expected) => {
  expect(airForce(setting).line).toMatchObject(expected);
});

it("note 11: takes the manager's phrases but R and X, and keeps its own", () => {
  expect(codesOf(airForce({ manager: phrases('K R X'), own: phrases('D V') }).line!)).toBe('K V');
});

it('5.a: an Air Force source is needed where the grid says so', () => {
  expect(airForce({ levels: '22/8D', data: { nimsc: '1' }, manager: { aac: 'A' } })).toMatchObject(
    NORMAL_KIM,
  );
});
