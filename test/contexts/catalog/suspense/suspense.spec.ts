import { lcd, sandbox, SCREW } from '../../../support/sandbox';

const tooLate = { effectiveDate: '2027-04-01' };
const DCN = lcd(1).dcn;

describe('the closed loop (app. E-413 P, II.5 and II.7)', () => {
  it('clears an approved transaction, and lists it on F-308 and F-314', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1));
    expect(await flis.entry(DCN)).toMatchObject({ status: 'cleared', inputDic: 'LCD', nsn: SCREW });
    expect(await flis.suspense()).toEqual([]);
    expect(await flis.suspense({ listing: 'F-308' })).toMatchObject([{ dcn: DCN }]);
    expect(await flis.suspense({ listing: 'F-314' })).toMatchObject([
      { dcn: DCN, date: '2027-01-05' },
    ]);
  });

  it('lists a reject on F-304 at once, and on F-307 from its fifteenth day', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1, tooLate));
    expect(await flis.suspense({ listing: 'F-304' })).toMatchObject([
      { dcn: DCN, errors: [{ code: 'IV' }] },
    ]);
    await flis.advance('2027-01-19');
    expect(await flis.suspense({ listing: 'F-307' })).toEqual([]);
    await flis.advance('2027-01-20');
    expect(await flis.suspense({ listing: 'F-307' })).toMatchObject([
      { dcn: DCN, status: 'reject', ageDays: 15 },
    ]);
  });

  it('takes a correction under the same DCN, even for another item', async () => {
    const flis = await sandbox();
    const wrong = await flis.submit(lcd(1, { nsn: '5305-01-900-9999' }));
    expect(wrong.errors).toMatchObject([{ code: 'FN', rule: 'item.on-file' }]);
    expect(await flis.submit(lcd(1))).toMatchObject({ status: 'approved' });
    expect(await flis.entry(DCN)).toMatchObject({
      status: 'cleared',
      attempts: 2,
      nsn: SCREW,
      transaction: lcd(1),
    });
    expect(await flis.suspense({ listing: 'F-308' })).toHaveLength(2);
    await expect(flis.item('5305-01-900-9999')).rejects.toThrow(/not in the catalog/);
  });

  it('returns other content under a cleared DCN with BV, once, and lists it on F-309', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1));
    const other = lcd(1, { cmd: { unitPrice: '99.00' } });
    const clash = await flis.submit(other);
    expect(clash).toMatchObject({
      status: 'returned',
      errors: [{ code: 'BV', rule: 'suspense.dcn.taken' }],
    });
    expect(await flis.submit(other)).toEqual({ ...clash, duplicate: true });
    expect(await flis.entry(DCN)).toMatchObject({ status: 'cleared' });
    expect((await flis.item()).future).toMatchObject([{ cmd: { unitPrice: '13.10' } }]);
    expect(await flis.suspense({ listing: 'F-309' })).toMatchObject([{ dcn: DCN }]);
  });
});

describe('a repeat', () => {
  it('gets the first answer and adds nothing, in any spelling and on any day', async () => {
    const flis = await sandbox();
    const first = await flis.submit(lcd(1));
    await flis.advance('2027-06-01');
    const log = await flis.log();
    const respelled = {
      cmd: { unitPrice: 13.1 },
      effectiveDate: '27060',
      nsn: '5305019000001',
      priority: 4,
      dcn: DCN.toLowerCase(),
      dic: 'lcd',
    };
    expect(await flis.submit(lcd(1))).toEqual({ ...first, duplicate: true });
    expect(await flis.submit(respelled)).toEqual({ ...first, duplicate: true });
    expect(await flis.log()).toEqual(log);
  });

  it('of a returned transaction is decided afresh only on a later day', async () => {
    const flis = await sandbox();
    const first = await flis.submit(lcd(1, tooLate));
    expect(await flis.submit(lcd(1, tooLate))).toEqual({ ...first, duplicate: true });
    await flis.advance('2027-01-20');
    expect(await flis.submit(lcd(1, tooLate))).toMatchObject({ status: 'approved' });
  });

  it('of a mistake that has been corrected does not undo the correction', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1, tooLate));
    await flis.submit(lcd(1));
    await flis.advance('2027-01-20');
    expect(await flis.submit(lcd(1, tooLate))).toMatchObject({
      status: 'returned',
      duplicate: true,
    });
    expect(await flis.entry(DCN)).toMatchObject({ status: 'cleared' });
  });
});

describe('an unusable control element (app. E-424 P, II.2)', () => {
  it.each([
    [{ dic: 'XYZ' }, 'AA', 'header.dic'],
    [{ dic: 'KIM' }, 'AA', 'header.dic'],
    [{ dic: 'LTW' }, 'AA', 'header.dic'],
    [{ dic: undefined }, 'AA', 'header.dic'],
    [{ dcn: 'KZKZ27005' }, 'AI', 'header.dcn'],
    [{ dcn: 'KZKZ27366OKE0001' }, 'AI', 'header.dcn'],
    [{ dcn: 'KZKZ27005OKE 001' }, 'AI', 'header.dcn'],
    [{ dcn: 'K?KZ27005OKE0001' }, 'JO', 'header.activity'],
    [{ nsn: '2705-01-900-0001' }, 'I6', 'header.class'],
    [{ nsn: '5305-01-000-0000' }, 'O7', 'header.niin'],
    [{ nsn: '5305-10-900-0001' }, 'O7', 'header.niin'],
    [{ nsn: '5.30502E+12' }, 'O7', 'header.niin'],
  ])('%j gets a KRU with %s, goes on F-300 and opens no entry', async (fields, code, rule) => {
    const flis = await sandbox();
    const result = await flis.submit(lcd(1, fields));
    expect(result).toMatchObject({
      status: 'unprocessable',
      outputs: [{ dic: 'KRU', to: ['KZ'] }],
      errors: [{ code, rule }],
    });
    expect(await flis.submit(lcd(1, fields))).toEqual({ ...result, duplicate: true });
    expect(await flis.suspense({ status: 'in-process,reject,cleared' })).toEqual([]);
    expect(await flis.suspense({ listing: 'F-300' })).toHaveLength(1);
    expect(await flis.outputs()).toEqual(result.outputs);
  });

  it('is still recorded as it came', async () => {
    const flis = await sandbox();
    await flis.submit({ dic: 'KSS', anything: ['at', 'all'] });
    expect((await flis.log()).slice(-2)).toMatchObject([
      { type: 'UnknownInput', data: { transaction: { dic: 'KSS', anything: ['at', 'all'] } } },
      { type: 'KRU', data: { to: [], errors: [{ code: 'AA' }, { code: 'AI' }, { code: 'O7' }] } },
    ]);
  });
});

describe('errors of form', () => {
  it('are all listed, with the nearest name for a misspelled field', async () => {
    const flis = await sandbox();
    const { errors } = await flis.submit(
      lcd(1, { priority: 9, cmd: { unitprice: '1.00', qup: {}, phrases: [{}] } }),
    );
    expect(errors).toMatchObject([
      { rule: 'input.format', field: 'priority', drn: '2867', value: 9 },
      { rule: 'input.unknown-field', message: expect.stringContaining('Did you mean unitPrice?') },
      { rule: 'input.format', field: 'qup' },
      { rule: 'input.mandatory', field: 'code' },
    ]);
  });
});
