// DoD 4100.39-M vol. 6, app. 6-2-D parts 4 and 5, and what all the Services have in common.
import type { CmdLine } from '../../../../../domain/catalog/model/line';
import { line, rule, ruleTable, screw, wholeLine } from '../../../../support/catalog';
import type { Pattern } from '../../../../support/described';
import { codesOf, following, NORMAL_KIM, phrases, type Setting } from './kit';
import { change, type Cmd, given } from '../../../../support/story';

describe('the Coast Guard', () => {
  const manager = {
    reparability: 'N',
    phrases: [
      { code: ' ', orderOfUse: 'AAA' },
      { code: 'U' },
      { code: 'G', orderOfUse: 'AAB', jumpTo: 'ABA' },
      { code: 'V' },
    ],
  };

  it.each(['01/5D', '02/5G', '23/5H', '06/67'])(
    "at %s has the manager's line, less its own data and order of use",
    (levels) => {
      for (const own of [undefined, { qup: '2' }]) {
        expect(following('C901', 'XF', { levels, manager, own }).line).toEqual({
          ...line('GP/C'),
          effectiveDate: '2027-03-01',
          unitPrice: '13.10',
          ...phrases('G V'),
          generatedBy: 'service-line.coast-guard.consumable',
        });
      }
    },
  );

  it('at 8D has no I&S data, and XH has its own source and codes', () => {
    const { line: other } = following('C901', 'XF', { levels: '22/8D', manager });
    expect([other!.sos, other!.reparability, codesOf(other!), other!.generatedBy]).toEqual([
      'S9I',
      undefined,
      'V',
      'service-line.coast-guard.nonconsumable',
    ]);
    expect(following('C901', 'XH', { levels: '22/8D' }).line).toMatchObject({
      sos: 'ZQC',
      reparability: 'R',
      managementControl: 'A',
    });
  });

  const table = ruleTable(rule('C901', 'KZ/01', 'XF/5D'));
  const moeRules = [{ rule: 'C901' }];

  it('gets its line on the date of its rule, with no future record, and loses it with the rule', () => {
    const story = given(screw, '2027-01-01', table).on('2027-01-05', {
      dic: 'LAU',
      by: 'XF',
      effectiveDate: '2027-02-01',
      moeRules,
    });
    expect(story.record.future.filter(({ cmd }) => cmd)).toEqual([]);
    expect(story.whenDayComes('2027-02-01').line('GP/C')).toMatchObject({
      effectiveDate: '2027-02-01',
      unitPrice: '12.40',
    });
    story
      .on('2027-02-02', { dic: 'LDU', by: 'XF', effectiveDate: '2027-04-01', moeRules })
      .whenDayComes('2027-04-01');
    expect(story.sent('KDM')).toMatchObject([{ generatedBy: 'service-line.coast-guard.deleted' }]);
    expect(story.line('GP/C')).toBeUndefined();
  });

  it("waits for the manager's first line", () => {
    const story = given({ ...screw, lines: [] }, '2027-01-01', table).on('2027-01-05', {
      dic: 'LAU',
      by: 'XF',
      moeRules,
    });
    expect(story.line('GP/C')).toBeUndefined();
    expect(story.on('2027-01-06', { dic: 'LAM', cmd: wholeLine }).line('GP/C')!.unitPrice).toBe(
      '12.40',
    );
  });
});

describe('the Marine Corps', () => {
  const marines = (setting: Setting, sica = 'PA') =>
    following('M901', sica, { ...setting, data: { miltMmc: '9I', ...setting.data } });
  const code = (miltMmc?: string) => ({ data: { miltMmc } });

  it.each<[string, Setting, string, string]>([
    ['b', {}, 'S9I', '1 I2'],
    ['b', code('9F'), 'JDF', '1 F4'],
    ['b', code('9M'), 'S9M', '1 M2'],
    ['b', { ...code('9S'), pica: 'CZ', manager: { sos: 'S9P' } }, 'S9P', '1 P2'],
    ['b', { ...code('9S'), pica: 'CZ', manager: { sos: 'S9S' } }, 'S9S', '1 S2'],
    ['c', { levels: '02/5G', manager: { aac: 'G', sos: 'GSA' } }, 'GSA', '1 02'],
    ['c', { levels: '02/9G', manager: { aac: 'G', sos: 'GSA' } }, 'GSA', '1 02'],
    ['d', { levels: '06/96', pica: 'CT' }, 'B17', '1 56'],
    ['e', { levels: '23/5H', pica: 'BF' }, 'B14', '1 I2'],
  ])(
    'creation 1.%s: %j builds source %s and codes %s, with no KIM',
    (_, setting, sos, managementControl) => {
      expect(marines(setting)).toMatchObject({
        kim: 'none',
        line: {
          sos,
          managementControl,
          reparability: 'Z',
          unitPrice: '13.10',
          generatedBy: 'service-line.marine-corps.built',
        },
      });
    },
  );

  it.each([
    ['01/5D', 'KZ', 'DFHJOPQRWXZ'],
    ['02/5G', '75', 'GHJPWXZ'],
    ['06/67', 'CT', 'DFHKPSWXZ'],
    ['23/5H', 'BF', 'DFHJKLPSWXZ'],
  ])('at %s under %s builds for AACs %s', (levels, pica, advice) => {
    expect(
      [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
        .filter((aac) => marines({ levels, pica, manager: { aac } }).line)
        .join(''),
    ).toBe(advice);
  });

  it.each([
    ['1', '1005 1105 1210 1305 2350 3470 4925 4931 4933 6650'],
    ['2', '1710 2320 2510 2610 2805 2910 4210 4910 6545'],
    [
      '3',
      '1905 2010 2210 2410 3010 3210 3405 3605 3710 3805 4110 4220 4310 4510 4610 4710 4810 4930 5410 5510 5610 6210 6605 6710 6810',
    ],
    ['4', '5445 5805 5905 6010 6105 6625 6660 6665'],
    [
      '5',
      '1510 1610 1810 3110 3510 3910 4010 4410 4920 5110 5210 5305 6310 6505 6910 7010 7105 7210 7310 7420 7510 7610 7710 7810 7910 8010 8105 8305 8405 8510 8710 8810 8905 9110 9310 9410 9505 9610 9905',
    ],
    ['6', '1336 1337 1338 1410 4935 8140'],
  ])('1.d.4 gives management code %s', (expected, classes) => {
    const found = classes
      .split(' ')
      .map((fsc) => marines({ levels: '06/67', pica: 'CT', fsc }).line!.managementControl![2]);
    expect(new Set(found)).toEqual(new Set([expected]));
  });

  it("1.e.7 gives the mapping agency's zero price a cent", () => {
    expect(
      marines({ levels: '23/5H', manager: { sos: 'HM8', unitPrice: '0.00' } }).line!.unitPrice,
    ).toBe('0.01');
  });

  it.each<[string, Setting, string?]>([
    ['no source', { levels: '02/5G', manager: { aac: 'G', sos: undefined } }],
    ['no management code', code()],
    ['a level with no edits', { levels: '22/8D' }],
    ['a phrase other than D or K', { manager: phrases('K V') }],
    ['no price', { manager: { unitPrice: '0.00' } }],
    ['an activity with two sources', { pica: 'CZ' }],
    ['a line in group 89', { fsc: '8905', own: {} }],
  ])('gets a normal KIM for %s', (_, setting) => {
    expect(marines(setting)).toMatchObject(NORMAL_KIM);
  });

  it("11: PM's line is not updated", () => {
    expect(marines({ own: {} }, 'PM')).toMatchObject(NORMAL_KIM);
  });

  it.each<[string, Setting, Pattern<CmdLine>]>([
    [
      '1, 2 and 10.b',
      { manager: { aac: 'J', sos: 'SMS' } },
      { aac: 'D', sos: 'SMS', managementControl: '1AI2B' },
    ],
    [
      '1, 3 and 10.a',
      { manager: { aac: 'L', sos: 'JDC' } },
      { aac: 'L', sos: 'S9I', managementControl: '1AI4B' },
    ],
    ['2', { levels: '22/8D', data: { nimsc: '3' } }, { sos: 'MPB' }],
    ['2', { levels: '22/8D', data: { nimsc: '6' } }, { sos: 'S9I' }],
    [
      '3 and 10.c',
      { ...code('9F'), manager: { sos: 'JDF' } },
      { sos: 'JDF', managementControl: '1AF4B' },
    ],
    [
      '4 to 8',
      { manager: { unitOfIssue: 'EA', qup: '2', ciic: 'S', shelfLife: '4', unitPrice: '0.00' } },
      { unitOfIssue: 'EA', qup: '2', ciic: 'S', shelfLife: '4', unitPrice: '12.40' },
    ],
    ['7', { own: { ciic: 'M' } }, { ciic: 'M' }],
    ['9', { manager: phrases('K V'), own: phrases('H') }, phrases('H K')],
    ['10.b', { levels: '06/67' }, { managementControl: '1AG2B' }],
  ])('maintenance, %s: %j', (_, setting, expected) => {
    expect(
      marines({ ...setting, own: { managementControl: '1AG2B', ...setting.own } }),
    ).toMatchObject({
      kim: 'I',
      line: { ...expected, generatedBy: 'service-line.marine-corps.aligned' },
    });
  });
});

describe('for every Service', () => {
  const served = () =>
    given({
      ...screw,
      lines: [line('DS/I'), line('DF/F', { managementControl: 'SF 9  N' }), line('DN/N')],
    })
      .on('2027-01-05', change({ unitPrice: '13.10' }, '2027-03-01'))
      .whenDayComes('2027-01-15');
  const byAirForce = (cmd: Cmd, date?: string) => change(cmd, date, { by: 'SU', mac: 'SS' });

  it('an "I" KIM shows the line to come, and the Navy gets the normal one', () => {
    const story = served().thenOutputs(
      { dic: 'KIM', to: ['CT', 'GM', 'HD'] },
      { dic: 'KIM', to: ['TU'], indicator: 'I', serviceCmd: { moe: 'DF', unitPrice: '13.10' } },
    );
    story
      .whenDayComes('2027-03-01')
      .thenOutputs(
        { dic: 'KCM', cmd: { moe: 'DS' } },
        { dic: 'KCM', cmd: { moe: 'DF' }, generatedBy: 'service-line.air-force.grid' },
      );
    expect(story.line('DN/N')!.unitPrice).toBe('12.40');
  });

  it("the Service's own change for the date lies over the generated line", () => {
    const story = served()
      .on('2027-01-20', byAirForce({ aac: 'J' }, '2027-03-01'))
      .thenApproved()
      .whenDayComes('2027-03-01');
    expect(story.line('DF/F')).toMatchObject({ aac: 'J', unitPrice: '13.10' });
  });

  it('a normal KIM follows when the line can no longer be aligned', () => {
    const story = served()
      .on('2027-01-20', byAirForce({ reparability: 'T' }, '2027-02-01'))
      .thenApproved();
    expect(story.sent('KIM')).toMatchObject([{ to: ['TU'], date: '2027-01-20' }]);
    expect(story.sent('KIM')[0].indicator).toBeUndefined();
    expect(story.whenDayComes('2027-03-01').line('DF/F')!.unitPrice).toBe('12.40');
  });
});
