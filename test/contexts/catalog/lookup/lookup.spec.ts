import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { FlisClient } from '../../../../src/index';
import { flis as run } from '../../../support/cli';
import { all, importWith, xlsx } from '../../../support/files';
import { serverOn } from '../../../support/http';
import { lookUp, subscriber } from '../../../support/lists';
import { lcd, sandbox, SCREW, tempDir, tempFile } from '../../../support/sandbox';

const [BLADE, SEALER] = ['2840-01-900-0002', '8030-01-900-0003'];
const CANCELLED = 'NIIN,CANCELLED_NIIN_FSC,CANCELLED_NIIN,NIIN_STAT_CD\n';
const PARTS = `NIIN,PART_NUMBER,CAGE_CODE
019000001,MS-100-4,0ZZ01
019000001,SHARED-1,0ZZ01
019000002,SHARED-1,0ZZ02
`;

async function withParts() {
  const flis = await sandbox();
  await importWith(flis, {}, PARTS, 'CAGE_CODE,COMPANY\n0ZZ01,MADE-UP FASTENERS\n');
  return flis;
}

it("answers each row in order from the manager's line, and stores nothing", async () => {
  const flis = await sandbox();
  await flis.submit(lcd(1));
  const before = await flis.log();
  const rows = await lookUp(
    flis,
    `Qty,Stock No.\n2,19000001\n1,nan\n4,5306019000002\n1,5305019000077\n2,${SCREW}`,
  );
  expect(rows[0]).toEqual({
    line: 2,
    row: { Qty: '2', 'Stock No.': '19000001' },
    match: 'found',
    nsn: SCREW,
    itemName: 'SCREW,MACHINE',
    unitPrice: '12.40',
    unitOfIssue: 'HD',
    aac: 'D',
    sos: 'S9I',
    manager: 'KZ',
    status: '0',
    cmdLine: 'DS/I',
    nextChange: {
      effectiveDate: '2027-03-01',
      changes: [{ line: 'DS/I', field: 'unitPrice', old: '12.40', new: '13.10' }],
    },
  });
  expect(rows.slice(1)).toMatchObject([
    { line: 3, match: 'unreadable' },
    {
      nsn: BLADE,
      aac: 'D',
      manager: 'CT',
      note: 'The catalog has this NIIN in class 2840, not 5306.',
    },
    { match: 'not-found', asked: '5305-01-900-0077' },
    { line: 6, nsn: SCREW },
  ]);
  expect(await flis.log()).toEqual(before);
});

it('gives the values of another date, past or future', async () => {
  const flis = await sandbox();
  await flis.submit(lcd(1));
  const on = async (asOf: string) => (await lookUp(flis, SCREW, { asOf }))[0];
  expect(await on('2027-02-28')).toMatchObject({ unitPrice: '12.40', nextChange: {} });
  expect(await on('2027-03-01')).toMatchObject({ unitPrice: '13.10', nextChange: undefined });
  await flis.advance('2027-04-01');
  expect((await on('2027-02-28')).unitPrice).toBe('12.40');
  expect((await on('2027-03-01')).unitPrice).toBe('13.10');
});

it('follows replacements to the end, and says where that is no item in use', async () => {
  const flis = await sandbox();
  const chain = '019000012,5305,019000011,3\n019000001,5305,019000012,7\n';
  const circle = '019000022,5305,019000021,3\n019000021,5305,019000022,3\n';
  await importWith(
    flis,
    {},
    `${CANCELLED}${chain}${circle},5305,019000031,4\n019000099,5305,019000041,3\n`,
  );
  expect(await lookUp(flis, 'NIIN\n19000011\n19000021\n19000031\n19000041')).toMatchObject([
    {
      match: 'cancelled',
      nsn: '5305-01-900-0011',
      successors: ['5305-01-900-0012', SCREW],
      replacementNsn: SCREW,
      replacement: { unitPrice: '12.40', unitOfIssue: 'HD' },
    },
    { match: 'cancelled', note: expect.stringContaining('circle') },
    { match: 'cancelled', note: expect.stringContaining('no replacement') },
    { replacementNsn: '01-900-0099', note: expect.stringContaining('not in the catalog') },
  ]);
});

it('finds an item by its part number, with or without its CAGE code or a heading', async () => {
  const flis = await withParts();
  const list = 'ms 100 4,\nSHARED-1,\nSHARED-1,0ZZ02\nMS-100-4,0ZZ09\nNONE-1,\n';
  for (const header of ['P/N,CAGE\n', 'Ours,Theirs\n', ''])
    expect(await lookUp(flis, header + list)).toMatchObject([
      { match: 'found', nsn: SCREW },
      { match: 'several', candidates: [SCREW, BLADE] },
      { match: 'found', nsn: BLADE },
      { match: 'not-found', candidates: [SCREW] },
      { match: 'not-found' },
    ]);
});

it('says when a part number belongs to another item than the stock number', async () => {
  const list = `NSN,P/N\n${SCREW},ms100-4\n${BLADE},MS-100-4\n5305019000077,SHARED-1\n${BLADE},X-1`;
  expect((await lookUp(await withParts(), list)).map(({ nsn, note }) => [nsn, note])).toEqual([
    [SCREW, undefined],
    [BLADE, `Part number MS-100-4 belongs to another item: ${SCREW}.`],
    [undefined, `Part number SHARED-1 belongs to another item: ${SCREW} and 1 more.`],
    [BLADE, undefined],
  ]);
});

it("reads a part number's cell that also has the CAGE code, a decimal point or an NSN", async () => {
  const flis = await withParts();
  const parts = '019000001,123456,0ZZ01\n019000002,1234560,0ZZ02\n019000003,0ZZ01 7,0ZZ03\n';
  await importWith(flis, {}, `NIIN,PART_NUMBER,CAGE_CODE\n${parts}`);
  const list = `P/N\n0ZZ02 SHARED-1\nSHARED-1 (0zz01)\n0ZZ01 7\n123456.0\n${SEALER}\n0ZZ09/SHARED-1`;
  const found = (await lookUp(flis, list)).map(({ nsn }) => nsn);
  expect(found).toEqual([BLADE, SCREW, SEALER, SCREW, SEALER, undefined]);
});

it('says when it has supplied zeros, or has no price for the date', async () => {
  const flis = await sandbox();
  expect((await lookUp(flis, 'NSN\n5305-1-900-1'))[0].note).toBe(`Read as ${SCREW}.`);
  expect((await lookUp(flis, SCREW, { asOf: '1990-01-01' }))[0].note).toContain('no price');
});

it('adds the columns that are asked for', async () => {
  const flis = await withParts();
  await importWith(
    flis,
    {},
    'NIIN,MRC,REQUIREMENTS_STATEMENT,CLEAR_TEXT_REPLY\n019000001,MATT,MATERIAL,STEEL\n',
    'NIIN,DSS_WEIGHT,DSS_CUBE\n019000001,0.25,0.01\n',
    'NIIN,ACTY_CD,NMFC,NMFC_SUB,UFC,NMF_DESC\n019000001,KZ,093490,A,12345,SCREWS\n',
    'FSC,FSC_TITLE,FSC_NOTES,FSC_INCLUSIONS,FSC_EXCLUSIONS\n5305,Screws,,,\n',
  );
  const columns = 'part numbers,MAKERS,slc,price,niin,characteristics,weight,nmfc,FSC_TITLE';
  expect(await lookUp(flis, `${SCREW}\n${BLADE}`, { columns })).toMatchObject([
    {
      partNumbers: ['MS-100-4', 'SHARED-1'],
      makers: ['MADE-UP FASTENERS', 'MADE-UP FASTENERS'],
      shelfLife: '0',
      niin: '019000001',
      characteristics: [{ mrc: 'MATT', reply: 'STEEL' }],
      details: {
        'V_DSS_WEIGHT_AND_CUBE.DSS_WEIGHT': ['0.25'],
        'V_FREIGHT.NMFC': ['093490'],
        'V_H2_FSC.FSC_TITLE': ['Screws'],
      },
    },
    { makers: ['0ZZ02'] },
  ]);
  await importWith(flis, {}, 'NIIN,DMIL\n019000001,B\n');
  expect(await lookUp(flis, SCREW, { columns: 'DMIL,RNCC,V_CHARACTERISTICS' })).toMatchObject([
    {
      demil: 'B',
      references: [{ partNumber: 'MS-100-4' }, { partNumber: 'SHARED-1' }],
      characteristics: [{ reply: 'STEEL' }],
    },
  ]);
  await expect(lookUp(flis, SCREW, { columns: 'shelfLive' })).rejects.toThrow(
    'nearest is shelfLife',
  );
});

it('holds to the rules of access', async () => {
  const flis = await withParts();
  await importWith(flis, {}, `${CANCELLED}019000001,5305,019000011,3\n`);
  await flis.submit(lcd(1));
  const foreign = subscriber('ZK');
  expect((await lookUp(flis, SCREW, {}, foreign))[0]).toMatchObject({ nextChange: undefined });
  await expect(lookUp(flis, SCREW, { asOf: '2027-03-01' }, foreign)).rejects.toThrow(
    'no future data',
  );

  const classify = { dic: 'LCI', dcn: 'KZKZ27005OKE0002', nsn: SCREW, status: 'S' };
  expect(await flis.submit(classify)).toMatchObject({ status: 'approved' });
  const list = 'NIIN,P/N\n19000001,\n,MS-100-4\n,SHARED-1\n19000011,';
  for (const asOf of [undefined, '2026-01-01', '2027-06-01']) {
    const rows = await lookUp(flis, list, { columns: 'partNumbers', asOf }, subscriber('AJ'));
    expect(rows.map(({ match }) => match)).toEqual(['withheld', 'not-found', 'found', 'cancelled']);
    expect(JSON.stringify(rows)).not.toMatch(/5305-01-900-0001|SCREW|12\.40|13\.10/);
  }
  expect((await lookUp(flis, SCREW, {}, subscriber('CT')))[0].match).toBe('found');
});

it('writes a workbook or CSV beside the own columns of every sheet, and never over the list', async () => {
  const [{ dir }, out] = [await sandbox(), tempDir()];
  const book = tempFile(
    await xlsx(
      [
        ['NSN', 'Qty', 'Tag'],
        [SCREW, 2, '007'],
      ],
      [
        ['Tag', 'NIIN'],
        ['=cmd', 19000003],
      ],
    ),
    'list.xlsx',
  );
  for (const name of ['a.xlsx', 'a.csv'])
    expect(await run(dir, ['lookup', book, '--out', join(out, name)])).toMatchObject({ status: 0 });
  const first = { sheet: 'Sheet1', NSN: SCREW, Tag: '007', 'catalog.nsn': SCREW };
  const second = { sheet: 'Sheet2', NIIN: '19000003', 'catalog.nsn': SEALER };
  expect(
    utils.sheet_to_json(read(readFileSync(join(out, 'a.xlsx'))).Sheets['Look-up']),
  ).toMatchObject([
    { ...first, Qty: 2, unitPrice: 12.4, status: '0' },
    { ...second, Tag: '=cmd', unitPrice: 27.85 },
  ]);
  expect(parse(readFileSync(join(out, 'a.csv')), { columns: true })).toMatchObject([
    { ...first, unitPrice: '12.40' },
    { ...second, Tag: "'=cmd" },
  ]);
  expect((await run(dir, ['lookup', join(out, 'a.xlsx'), '--key', 'catalog.nsn'])).status).toBe(0);
  expect((await run(dir, ['lookup', book, '--out', book])).stderr).toContain('is being read');
});

it('answers over HTTP, as lines or as a file', async () => {
  const server = await serverOn((await sandbox()).dir);
  const caller = await server.as('subscriber', 'CT');
  const client = new FlisClient({ url: server.url, token: caller.token! });
  const book = await xlsx([['NIIN'], [19000001], ['nan']]);
  expect(await all(client.lookUp(book, { columns: ['fsc'] }))).toMatchObject([
    { nsn: SCREW, fsc: '5305' },
    { match: 'unreadable' },
  ]);
  const file = await caller.post('/v1/lookups?format=csv', SCREW);
  expect(file.headers.get('flis-read-as')).toContain('stock numbers in column A');
  expect(parse(file.text, { columns: true })).toMatchObject([{ unitPrice: '12.40' }]);
  await expect(all(client.lookUp('Qty\n1'))).rejects.toMatchObject({ status: 400 });
});
