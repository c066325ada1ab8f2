import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PUBLOG_TABLES } from '../../../../domain/catalog/codes/publog-tables';
import { GetCage } from '../../../../src/contexts/catalog/search/get-cage';
import { GetDescription } from '../../../../src/contexts/catalog/search/get-description';
import { SearchItems } from '../../../../src/contexts/catalog/search/search-items';
import { flis as command, json } from '../../../support/cli';
import { importWith } from '../../../support/files';
import { serverOn } from '../../../support/http';
import {
  lcd,
  operator,
  type Sandbox,
  sandbox,
  SCREW,
  tempDir,
  tempFile,
} from '../../../support/sandbox';

const NIIN = '019000001';
const PRICES = `NIIN,MOE,USC,EFFECTIVE_DATE,UNIT_PRICE\n${NIIN},DS,I,2026305,13.10\n`;

const found = async (flis: Sandbox, q: string) =>
  (await flis.app.queries.execute(new SearchItems({ q }, operator))).items.map(({ nsn }) => nsn);

describe('the further tables', () => {
  it('keep every column, and add nothing the second time', async () => {
    const flis = await sandbox();
    const keys: Record<string, string> = {
      NIIN,
      FSC: '5305',
      INC: '77777',
      CAGE_CODE: '0ZZ01',
      DODIC: 'A059',
      CODE: 'A/1',
      STATUS: 'A',
    };
    const valueOf = (column: string) => keys[column] ?? `Some ${column}`;
    const tables = PUBLOG_TABLES.filter(
      ({ name, kept, columns }) =>
        kept.length === columns.length - 1 && name !== 'V_REFERENCE_NUMBER_HISTORY',
    );
    const files = tables.map(
      ({ columns }) => `${columns.join('|')}\n${columns.map(valueOf).join('|')}`,
    );
    expect(tables).toHaveLength(33);
    expect(await importWith(flis, {}, ...files)).toMatchObject({ skipped: 0 });
    for (const { name, subject, kept, columns } of tables) {
      const code = valueOf(columns.find((column) => !kept.includes(column)) ?? '');
      const { details } =
        subject === 'item'
          ? await flis.item()
          : await flis.app.queries.execute(new GetDescription(subject, code));
      expect(details[name]).toEqual([
        Object.fromEntries(kept.map((each) => [each, valueOf(each)])),
      ]);
    }
    expect(await flis.item()).toMatchObject({
      itemName: 'SCREW,MACHINE',
      cmd: [{ unitPrice: '12.40' }],
    });
    const log = await flis.log();
    await importWith(flis, {}, ...files);
    expect(await flis.log()).toEqual(log);
  });

  it('keep rows apart by their key, and follow the months', async () => {
    const flis = await sandbox();
    const packaging = (columns: string, ...rows: string[]) =>
      [`NIIN,PICA_SICA,${columns}`, ...rows.map((row) => `${NIIN},${row}`)].join('\n');
    await importWith(
      flis,
      { asOf: '2026-10-01' },
      packaging('MOP,THK,ICQ', 'P,10,A,1', 'S,20,B,2'),
    );
    await importWith(flis, { asOf: '2026-11-01' }, packaging('MOP,THK', 'S,31,'));
    const rowsOn = async (asOf: string) =>
      (await flis.item(SCREW, { asOf })).details.V_FLIS_PACKAGING_1;
    const first = { PICA_SICA: 'P', MOP: '10', THK: 'A', ICQ: '1' };
    expect(await rowsOn('2026-10-31')).toEqual([
      first,
      { PICA_SICA: 'S', MOP: '20', THK: 'B', ICQ: '2' },
    ]);
    expect(await rowsOn('2026-11-01')).toEqual([first, { PICA_SICA: 'S', MOP: '31', ICQ: '2' }]);
    expect(await importWith(flis, { asOf: '2026-10-01' }, packaging('MOP', 'S,20'))).toMatchObject({
      reported: [{ kind: 'warning', line: 2, message: expect.stringContaining('--as-of') }],
    });
  });

  it('give characteristics and freight data', async () => {
    const flis = await sandbox();
    await importWith(
      flis,
      {},
      `NIIN,MRC,REQUIREMENTS_STATEMENT,CLEAR_TEXT_REPLY\n${NIIN},MATT,MATERIAL,BRASS\n${NIIN},MATT,MATERIAL,NYLON`,
      `NIIN,NMFC,NMFC_SUB,UFC,WCC,TCC,SHC,ADC,ACC,NMF_DESC\n${NIIN},93490,X,41940,72D,Z,9,A,HZ,SCREWS\n019000002,93490,,,,,,,,`,
    );
    await importWith(
      flis,
      {},
      `NIIN,MRC,CLEAR_TEXT_REPLY\n${NIIN},AASA,1 INCH`,
      `NIIN,TCC\n${NIIN},M`,
    );
    expect(await flis.item()).toMatchObject({
      characteristics: [
        { mrc: 'AASA', reply: '1 INCH' },
        { mrc: 'MATT', requirement: 'MATERIAL', reply: 'BRASS; NYLON' },
      ],
      freight: { nmfc: '093490', tcc: 'M', acsh: 'HZ' },
    });
    const blade = await flis.item('019000002');
    expect([blade.freight, blade.details]).toEqual([undefined, { V_FREIGHT: [{ NMFC: '93490' }] }]);
    expect(await found(flis, 'nylon screw')).toEqual([SCREW]);
  });

  it('add a former item only with its status', async () => {
    const flis = await sandbox();
    const pick =
      'FSC,NIIN,ITEM_NAME,INC,SOS,CAGE_CODE,PART_NUMBER\n5310,009000050,NUT,77777,S9I,0ZZ01,OLD-7';
    expect((await importWith(flis, {}, pick)).reported).toMatchObject([
      { message: expect.stringContaining('V_ITEM_IDENTIFICATION_HISTORY') },
    ]);
    await importWith(flis, {}, pick, 'NIIN,NIIN_STATUS_CODE\n009000050,4');
    expect(await flis.item('009000050')).toMatchObject({ itemName: 'NUT', status: '4' });
    expect(await found(flis, 'old-7')).toEqual(['5310-00-900-0050']);
  });

  it('let a search find an item by its colloquial name and by its maker', async () => {
    const flis = await sandbox();
    await importWith(
      flis,
      {},
      'FSC,NIIN,INC,ITEM_NAME,CAGE_CODE,PART_NUMBER,COMPANY_NAME\n5120,019000060,123,WRENCH,0ZZ09,W-1,MADE-UP TOOL WORKS\n5120,019000061,,PLIERS,,,',
      'INC,RELATED_INC,COLLOQUIAL_NAME\nA0001,123,MONKEY SPANNER',
      'CAGE_CODE,PHONE,BUS_SIZE\n0ZZ09,555-0100,B',
    );
    for (const text of ['monkey spanner', 'Made-up tool'])
      expect(await found(flis, text)).toEqual(['5120-01-900-0060']);
    expect([await found(flis, 'made'), await found(flis, 'pliers')]).toEqual([
      [],
      ['5120-01-900-0061'],
    ]);
    expect(await flis.app.queries.execute(new GetCage('0ZZ09'))).toMatchObject({
      company: 'MADE-UP TOOL WORKS',
      details: { V_CAGE_STATUS_AND_TYPE: [{ PHONE: '555-0100' }] },
    });
  });
});

describe('a column that a file lacks', () => {
  const whole = [
    `NIIN,PART_NUMBER,CAGE_CODE,RNCC,DAC\n${NIIN},P-1,0ZZ01,3,6`,
    `NIIN,MOE,USC,PHRS_CD,QPA,PHRASE_STATEMENT\n${NIIN},DS,I,5,2,MATCHED PAIR`,
  ];

  it('changes nothing', async () => {
    const flis = await sandbox();
    await importWith(flis, {}, ...whole);
    const before = await flis.item();
    await importWith(
      flis,
      {},
      PRICES,
      `NIIN,PART_NUMBER,CAGE_CODE\n${NIIN},P-1,0ZZ01`,
      `NIIN,MOE,USC,PHRS_CD\n${NIIN},DS,I,5`,
      `NIIN,MOE_RL,PICA,PICA_LOA\n${NIIN},A901,KZ,01`,
    );
    expect(before.cmd[0].phrases).toEqual([
      { code: '5', quantityPerAssembly: 2, statement: 'MATCHED PAIR' },
    ]);
    expect(await flis.item()).toEqual({
      ...before,
      cmd: [{ ...before.cmd[0], effectiveDate: '2026-11-01', unitPrice: '13.10' }],
    });
  });

  it('differs from an empty cell, which clears its element', async () => {
    const flis = await sandbox();
    await importWith(flis, {}, ...whole);
    const line = `NIIN,MOE,USC,EFFECTIVE_DATE,REP_REC_CODE\n${NIIN},DS,I,2026-11-01,`;
    await importWith(flis, {}, line, `NIIN,PART_NUMBER,CAGE_CODE,DAC\n${NIIN},P-1,0ZZ01,`);
    const { references, cmd } = await flis.item();
    expect(references).toEqual([{ cage: '0ZZ01', partNumber: 'P-1', rncc: '3' }]);
    expect([cmd[0].reparability, cmd[0].aac]).toEqual([undefined, 'D']);
  });
});

describe('a value that is not taken', () => {
  it.each([
    [PRICES.replace('2026305', '2020-01-01'), /unitPrice of line DS\/I.*2025-10-01.*--as-of/],
    [PRICES.replace('2026305', ''), /unitPrice of line DS\/I.*--as-of/],
    [`FSC,NIIN,ITEM_NAME\n5305,${NIIN},BOLT\n5305,${NIIN},"SCREW,MACHINE"`, /different itemName/],
    [`NIIN,COG,ROW_OBS_DT\n${NIIN},9B,01-JAN-20\n${NIIN},9Z,01-JAN-20`, /1 later one.*ROW_OBS_DT/],
    ['FIELD,CODE,LITERAL\nRNCC,3,DESIGN CONTROL', /Only the codes of AAC/],
  ])('gets a warning: %j', async (content, message) => {
    const flis = await sandbox();
    const before = await flis.item();
    expect(await importWith(flis, {}, content)).toMatchObject({
      skipped: 0,
      reported: [{ kind: 'warning', line: 2, message: expect.stringMatching(message) }],
    });
    expect(await flis.item()).toEqual(before);
  });

  it('costs its row when two columns with one heading disagree', async () => {
    const content = `NIIN,COG,NIIN,DSS_CUBE\n${NIIN},9B,${NIIN},1\n${NIIN},9B,019000002,1`;
    expect(await importWith(await sandbox(), {}, content)).toMatchObject({
      elements: { V_MGMT_NAVY: 1, V_DSS_WEIGHT_AND_CUBE: 1 },
      reported: [{ line: 3, column: 'NIIN' }],
    });
  });
});

it("takes a Service's own phrase code in a transaction", async () => {
  const transaction = lcd(1, { dic: 'LAD', cmd: { phrases: [{ code: '8' }] } });
  expect(await (await sandbox()).submit(transaction)).toMatchObject({ status: 'approved' });
});

describe('a dry run', () => {
  const change = {
    kind: 'change',
    nsn: SCREW,
    line: 'DS/I',
    field: 'unitPrice',
    old: '12.40',
    new: '13.10',
  };

  it('says what the import then does, by command and over HTTP', async () => {
    const flis = await sandbox();
    const before = await flis.item();
    const tried = await json(flis.dir, ['import', tempFile(PRICES), '--dry-run']);
    const api = await (await serverOn(flis.dir)).as('operator');
    const post = async (query: string) =>
      (await api.post(`/v1/imports${query}`, PRICES)).text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    const summary = { kind: 'summary', items: { changed: 1 }, elements: { unitPrice: 1 } };
    for (const lines of [tried, await post('?dryRun=true')]) {
      expect(lines).toContainEqual(change);
      expect(lines.at(-1)).toMatchObject({ ...summary, dryRun: true });
    }
    expect(await flis.item()).toEqual(before);
    expect(await post('?name=prices.csv')).toMatchObject([
      { ...summary, files: [{ file: 'prices.csv' }] },
    ]);
    expect((await flis.item()).cmd).toMatchObject([{ unitPrice: '13.10' }]);
    expect(await api.post('/v1/imports', 'FSC,NIIN,Qty')).toMatchObject({ status: 400 });
  });

  it('makes no store', async () => {
    const dir = join(tempDir(), 'none');
    const { stdout } = await command(dir, [
      'import',
      tempFile(`FSC,NIIN,SOS\n5305,${NIIN},S9I`),
      '--dry-run',
    ]);
    expect(stdout).toMatch(/Columns used: FSC, NIIN\n.*SOS is passed over.*\n1 item added/);
    expect(existsSync(dir)).toBe(false);
  });
});
