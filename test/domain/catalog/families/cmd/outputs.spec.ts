import { blade, line, type LineSpec, rule, screw, wholeLine } from '../../../../support/catalog';
import type { Pattern, Sent, Step } from '../../../../support/described';
import { change, type CmdDic, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const ROLL_UP = '2027-01-15';
const MARCH = '2027-03-01';
const newPrice = change({ unitPrice: '13.10' }, MARCH);

describe('the days of a change (vol. 6, 6.2.11)', () => {
  it('sends a KNA and a KIF, a KIM 45 days ahead, and a KCM on the date', () => {
    const cmd = { ...wholeLine, unitPrice: '13.10' };
    given(screw)
      .on(TODAY, newPrice)
      .thenOutputs(
        { dic: 'KNA', to: ['KZ'], date: TODAY },
        { dic: 'KIF', to: ['KZ'], date: TODAY, effectiveDate: MARCH },
      )
      .whenDayComes('2027-01-14')
      .thenOutputs()
      .whenDayComes(ROLL_UP)
      .thenOutputs({
        dic: 'KIM',
        to: ['CT', 'GM', 'HD', 'TU'],
        inputDic: 'LCD',
        date: ROLL_UP,
        cmd,
      })
      .whenDayComes('2027-02-28')
      .thenOutputs()
      .whenDayComes(MARCH)
      .thenOutputs({ dic: 'KCM', to: ['CT', 'HD', 'KZ', 'SU', 'ZK'], date: MARCH, cmd });
  });

  it('dates work that is caught up late with the day on which it was due', () => {
    given(screw)
      .on(TODAY, newPrice)
      .whenDayComes('2027-09-09')
      .thenOutputs({ dic: 'KIM', date: ROLL_UP }, { dic: 'KCM', date: MARCH });
  });

  it('counts 45 days, whatever the day of the month', () => {
    given(screw)
      .on('2027-03-05', change({ aac: 'Z' }, '2027-05-01'))
      .whenDayComes('2027-03-16')
      .thenOutputs()
      .whenDayComes('2027-03-17')
      .thenOutputs({ dic: 'KIM' });
  });

  it('sends a KIM, a KAM and a KSS at once for a zero-dated LAM (e, h(2)(a), k)', () => {
    const story = given({ ...screw, lines: [] }).on(TODAY, { dic: 'LAM', cmd: wholeLine });
    expect(story.outputs.map(({ dic }) => dic).sort()).toEqual(['KAM', 'KIM', 'KNA', 'KSS']);
    expect(story.sent('KAM')).toMatchObject([{ to: ['CT', 'HD', 'KZ', 'SU', 'ZK'], date: TODAY }]);
  });

  it('warns of a deletion with a KIM, and announces it with a KDM (g, h)', () => {
    const story = given(screw).on(TODAY, { dic: 'LDM', effectiveDate: MARCH });
    story.whenDayComes(ROLL_UP).thenOutputs({ dic: 'KIM', inputDic: 'LDM' });
    expect(story.whenDayComes(MARCH).sent('KDM')).toMatchObject([
      { to: ['CT', 'HD', 'KZ', 'SU', 'ZK'] },
    ]);
  });

  it('sends the KIM at once for a change that is accepted after the roll-up day', () => {
    const phrases = [{ code: 'T' }];
    const lines = [line('DA/I', { phrases }), line('DA/A', { phrases })];
    const story = given({ ...blade, lines });
    story.on('2027-01-20', { dic: 'LDM', mac: 'MS', effectiveDate: MARCH }).thenApproved();
    expect(story.sent('KIM')).toMatchObject([{ date: '2027-01-20' }]);
    expect(story.whenDayComes(MARCH).sent('KIM')).toEqual([]);
  });

  it('sends one KIF, one KIM and a KCM for each line with MS', () => {
    const cmd = { unitPrice: '610.00' };
    given(blade)
      .on(TODAY, change(cmd, MARCH, { mac: 'MS' }))
      .thenOutputs({ dic: 'KNA' }, { dic: 'KIF', cmd, serviceCmd: { ...cmd, usingService: 'A' } })
      .whenDayComes(MARCH)
      .thenOutputs({ dic: 'KIM', to: ['GM', 'HD'] }, { dic: 'KCM', cmd }, { dic: 'KCM', cmd });
  });

  it('sends the KCM of a zero-dated change at once, to PX and foreign governments too (c)', () => {
    const lathe = { ...screw, nsn: '3416-01-900-0001', lines: [line('DS/I'), line('DN/N')] };
    const story = given(lathe).on(TODAY, change({ aac: 'Z' }, undefined, { by: 'HD', mac: 'SS' }));
    expect(story.sent('KCM')).toMatchObject([
      { date: TODAY, to: expect.arrayContaining(['PX', 'ZK']) },
    ]);
  });

  it('keeps what GSA does for civil agencies to GSA and DAAS (app. 6-2-A)', () => {
    given({ ...screw, rules: [rule('G901', '75/11')], lines: [] })
      .on(TODAY, { dic: 'LAM', mac: 'TG', effectiveDate: MARCH, cmd: wholeLine })
      .thenOutputs({ dic: 'KNA', to: ['75'] }, { dic: 'KIF', to: ['75'] })
      .whenDayComes(MARCH)
      .thenOutputs({ dic: 'KAM', to: ['75'] }, { dic: 'KSS', to: ['DAAS'] });
  });

  it("sends no KIM for a SICA's change", () => {
    const story = given({ ...screw, lines: [line('DS/I'), line('DN/N')] });
    story.on(TODAY, change({ aac: 'Z' }, MARCH, { by: 'HD', mac: 'SS' })).thenApproved();
    story.whenDayComes(MARCH).thenOutputs({ dic: 'KCM' });
  });
});

describe('the KSS (vol. 6, 6.2.11.k)', () => {
  it.each<[string, readonly LineSpec[], Step<CmdDic>, Pattern<Sent<'KSS'>>]>([
    ['added', [], { dic: 'LAM', cmd: wholeLine }, { sos: 'S9I' }],
    ['changed', screw.lines, change({ sos: 'SMS' }), { sos: 'SMS', formerSos: 'S9I' }],
    ['deleted', screw.lines, { dic: 'LDM' }, {}],
    ['inactivated', screw.lines, { dic: 'LAD', cmd: { phrases: [{ code: 'V' }] } }, {}],
  ])('tells DAAS on the date that a source was %s', (action, lines, step, sources) => {
    const story = given({ ...screw, lines }).on(TODAY, { ...step, effectiveDate: MARCH });
    expect(story.thenApproved().sent('KSS')).toEqual([]);
    expect(story.whenDayComes(MARCH).sent('KSS')).toMatchObject([
      { to: ['DAAS'], date: MARCH, action, ...sources },
    ]);
  });

  it('is not sent for a change of source that was taken back', () => {
    const story = given(screw)
      .on(TODAY, change({ sos: 'SMS' }, MARCH))
      .on(TODAY, change({ sos: 'S9I' }, MARCH));
    expect(story.whenDayComes(MARCH).sent('KSS')).toEqual([]);
  });

  it.each([
    ['an integrated manager', blade, 'MS'],
    ['a Lead Service', { ...blade, rules: [rule('A902', 'CT/22')], lines: [line('DA/A')] }, 'SS'],
  ])('is sent for the new source of %s', (_, item, mac) => {
    const story = given(item).on(TODAY, change({ sos: 'B14' }, MARCH, { mac }));
    expect(story.whenDayComes(MARCH).sent('KSS')[0]).toMatchObject({
      action: 'changed',
      sos: 'B14',
    });
  });
});

describe("the item's status (vol. 6, 6.2.11.m)", () => {
  const add = { dic: 'LAM', cmd: wholeLine } satisfies Step;

  it.each([...'06'])('lets an LAM through at status %s', (status) => {
    given({ ...screw, status, lines: [] })
      .on(TODAY, add)
      .thenApproved();
  });

  it.each([...'1345789'])('answers an LAM with a KFS at status %s', (status) => {
    const story = given({ ...screw, status, lines: [] }).on(TODAY, add);
    story.thenOutputs({ dic: 'KFS', to: ['KZ'], date: TODAY });
    expect(story.record.cmd).toEqual([]);
  });

  it('answers any other DIC for a cancelled item with a KRE', () => {
    given({ ...screw, status: '4' })
      .on(TODAY, newPrice)
      .thenOutputs({ dic: 'KRE' })
      .thenReturned({ rule: 'cmd.item.status', code: 'NS' });
  });
});

describe('the KRE (vol. 6, 6.2.11.l)', () => {
  it('lists every error at once, each with its DRN, code, rule, source and message', () => {
    const cited = {
      source: expect.stringMatching(/\d/),
      message: expect.stringMatching(/\w+ \w+/),
    };
    const story = given(screw)
      .on(TODAY, change({ qup: 'I', unitPrice: 'FREE', unitOfIssue: 'EA' }, '2027-04-01'))
      .thenOutputs({ dic: 'KRE', to: ['KZ'], date: TODAY })
      .thenReturned(
        { ...cited, drn: '6106', code: 'IV', rule: 'cmd.code.listed', value: 'I' },
        { ...cited, drn: '7075', code: 'IV', rule: 'input.format', value: 'FREE' },
        { ...cited, drn: '3053', code: 'MI', rule: 'cmd.unit-of-issue.conversion-factor' },
        { ...cited, drn: '2128', code: 'IV', rule: 'cmd.effective-date.window' },
      );
    expect(story.record).toEqual(given(screw).record);
  });

  it('names the date that would do', () => {
    given(screw)
      .on(TODAY, { ...newPrice, effectiveDate: '2027-04-01' })
      .thenReturned({ message: expect.stringContaining(MARCH) });
  });

  it('returns a class other than the recorded one (E-424, II.2)', () => {
    given(screw)
      .on(TODAY, { ...newPrice, nsn: '5306-01-900-0001' })
      .thenReturned({ rule: 'item.class', code: 'I6' });
  });

  it('returns a DCN that is dated tomorrow (E-413, I.6)', () => {
    given(screw)
      .on(TODAY, { ...newPrice, dcn: 'KZKZ27006OKE0001' })
      .thenReturned({ rule: 'header.dcn.date', code: 'AI' });
  });
});
