// DoD 4100.39-M vol. 6, chapter 9.
import type { Facts } from '../../../../../domain/kernel/facts';
import { blade, type ItemSpec, line, rule, screw, wholeLine } from '../../../../support/catalog';
import { change, given, type Story } from '../../../../support/story';

const PRICE = 'KZDS  5305019000001000001375';
const served = {
  ...screw,
  lines: [line('DS/I'), line('DN/N'), line('DA/A', { unitOfIssue: 'EA', unitPrice: '0.12' })],
};
const priced = (item = served) => given(item).surcharges('2027-07-15', PRICE);
const newUnit = (date: string) =>
  change({ unitOfIssue: 'EA', conversionFactor: '100', unitPrice: '0.13', qup: '1' }, date);
const errorsOf = (story: Story) =>
  story.history.findLast((event) => event.type === 'SurchargeReturned')?.data.errors;

type Row = [code: string, id: string, record: string, item?: ItemSpec, facts?: Facts];

describe('return codes (6.9.3.c)', () => {
  const cancelling = (effectiveDate: string) => ({
    ...screw,
    lines: [line('DS/I'), line('DS/I', { effectiveDate, aac: 'Y' })],
  });
  const navy = {
    ...screw,
    rules: [rule('N906', 'HD/06', undefined, { submitters: ['KE'] })],
    lines: [line('DN/I')],
  };
  it.each<[string, string, string, ItemSpec, Facts]>(
    (
      [
        ['1', 'surcharge.mac', 'KZDSXX5305019000001000001375'],
        ['2', 'surcharge.moe', 'KZTG  5305019000001000001375'],
        ['3', 'surcharge.nsn', 'KZDS  5306019000001000001375'],
        ['4', 'surcharge.submitter', 'CTDA  5305019000001000001375'],
        ['4', 'surcharge.submitter', 'KZDSMM5305019000001000001375'],
        ['4', 'surcharge.submitter', 'CTDASS2840019000002000001375', blade],
        [
          '4',
          'surcharge.submitter',
          'HDDNMM5305019000001000001375',
          navy,
          { 'surcharge-file:019000001': [{ submitter: 'KE', moe: 'DN', price: '13.75' }] },
        ],
        [
          '5',
          'surcharge.two-prices',
          PRICE,
          screw,
          { 'surcharge-file:019000001': [{ submitter: 'KZ', moe: 'DS', price: '14.00' }] },
        ],
        ['6', 'surcharge.cancelled', PRICE, { ...screw, status: '4' }],
        [
          '7',
          'surcharge.unit-change',
          PRICE,
          {
            ...screw,
            lines: [line('DS/I'), line('DS/I', { effectiveDate: '2027-09-01', unitOfIssue: 'EA' })],
          },
        ],
        ['8', 'surcharge.price', 'KZDS  5305019000001000000000'],
        ['8', 'surcharge.price', 'KZDS  5305019000001000013.75'],
        ['A', 'surcharge.no-cmd', PRICE, { ...screw, lines: [] }],
      ] as Row[]
    ).map(([code, id, record, item = screw, facts = {}]) => [code, id, record, item, facts]),
  )('%s: %s for %s', (code, id, record, item, facts) => {
    expect(errorsOf(given(item).surcharges('2027-07-15', record, facts))?.[0]).toMatchObject({
      code,
      rule: id,
    });
  });

  it.each([
    ['2027-06-30', '2027-09-01'],
    ['2027-07-15', '2027-10-01'],
  ])('9: a cancellation sent on %s for %s', (day, date) => {
    const story = given(cancelling('2027-02-01'))
      .on(day, {
        dic: 'LKV',
        effectiveDate: date,
      })
      .thenApproved();
    expect(errorsOf(story.surcharges('2027-07-15', PRICE))).toMatchObject([
      { code: '9', rule: 'surcharge.cancellation-pending' },
    ]);
  });

  it.each([
    ['06', 'MM', 'DA/I'],
    ['23', 'MS', 'DA/I'],
    ['22', 'SS', 'DA/A'],
    ['99', 'SS', 'DA/A'],
  ])('level %s takes code %s, and a price in whole dollars', (level, mac, key) => {
    const story = given({
      ...blade,
      rules: [rule('A902', `CT/${level}`)],
      lines: [line(key)],
    }).surcharges('2027-07-15', `CTDA${mac}284001900000212345678D`);
    expect(story.whenDayComes('2027-10-01').line(key)!.unitPrice).toBe('12345678.00');
  });
});

it("makes a future record for the manager's line only, with no KIM, and prices the Services' on 1 October", () => {
  const story = priced();
  expect(story.record.future).toMatchObject([
    { effectiveDate: '2027-10-01', cmd: { moe: 'DS', unitPrice: '13.75' } },
  ]);
  expect(story.whenDayComes('2027-09-30').sent('KIM')).toEqual([]);
  story.whenDayComes('2027-10-01').thenOutputs(
    {
      dic: 'KCM',
      cmd: { moe: 'DS', unitPrice: '13.75' },
      generatedBy: 'surcharge.future-record',
    },
    {
      dic: 'KCM',
      cmd: { moe: 'DN', unitPrice: '13.75', generatedBy: 'surcharge.service-lines' },
    },
  );
  expect(story.line('DA/A')!.unitPrice).toBe('0.12');
});

it('sends KCDs of two lines or one, by recipient (6.9.2.b)', () => {
  const agencies = [
    rule('M901', 'KZ/01', 'PA/5D'),
    rule('X901', 'KZ/01', 'XP/5D'),
    rule('B901', 'KZ/15', '48/7D'),
  ];
  const story = priced({ ...served, rules: [...screw.rules, ...agencies] })
    .whenDayComes('2027-07-31')
    .thenOutputs()
    .whenDayComes('2027-08-15');
  const header = (to: string) =>
    `KCDA014KZKZ271960000001   5305019000001  LCD ${to}${' '.repeat(33)}`;
  const segmentR = `KCDZ024KZKZ271960000001   5305019000001R2128 27274#7075 000001375#${' '.repeat(14)}`;
  expect([
    header('AN').length,
    segmentR.length,
    segmentR.indexOf('R2128') + 1,
    segmentR.lastIndexOf('#') + 1,
  ]).toEqual([80, 80, 40, 66]);
  expect(Object.fromEntries(story.sent('KCD').map(({ to, cards }) => [to.join(), cards]))).toEqual({
    AN: [header('AN'), segmentR],
    48: [header('48'), segmentR],
    ZK: [header('ZK'), segmentR],
    SA: [segmentR],
    GM: [segmentR],
    PA: [segmentR],
    XP: [segmentR],
  });
  expect(story.outputs[0].generatedBy).toBe('surcharge.notice');
});

it('tells the Army of its own prices', () => {
  expect(
    given(blade)
      .surcharges('2027-08-02', 'CTDAMS2840019000002000065000')
      .outputs.map(({ to }) => to),
  ).toEqual([['AN'], ['GM']]);
});

it("updates the PICA's and the SICA's records that are pending from 1 October on (6.9.3.d)", () => {
  const later = [
    line('DS/I', { effectiveDate: '2027-11-01', unitPrice: '15.00' }),
    line('DN/N', { effectiveDate: '2027-10-01', unitPrice: '15.00' }),
    line('DS/I', { effectiveDate: '2027-09-01', unitPrice: '13.00' }),
  ];
  const { future } = priced({ ...served, lines: [...served.lines, ...later] }).record;
  expect(future.map(({ cmd }) => `${cmd?.effectiveDate} ${cmd?.moe} ${cmd?.unitPrice}`)).toEqual([
    '2027-09-01 DS 13.00',
    '2027-10-01 DN 13.75',
    '2027-10-01 DS 13.75',
    '2027-11-01 DS 13.75',
  ]);
});

describe('surcharge.overlay', () => {
  it.each([
    ['2027-08-01', '2027-10-01', '13.75'],
    ['2027-10-10', '2027-12-01', '13.75'],
    ['2027-10-11', '2027-12-01', '14.00'],
  ])('a price of 14.00 sent on %s for %s is %s', (day, date, price) => {
    const story = priced()
      .on(day, change({ unitPrice: '14.00' }, date))
      .thenApproved();
    expect(story.sent('KNA')[0].adjustments?.[0].recorded ?? '14.00').toBe(price);
    expect(story.whenDayComes(date).line('DS/I')!.unitPrice).toBe(price);
  });

  it("lies over a Service's line too, and bars no earlier or zero-dated change", () => {
    const story = priced()
      .on('2027-08-05', change({ ciic: 'J' }, undefined, { by: 'HD', mac: 'SS' }))
      .thenApproved()
      .on('2027-08-05', {
        dic: 'LCM',
        by: 'HD',
        mac: 'SS',
        effectiveDate: '2027-10-01',
        cmd: { ...wholeLine, ciic: 'M' },
      })
      .thenApproved();
    expect(story.whenDayComes('2027-10-01').line('DN/N')).toMatchObject({
      ciic: 'M',
      unitPrice: '13.75',
    });
  });
});

it('freezes the unit from 1 August to 10 October (6.9.3.e)', () => {
  priced()
    .on('2027-08-01', newUnit('2027-10-01'))
    .thenReturned('cmd.unit-of-issue.surcharge')
    .on('2027-10-10', newUnit('2027-12-01'))
    .thenReturned('cmd.unit-of-issue.surcharge')
    .on('2027-10-11', newUnit('2027-12-01'))
    .thenApproved();
  given(served).on('2027-08-01', newUnit('2027-10-01')).thenApproved();
});

it('returns the price with code 7 when the unit changes on 31 July', () => {
  const story = priced().on('2027-07-31', newUnit('2027-10-01')).thenApproved();
  expect(errorsOf(story.whenDayComes('2027-08-01'))).toMatchObject([{ code: '7' }]);
  expect(story.sent('KCD')).toEqual([]);
  expect(story.whenDayComes('2027-10-01').sent('KCD')).toEqual([]);
  expect(story.line('DS/I')!.unitPrice).toBe('0.13');
});
