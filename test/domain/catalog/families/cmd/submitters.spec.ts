import type { CmdLine } from '../../../../../domain/catalog/model/line';
import { blade, rule, type RuleSpec, screw, sealant, wholeLine } from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const keysOf = (lines: readonly CmdLine[]) =>
  lines.map((each) => `${each.moe}/${each.usingService}`).sort();
const bare = (...rules: RuleSpec[]) => ({ nsn: screw.nsn, rules, lines: [] });
const add = (by: string, mac?: string): Step<'LAM'> => ({
  dic: 'LAM',
  by,
  mac,
  effectiveDate: MARCH,
  cmd: wholeLine,
});

describe('who may submit, and for which line (E-413, I.4.c; vol. 6, 6.2.3)', () => {
  it.each([
    ['DLA', rule('A901', 'KZ/01', 'CT/5D'), undefined, ['DS/I']],
    ['GSA', rule('A901', '75/02', 'CT/5G'), undefined, ['TG/I']],
    ['the Army', rule('A901', 'CT/06'), 'MS', ['DA/A', 'DA/I']],
    ['the Air Force', rule('F901', 'SU/06'), 'MS', ['DF/F', 'DF/I']],
    ['the Navy', rule('N901', 'HD/06'), 'MS', ['DN/I', 'DN/N']],
    ['the Marine Corps', rule('M901', 'PA/06'), 'MS', ['DM/I', 'DM/M']],
    ['TACOM', rule('A901', 'AZ/23'), 'MS', ['DA/A', 'DA/I']],
  ])('lets %s establish its lines as integrated manager', (_, managed, mac, keys) => {
    const story = given(bare(managed)).on(TODAY, add(managed.pica!, mac)).thenApproved();
    expect(keysOf(story.whenDayComes(MARCH).record.cmd)).toEqual(keys);
  });

  it.each([
    ['a Lead Service (22)', rule('N901', 'HD/22'), 'SS', 'DN'],
    ['a nonintegrated manager (26)', rule('F901', 'SU/26'), 'SS', 'DF'],
    ['GSA for civil agencies (11)', rule('G901', '75/11'), 'TG', 'TG'],
    ['the VA (12)', rule('V901', '54/12'), 'VA', 'VA'],
    ['DLA for a civil agency (15)', rule('G901', 'KZ/15', '75/7D'), undefined, 'DS'],
  ])('lets %s establish one line', (_, managed, mac, moe) => {
    const story = given(bare(managed)).on(TODAY, add(managed.pica!, mac)).thenApproved();
    expect(story.whenDayComes(MARCH).record.cmd).toMatchObject([{ moe }]);
  });

  it.each([
    ['CT', 'DA/A'],
    ['SU', 'DF/F'],
    ['HD', 'DN/N'],
  ])('lets the SICA %s keep the line %s, and no other', (sica, key) => {
    const story = given(screw).on(TODAY, add(sica, 'SS')).thenApproved().whenDayComes(MARCH);
    expect(keysOf(story.record.cmd)).toEqual([key, 'DS/I']);
    expect(story.line('DS/I')!.effectiveDate).toBe('2025-10-01');
  });

  it.each([
    ['another supply center', 'TX', undefined],
    ['a Service that is not recorded', 'PA', 'SS'],
    ['another activity of a recorded Service', 'BF', 'SS'],
  ])('returns a change from %s', (_, by, mac) => {
    given(screw)
      .on(TODAY, change({ unitPrice: '13.10' }, MARCH, { by, mac }))
      .thenReturned({ rule: 'cmd.submitter.recorded', code: 'NR' });
  });

  it("lets a submitter that the MOE Rule names act for the rule's Service", () => {
    const rules = [rule('F901', 'KZ/01', 'SU/5D', { submitters: ['TU'] })];
    const story = given({ ...screw, rules })
      .on(TODAY, add('TU', 'SS'))
      .thenApproved();
    expect(story.sent('KNA')[0].to).toEqual(['TU']);
    expect(keysOf(story.whenDayComes(MARCH).record.cmd)).toEqual(['DF/F', 'DS/I']);
  });

  it('stops listening to a SICA whose rule is obsolete', () => {
    given(screw)
      .imports('2027-01-02', [{ kind: 'moe-rule', rule: screw.rules[2], obsolete: true }])
      .on(TODAY, add('HD', 'SS'))
      .thenReturned('cmd.submitter.recorded');
  });

  it.each([
    ['8C', 'CT/22'],
    ['68', 'CT/06'],
  ])('returns an LAM with RS from GSA as a SICA of level %s (6.2.4.a(4))', (loa, pica) => {
    given(bare(rule('A901', pica), rule('G901', pica, `75/${loa}`)))
      .on(TODAY, add('75', 'TG'))
      .thenReturned({ rule: 'cmd.submitter.gsa-as-sica', code: 'RS' });
  });
});

describe('JG submitting for PM (A-162, note UU)', () => {
  const marines = { ...screw, rules: [rule('M901', 'KZ/01', 'PM/5D')] };

  it('is Marine Corps data', () => {
    const story = given(marines)
      .on(TODAY, { ...add('JG', 'SS'), dcn: 'PMJG270050000001' })
      .thenApproved();
    expect(story.whenDayComes(MARCH).line('DM/M')).toMatchObject(wholeLine);
  });

  it('does not cover what JG originates itself', () => {
    given(marines).on(TODAY, add('JG', 'SS')).thenReturned('cmd.submitter.recorded');
  });
});

describe('the maintenance action code of each submitter (vol. 6, 6.2.3.a to d)', () => {
  const lead = bare(rule('A902', 'CT/22'));
  const civil = bare(rule('G903', '75/11'));
  const veterans = bare(rule('V903', '54/12'));
  const gsaLeads = bare(rule('G903', '75/22'), rule('A903', '75/22', 'CT/8D'));
  const army = bare(...blade.rules);
  const gsa = bare(...sealant.rules);

  it.each([
    ['a Service as manager', army, 'CT'],
    ['a SICA', screw, 'HD'],
    ['a Lead Service', lead, 'CT'],
    ['GSA for civil agencies', civil, '75'],
    ['GSA as Lead Service', gsaLeads, '75'],
    ['the VA', veterans, '54'],
  ])('is required of %s', (_, item, by) => {
    given(item).on(TODAY, add(by)).thenReturned({ rule: 'cmd.mac.required', code: 'MI' });
  });

  it.each([
    ['DLA', 'MM', screw, 'KZ'],
    ['DLA', 'MS', screw, 'KZ'],
    ['DLA', 'SS', screw, 'KZ'],
    ['GSA as integrated manager', 'TG', gsa, '75'],
    ['GSA as integrated manager', 'SS', gsa, '75'],
    ['GSA as Lead Service', 'TG', gsaLeads, '75'],
    ['GSA for civil agencies', 'SS', civil, '75'],
    ['a SICA', 'MM', screw, 'HD'],
    ['a SICA', 'MS', screw, 'HD'],
    ['a Lead Service', 'MM', lead, 'CT'],
    ['a Lead Service', 'MS', lead, 'CT'],
    ['a Service as manager', 'VA', army, 'CT'],
    ['the VA', 'SS', veterans, '54'],
  ])('may not, from %s, be %s', (_, mac, item, by) => {
    given(item).on(TODAY, add(by, mac)).thenReturned({ rule: 'cmd.mac.submitter', drn: '0137' });
  });

  it('is SS when GSA is the Lead Service', () => {
    given(gsaLeads).on(TODAY, add('75', 'SS')).thenApproved();
  });

  it.each(['75', '47', '48'])("is SS when %s leads under a Service's rule alone", (by) => {
    given(bare(rule('A903', `${by}/22`, 'CT/8D')))
      .on(TODAY, add(by, 'SS'))
      .thenApproved();
  });

  it.each(['47', '48'])('is blank when the civil agency %s is the integrated manager', (by) => {
    given(bare(rule('A903', `${by}/02`, 'CT/5G')))
      .on(TODAY, add(by))
      .thenApproved();
  });
});
