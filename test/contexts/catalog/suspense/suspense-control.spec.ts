import { lcd, sandbox, SCREW, tempFile } from '../../../support/sandbox';

const DCN = lcd(1).dcn;
const yba = (action: string, more: object = {}) => ({
  dic: 'YBA',
  action,
  dcn: DCN,
  inputDic: 'LCD',
  nsn: SCREW,
  requester: 'OKE',
  ...more,
});
const reject = lcd(1, { effectiveDate: '2027-04-01' });
const unmatched = { status: 'returned', errors: [{ code: '8S', rule: 'yba.unmatched' }] };

describe('YBA (app. E-430 P, 3.b and 3.c)', () => {
  it('D deletes a reject, whose DCN stays taken', async () => {
    const flis = await sandbox();
    await flis.submit(reject);
    expect(await flis.submit(yba('D'))).toMatchObject({
      status: 'approved',
      entry: { status: 'deleted' },
    });
    expect(await flis.suspense()).toEqual([]);
    expect(await flis.submit(lcd(1))).toMatchObject({ errors: [{ code: 'BV' }] });
  });

  it('D is refused for an entry that is missing or in process', async () => {
    const flis = await sandbox();
    expect(await flis.submit(yba('D'))).toMatchObject(unmatched);
    await flis.submit(yba('A'));
    expect(await flis.submit(yba('D'))).toMatchObject(unmatched);
    expect(await flis.suspense({ listing: 'F-302' })).toHaveLength(2);
  });

  it('A adds an entry that recovery leaves alone, and that its transaction then clears', async () => {
    const flis = await sandbox();
    expect(await flis.submit(yba('A'))).toMatchObject({ status: 'approved', listing: 'F-308' });
    expect(await flis.submit(yba('A'))).toMatchObject({
      errors: [{ code: 'BV', rule: 'yba.duplicate' }],
    });
    expect(await flis.cycle()).toMatchObject({ recovered: 0 });
    expect(await flis.entry(DCN)).toMatchObject({ status: 'in-process' });
    await flis.submit(lcd(1));
    expect(await flis.entry(DCN)).toMatchObject({ status: 'cleared' });
  });

  it('A turns a reject back to in process', async () => {
    const flis = await sandbox();
    await flis.submit(reject);
    expect(await flis.submit(yba('A'))).toMatchObject({ entry: { status: 'in-process' } });
    expect(await flis.submit(lcd(1))).toMatchObject({ status: 'approved' });
  });

  it('C deletes only an interrogation that is in process', async () => {
    const flis = await sandbox();
    const search = { dcn: lcd(2).dcn, inputDic: 'LSR', nsn: undefined };
    await flis.submit(yba('A'));
    await flis.submit(yba('A', search));
    expect(await flis.submit(yba('C'))).toMatchObject(unmatched);
    expect(await flis.submit(yba('C', search))).toMatchObject({ entry: { status: 'deleted' } });
  });

  it('* answers on F-322, matched or not', async () => {
    const flis = await sandbox();
    expect(await flis.submit(yba('*'))).toMatchObject({ ...unmatched, listing: 'F-322' });
    await flis.submit(reject);
    expect(await flis.submit(yba('*'))).toMatchObject({
      status: 'approved',
      entry: { status: 'reject' },
    });
    expect(await flis.suspense({ listing: 'F-322' })).toMatchObject([
      { errors: [{ code: '8S' }] },
      { status: 'reject', requester: 'OKE' },
    ]);
  });

  it.each([
    [{ inputDic: 'KIM' }, 'AA', 'yba.input-dic'],
    [{ dcn: 'KZKZ27005OKE' }, 'AI', 'yba.dcn'],
    [{ nsn: '2705-01-900-0001' }, 'I6', 'yba.class'],
    [{ nsn: '5305-01-900-000A' }, 'O7', 'yba.niin'],
    [{ inputDic: 'LNC' }, 'O7', 'yba.niin'],
    [{ inputDic: 'LCG', dcn: 'AXAX27005OKE0001' }, 'QF', 'yba.class-manager'],
    [{ action: 'R' }, 'VM', 'yba.action'],
    [{ requester: 'O?' }, 'VN', 'yba.requester'],
  ])('%j goes on F-302 with %s', async (fields, code, rule) => {
    const flis = await sandbox();
    expect(await flis.submit(yba('A', fields))).toMatchObject({
      status: 'returned',
      errors: [{ code, rule }],
    });
    expect(await flis.suspense({ listing: 'F-302' })).toMatchObject([{ errors: [{ code }] }]);
    expect(await flis.suspense()).toEqual([]);
  });

  it('checks a class against the list only once one is imported, and never refuses a managed item', async () => {
    const flis = await sandbox();
    const unlisted = { nsn: '5399-01-900-0009' };
    expect(await flis.submit(yba('A', unlisted), true)).toMatchObject({ status: 'approved' });
    await flis.import(tempFile('FSC,NAME\n5306,BOLTS\n'));
    expect(await flis.submit(yba('A', unlisted))).toMatchObject({ errors: [{ code: 'I6' }] });
    expect(await flis.submit(yba('A'))).toMatchObject({ status: 'approved' });
  });
});

describe('LFU (app. E-424 P)', () => {
  const lfu = (more: object = {}) => ({
    dic: 'LFU',
    dcn: lcd(9).dcn,
    nsn: '019000001',
    originalDcn: DCN,
    inputDic: 'LCD',
    ...more,
  });
  const whole = {
    aac: 'D',
    sos: 'S9I',
    unitOfIssue: 'HD',
    unitPrice: '13.10',
    qup: '1',
    ciic: 'U',
    shelfLife: '0',
  };

  it.each([
    ['approved', lcd(1), { condition: 'AX', suspenseStatus: 'cleared' }, false],
    ['approved as an LCM', lcd(1, { dic: 'LCM', cmd: whole }), { condition: 'AX' }, true],
    ['approved with a change', lcd(1, { dic: 'LAD' }), { condition: 'FX' }, false],
    [
      'returned',
      reject,
      { suspenseStatus: 'reject', answerDic: 'KRE', originalErrors: [{ code: 'IV' }] },
      false,
    ],
    ['never received', lcd(2), { condition: 'CX' }, false],
  ])('reports a transaction that was %s', async (_, original, expected, hasFileData) => {
    const flis = await sandbox();
    await flis.submit(original);
    const { outputs } = await flis.submit(lfu());
    expect(outputs).toMatchObject([
      { dic: 'KNA' },
      { dic: 'KFU', to: ['KZ'], originalDcn: DCN, ...expected },
    ]);
    expect('lines' in outputs[1]).toBe(hasFileData);
  });

  it.each([
    [{ inputDic: 'LTI' }, 'AA', 'follow-up.traceable'],
    [{ inputDic: 'KNA' }, 'AA', 'follow-up.dic'],
    [{ originalDcn: 'KZKZ' }, 'AI', 'follow-up.dcn'],
    [{ originalDcn: undefined }, '8B', 'follow-up.complete'],
    [{ originalDcn: 'CTCT27005OKE0001' }, 'NR', 'follow-up.own'],
    [{ originalDcn: 'KZKZ26309OKE0001' }, 'IV', 'follow-up.sixty-days'],
  ])('returns %j with %s', async (fields, code, rule) => {
    const flis = await sandbox();
    expect(await flis.submit(lfu(fields))).toMatchObject({
      status: 'returned',
      errors: [{ code, rule }],
    });
  });

  it('reaches back exactly 60 days', async () => {
    const flis = await sandbox();
    expect(await flis.submit(lfu({ originalDcn: 'KZKZ26310OKE0001' }))).toMatchObject({
      status: 'approved',
    });
  });
});
