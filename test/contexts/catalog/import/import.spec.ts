import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'iconv-lite';
import {
  emptySandbox,
  EXAMPLE,
  lcd,
  sandbox,
  SCREW,
  tempDir,
  tempFile,
} from '../../../support/sandbox';

const example = (name: string) => join(EXAMPLE, 'catalog', name);
const MANAGEMENT = 'NIIN,MOE,USC,EFFECTIVE_DATE,AAC,SOS,UI,UNIT_PRICE,ROW_OBS_DT\n';
const PHRASES = 'NIIN,MOE,USC,PHRS_CD,PHRASE_STATEMENT,QPA,UM,TECH_DOC_NBR,ROW_OBS_DT\n';

/** Made-up rows in the layout of GSA's extract. */
const GSA_ROWS = [
  '"5120-01-900-0010","Hardware","Café hammer","A 1/2"" face, steel.",8.5,"PG","H"',
  '"7510-00-900-0011","Office","Pencil","Soft.",1234.56,"DZ","J"',
];

describe('PUB LOG files', () => {
  it('give the same catalog in any order, and add nothing the second time', async () => {
    const [usual, reversed] = [await sandbox(), await emptySandbox()];
    const files = ['V_MOE_RULE.CSV', 'V_FLIS_MANAGEMENT.CSV', 'P_FLIS_NSN.CSV'].map(example);
    expect(await reversed.import(...files)).toMatchObject({
      rows: 14,
      skipped: 0,
      items: { added: 3 },
    });
    expect(await reversed.item('2840019000002')).toEqual(await usual.item('2840019000002'));
    const log = await usual.log();
    expect(await usual.import(...files)).toMatchObject({
      items: { added: 0, changed: 0, unchanged: 3 },
    });
    expect(await usual.log()).toEqual(log);
  });

  it('do not undo a later change when they are imported again', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1));
    await flis.advance('2027-03-01');
    await flis.import(join(EXAMPLE, 'catalog'));
    expect((await flis.item()).cmd).toMatchObject([{ unitPrice: '13.10' }]);
  });

  it('put a future row in the future file, where it keeps an earlier change and takes effect', async () => {
    const flis = await sandbox();
    const future = tempFile(`${MANAGEMENT}019000001,DS,I,01-JUN-27,J,S9I,HD,000000012.40,\n`);
    await flis.import(future);
    await flis.submit(lcd(1));
    expect(await flis.import(future)).toMatchObject({ items: { unchanged: 1 } });
    await flis.advance('2027-06-01');
    expect((await flis.item()).cmd).toMatchObject([{ aac: 'J', unitPrice: '13.10', qup: '1' }]);
    expect(await flis.outputs({ dic: 'KIM' })).toMatchObject([
      { date: '2027-01-15' },
      { date: '2027-04-17', dcns: [] },
    ]);
    expect((await flis.outputs({ dic: 'KIM,KCM' })).map(({ origin }) => origin)).toEqual([
      undefined,
      undefined,
      'import',
      'import',
    ]);
  });

  it('report a future row that clashes with a pending transaction', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1));
    const { skippedRows } = await flis.import(
      tempFile(`${MANAGEMENT}019000001,DS,I,01-MAR-2027,D,S9I,HD,15.00,\n`),
    );
    expect(skippedRows).toMatchObject([{ line: 2, message: expect.stringContaining(lcd(1).dcn) }]);
    expect((await flis.item()).future).toMatchObject([{ cmd: { unitPrice: '13.10' } }]);
  });

  it('give phrases their related data, and keep a statement that cannot be read', async () => {
    const flis = await sandbox();
    const rows = [
      'H,SUITABLE SUBSTITUTE 5305-01-900-0004,000,,,',
      'K,U/I CONTAINS 12 EA,,,,',
      'R,REFER TO,,,TM 9-1,',
      'P,USE THE KIT,,,,',
      'T,CONDEMNED,,,,01-JAN-20',
    ];
    const file = tempFile(PHRASES + rows.map((row) => `019000001,DS,I,${row}\n`).join(''));
    await flis.import(file);
    expect((await flis.item()).cmd[0].phrases).toEqual([
      { code: 'H', relatedNsn: '5305-01-900-0004' },
      { code: 'K', quantitativeExpression: '12 EA' },
      { code: 'R', technicalDocument: 'TM 9-1' },
      { code: 'P', statement: 'USE THE KIT' },
    ]);
    expect(await flis.import(file, example('V_FLIS_MANAGEMENT.CSV'))).toMatchObject({
      items: { changed: 0 },
    });
  });

  it('leave obsolete rows out, and end a rule that has become obsolete', async () => {
    const flis = await sandbox();
    await flis.import(
      tempFile(`${MANAGEMENT}019000001,DS,I,01-JAN-2026,D,S9I,HD,99.00,01-FEB-2026\n`),
      tempFile(
        'NIIN,MOE_RL,PICA,PICA_LOA,DT_ASGND,ROW_OBS_DT\n019000001,ZK01,ZK,81,,02-JUL-2026\n019000001,YB01,YB,81,01-MAR-68,\n',
      ),
    );
    const { cmd, moeRules } = await flis.item();
    expect(cmd).toMatchObject([{ unitPrice: '12.40' }]);
    expect(moeRules.slice(3)).toMatchObject([{ rule: 'YB01', assigned: '1968-03-01' }]);
  });

  it('mark a cancelled item, whose LAM then gets a KFS', async () => {
    const flis = await sandbox();
    await flis.import(
      tempFile('NIIN,CANCELLED_NIIN_FSC,CANCELLED_NIIN,NIIN_STAT_CD\n019000004,5305,019000001,5\n'),
    );
    const { status, outputs } = await flis.submit(lcd(1, { dic: 'LAM' }));
    expect([status, outputs]).toMatchObject([
      'returned',
      [{ dic: 'KFS', status: '5', replacementNiin: '019000004' }],
    ]);
  });
});

describe("GSA's extract", () => {
  it('makes up no value, and its items still take an LCD', async () => {
    const flis = await emptySandbox();
    await flis.import(tempFile(GSA_ROWS.join('\n')));
    const { moeRules, cmd } = await flis.item('019000010');
    expect(moeRules).toEqual([{ rule: 'G751', moe: 'TG', pica: '75', picaLoa: '02' }]);
    expect(cmd).toEqual([
      { moe: 'TG', usingService: 'I', aac: 'H', sos: 'GSA', unitOfIssue: 'PG', unitPrice: '8.50' },
    ]);
    expect(
      await flis.submit(lcd(1, { dcn: '757527005OKE0001', nsn: '5120-01-900-0010' })),
    ).toMatchObject({ status: 'approved' });
  });

  it.each([
    ['a byte-order mark and CRLF', `\uFEFF${GSA_ROWS.join('\r\n')}\r\n`],
    ['CR and empty rows', `\r${GSA_ROWS.join('\r,,,,,,\r\r')}`],
    ['UTF-16', encode(GSA_ROWS.join('\r\n'), 'utf16le', { addBOM: true })],
    ['Windows-1252', encode(GSA_ROWS.join('\n'), 'win1252')],
    [
      'a title and a header',
      `Stock list\nNSN,Office,Item,Text,Cost,UI,AAC\n${GSA_ROWS.join('\n')}`,
    ],
    [
      'tabs',
      '5120019000010\tHardware\tCafé hammer\tA 1/2" face, steel.\t$8.50\tpg\th\n7510009000011\tOffice\tPencil\tSoft.\t1,234.56\tDZ\tJ',
    ],
  ])('reads the same with %s', async (_, content) => {
    const flis = await emptySandbox();
    expect(await flis.import(tempFile(content))).toMatchObject({ skipped: 0, items: { added: 2 } });
    expect(await flis.item('019000010')).toMatchObject({
      itemName: 'Café hammer',
      description: 'A 1/2" face, steel.',
      cmd: [{ unitPrice: '8.50' }],
    });
    expect(await flis.item('009000011')).toMatchObject({ cmd: [{ unitPrice: '1234.56' }] });
  });

  it('does not take a first row that spans lines for a title', async () => {
    const flis = await emptySandbox();
    const file = tempFile(GSA_ROWS.join('\n').replace('Café ', 'Café\n'));
    expect(await flis.import(file)).toMatchObject({ skipped: 0, items: { added: 2 } });
  });

  it('keeps a line break inside a quoted cell', async () => {
    const flis = await emptySandbox();
    await flis.import(
      tempFile(`${GSA_ROWS[0]}\n${GSA_ROWS[1].replace('Soft.', 'Soft.\n\nBlack.')}`),
    );
    expect(await flis.item('009000011')).toMatchObject({ description: 'Soft.\n\nBlack.' });
  });

  it.each([
    ['"5120-LL-900-0012","a","b","c",1,"EA","H"', { column: 'NSN' }],
    ['"5120-01-900-0012","a","b","c",1.234,"EA","H"', { column: 'price', value: '1.234' }],
    ['"5120-01-900-0012","a","b",1,"EA","H"', { message: expect.stringContaining('6 cells') }],
    [
      '"5120-01-900-0012","a","b","c",1,"EA","H',
      { message: expect.stringContaining('quotation mark') },
    ],
    ['"5120-01-900-0012","a","never closed', { message: expect.any(String) }],
    [GSA_ROWS[0].replace('8.5', '9.5'), { message: expect.stringContaining('earlier row') }],
  ])('skips and names only the bad row %s', async (row, expected) => {
    const flis = await emptySandbox();
    const { skippedRows, items } = await flis.import(
      tempFile([GSA_ROWS[0], row, GSA_ROWS[1]].join('\n')),
    );
    expect(skippedRows).toMatchObject([{ line: 2, ...expected }]);
    expect(items.added).toBe(2);
  });
});

describe('a reference table', () => {
  it('adds to the codes that a transaction may use, and is recorded with the decision', async () => {
    const flis = await sandbox();
    const toUnknownUnit = lcd(1, {
      cmd: { unitOfIssue: 'QZ', conversionFactor: '0.1', unitPrice: '124.00' },
    });
    expect(await flis.submit(toUnknownUnit, true)).toMatchObject({
      errors: [{ rule: 'cmd.code.listed' }],
    });
    await flis.import(tempFile('EA,Each\nQZ,Made-up unit\n'));
    expect(await flis.submit(toUnknownUnit)).toMatchObject({ status: 'approved' });
    const answer = (await flis.log()).find(({ type }) => type === 'KNA');
    expect(answer.metadata.basis.facts).toEqual({
      'table:unitOfIssue/QZ': { name: 'Made-up unit' },
    });
  });
});

describe('what cannot be imported', () => {
  it.each([
    ['', /is empty/],
    ['Dear all,\nthe catalog follows.\n', /is none of/],
    ['NIIN,MOE_RL,PICA\n019000001,A901,KZ\n', /has no column PICA_LOA/],
    [Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0, 0, 0]), /not a text file/],
  ])('stops the import before it changes anything: %j', async (content, message) => {
    const flis = await emptySandbox();
    await expect(flis.import(example('P_FLIS_NSN.CSV'), tempFile(content))).rejects.toThrow(
      message,
    );
    await expect(flis.item(SCREW)).rejects.toThrow(/not in the catalog/);
  });

  it('is passed over when it only lies in a folder', async () => {
    const [flis, folder] = [await emptySandbox(), tempDir()];
    mkdirSync(join(folder, 'inner'));
    writeFileSync(join(folder, 'inner/anything'), readFileSync(example('P_FLIS_NSN.CSV')));
    writeFileSync(join(folder, 'notes.txt'), 'Some notes.');
    expect(await flis.import(folder)).toMatchObject({ items: { added: 3 } });
  });

  it('includes a row for an item that no file identifies', async () => {
    const { skippedRows } = await (await emptySandbox()).import(example('V_MOE_RULE.CSV'));
    expect(skippedRows).toHaveLength(7);
    expect(skippedRows[0].message).toMatch(/P_FLIS_NSN/);
  });
});
