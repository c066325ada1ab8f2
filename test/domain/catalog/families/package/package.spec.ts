import { blade, screw, wholeLine } from '../../../../support/catalog';
import { malformed, type Step } from '../../../../support/described';
import { change } from '../../../../support/story';
import { story, army, entries, lau, NOW, DAY } from '../../../../support/moe-rules';

describe('LMD', () => {
  const bare = { ...blade, rules: [], lines: [] };
  const lam = { dic: 'LAM', mac: 'MS', cmd: { ...wholeLine, sos: 'B17' } } satisfies Step;
  const adding = (...rules: string[]): Step<'LAU'> => ({ dic: 'LAU', moeRules: entries(rules) });
  const lmd = (...transactions: Step[]): Step<'LMD'> => ({ dic: 'LMD', by: 'CT', transactions });

  it('records a manager with its CMD, under one approval (6.3.5.d)', () => {
    const told = story(bare)
      .on(DAY, lau('CT', NOW, 'A902'))
      .thenReturned('moe-rule.manager-with-cmd')
      .on(DAY, lmd(adding('A902', 'N902'), lam))
      .thenApproved();
    expect(told.sent('KNA')).toMatchObject([{ inputDic: 'LMD' }]);
    expect(told.sent('KIM')).toMatchObject([{ to: ['GM', 'HD'] }]);
    expect([told.rules, told.record.cmd.length]).toEqual([['A902', 'N902'], 2]);
  });

  it('does nothing when one member is returned, and says which', () => {
    const told = story(bare).on(
      DAY,
      lmd(adding('A902'), { ...lam, cmd: { ...lam.cmd, unitOfIssue: 'QQ' } }),
    );
    told.thenOutputs({
      dic: 'KRE',
      errors: [{ field: 'unitOfIssue', message: expect.stringMatching(/^Transaction 2 \(LAM\)/) }],
    });
    expect(told.record).toEqual(story(bare).record);
  });

  it.each([
    ['moe-rule.manager-first', lmd(adding('N902', 'A902'), lam)],
    ['package.one-line', lmd(adding('A902'), lam, lam)],
    ['package.member', lmd(lam)],
    ['package.member', lmd(lam, malformed({ dic: 'LFU' }))],
    ['package.member', lmd(lam, { ...adding('A902'), nsn: screw.nsn })],
    ['package.member', lmd(lam, { ...adding('A902'), dcn: 'CTCT27005OTHER01' })],
  ])('returns %s', (id, transaction) => {
    story(bare).on(DAY, transaction).thenReturned(id);
  });

  it("with an LDU, puts the Army's AAC on both lines (6.2.3.c(2)(a))", () => {
    const told = story(blade)
      .on(DAY, {
        ...lmd(
          { dic: 'LDU', moeRules: entries(['N902']) },
          { dic: 'LCM', cmd: { ...wholeLine, aac: 'A', sos: 'B17', unitOfIssue: 'EA' } },
        ),
        mac: 'MS',
        effectiveDate: '2027-05-01',
      })
      .thenApproved()
      .whenDayComes('2027-05-01');
    expect([told.line('DA/I')!.aac, told.line('DA/A')!.aac]).toEqual(['A', 'A']);
  });

  it("is no way round a manager's 48 days", () => {
    const adoption = (effectiveDate: string) => ({
      ...lmd(adding('M901'), change({ qup: '2' })),
      by: 'KZ',
      effectiveDate,
    });
    story()
      .on(DAY, adoption('2027-02-01'))
      .thenReturned('cmd.effective-date.window')
      .on(DAY, adoption('2027-05-01'))
      .thenApproved();
  });

  it("takes the center's package of E-413 I.4.g", () => {
    const told = story(army)
      .on(DAY, {
        ...lmd({ dic: 'LDU', moeRules: entries(['A901']) }, adding('DKZ1'), change({ aac: 'V' })),
        by: 'KZ',
        effectiveDate: '2027-03-01',
      })
      .thenApproved()
      .whenDayComes('2027-03-01');
    expect([told.rules, told.line('DS/I')!.aac]).toEqual([['DKZ1'], 'V']);
  });
});
