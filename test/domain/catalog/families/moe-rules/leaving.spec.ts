// Nothing withdrawn takes effect, and no line is left that nobody can end (DoD 4100.39-M vol. 6).
import { blade, line, rule, ruleTable, screw, wholeLine } from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import {
  army,
  DAY,
  entries,
  item,
  lau,
  lcu,
  ldu,
  NOW,
  story,
  TABLE,
  to,
} from '../../../../support/moe-rules';
import { change, type Story } from '../../../../support/story';

const [MARCH, APRIL, MAY, JULY] = ['2027-03-01', '2027-04-01', '2027-05-01', '2027-07-01'];
const keysOf = ({ record }: Story) =>
  record.cmd.map(({ moe, usingService }) => `${moe}/${usingService}`);
const withArmyLine = { ...army, lines: [line('DS/I'), line('DA/A')] };
const lmd = (by: string, effectiveDate: string | undefined, ...transactions: Step[]): Step => ({
  dic: 'LMD',
  by,
  effectiveDate,
  transactions,
});
const replacing = (number: string, former: string): Step => ({
  dic: 'LCU',
  moeRules: [to(number, former)],
});
const retire = (by: string, effectiveDate?: string): Step => ({
  dic: 'LAD',
  by,
  mac: 'SS',
  effectiveDate,
  cmd: { phrases: [{ code: 'V' }] },
});
const end = (by: string, effectiveDate?: string, mac = 'SS'): Step => ({
  dic: 'LDM',
  by,
  mac,
  effectiveDate,
});

describe('a former user (6.2.6.d and 6.2.7.c)', () => {
  const left = () =>
    story({ ...screw, lines: [line('DS/I'), line('DN/N')] })
      .on(DAY, ldu('HD', MARCH, 'N901'))
      .whenDayComes(MARCH);

  it('makes its line inactive and deletes it, with no second LDU', () => {
    const told = left().on('2027-03-02', retire('HD', APRIL)).thenApproved();
    expect(told.record.future).toHaveLength(1);
    told.on('2027-03-02', end('HD', APRIL)).thenApproved().whenDayComes(APRIL);
    expect(keysOf(told)).toEqual(['DS/I']);
  });

  it('adds no line once its own has ended', () => {
    left()
      .on('2027-03-02', retire('HD'))
      .on('2027-03-02', end('HD'))
      .thenApproved()
      .on('2027-03-02', { dic: 'LAM', by: 'HD', mac: 'SS', cmd: wholeLine })
      .thenReturned('cmd.submitter.recorded');
  });

  it('has no say once another SICA has taken the line over', () => {
    story(withArmyLine)
      .on(DAY, lcu('AJ', MARCH, to('A905', 'A901')))
      .on(DAY, retire('CT', MARCH))
      .thenReturned('cmd.submitter.recorded');
  });
});

it('a Service that managed the item for itself ends its line after its rule', () => {
  const told = story({
    ...screw,
    rules: [rule('N926', 'HD/26'), rule('F926', 'SU/26')],
    lines: [line('DN/N'), line('DF/F')],
  })
    .on(DAY, ldu('HD', MARCH, 'N926'))
    .on('2027-03-02', retire('HD'))
    .on('2027-03-02', end('HD'));
  expect(keysOf(told.thenApproved())).toEqual(['DF/F']);
});

it('the focal point ends an imported line of a Service that has no rule (6.2.2.d(1) and e)', () => {
  const told = story({ ...army, lines: [line('DS/I'), line('DN/N')] })
    .on(DAY, retire('GM'))
    .on(DAY, end('GM'));
  expect(keysOf(told.thenApproved())).toEqual(['DS/I']);
});

describe("the losing manager's line, after a transfer with no CMD", () => {
  const moved = () =>
    story(withArmyLine)
      .on(DAY, lcu('CT', APRIL, to('A902', 'A901')))
      .whenDayComes(APRIL);
  const first = (more = {}): Step => ({
    dic: 'LAM',
    by: 'CT',
    mac: 'MS',
    effectiveDate: '2027-06-01',
    cmd: { ...wholeLine, sos: 'B17', ...more },
  });

  it("ends with the gaining manager's first line (6.3.6.b)", () => {
    const told = moved().on('2027-04-02', first()).thenApproved().whenDayComes('2027-06-01');
    expect(keysOf(told)).toEqual(['DA/I', 'DA/A']);
    expect(told.sent('KSS')[0]).toMatchObject({
      action: 'deleted',
      formerSos: 'S9I',
      generatedBy: 'system.superseded-line.deleted',
    });
  });

  it("ends by the loser's LDM, which is all that it may send", () => {
    const told = moved()
      .on('2027-05-02', change({ qup: '2' }, JULY))
      .thenReturned('cmd.submitter.recorded')
      .on('2027-05-02', { dic: 'LDM', effectiveDate: JULY })
      .thenApproved();
    expect(keysOf(told.whenDayComes(JULY))).toEqual(['DA/A']);
  });
});

it("a loser's LDM does not delete the line that the gaining center takes over", () => {
  story(army)
    .on(DAY, lcu('GX', APRIL, to('AGX1', 'A901')))
    .on('2027-02-01', { dic: 'LDM', effectiveDate: APRIL })
    .thenReturned('cmd.submitter.recorded');
});

it("a gaining manager's first line changes the unit like any other (6.2.6.b)", () => {
  const gaining = (more = {}) =>
    lmd('CT', APRIL, replacing('A902', 'A901'), {
      dic: 'LAM',
      mac: 'MS',
      cmd: { ...wholeLine, unitOfIssue: 'EA', ...more },
    });
  const told = story(army)
    .on(DAY, gaining())
    .thenReturned('cmd.unit-of-issue.conversion-factor')
    .on(DAY, gaining({ conversionFactor: '100' }))
    .thenApproved()
    .whenDayComes(APRIL);
  expect(told.line('DA/I')).toMatchObject({ formerUnitOfIssue: 'HD', conversionFactor: '100' });
});

it('a Service that loses the lead keeps its one line (app. 6-2-D part 6)', () => {
  const table = ruleTable(rule('A901', 'KZ/01', 'CT/5D', { miltMmc: 'E' }));
  const told = story(
    { ...screw, rules: [rule('A922', 'CT/22')], lines: [line('DA/L', { sos: 'B17' })] },
    table,
  )
    .on(DAY, lmd('KZ', APRIL, replacing('A901', 'A922'), { dic: 'LAM', cmd: wholeLine }))
    .whenDayComes(APRIL);
  expect([keysOf(told), told.line('DA/L')!.sos]).toEqual([['DA/L', 'DS/I'], 'S9I']);
  told.on('2027-04-02', retire('CT', '2027-06-01')).thenApproved();
});

describe('an LDZ (6.3.3.c)', () => {
  const ldz: Step = { dic: 'LDZ', by: '9T', effectiveDate: MAY, requester: 'KZ' };

  it.each([
    ['A902', 'MS'],
    ['A922', 'SS'],
  ])('deletes the CMD in the package of a transfer to %s', (number, mac) => {
    const told = story(withArmyLine)
      .on(
        DAY,
        lmd('CT', MAY, replacing(number, 'A901'), change({ sos: 'B17' }, undefined, { mac })),
      )
      .thenApproved()
      .on(DAY, ldz)
      .whenDayComes(JULY);
    expect(told.record).toEqual(story(withArmyLine).record);
  });

  it('deletes what the gaining Lead Service sent later as the lead', () => {
    const told = story(withArmyLine)
      .on(DAY, lcu('CT', MAY, to('A922', 'A901')))
      .on('2027-03-01', change({ sos: 'B17' }, MAY, { by: 'CT', mac: 'SS' }))
      .thenApproved()
      .on('2027-03-02', ldz);
    expect(told.sent('KDZ')[0].withdrawn).toHaveLength(2);
    expect(told.whenDayComes(JULY).line('DA/A')!.sos).toBe('S9I');
  });

  it("leaves the losing manager's own changes", () => {
    const told = story(withArmyLine)
      .on(DAY, lcu('CT', MAY, to('A922', 'A901')))
      .on('2027-02-01', change({ qup: '2' }, APRIL))
      .on('2027-02-02', ldz);
    expect(told.whenDayComes(JULY).line('DS/I')!.qup).toBe('2');
  });
});

describe('a rule holds however its result comes about', () => {
  it('level 99 is not added beside a manager (app. E-413 P, I.4.f)', () => {
    story(item(rule('N901', 'KZ/01', 'HD/5D')))
      .on(DAY, lau('CT', NOW, 'A999'))
      .thenReturned('moe-rule.foreign-sales');
  });

  it.each([
    [5, []],
    [6, ['package.ten-rules']],
  ])('one DCN adds five rules and then %i (6.3.5.a)', (more, errors) => {
    const numbers = [...'ABCDEFGHIJK'].map((letter) => `Y${letter}02`);
    const adding = (...some: string[]): Step => ({ dic: 'LAU', moeRules: entries(some) });
    const told = story(army, ruleTable(...numbers.map((number) => rule(number, 'ZA/81')))).on(
      DAY,
      lmd('ZA', NOW, adding(...numbers.slice(0, 5)), adding(...numbers.slice(5, 5 + more))),
    );
    expect(told.errors.map((error) => error.rule)).toEqual(errors);
  });

  it("a new manager's package gives it a line as manager (6.3.5.d)", () => {
    const adding: Step = { dic: 'LAU', moeRules: entries(['A902']) };
    story({ ...blade, rules: [], lines: [] }, TABLE)
      .on(DAY, lmd('CT', MARCH, adding, { dic: 'LAM', mac: 'SS', cmd: wholeLine }))
      .thenReturned('package.managers-line');
  });

  it('GSA as a SICA adds no line by an LCM either (6.2.4.a(4))', () => {
    story({ ...blade, rules: [...blade.rules, rule('G968', 'CT/06', '75/68')] })
      .on(DAY, {
        dic: 'LCM',
        by: '75',
        mac: 'TG',
        cmd: { ...wholeLine, unitOfIssue: 'EA', unitPrice: '600.00' },
      })
      .thenReturned('cmd.submitter.gsa-as-sica');
  });

  it("a manager's line that MS builds from the Service's takes no phrase V (6.2.3.c(3))", () => {
    story({ ...blade, lines: [line('DA/A', { phrases: [{ code: 'V' }] })] })
      .on(DAY, change({ qup: '2' }, MARCH, { mac: 'MS' }))
      .thenReturned('cmd.mac.service-only');
  });
});
