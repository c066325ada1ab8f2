import {
  blade,
  type ItemSpec,
  line,
  rule,
  type RuleSpec,
  screw,
  sealant,
  wholeLine,
} from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change, type CmdDic, cmdStep, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const JUNE = '2027-06-01';
const iso = (year: number, month: number, day: number) =>
  new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
const daysBeforeJune = (days: number) => iso(2027, 6, 1 - days);

const item = (rules: readonly RuleSpec[], keys: string[], more = {}): ItemSpec => ({
  nsn: screw.nsn,
  rules,
  lines: keys.map((key) => line(key, more)),
});
const inactive = { phrases: [{ code: 'T' }] };
const navyRules = [rule('N901', 'HD/06'), rule('A901', 'HD/06', 'CT/67')];
const navyAlone = item([rule('N901', 'HD/06')], ['DN/I', 'DN/N']);
const armyAlone = item([rule('A901', 'CT/06')], ['DA/I', 'DA/A']);
const leads = item([rule('N901', 'HD/22'), rule('A901', 'HD/22', 'CT/8D')], ['DN/N']);
const leadsNobody = item([rule('N901', 'HD/22')], ['DN/N']);
const retail = item(screw.rules, ['DS/I', 'DA/A', 'DF/F', 'DN/N']);
const newAac = (more: Parameters<typeof change>[2] = {}) => change({ aac: 'Z' }, undefined, more);

describe('the windows (vol. 6, 6.2.12.e)', () => {
  describe.each<[string, number, number, ItemSpec, Step<CmdDic>]>([
    ['DLA', 48, 78, screw, newAac()],
    ['DLA with no SICA', 48, 78, item([rule('DKZ1', 'KZ/01')], ['DS/I']), newAac()],
    ['GSA', 48, 78, sealant, change({ unitPrice: '1.00' })],
    ['a dated LAM of DLA', 48, 78, item(screw.rules, []), { dic: 'LAM', cmd: wholeLine }],
    ['a manager with a SICC, by MS', 48, 78, blade, newAac({ mac: 'MS' })],
    ['a manager with a SICC, by MM', 48, 78, blade, newAac({ mac: 'MM' })],
    ['a Lead Service that supports another', 48, 78, leads, newAac({ mac: 'SS' })],
    ['an LDM with a blank MAC', 48, 78, screw, { dic: 'LDM' }],
    ['an LDM with MM', 0, 75, item(navyRules, ['DN/I'], inactive), { dic: 'LDM', mac: 'MM' }],
    [
      'an LDM with MS',
      0,
      75,
      item(navyRules, ['DN/I', 'DN/N'], inactive),
      { dic: 'LDM', mac: 'MS' },
    ],
    [
      'an LDM with SS',
      0,
      60,
      item(navyRules, ['DN/I', 'DN/N'], inactive),
      { dic: 'LDM', mac: 'SS' },
    ],
    ['a manager without a SICC, by MS', 0, 75, navyAlone, newAac({ mac: 'MS' })],
    ['a manager without a SICC, by MM', 0, 75, navyAlone, newAac({ mac: 'MM' })],
    ['a manager without a SICC, by SS', 0, 75, navyAlone, newAac({ mac: 'SS' })],
    ['a Lead Service that supports nobody', 0, 75, leadsNobody, newAac({ mac: 'SS' })],
    ['the Army without a SICC', 30, 75, armyAlone, newAac({ mac: 'MS' })],
    ['a SICA', 0, 60, retail, newAac({ by: 'HD', mac: 'SS' })],
    ['an Army SICA', 30, 60, retail, newAac({ by: 'CT', mac: 'SS' })],
    [
      'GSA for civil agencies (app. 6-2-A)',
      0,
      60,
      item([rule('G901', '75/11')], []),
      { dic: 'LAM', mac: 'TG', cmd: wholeLine },
    ],
  ])('%s: %i to %i days', (_, min, max, spec, step) => {
    const submit = (days: number) =>
      given(spec).on(daysBeforeJune(days), { ...step, effectiveDate: JUNE });

    it.each([min, max])('accepts %i', (days) => {
      submit(days).thenApproved();
    });

    it.each([min - 1, max + 1])('returns %i', (days) => {
      submit(days).thenReturned({ rule: 'cmd.effective-date.window', drn: '2128' });
    });
  });

  describe.each([
    ['the former manager', 75, 'HD/06', ['DN/I', 'DN/N'], 'MS'],
    ['the former Lead Service', 60, 'HD/22', ['DN/N'], 'SS'],
  ])('%s, when no DoD manager is left: 0 to %i days', (_, max, pica, keys, mac) => {
    const rules = [rule('N901', pica), rule('A901', pica, mac === 'MS' ? 'CT/67' : 'CT/8D')];
    const withdrawn = rules.map((each) => ({
      kind: 'moe-rule' as const,
      rule: each,
      obsolete: true,
    }));
    const submit = (days: number) =>
      given(item(rules, keys))
        .imports('2027-01-02', withdrawn)
        .on(daysBeforeJune(days), change({ aac: 'Y' }, JUNE, { mac }));

    it.each([0, max])('accepts %i', (days) => {
      submit(days).thenApproved();
    });

    it('returns one day more', () => {
      submit(max + 1).thenReturned('cmd.effective-date.window');
    });
  });

  it('applies on the spot a change that is dated today', () => {
    const story = given(retail).on(JUNE, change({ aac: 'Z' }, JUNE, { by: 'HD', mac: 'SS' }));
    expect(story.line('DN/N')!.aac).toBe('Z');
  });
});

describe("DLA's table of effective dates (E-413, II.3.d)", () => {
  // The month, its last day before the parentheses, and its first day after them.
  const table = [
    [1, 12, 15],
    [2, 12, 15],
    [3, 14, 17],
    [4, 13, 16],
    [5, 14, 17],
    [6, 14, 17],
    [7, 14, 17],
    [8, 14, 17],
    [9, 14, 17],
    [10, 14, 17],
    [11, 14, 17],
    [12, 13, 16],
  ];

  it.each([2027, 2028].flatMap((year) => table.map((row) => [year, ...row])))(
    'holds for every day of %i, month %i',
    (year, month, lastEarly, firstLate) => {
      const length = Number(iso(year, month + 1, 0).slice(8));
      const returned = Array.from({ length }, (_, index) => index + 1)
        .filter((day) => day <= lastEarly || day >= firstLate)
        .filter((day) => {
          const effective = iso(year, month + (day <= lastEarly ? 2 : 3), 1);
          const story = given(screw).on(iso(year, month, day), change({ aac: 'Z' }, effective));
          return story.sent('KNA').length === 0;
        });
      expect(returned).toEqual([]);
    },
  );

  it('wants the first of a month', () => {
    given(screw)
      .on(TODAY, change({ aac: 'Z' }, '2027-03-02'))
      .thenReturned('cmd.effective-date.first-of-month');
  });

  it.each([
    [TODAY, '27060', '2027-03-01'],
    ['2028-01-05', '28061', '2028-03-01'],
  ])('reads on %s the Julian date %s as %s', (today, julian, effectiveDate) => {
    const story = given(screw).on(today, change({ aac: 'Z' }, julian));
    expect(story.thenApproved().record.future).toMatchObject([{ effectiveDate }]);
  });
});

describe('zero effective dates (vol. 6, 6.2.12.a, c and note 2 of e)', () => {
  it.each([undefined, '00000'])(
    "dates a first line, given %s, the month's first",
    (effectiveDate) => {
      const story = given(item(screw.rules, []));
      story.on('2027-01-20', { dic: 'LAM', effectiveDate, cmd: wholeLine }).thenApproved();
      expect(story.line('DS/I')!.effectiveDate).toBe('2027-01-01');
      expect(story.record.future).toEqual([]);
    },
  );

  it("is allowed for the Army's first line as manager", () => {
    given({ ...blade, lines: [] })
      .on(TODAY, { dic: 'LAM', mac: 'MS', cmd: wholeLine })
      .thenApproved();
  });

  it.each([
    ['a Navy SICA', retail, newAac({ by: 'HD', mac: 'SS' }), 'DN/N'],
    ['an Air Force SICA', retail, newAac({ by: 'SU', mac: 'SS' }), 'DF/F'],
    ['a sole user', navyAlone, newAac({ mac: 'MS' }), 'DN/I'],
    ['a Lead Service that supports nobody', leadsNobody, newAac({ mac: 'SS' }), 'DN/N'],
  ])('is allowed for %s', (_, spec, step, key) => {
    expect(given(spec).on(TODAY, step).thenApproved().line(key)!.aac).toBe('Z');
  });

  it.each([
    ['DLA', screw, newAac()],
    ['a manager with a SICC', item(navyRules, ['DN/I', 'DN/N']), newAac({ mac: 'MS' })],
    ['a Lead Service that supports another', leads, newAac({ mac: 'SS' })],
    ['an Army SICA', retail, newAac({ by: 'CT', mac: 'SS' })],
    ['the Army as sole user', armyAlone, newAac({ mac: 'MS' })],
  ])('is not allowed for %s', (_, spec, step) => {
    given(spec).on(TODAY, step).thenReturned('cmd.effective-date.zero');
  });

  it.each([
    ['its own', { by: 'HD', mac: 'SS' }],
    ["the manager's", {}],
  ])('is not allowed for a SICA while a change of %s is pending', (_, who) => {
    given(retail)
      .on(TODAY, change({ aac: 'J' }, '2027-03-01', who))
      .thenApproved()
      .on(TODAY, newAac({ by: 'HD', mac: 'SS' }))
      .thenReturned('cmd.effective-date.zero');
  });

  describe.each<[CmdDic, string[]]>([
    ['LAM', ['DS/I']],
    ['LCM', ['DS/I', 'GP/C']],
    ['LCD', ['DS/I', 'GP/C']],
  ])("the Coast Guard's %s", (dic, keys) => {
    const spec = item([rule('C901', 'KZ/01', 'XF/5D')], keys);
    const step = cmdStep(dic, { by: 'XF', mac: 'SS', cmd: { ...wholeLine, aac: 'Z' } });

    it('takes effect at once', () => {
      expect(given(spec).on(TODAY, step).thenApproved().line('GP/C')!.aac).toBe('Z');
    });

    it('does so even while the manager has a change pending', () => {
      given(spec)
        .on(TODAY, change({ aac: 'J' }, '2027-03-01'))
        .on(TODAY, step)
        .thenApproved();
    });

    it('may not be dated', () => {
      given(spec)
        .on(TODAY, { ...step, effectiveDate: '2027-03-01' })
        .thenReturned('cmd.effective-date.coast-guard');
    });
  });
});
