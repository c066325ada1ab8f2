import { GetCage } from '../../../../src/contexts/catalog/search/get-cage';
import { json } from '../../../support/cli';
import { importWith } from '../../../support/files';
import { sandbox, SCREW } from '../../../support/sandbox';
import { record } from '../../../support/statistics';

// PUB LOG's headers, over made-up rows.
const file =
  (header: string) =>
  (...rows: string[]) =>
    [header, ...rows, ''].join('\r\n');
const identification = file(
  'NIIN,INC,PINC,CRIT_CD,II,DMIL,DMIL_INT_CD,NIIN_ASGMT,PMIC,ADP,HMIC,ESD_EMI,HCC,SCHEDULE_B,ENAC,IUID_INDICATOR,LST_KWN_SOS,FEDMALL',
);
const parts = file(
  'NIIN,PART_NUMBER,CAGE_CODE,CAGE_STATUS,RNCC,RNVC,DAC,RNAAC,RNFC,RNSC,RNJC,SADC,HCC,MSDS,MEDALS',
);
const decisions = file('NIIN,RELATED_NSN,ISC,ORIG_STDZN_DEC,DT_STDZN_DEC,NIIN_STAT_CD');
const cancelled = file('NIIN,CANCELLED_NIIN_FSC,CANCELLED_NIIN,NIIN_STAT_CD,EFF_DATE,DEMIL');
const cages = file('CAGE_CODE,CAGE_STATUS,COMPANY,CITY,STATE_PROVINCE,ZIP_POSTAL_ZONE,COUNTRY');

const month = (demil: string, rnvc: string, isc: string, company: string) => [
  identification(`019000001,77777,1,X,2,${demil},1,10-JAN-63,U,0,N,A,,7318158085,,N,S9I,`),
  parts(`019000001,ZZ 1-2,0ZZ01,A,3,${rnvc},6,KZ,4,A,,,,,`, '019000001,B,123,A,5,1,,,,,,,,,'),
  decisions('019000001,5305019000009,3,CT,,4', `019000001,,${isc},KZ,01-MAR-06,0`),
  cancelled('019000001,5305,019000007,5,02-JUL-2026,A'),
  cages(`0ZZ01,A,${company},DAYTON,OH,45402,UNITED STATES`),
];
const OCTOBER = month('B', '2', '1', 'EXAMPLE FASTENERS');
const NOVEMBER = month('Q', '9', 'B', 'EXAMPLE BOLTS');

it('records each file, and nothing the second time, together or apart', async () => {
  const flis = await sandbox();
  expect(await importWith(flis, {}, ...OCTOBER)).toMatchObject({ reported: [], tableEntries: 1 });
  expect(await flis.item()).toMatchObject({
    ...{ status: '0', criticality: 'X', typeOfIdentification: '2', demil: 'B', pmic: 'U' },
    ...{ demilIntegrity: '1', niinAssigned: '1963-01-10', scheduleB: '7318158085', iuid: 'N' },
    references: [
      { cage: '00123', partNumber: 'B' },
      { cage: '0ZZ01', partNumber: 'ZZ 1-2', rncc: '3', rnvc: '2', dac: '6', rnaac: 'KZ' },
    ],
    standardization: {
      isc: '1',
      originator: 'KZ',
      decided: '2006-03-01',
      relatedNsns: ['5305-01-900-0009'],
    },
  });
  const log = await flis.log();
  await importWith(flis, {}, ...OCTOBER);
  for (const each of OCTOBER) await importWith(flis, {}, each);
  expect(await flis.log()).toEqual(log);
  expect(await json(flis.dir, ['cage', '0zz01'])).toMatchObject([{ company: 'EXAMPLE FASTENERS' }]);
  await json(flis.dir, ['audit', 'verify']);
});

it('dates a cancellation by its row, and waits for one that is still to come', async () => {
  const flis = await sandbox();
  const rows = cancelled(
    '019000001,5305,019000007,5,02-JUL-2026,A',
    ',5305,019000001,4,01-MAR-27,',
  );
  expect((await importWith(flis, {}, rows)).reported).toMatchObject([
    { line: 3, message: expect.stringContaining('2027-03-01') },
  ]);
  const on = (asOf: string) => flis.item('019000007', { asOf });
  expect(await on('2026-07-01')).toMatchObject({ status: '0' });
  expect(await on('2026-07-02')).toMatchObject({
    status: '5',
    demil: 'A',
    replacementNiin: '019000001',
  });
  expect(await flis.item()).toMatchObject({ status: '0' });
  await importWith(flis, {}, decisions('019000007,,,,,0'));
  expect(await flis.item('019000007')).not.toHaveProperty('replacementNiin');
});

it('tells the months apart, and takes nothing from an earlier one', async () => {
  const flis = await sandbox();
  await importWith(flis, { asOf: '2026-10-01' }, ...OCTOBER);
  const after = (await flis.outputs()).at(-1)?.cursor;
  expect((await importWith(flis, { asOf: '2026-11-01' }, ...NOVEMBER)).elements).toEqual({
    demil: 1,
    references: 1,
    standardization: 1,
  });
  expect(await flis.outputs({ after })).toMatchObject([
    { dic: 'KCR', origin: 'import', segments: { references: [{ rnvc: '9' }] } },
    { dic: 'KCS', origin: 'import', segments: { standardization: { isc: 'B' } } },
  ]);
  const log = await flis.log();
  await importWith(flis, { asOf: '2026-10-01' }, ...OCTOBER);
  expect(await flis.log()).toEqual(log);
  for (const [asOf, demil, rnvc, isc] of [
    ['2026-10-31', 'B', '2', '1'],
    ['2026-11-01', 'Q', '9', 'B'],
  ]) {
    expect(await flis.item(SCREW, { asOf })).toMatchObject({
      demil,
      references: [{}, { rnvc }],
      standardization: { isc },
    });
  }
  expect(await flis.app.queries.execute(new GetCage('0ZZ01'))).toMatchObject({
    company: 'EXAMPLE BOLTS',
  });
});

it('lets a local change stand', async () => {
  const flis = await sandbox();
  await importWith(flis, {}, ...OCTOBER);
  await record(
    flis,
    '019000001',
    '2027-01-05',
    ['ItemIdentified', { identity: { demil: 'D' } }],
    ['ReferencesChanged', { recorded: [], removed: [{ cage: '0ZZ01', partNumber: 'ZZ 1-2' }] }],
    ['StandardizationChanged', { standardization: { isc: '5' } }],
  );
  const changed = await flis.item();
  expect(await importWith(flis, {}, ...OCTOBER)).toMatchObject({
    skipped: 0,
    clashes: 0,
    notTaken: 3,
  });
  expect((await importWith(flis, {}, ...NOVEMBER)).clashes).toBe(3);
  expect(await flis.item()).toEqual(changed);
});

it.each([
  [identification('019000008,,,,,A,,,,,,,,,,,,'), /not in the catalog/],
  [parts('019000001,1.23457E+11,0ZZ01,,,,,,,,,,,,'), /lost digits/],
  [parts('019000001,A,,,,,,,,,,,,,'), /needs a value/],
  [cancelled(',5305,019000001,4,46082,'), /spreadsheet's number for 2026-03-01/],
  [decisions('019000001,,5,KZ,23012,'), /spreadsheet's number for 1963-01-01/],
  ['NIIN,MOE,USC,EFFECTIVE_DATE\n019000001,DS,I,46447\n', /spreadsheet's number for 2027-03-01/],
  ['NIIN,MOE_RL,PICA,PICA_LOA,DT_ASGND\n019000001,A1B2,KZ,01,45100\n', /spreadsheet's number/],
])('skips a bad row, and says why (%#)', async (content, message) => {
  const flis = await sandbox();
  const before = await flis.item();
  expect((await importWith(flis, {}, content)).reported).toMatchObject([
    { line: 2, message: expect.stringMatching(message) },
  ]);
  expect(await flis.item()).toEqual(before);
});
