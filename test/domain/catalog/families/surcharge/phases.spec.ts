// The annual price meets other changes: DoD 4100.39-M vol. 6, 6.9.3.
import { line, rule, screw, wholeLine } from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { army, story, to } from '../../../../support/moe-rules';
import { change, type Story } from '../../../../support/story';

const PRICE = 'KZDS  5305019000001000001375';
const [JUNE, AUGUST, OCTOBER] = ['2027-06-25', '2027-08-01', '2027-10-01'];
const priced = (item = army) => story(item).surcharges(JUNE, PRICE);
const returnCodes = ({ history }: Story) =>
  history.flatMap(({ type, data }) => (type === 'SurchargeReturned' ? data.errors[0].code : []));
const transfer: Step = {
  dic: 'LMD',
  by: 'GX',
  effectiveDate: OCTOBER,
  transactions: [
    { dic: 'LCU', moeRules: [to('AGX1', 'A901')] },
    { dic: 'LCM', cmd: { ...wholeLine, sos: 'SMS', unitPrice: '20.00' } },
  ],
};
const toEach = { unitOfIssue: 'EA', conversionFactor: '100', unitPrice: '0.12' };

describe('phase 1 judges a record against the item of 1 August', () => {
  it.each<[string, Step, string]>([
    ['4', transfer, '20.00'],
    ['7', change(toEach, '2027-09-01'), '0.12'],
    ['8', change({ aac: 'L', sos: 'JDC', unitPrice: '0.00' }, '2027-09-01'), '0.00'],
    ['9', { dic: 'LKV', effectiveDate: '2027-09-01' }, '12.40'],
    ['A', { dic: 'LDM', effectiveDate: '2027-09-01' }, 'none'],
  ])('and returns it with code %s, in a KRE and with no KCD', (code, step, price) => {
    const told = priced().on(JUNE, step).thenApproved().whenDayComes(AUGUST);
    expect(told.sent('KRE')).toMatchObject([{ to: ['KZ'], date: AUGUST, errors: [{ code }] }]);
    expect(told.sent('KCD')).toEqual([]);
    expect(told.whenDayComes(OCTOBER).line('DS/I')?.unitPrice ?? 'none').toBe(price);
  });

  it('and names the rule that failed, and phase 1 as the sender', () => {
    const local = change({ aac: 'L', sos: 'JDC', unitPrice: '0.00' }, '2027-09-01');
    expect(priced().on(JUNE, local).whenDayComes(AUGUST).sent('KRE')).toMatchObject([
      { generatedBy: 'surcharge.phase-one', errors: [{ rule: 'surcharge.unpriced' }] },
    ]);
  });

  it("so the gaining manager's price takes the place of the loser's", () => {
    const told = priced()
      .on(JUNE, transfer)
      .surcharges('2027-07-01', 'GXDS  5305019000001000002100');
    expect(told.sent('KRE')).toMatchObject([{ to: ['KZ'], errors: [{ code: '4' }] }]);
    expect(told.whenDayComes(OCTOBER).line('DS/I')).toMatchObject({
      sos: 'SMS',
      unitPrice: '21.00',
    });
  });

  it('so a price stands when the transfer that threatened it is withdrawn', () => {
    const told = priced()
      .on(JUNE, transfer)
      .on('2027-07-01', { dic: 'LDZ', by: '9T', effectiveDate: OCTOBER, requester: 'KZ' })
      .whenDayComes(OCTOBER);
    expect([returnCodes(told), told.line('DS/I')!.unitPrice]).toEqual([[], '13.75']);
  });

  it('so a change of unit that is over by then is not in progress', () => {
    const told = story(army)
      .on('2027-05-01', change(toEach, '2027-07-01'))
      .surcharges(JUNE, 'KZDS  5305019000001000000014')
      .whenDayComes(OCTOBER);
    expect(told.line('DS/I')).toMatchObject({ unitOfIssue: 'EA', unitPrice: '0.14' });
  });

  it('but a price is not put on a unit that came after it', () => {
    const told = story(army)
      .surcharges('2027-04-30', PRICE)
      .on('2027-05-01', change(toEach, '2027-07-01'))
      .whenDayComes(OCTOBER);
    expect([returnCodes(told), told.line('DS/I')!.unitPrice]).toEqual([['7'], '0.12']);
  });
});

it('a price that was sent in July stands if the annual price then fails', () => {
  const told = priced().on('2027-07-20', change({ unitPrice: '14.00' }, OCTOBER));
  expect(told.sent('KIF')).toMatchObject([{ cmd: { unitPrice: '13.75' } }]);
  told.on('2027-07-21', { dic: 'LKV', effectiveDate: OCTOBER }).thenApproved();
  expect(told.sent('KIF').filter(({ cmd }) => cmd)).toMatchObject([
    { cmd: { unitPrice: '14.00' } },
  ]);
  expect(told.whenDayComes(OCTOBER).line('DS/I')!.unitPrice).toBe('14.00');
});

it("phase 2 reaches every line but GSA's and the Veterans Administration's (6.9.3.f)", () => {
  const keys = ['DS/I', 'DN/N', 'GP/C', 'TG/B', 'TG/W', 'TG/G', 'VA/V'];
  const told = priced({ ...army, lines: keys.map((key) => line(key)) }).whenDayComes(OCTOBER);
  expect(keys.filter((key) => told.line(key)!.unitPrice === '12.40')).toEqual(['TG/G', 'VA/V']);
});

it('a pending line with a zero price keeps it', () => {
  const local = line('DS/I', {
    effectiveDate: '2027-12-01',
    aac: 'L',
    sos: 'JDC',
    unitPrice: '0.00',
  });
  const told = priced({ ...army, lines: [line('DS/I'), local] });
  expect(told.whenDayComes(OCTOBER).line('DS/I')!.unitPrice).toBe('13.75');
  expect(told.whenDayComes('2027-12-01').line('DS/I')!.unitPrice).toBe('0.00');
});

it("the Army's accounting code follows a price that is laid over its change", () => {
  const [nsn, cheap] = ['5110-01-900-0001', { unitPrice: '4.00' }];
  const own = { ...cheap, managementControl: 'E2200X' };
  const told = story({
    ...screw,
    nsn,
    rules: [rule('A901', 'KZ/01', 'CT/5D')],
    lines: [line('DS/I', cheap), line('DA/A', own)],
  })
    .surcharges(JUNE, 'KZDS  5110019000001000000540')
    .on('2027-08-10', {
      dic: 'LCM',
      by: 'CT',
      mac: 'SS',
      effectiveDate: OCTOBER,
      cmd: { ...wholeLine, ...own, ciic: 'M' },
    })
    .whenDayComes(OCTOBER);
  expect(told.line('DA/A')).toMatchObject({ unitPrice: '5.40', managementControl: 'E2200D' });
});
