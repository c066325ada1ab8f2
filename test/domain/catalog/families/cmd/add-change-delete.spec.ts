import { blade, type ItemSpec, line, rule, screw, wholeLine } from '../../../../support/catalog';
import { change, type CmdDic, type CmdFields, cmdStep, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const dearer = { ...wholeLine, unitPrice: '13.10' };
const noLines = { ...screw, lines: [] };
const dated = (dic: CmdDic, cmd?: CmdFields['cmd'], more: CmdFields = {}) =>
  cmdStep(dic, { effectiveDate: MARCH, cmd, ...more });

describe('adding and reinstating a line (vol. 6, 6.2.4 and 6.2.5)', () => {
  it.each<CmdDic>(['LAM', 'LBM'])('holds an %s until its date, then announces a KAM', (dic) => {
    const story = given(noLines).on(TODAY, dated(dic, wholeLine)).thenApproved();
    expect(story.sent('KNA')[0].indicator).toBeUndefined();
    expect(story.whenDayComes('2027-02-28').record.cmd).toEqual([]);
    expect(story.whenDayComes(MARCH).sent('KAM')).toMatchObject([{ inputDic: dic }]);
    expect(story.line('DS/I')).toMatchObject({ ...wholeLine, effectiveDate: MARCH });
    expect(story.record.future).toEqual([]);
  });

  it('takes an LAM for a recorded line as a change, with indicator C', () => {
    const story = given(screw).on(TODAY, dated('LAM', dearer)).thenApproved();
    expect(story.sent('KNA')).toMatchObject([{ indicator: 'C' }]);
    expect(story.whenDayComes(MARCH).sent('KAM')).toMatchObject([{ indicator: 'C', cmd: dearer }]);
    expect(story.sent('KCM')).toEqual([]);
  });

  it("does not take a manager's zero-dated LAM as a change (a(1))", () => {
    expect(given(screw).on(TODAY, { dic: 'LAM', cmd: dearer }).errors).toContainEqual(
      expect.objectContaining({ rule: 'cmd.add-line.at-once', code: 'SM' }),
    );
  });

  it('asks that manager for a date once, not twice', () => {
    expect(given(screw).on(TODAY, { dic: 'LAM', cmd: dearer }).errors).toHaveLength(1);
  });

  it.each([
    ['a SICA', { ...screw, lines: [line('DS/I'), line('DN/N')] }, 'SS'],
    [
      'a sole user',
      { ...screw, rules: [rule('N901', 'HD/06')], lines: [line('DN/I'), line('DN/N')] },
      'MS',
    ],
  ])('takes the zero-dated LAM of %s as a change (a(1))', (_, item, mac) => {
    const story = given(item)
      .on(TODAY, { dic: 'LAM', by: 'HD', mac, cmd: { ...wholeLine, aac: 'Z' } })
      .thenApproved();
    expect(story.sent('KNA')).toMatchObject([{ indicator: 'C' }]);
    expect(story.line('DN/N')!.aac).toBe('Z');
  });

  it.each(
    (['LAM', 'LBM', 'LCM'] as const).flatMap((dic) =>
      Object.keys(wholeLine).map((key) => [dic, key] as const),
    ),
  )('returns an %s without %s (E-413, II.2.b(1))', (dic, field) => {
    given(dic === 'LCM' ? screw : noLines)
      .on(TODAY, dated(dic, { ...dearer, [field]: undefined }))
      .thenReturned({
        rule: 'cmd.line.complete',
        code: 'MI',
        field: expect.stringContaining(field),
      });
  });
});

describe('changing a line (vol. 6, 6.2.6)', () => {
  it('overlays the whole line, dropping what the LCM leaves out', () => {
    const story = given(screw).on(TODAY, dated('LCM', dearer)).thenApproved().whenDayComes(MARCH);
    expect(story.line('DS/I')).toMatchObject(dearer);
    expect(story.line('DS/I')!.reparability).toBeUndefined();
  });

  it('takes an LCM for a missing line as an add, with indicator A', () => {
    const story = given(noLines).on(TODAY, dated('LCM', dearer)).thenApproved();
    expect(story.sent('KNA')).toMatchObject([{ indicator: 'A' }]);
    expect(story.whenDayComes(MARCH).sent('KCM')).toMatchObject([{ indicator: 'A', cmd: dearer }]);
    expect(story.sent('KAM')).toEqual([]);
  });

  it.each<[CmdDic, CmdFields['cmd']]>([
    ['LCM', { ...wholeLine, reparability: 'N' }],
    ['LCD', { unitPrice: '12.40' }],
  ])('returns with SM an %s that changes nothing (6.2.3.c(5))', (dic, cmd) => {
    given(screw)
      .on(TODAY, dated(dic, cmd))
      .thenReturned({ rule: 'cmd.change.something', code: 'SM' });
  });
});

describe('deleting a line (vol. 6, 6.2.7)', () => {
  const navy = { by: 'HD', mac: 'SS' };
  const withNavyLine = (more = {}) => ({ ...screw, lines: [line('DS/I'), line('DN/N', more)] });

  it("removes DLA's line on the date, with a KDM", () => {
    const story = given(screw).on(TODAY, dated('LDM')).thenApproved();
    expect(story.whenDayComes('2027-02-28').line('DS/I')).toBeDefined();
    expect(story.whenDayComes(MARCH).sent('KDM')).toHaveLength(1);
    expect(story.record.cmd).toEqual([]);
  });

  it.each([
    ['A901', 'CT', 'DA/A'],
    ['F901', 'SU', 'DF/F'],
    ['N901', 'HD', 'DN/N'],
    ['M901', 'PA', 'DM/M'],
  ])('needs an inactive phrase first under rule %s', (number, by, key) => {
    const rules = [rule(number, 'KZ/01', `${by}/5D`)];
    given({ ...screw, rules, lines: [line('DS/I'), line(key)] })
      .on(TODAY, dated('LDM', undefined, { by, mac: 'SS' }))
      .thenReturned('cmd.delete-line.inactive');
  });

  it.each([...'LNTVZ'])('counts phrase %s as inactive', (code) => {
    const phrase = { code, ...('LZ'.includes(code) && { relatedNsn: '5305-01-900-0099' }) };
    const story = given(withNavyLine({ phrases: [phrase] }));
    story.on(TODAY, dated('LDM', undefined, navy)).thenApproved();
    expect(story.whenDayComes(MARCH).record.cmd).toMatchObject([{ moe: 'DS' }]);
  });

  it('accepts an LDM that follows an LAD of the phrase (c)', () => {
    given(withNavyLine())
      .on(
        TODAY,
        dated('LAD', { phrases: [{ code: 'V' }] }, { ...navy, effectiveDate: '2027-02-01' }),
      )
      .thenApproved()
      .on(TODAY, dated('LDM', undefined, navy))
      .thenApproved();
  });

  it('takes no elements', () => {
    given(screw)
      .on(TODAY, dated('LDM', { unitPrice: '1.00' }))
      .thenReturned('cmd.delete-line.no-elements');
  });
});

describe('adding, changing and deleting elements (vol. 6, 6.2.8 to 6.2.10)', () => {
  const without = { ...screw, lines: [line('DS/I')] };

  it.each<[CmdDic, string, string | undefined, ItemSpec]>([
    ['LAD', 'absent', undefined, without],
    ['LAD', 'recorded', 'C', screw],
    ['LCD', 'recorded', undefined, screw],
    ['LCD', 'absent', 'A', without],
  ])('marks an %s of an element that is %s with indicator %s', (dic, _, indicator, item) => {
    const story = given(item).on(TODAY, dated(dic, { reparability: 'R' }));
    expect(story.thenApproved().sent('KNA')[0].indicator).toBe(indicator);
    expect(story.whenDayComes(MARCH).sent('KCM')).toMatchObject([
      { inputDic: dic, cmd: { ...wholeLine, reparability: 'R' } },
    ]);
  });

  it.each([['N'], [null]])('deletes an element named with %s', (reparability) => {
    const story = given(screw).on(TODAY, dated('LDD', { reparability })).thenApproved();
    expect(story.whenDayComes(MARCH).line('DS/I')).toMatchObject(wholeLine);
    expect(story.line('DS/I')!.reparability).toBeUndefined();
  });

  it('deletes management control data', () => {
    const story = given(blade).on(TODAY, dated('LDD', { managementControl: null }, { mac: 'SS' }));
    expect(
      story.thenApproved().whenDayComes(MARCH).line('DA/A')!.managementControl,
    ).toBeUndefined();
  });

  it.each(Object.entries(wholeLine))('does not delete %s (E-413, II.2.a(3))', (field, value) => {
    given(screw)
      .on(TODAY, dated('LDD', { [field]: value }))
      .thenReturned('cmd.delete-element.optional');
  });

  it.each([
    ['an absent element', without, { reparability: null }],
    ['another value than the recorded one', screw, { reparability: 'R' }],
    ['an absent phrase', screw, { phrases: [{ code: 'V' }] }],
  ])('returns with DN an LDD of %s', (_, item, cmd) => {
    given(item)
      .on(TODAY, dated('LDD', cmd))
      .thenReturned({ rule: 'cmd.delete-element.recorded', code: 'DN' });
  });

  it.each<CmdDic>(['LAD', 'LCD', 'LDD'])('returns an %s that names no element', (dic) => {
    given(screw).on(TODAY, dated(dic, {})).thenReturned('cmd.elements.some');
  });

  it.each<CmdDic>(['LAD', 'LCD', 'LDD', 'LDM'])(
    'returns an %s that has no line to act on',
    (dic) => {
      given(noLines)
        .on(TODAY, dated(dic, dic === 'LDM' ? undefined : { reparability: 'N' }))
        .thenReturned({ rule: 'cmd.line.recorded', code: 'DN' });
    },
  );

  it.each([
    ['lacks elements', { moe: 'DS', usingService: 'I', effectiveDate: '2025-10-01', aac: 'D' }],
    ['has a box without phrase K', line('DS/I', { unitOfIssue: 'BX' })],
    ["breaks DLA's table of AACs", line('DS/I', { aac: 'L' })],
  ])('accepts an unrelated LCD on an imported line that %s', (_, imported) => {
    const story = given({ ...screw, lines: [imported] }).on(TODAY, change({ ciic: 'J' }, MARCH));
    expect(story.thenApproved().whenDayComes(MARCH).line('DS/I')!.ciic).toBe('J');
  });
});
