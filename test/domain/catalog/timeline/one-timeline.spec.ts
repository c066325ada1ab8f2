// Two changes that meet. Paragraphs are those of DoD 4100.39-M vol. 6, and the items are made up.
import { itemAsOf } from '../../../../domain/catalog/timeline/as-of';
import { line, rule, ruleTable, screw, wholeLine } from '../../../support/catalog';
import type { Step } from '../../../support/described';
import { change, type Cmd, day, given, type Story } from '../../../support/story';

const [DAY, FEBRUARY, MARCH, APRIL] = ['2027-01-05', '2027-02-01', '2027-03-01', '2027-04-01'];
const codes = { reparability: 'N', managementControl: 'SF 9  N' };
const served = () =>
  given(
    { ...screw, lines: [line('DS/I'), line('DF/F', codes), line('DN/N')] },
    '2027-01-01',
    ruleTable(rule('M901', 'KZ/01', 'PA/5D')),
  );
const each = { unitOfIssue: 'EA', unitPrice: '0.12' };
const toEach = { ...each, conversionFactor: '100' };
const airForce = (cmd: Cmd, date: string) => change(cmd, date, { by: 'SU', mac: 'SS' });
const airForceLcm = (cmd: Cmd, effectiveDate: string): Step => ({
  dic: 'LCM',
  by: 'SU',
  mac: 'SS',
  effectiveDate,
  cmd: { ...wholeLine, ...codes, ...cmd },
});
const kimTo = (story: Story, activity: string) =>
  story.sent('KIM').filter(({ to }) => to.includes(activity));

describe("a Service's change, after the manager's", () => {
  it('is judged on the line that the system will have aligned (6.2.6.b)', () => {
    const story = served()
      .on(DAY, change(toEach, MARCH))
      .on('2027-02-10', airForceLcm({ ...each, ciic: 'M' }, APRIL))
      .thenApproved();
    expect(story.whenDayComes(APRIL).line('DF/F')).toMatchObject({ ...each, ciic: 'M' });
  });

  it('has that line in its KIF and in the future file', () => {
    const story = served()
      .on(DAY, change({ unitPrice: '13.10' }, MARCH))
      .on(DAY, airForce({ ciic: 'M' }, MARCH));
    const [{ cmd }] = story.sent('KIF');
    expect(cmd).toMatchObject({ unitPrice: '13.10', ciic: 'M' });
    expect(story.record.future.map((entry) => entry.cmd)).toContainEqual(cmd);
    expect(story.whenDayComes(MARCH).line('DF/F')).toEqual(cmd);
  });

  it('may state what the system would have written (6.2.11.h(3))', () => {
    served()
      .on(DAY, change({ unitPrice: '13.10' }, MARCH))
      .on('2027-01-20', airForce({ unitPrice: '13.10' }, MARCH))
      .thenApproved()
      .on('2027-01-20', airForce({ unitPrice: '13.10' }, MARCH))
      .thenReturned('cmd.change.something');
  });
});

describe("a Service's whole line, approved before the manager's change", () => {
  it('does not take the old unit back (6.2.2.e), and its KIF is corrected', () => {
    const story = served()
      .on(DAY, airForceLcm({ reparability: 'P' }, MARCH))
      .on(DAY, change(toEach, MARCH));
    const corrected = story.sent('KIF').find(({ generatedBy }) => generatedBy);
    expect(corrected).toMatchObject({ to: ['SA', 'SU'], generatedBy: 'system.notice.corrected' });
    const [kim] = kimTo(story.whenDayComes('2027-01-15'), 'TU');
    const recorded = story.whenDayComes(MARCH).line('DF/F');
    expect(recorded).toMatchObject({ ...toEach, formerUnitOfIssue: 'HD', reparability: 'P' });
    expect([corrected?.cmd, kim.serviceCmd, kim.indicator]).toEqual([recorded, recorded, 'I']);
  });

  it('does not undo a price that its line takes from the manager on the same date (6.2.2.e)', () => {
    const story = served()
      .on(DAY, airForceLcm({ reparability: 'P' }, MARCH))
      .thenApproved()
      .on(DAY, change({ unitPrice: '13.10' }, MARCH))
      .whenDayComes(MARCH);
    expect(story.line('DF/F')).toMatchObject({
      unitPrice: '13.10',
      reparability: 'P',
      generatedBy: 'system.vertical-check',
    });
  });

  it('gets a normal KIM if it will put the old source back', () => {
    const story = served()
      .on(DAY, airForceLcm({ reparability: 'P' }, MARCH))
      .on(DAY, change({ sos: 'SMS' }, MARCH))
      .whenDayComes('2027-01-15');
    expect(kimTo(story, 'TU').map(({ indicator }) => indicator)).toEqual([undefined]);
    expect(story.whenDayComes(MARCH).line('DF/F')!.sos).toBe('S9I');
  });
});

describe('a KIM that a later input makes untrue', () => {
  const announced = () =>
    served()
      .on(DAY, change({ unitPrice: '13.10' }, MARCH))
      .whenDayComes('2027-01-15');

  it('is sent again after an LSS, to all who had it', () => {
    const story = announced().on('2027-01-20', { dic: 'LSS', cmd: { sos: 'SMS' } });
    const kims = story.sent('KIM').filter(({ effectiveDate }) => effectiveDate === MARCH);
    expect(kims).toMatchObject([
      { to: ['CT', 'GM', 'HD'], cmd: { sos: 'SMS', unitPrice: '13.10' } },
      { to: ['TU'], indicator: 'I', serviceCmd: { sos: 'SMS', unitPrice: '13.10' } },
    ]);
  });

  it('is sent again only to the Service whose line it was wrong about', () => {
    const story = announced().on('2027-01-20', airForce({ reparability: 'P' }, FEBRUARY));
    expect(story.sent('KIM')).toMatchObject([
      { to: ['TU'], indicator: 'I', serviceCmd: { reparability: 'P', unitPrice: '13.10' } },
    ]);
  });

  it('is sent again to a Service that will have left the item by its date', () => {
    const story = announced()
      .on('2027-01-20', {
        dic: 'LDU',
        by: 'HD',
        effectiveDate: MARCH,
        moeRules: [{ rule: 'N901' }],
      })
      .on('2027-01-21', { dic: 'LSS', cmd: { sos: 'SMS' } });
    expect(kimTo(story, 'HD').at(-1)).toMatchObject({ effectiveDate: MARCH, cmd: { sos: 'SMS' } });
  });

  it('is not sent again when nothing in it has changed', () => {
    const response = change({ unitPrice: '13.10' }, MARCH, { by: 'HD', mac: 'SS' });
    expect(announced().on('2027-01-20', response).thenApproved().sent('KIM')).toEqual([]);
  });

  it('reaches a Service that adopts the item after the roll-up, once', () => {
    const story = announced().on('2027-01-20', {
      dic: 'LAU',
      by: 'PA',
      effectiveDate: FEBRUARY,
      moeRules: [{ rule: 'M901' }],
    });
    expect(story.sent('KIM')).toMatchObject([{ to: ['PA'], effectiveDate: MARCH }]);
    expect(kimTo(story.whenDayComes(MARCH), 'PA')).toMatchObject([{ effectiveDate: FEBRUARY }]);
  });

  it('is made good on the day, if release 0.1.0 promised a line that is not written', () => {
    const key = { moe: 'DS', usingService: 'I', effectiveDate: MARCH };
    const story = served()
      .on(DAY, change({ aac: 'W' }, MARCH))
      .records({
        type: 'CmdRolledUp',
        data: { date: '2027-01-15', ...key, dcns: [], served: ['F901'] },
      })
      .whenDayComes(MARCH);
    expect(story.sent('KIM')).toMatchObject([{ to: ['TU'], date: MARCH, cmd: { aac: 'W' } }]);
  });
});

it("a package's KIFs give the line as all of its members leave it", () => {
  const story = served().on(DAY, {
    dic: 'LMD',
    effectiveDate: MARCH,
    transactions: [change({ unitPrice: '13.10' }), { dic: 'LCG', fsc: '5306' }],
  });
  const said = story
    .thenApproved()
    .sent('KIF')
    .flatMap(({ cmd }) => cmd ?? []);
  expect(said).toEqual([story.whenDayComes(MARCH).line('DS/I')]);
  expect(said[0].phrases).toMatchObject([{ code: 'D' }]);
});

describe('a change that is dated before a pending one', () => {
  const pending = (cmd: Omit<Cmd, 'phrases'>) =>
    given({
      ...screw,
      lines: [line('DS/I'), line('DS/I', { effectiveDate: '2027-06-01', ...cmd })],
    });

  it.each<[string, Omit<Cmd, 'phrases'>, Cmd]>([
    ['a price for the old unit', { unitPrice: '13.10' }, toEach],
    ['a price under AAC L', { unitPrice: '13.10' }, { aac: 'L', sos: 'JDC', unitPrice: '0.00' }],
  ])('is returned if it would leave %s', (_, later, earlier) => {
    pending(later).on(DAY, change(earlier, MARCH)).thenReturned('cmd.result.later-dates');
  });

  it('is not blocked by a flaw that the later line has anyway', () => {
    pending({ aac: 'L' })
      .on(DAY, change({ qup: '2' }, MARCH))
      .thenApproved();
  });
});

describe('a change of unit', () => {
  it('gives the price of the new unit (6.2.9.b(3) and (5))', () => {
    served()
      .on(DAY, change({ unitOfIssue: 'EA', conversionFactor: '100' }, MARCH))
      .thenReturned({ rule: 'cmd.unit-of-issue.price', code: 'MI', drn: '7075' });
  });

  it.each([
    [toEach, ['cmd.unit-of-issue.unit-pack']],
    [{ ...toEach, qup: '1' }, []],
  ])('is warned if it leaves out the unit pack: %j', (cmd, rules) => {
    const [{ warnings = [] }] = served().on(DAY, change(cmd, MARCH)).sent('KNA');
    expect(warnings.map((warning) => warning.rule)).toEqual(rules);
  });

  it('is published for one month, and a KCM says when that ends (6.2.2.f)', () => {
    const story = served().on(DAY, change(toEach, MARCH)).whenDayComes('2027-03-31');
    expect(story.line('DS/I')).toMatchObject({ formerUnitOfIssue: 'HD', conversionFactor: '100' });
    const kcms = story.whenDayComes(APRIL).sent('KCM');
    expect(story.line('DS/I')).toEqual(line('DS/I', { ...each, effectiveDate: MARCH }));
    expect(kcms).toMatchObject([
      { effectiveDate: APRIL, generatedBy: 'system.former-unit.dropped' },
      { effectiveDate: APRIL, generatedBy: 'system.former-unit.dropped' },
    ]);
    expect(kcms.map(({ cmd }) => cmd)).toEqual([story.line('DF/F'), story.line('DS/I')]);
    const inMarch = itemAsOf('019000001' as never, story.history, day('2027-03-15'));
    expect(inMarch.lines.at(-1)!.formerUnitOfIssue).toBe('HD');
  });

  it("leaves an extract's factor alone", () => {
    const story = given({ ...screw, lines: [line('DS/I', { conversionFactor: '100' })] });
    expect(story.whenDayComes('2028-01-01').line('DS/I')!.conversionFactor).toBe('100');
  });
});
