import {
  type ItemSpec,
  line,
  rule,
  ruleTable,
  screw,
  wholeLine,
} from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change } from '../../../../support/story';
import {
  story,
  item,
  army,
  lau,
  lcu,
  ldu,
  lad,
  lcd,
  ldd,
  NOW,
  DAY,
  to,
  daysBefore,
} from '../../../../support/moe-rules';

describe('LAU (6.3.5)', () => {
  it('records a zero-dated adoption at once, with a KAU and a KIM', () => {
    const adopted = story()
      .on(DAY, lau('PA', NOW, { rule: 'M901', amc: '1', amsc: 'G' }))
      .thenOutputs(
        { dic: 'KNA', to: ['PA'] },
        {
          dic: 'KAU',
          to: ['CT', 'HD', 'KZ', 'PA', 'SU', 'ZK'],
          moeRules: [{ rule: 'M901', sica: 'PA', amsc: 'G' }],
        },
        {
          dic: 'KIM',
          to: ['GM', 'PA'],
          inputDic: 'LAU',
          cmd: { unitPrice: '12.40' },
          generatedBy: 'system.adoption.kim',
        },
      );
    expect(adopted.rules).toContain('M901');
  });

  it('holds a dated one in the future file, of which no foreign government hears', () => {
    const pending = story()
      .on(DAY, lau('PA', '2027-03-01', 'M901'))
      .thenOutputs({ dic: 'KNA' }, { dic: 'KIF', to: ['CT', 'HD', 'KZ', 'PA', 'SU'] });
    expect(pending.record.future).toMatchObject([
      { effectiveDate: '2027-03-01', moeRules: [{ rule: 'M901' }] },
    ]);
    expect(pending.whenDayComes('2027-02-28').rules).not.toContain('M901');
    pending
      .whenDayComes('2027-03-01')
      .thenOutputs({ dic: 'KAU', effectiveDate: '2027-03-01' }, { dic: 'KIM' });
    expect(pending.record.future).toEqual([]);
  });

  it('lets the Service send its CMD for the date of its rule, and not before (6.2.4.c)', () => {
    const lam = (effectiveDate: string): Step<'LAM'> => ({
      dic: 'LAM',
      by: 'PA',
      mac: 'SS',
      effectiveDate,
      cmd: wholeLine,
    });
    story()
      .on(DAY, lau('PA', '2027-03-01', 'M901'))
      .on(DAY, lam('2027-02-01'))
      .thenReturned('cmd.submitter.recorded')
      .on(DAY, lam('2027-03-01'))
      .thenApproved();
  });

  it("tells an adopter of a manager's change whose roll-up it missed", () => {
    const kims = story()
      .on(DAY, change({ unitPrice: '13.10' }, '2027-03-01'))
      .on('2027-01-20', lau('PA', NOW, 'M901'))
      .sent('KIM');
    expect(kims).toMatchObject([
      { cmd: { unitPrice: '12.40' } },
      { to: ['PA'], effectiveDate: '2027-03-01', cmd: { unitPrice: '13.10' } },
    ]);
  });

  it("sends no KIM when the manager's CMD is inactive (6.2.11.h(2)(a))", () => {
    const inactive = { ...screw, lines: [line('DS/I', { phrases: [{ code: 'V' }] })] };
    expect(
      story(inactive)
        .on(DAY, lau('PA', NOW, 'M901'))
        .sent('KIM'),
    ).toEqual([]);
  });

  it('says how to load a rule that the table lacks', () => {
    story()
      .on(DAY, lau('PA', NOW, 'M777'))
      .thenReturned({ rule: 'moe-rule.in-table', message: expect.stringContaining('flis import') });
  });

  it.each([
    ['moe-rule.submitter', lau('CT', NOW, 'M901')],
    ['moe-rule.new', lau('CT', NOW, 'A901')],
    ['moe-rule.new', lau('PA', NOW, 'M901', 'M901')],
    ['moe-rule.one-per-service', lau('AJ', NOW, 'A905')],
    ['moe-rule.center-rule', lau('KZ', NOW, 'DKZ1')],
    ['input.mandatory', lau('PA', NOW)],
    ['input.format', lau('PA', NOW, { rule: 'M901', amc: '9' })],
    ['moe-rule.recorded', ldu('PA', '2027-03-01', 'M901')],
    ['moe-rule.window.add', lau('PA', '2027-03-02', 'M901')],
    ['moe-rule.window.foreign', lau('ZA', '2027-03-01', 'ZA01')],
  ])('returns %s', (id, transaction) => {
    story().on(DAY, transaction).thenReturned(id);
  });

  it('returns a cancelled item', () => {
    story({ ...screw, status: '4' })
      .on(DAY, lau('PA', NOW, 'M901'))
      .thenReturned('item.in-use');
  });

  it('takes ten rules, and not eleven (6.3.5.a)', () => {
    const foreign = [...'ABCDEFGHIJL'].map((letter) =>
      rule(`Z${letter}01`, `Z${letter}/81`, undefined, { submitters: ['KZ'] }),
    );
    const numbers = foreign.map((each) => each.rule);
    story(screw, ruleTable(...foreign))
      .on(DAY, lau('KZ', NOW, ...numbers))
      .thenReturned('moe-rule.limit')
      .on(DAY, lau('KZ', NOW, ...numbers.slice(1)))
      .thenApproved();
  });

  it("needs the PICA's rule beside a SICA's (6.3.5.a), and one manager", () => {
    story(item())
      .on(DAY, lau('HD', NOW, 'N902'))
      .thenReturned('moe-rule.pica-rule');
    story(army)
      .on(DAY, lau('HD', NOW, 'NGX1'))
      .thenReturned('moe-rule.one-manager');
  });

  describe('the pairs of E-413 I.4.c(7)', () => {
    const PAIRS: Record<string, string> = {
      '01': '5D 9D -',
      '02': '5G 9G -',
      '06': '67 68 96 -',
      '07': '-',
      '08': '-',
      11: '7G',
      15: '7D',
      22: '8C 8D 97 -',
      23: '5H 7Y 9H -',
      26: '-',
      48: '-',
      81: '-',
      99: '-',
    };
    const levels = [...new Set(Object.values(PAIRS).join(' ').split(' '))];
    it.each(Object.entries(PAIRS))('%s goes with %s alone', (pica, valid) => {
      const passes = (sica: string) =>
        !story(
          item(),
          ruleTable(rule('N001', `KZ/${pica}`, sica === '-' ? undefined : `HD/${sica}`)),
        )
          .on(DAY, lau('KZ', NOW, 'N001'))
          .errors.some((error) => error.rule === 'moe-rule.levels');
      expect(levels.filter(passes).sort()).toEqual(valid.split(' ').sort());
    });
  });
});

describe('date windows', () => {
  const coastGuard = item(rule('C926', 'XF/26'));
  const interest = item(rule('X007', 'XP/07'));
  const nimsc = (code: string) =>
    item(rule('A922', 'CT/22'), rule('N922', 'CT/22', 'HD/8D', { nimsc: code }));
  const setNimsc = (code: string) => (date?: string) =>
    lcd('HD', date, { rule: 'N922', nimsc: code });
  it.each<[string, number, number, boolean, ItemSpec, (date?: string) => Step]>([
    ['moe-rule.window.add', 0, 120, true, screw, (date) => lau('PA', date, 'M901')],
    [
      'moe-rule.window.transfer',
      75,
      180,
      false,
      army,
      (date) => lcu('GX', date, to('AGX1', 'A901')),
    ],
    ['moe-rule.window.change', 30, 120, false, army, (date) => lcu('AJ', date, to('A905', 'A901'))],
    [
      'moe-rule.window.coast-guard',
      0,
      120,
      true,
      coastGuard,
      (date) => lcu('KZ', date, to('C901', 'C926')),
    ],
    ['moe-rule.window.delete', 30, 120, false, screw, (date) => ldu('CT', date, 'A901')],
    ['moe-rule.window.delete-interest', 30, 120, true, interest, (date) => ldu('XP', date, 'X007')],
    ['moe-rule.window.nimsc-supported', 75, 120, false, nimsc('5'), setNimsc('6')],
    ['moe-rule.window.nimsc-supported', 75, 120, false, nimsc('1'), setNimsc('5')],
    ['moe-rule.window.nimsc', 0, 120, true, nimsc('9'), setNimsc('8')],
    ['moe-rule.window.nimsc', 0, 120, true, nimsc('A'), setNimsc('B')],
    [
      'moe-rule.window.element',
      0,
      180,
      true,
      screw,
      (date) => lad('CT', date, { rule: 'A901', amc: '1' }),
    ],
  ])('%s is %i to %i days; zero: %s', (id, min, max, zero, subject, make) => {
    for (const days of [min, max])
      story(subject).on(daysBefore(days), make('2027-09-01')).thenApproved();
    for (const days of [min - 1, max + 1])
      story(subject).on(daysBefore(days), make('2027-09-01')).thenReturned(id);
    expect(
      story(subject)
        .on(DAY, make())
        .errors.map((error) => error.rule),
    ).toEqual(zero ? [] : [id]);
  });
});

describe('segment B elements', () => {
  it('are added, changed and deleted, and changes for two dates both count', () => {
    const told = story(army)
      .on(DAY, lad('CT', NOW, { rule: 'A901', amc: '1', receivers: ['AJ'] }))
      .thenOutputs({ dic: 'KNA' }, { dic: 'KAD', to: ['AJ', 'CT', 'KZ'] })
      .on(DAY, lcd('CT', NOW, { rule: 'A901', amc: '1' }))
      .thenReturned('moe-rule.element.changes')
      .on(DAY, ldd('CT', NOW, { rule: 'A901', imc: null }))
      .thenReturned('moe-rule.recorded')
      .on(DAY, ldd('CT', '2027-04-01', { rule: 'A901', receivers: null }))
      .on(DAY, lcd('CT', '2027-02-01', { rule: 'A901', amc: '3' }))
      .whenDayComes('2027-04-01')
      .thenOutputs({ dic: 'KCD', date: '2027-02-01' }, { dic: 'KDD', date: '2027-04-01' });
    expect(told.record.moeRules).toEqual([rule('A901', 'KZ/01', 'CT/5D', { amc: '3' })]);
  });

  it('keep their rule until they take effect', () => {
    story()
      .on(DAY, lad('CT', '2027-05-01', { rule: 'A901', amc: '1' }))
      .on(DAY, ldu('CT', '2027-03-01', 'A901'))
      .thenReturned('moe-rule.pending');
  });
});
