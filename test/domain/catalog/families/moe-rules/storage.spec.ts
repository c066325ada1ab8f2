import { type ItemSpec, rule, screw } from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change } from '../../../../support/story';
import { story, item, army, lau, ldu, lad, NOW, DAY } from '../../../../support/moe-rules';

describe('T rules (6.3.4)', () => {
  const stored = (subject = army) =>
    story(subject)
      .on(DAY, lau(subject.rules[0].pica, NOW, 'TPA1'))
      .thenApproved();

  it('are announced to U.S. activities, and by KAT to the storage activity, with no change of CMD', () => {
    const told = stored(screw).thenOutputs(
      { dic: 'KNA' },
      { dic: 'KAU', to: ['CT', 'HD', 'KZ', 'SU'] },
      { dic: 'KAT', to: ['PA'] },
      { dic: 'KIM', to: ['GM', 'PA'] },
    );
    expect(told.record.cmd).toEqual(story().record.cmd);
    told
      .on(DAY, ldu('KZ', NOW, 'TPA1'))
      .thenOutputs(
        { dic: 'KNA' },
        { dic: 'KDU' },
        { dic: 'KAT', removedRules: [{ rule: 'TPA1' }] },
      );
  });

  it.each<[string, string, ItemSpec, Step]>([
    ['(1)', 'moe-rule.submitter', army, lau('SA', NOW, 'TSA1')],
    ['(2)', 'moe-rule.storage.managed', item(rule('A926', 'CT/26')), lau('CT', NOW, 'TSA1')],
    ['(3)', 'moe-rule.one-per-service', army, lau('KZ', NOW, 'TPA1', 'TPA2')],
    ['(4)', 'moe-rule.one-per-service', screw, lau('KZ', NOW, 'TSA1')],
    ['(6)', 'moe-rule.storage.no-data', army, lau('KZ', NOW, { rule: 'TSA1', imc: 'Z' })],
    ['(7)', 'moe-rule.storage.no-data', army, lau('KZ', NOW, { rule: 'TSA1', amc: '1' })],
    [
      '(8)',
      'moe-rule.storage.no-data',
      army,
      lau('KZ', NOW, { rule: 'TSA1', collaborators: ['AJ'] }),
    ],
    [
      '(9)',
      'moe-rule.storage.alone',
      army,
      {
        dic: 'LMD',
        transactions: [{ dic: 'LAU', moeRules: [{ rule: 'TSA1' }] }, change({ qup: '2' })],
      },
    ],
    [
      '(9)',
      'moe-rule.storage.alone',
      item(...army.rules, rule('TSA1', 'SA/04')),
      lad('KZ', NOW, { rule: 'TSA1', amc: '1' }),
    ],
    ['(10)', 'moe-rule.window.storage', army, lau('KZ', '2027-02-01', 'TSA1')],
  ])('a%s: %s', (_, id, subject, transaction) => {
    story(subject).on(DAY, transaction).thenReturned(id);
  });

  it("a(11): the manager's rule cannot go first, unless the system replaces it", () => {
    stored(item(rule('A902', 'CT/06')))
      .on(DAY, ldu('CT', '2027-03-01', 'A902'))
      .thenReturned({ rule: 'moe-rule.storage.deleted-first', code: 'GV' });
    expect(
      stored()
        .on(DAY, ldu('CT', '2027-03-01', 'A901'))
        .thenApproved()
        .whenDayComes('2027-03-01').rules,
    ).toEqual(['DKZ1', 'TPA1']);
  });

  it("a(12): the Service's own rule deletes it on the day of processing", () => {
    const told = stored()
      .on(DAY, { ...lau('PA', '2027-03-01', 'M901'), dcn: 'PAPA27005ABC1234' })
      .thenApproved();
    expect(told.sent('KDU')).toMatchObject([
      { date: DAY, dcns: ['9T9T27005ABC1234'], generatedBy: 'system.storage-rule.deleted' },
    ]);
    expect(told.sent('KDU')[0].effectiveDate).toBeUndefined();
    expect(told.rules).toEqual(['A901']);
  });
});
