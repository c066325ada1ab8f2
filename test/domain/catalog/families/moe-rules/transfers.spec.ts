import { rule, wholeLine } from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change } from '../../../../support/story';
import { story, item, army, lcu, DAY, to } from '../../../../support/moe-rules';

describe('transfers (6.3.6) and LDZ (6.3.3)', () => {
  const toLeadService = (date = DAY) =>
    story(army)
      .on(date, {
        dic: 'LMD',
        by: 'CT',
        effectiveDate: '2027-05-01',
        mac: 'SS',
        transactions: [
          { dic: 'LAM', cmd: { ...wholeLine, sos: 'B17' } },
          { dic: 'LCU', moeRules: [to('A922', 'A901')] },
        ],
      })
      .thenApproved();
  const ldz = (more = {}): Step<'LDZ'> => ({
    dic: 'LDZ',
    by: '9T',
    effectiveDate: '2027-05-01',
    requester: 'KZ',
    ...more,
  });

  it("deletes the losing manager's source when a Lead Service gains (b)", () => {
    const told = toLeadService().whenDayComes('2027-05-01');
    expect(told.sent('KCU')).toMatchObject([
      { moeRules: [{ rule: 'A922' }], removedRules: [{ rule: 'A901' }] },
    ]);
    expect(told.sent('KSS')).toMatchObject([
      { action: 'deleted', formerSos: 'S9I', generatedBy: 'system.pseudo-source' },
      { action: 'added', sos: 'B17' },
    ]);
    expect(told.record.cmd).toMatchObject([{ moe: 'DA', usingService: 'A' }]);
  });

  it('moves the right to change the line on its date', () => {
    const moved = story()
      .on(DAY, lcu('GX', '2027-04-01', to('AGX1', 'A901'), to('FGX1', 'F901'), to('NGX1', 'N901')))
      .thenApproved()
      .on('2027-02-01', change({ sos: 'SMS' }, '2027-04-01'))
      .thenReturned('cmd.submitter.recorded')
      .on('2027-02-01', change({ sos: 'SMS' }, '2027-04-01', { by: 'GX' }))
      .thenApproved()
      .whenDayComes('2027-04-01');
    expect(moved.line('DS/I')!.sos).toBe('SMS');
  });

  it("is the gaining manager's to submit (a), for all the rules at once", () => {
    story(army)
      .on(DAY, lcu('KZ', '2027-04-01', to('AGX1', 'A901')))
      .thenReturned('moe-rule.submitter');
    story()
      .on(DAY, lcu('GX', '2027-04-01', to('AGX1', 'A901')))
      .thenReturned('moe-rule.one-manager');
  });

  it('carries the supplementary collaborators over, and no other data (c)', () => {
    const told = story(item(rule('A901', 'KZ/01', 'CT/5D', { collaborators: ['BF'], amc: '1' })))
      .on(DAY, lcu('AJ', '2027-03-01', to('A905', 'A901', { collaborators: ['CL'] })))
      .whenDayComes('2027-03-01');
    expect(told.record.moeRules).toEqual([
      rule('A905', 'KZ/01', 'AJ/5D', { assigned: '2027-03-01', collaborators: ['BF', 'CL'] }),
    ]);
  });

  it('is withdrawn, with its CMD, 60 days ahead', () => {
    const told = toLeadService()
      .on('2027-03-02', ldz())
      .thenOutputs(
        { dic: 'KNA' },
        { dic: 'KDZ', to: ['AN', 'CT', 'DAAS', 'KZ'], withdrawn: ['CTCT270050000001'] },
        { dic: 'ZRY', to: ['KZ'], typeOfChange: 'RM', revoked: true },
      );
    expect(told.record.future).toEqual([]);
    expect(told.whenDayComes('2027-06-01').rules).toEqual(['A901']);
  });

  it.each([
    ['transfer.withdraw.sixty-days', '2027-03-03', ldz()],
    ['transfer.withdraw.submitter', DAY, ldz({ by: 'KZ' })],
    ['transfer.withdraw.pending', DAY, ldz({ effectiveDate: '2027-06-01' })],
  ])('%s', (id, date, transaction) => {
    toLeadService().on(date, transaction).thenReturned(id);
  });
});
