import { line, rule, sealant, wholeLine } from '../../../../support/catalog';
import { story, item, army, lau, ldu, NOW, DAY } from '../../../../support/moe-rules';

describe('what the system does by itself', () => {
  it('gives the center its rule when the last Service leaves, and takes it when one comes (6.3.5.e)', () => {
    const told = story(army)
      .on(DAY, ldu('CT', '2027-03-01', 'A901'))
      .whenDayComes('2027-03-01')
      .thenOutputs(
        { dic: 'KDU', to: ['CT', 'KZ'] },
        {
          dic: 'KAU',
          moeRules: [{ rule: 'DKZ1', pica: 'KZ', picaLoa: '01' }],
          generatedBy: 'system.center-rule.added',
        },
      )
      .on('2027-03-02', lau('HD', NOW, 'N901'));
    expect(told.sent('KDU')).toMatchObject([{ generatedBy: 'system.center-rule.deleted' }]);
    expect(told.rules).toEqual(['N901']);
  });

  it("keeps a SICA's rule from before a center's that is pending (6.3.5.e)", () => {
    story(item())
      .on(DAY, {
        dic: 'LMD',
        by: 'KZ',
        effectiveDate: '2027-04-01',
        transactions: [
          { dic: 'LAU', moeRules: [{ rule: 'DKZ1' }] },
          { dic: 'LCM', cmd: { ...wholeLine, qup: '2' } },
        ],
      })
      .thenApproved()
      .on(DAY, lau('CT', '2027-03-01', 'A901'))
      .thenReturned('moe-rule.center-rule')
      .on(DAY, lau('CT', '2027-04-01', 'A901'))
      .thenApproved();
  });

  it.each([
    ['75', 'G751'],
    ['73', 'G731'],
    ['48', 'B481'],
    ['47', 'R47A'],
  ])('replaces the last rule under %s/02 with %s', (pica, number) => {
    const told = story({ ...sealant, rules: [rule('A903', `${pica}/02`, 'CT/5G')] })
      .on(DAY, ldu('CT', '2027-03-01', 'A903'))
      .whenDayComes('2027-03-01');
    expect(told.rules).toEqual([number]);
    expect(told.sent('KAU')).toMatchObject([{ generatedBy: 'system.gsa-rule.added' }]);
  });

  it.each([
    { code: 'L', relatedNsn: '5305-01-900-0004' },
    { code: 'N' },
    { code: 'T' },
    { code: 'V' },
    { code: 'Z', relatedNsn: '5305-01-900-0004' },
  ])(
    'deletes the rule of a SICA that submits phrase $code, which may still delete its line (6.3.5.f)',
    (phrase) => {
      const told = story({ ...army, lines: [line('DS/I'), line('DA/A')] })
        .on(DAY, {
          dic: 'LAD',
          by: 'CT',
          mac: 'SS',
          effectiveDate: '2027-03-01',
          cmd: { phrases: [phrase] },
        })
        .whenDayComes('2027-03-01');
      expect(told.sent('KDU')).toMatchObject([
        { effectiveDate: '2027-03-01', generatedBy: 'system.inactive-user.withdrawn' },
      ]);
      expect(told.rules).toEqual(['DKZ1']);
      told
        .on('2027-03-02', { dic: 'LDM', by: 'CT', mac: 'SS', effectiveDate: '2027-04-01' })
        .thenApproved();
    },
  );

  it("deletes the manager's line when level 99 is added (6.3.5.g)", () => {
    const told = story(item()).on(DAY, lau('CT', '2027-02-01', 'A999'));
    expect(told.line('DS/I')).toBeDefined();
    expect(told.whenDayComes('2027-02-01').sent('KDM')).toMatchObject([
      { generatedBy: 'system.managers-line.deleted' },
    ]);
    expect(told.record.cmd).toEqual([]);
  });

  it('sends a second KIM after 60 days with no CMD, and only then (6.3.5.c)', () => {
    const adopted = () => story().on(DAY, lau('PA', NOW, 'M901'));
    adopted()
      .whenDayComes('2027-03-05')
      .thenOutputs()
      .whenDayComes('2027-12-31')
      .thenOutputs({
        dic: 'KIM',
        to: ['PA'],
        date: '2027-03-06',
        reminder: true,
        generatedBy: 'system.adoption.second-kim',
      });
    adopted()
      .on('2027-03-05', { dic: 'LAM', by: 'PA', mac: 'SS', cmd: wholeLine })
      .thenApproved()
      .whenDayComes('2027-12-31')
      .thenOutputs();
  });
});
