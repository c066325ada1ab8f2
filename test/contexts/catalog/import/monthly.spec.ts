import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { readNiins } from '../../../../src/contexts/catalog/import/filter';
import { Settings } from '../../../../src/platform/store/settings';
import { Streams } from '../../../../src/platform/store/streams';
import { importWith, xlsx, zip } from '../../../support/files';
import { emptySandbox, EXAMPLE, lcd, sandbox, SCREW, tempFile } from '../../../support/sandbox';

const [NSNS, RULES, LINES] = ['P_FLIS_NSN', 'V_MOE_RULE', 'V_FLIS_MANAGEMENT'].map((name) =>
  readFileSync(join(EXAMPLE, 'catalog', `${name}.CSV`), 'utf8'),
);
const JANUARY = [NSNS, RULES, LINES];
const FEBRUARY = [
  `${NSNS.replace('SCREW,MACHINE', 'SCREW,CAP')}5305,019000009,77777,WASHER\n`,
  `${RULES}019000001,M901,DM,KZ,01,PA,5D\n`,
  LINES.replace('12.40', '14.00'),
  'NIIN,CANCELLED_NIIN_FSC,CANCELLED_NIIN,NIIN_STAT_CD\n,8030,019000003,4\n',
];
const screwRow = (date: string, values: string) =>
  `NIIN,MOE,USC,EFFECTIVE_DATE,AAC,UNIT_PRICE\n019000001,DS,I,${date},${values}\n`;
const gsa = (values: string) => `5120-01-900-0010,Hardware,Hammer,Steel.,${values}`;

async function twoMonths() {
  const flis = await emptySandbox('2027-02-03');
  await importWith(flis, { asOf: '2027-01-01' }, ...JANUARY);
  return { flis, summary: await importWith(flis, { asOf: '2027-02-01' }, ...FEBRUARY) };
}

describe("next month's extract", () => {
  it('is summed up by element', async () => {
    const { summary } = await twoMonths();
    expect(summary.items).toEqual({ added: 1, changed: 1, cancelled: 1, unchanged: 1 });
    expect(summary.elements).toEqual({ itemName: 1, moeRules: 1, unitPrice: 1 });
  });

  it('lets asOf tell the months apart', async () => {
    const { flis } = await twoMonths();
    const on = async (asOf: string) => {
      const { itemName, moeRules, cmd } = await flis.item(SCREW, { asOf });
      return [
        itemName,
        moeRules.length,
        cmd[0].unitPrice,
        (await flis.item('019000003', { asOf })).status,
      ];
    };
    expect(await on('2027-01-31')).toEqual(['SCREW,MACHINE', 4, '12.40', '0']);
    expect(await on('2027-02-01')).toEqual(['SCREW,CAP', 5, '14.00', '4']);
    await expect(flis.item('019000009', { asOf: '2027-01-31' })).rejects.toThrow(
      /not in the catalog/,
    );
  });

  it('reaches subscribers, marked as imported, where the first sent nothing', async () => {
    const { flis } = await twoMonths();
    const marked = { nsn: SCREW, origin: 'import', dcns: [], effectiveDate: '2027-02-01' };
    expect(await flis.outputs()).toMatchObject([
      { dic: 'KAU', ...marked, moeRules: [{ rule: 'M901' }] },
      { dic: 'KIM', ...marked, cmd: { unitPrice: '14.00' } },
      { dic: 'KCM', ...marked, cmd: { unitPrice: '14.00' } },
    ]);
  });

  it('adds nothing when either month comes again, and still takes a third', async () => {
    const { flis } = await twoMonths();
    const log = await flis.log();
    await importWith(flis, { asOf: '2027-02-01' }, ...FEBRUARY);
    await importWith(flis, {}, ...FEBRUARY);
    await importWith(flis, { asOf: '2027-01-01' }, ...JANUARY);
    expect(await flis.log()).toEqual(log);
    await flis.advance('2027-03-02');
    await importWith(flis, { asOf: '2027-03-01' }, LINES);
    expect((await flis.item()).cmd).toMatchObject([
      { unitPrice: '12.40', effectiveDate: '2027-03-01' },
    ]);
  });

  it('waits in the future file if it is dated ahead', async () => {
    const flis = await sandbox();
    for (const changed of [1, 0])
      expect((await importWith(flis, { asOf: '2027-02-01' }, FEBRUARY[2])).items.changed).toBe(
        changed,
      );
    expect(await flis.item()).toMatchObject({
      cmd: [{ unitPrice: '12.40' }],
      future: [{ cmd: { unitPrice: '14.00' } }],
    });
  });

  it('is not what a first extract becomes when it is loaded a file at a time', async () => {
    const flis = await emptySandbox();
    for (const file of [...JANUARY, 'NIIN,MOE,USC,PHRS_CD\n019000001,DS,I,N\n'])
      await importWith(flis, { asOf: '2027-01-01' }, file);
    expect(await flis.outputs()).toEqual([]);
    expect((await flis.item()).cmd).toMatchObject([
      { effectiveDate: '2025-10-01', phrases: [{ code: 'N' }] },
    ]);
  });
});

describe('a local transaction', () => {
  it('is not undone by an old row with its own effective date', async () => {
    const flis = await sandbox();
    const future = screwRow('01-MAR-2027', 'J,12.40');
    await importWith(flis, {}, future);
    await flis.submit(lcd(1));
    await flis.advance('2027-03-05');
    for (const options of [{}, { asOf: '2027-03-05' }])
      expect(await importWith(flis, options, future)).toMatchObject({
        skipped: 0,
        clashes: 0,
        items: { unchanged: 1 },
      });
    expect((await flis.item()).cmd).toMatchObject([{ aac: 'J', unitPrice: '13.10' }]);
  });

  it('keeps a phrase deleted', async () => {
    const flis = await sandbox();
    const phrases = 'NIIN,MOE,USC,PHRS_CD,TECH_DOC_NBR\n019000001,DS,I,R,TM 9-1\n';
    await importWith(flis, {}, phrases);
    expect(
      await flis.submit(lcd(1, { dic: 'LDD', cmd: { phrases: [{ code: 'R' }] } })),
    ).toMatchObject({ errors: [] });
    await flis.advance('2027-03-05');
    await importWith(flis, { asOf: '2027-03-05' }, phrases, LINES);
    expect((await flis.item()).cmd[0].phrases).toBeUndefined();
  });

  it('keeps a line deleted', async () => {
    const flis = await sandbox();
    const ldm = { dic: 'LDM', dcn: 'HDHD27005OKE0001', nsn: SCREW, mac: 'SS' };
    const navy = 'NIIN,MOE,USC,EFFECTIVE_DATE,AAC\n019000001,DN,N,01-OCT-2025,D\n';
    await importWith(flis, {}, navy);
    const deletion = {
      type: 'CmdDeleted',
      data: {
        date: '2027-01-05',
        moe: 'DN',
        usingService: 'N',
        effectiveDate: '2027-01-01',
        dcns: [ldm.dcn],
      },
    };
    const provenance = { date: '2027-01-05', caller: 'test', cause: { kind: 'transaction' } };
    await new Streams(flis.store, new Settings(flis.dir)).update(
      catalogItem,
      '019000001',
      () => [{ event: deletion, provenance }] as any,
    );
    expect((await importWith(flis, {}, navy)).items.unchanged).toBe(1);
    expect((await flis.item()).cmd).toHaveLength(1);
  });

  it('gives way only to a new value in an extract that is dated after it', async () => {
    const flis = await emptySandbox();
    await importWith(flis, {}, gsa('8.50,PG,H'));
    await flis.submit(lcd(1, { dcn: '757527005OKE0001', nsn: '5120-01-900-0010' }));
    await flis.advance('2027-05-02');
    const line = async () => (await flis.item('019000010')).cmd[0];
    await importWith(flis, { asOf: '2027-04-01' }, gsa('8.50,PG,J'));
    expect(await line()).toMatchObject({ unitPrice: '13.10', aac: 'J' });
    expect(await importWith(flis, {}, gsa('9.00,PG,J'))).toMatchObject({ clashes: 1, skipped: 1 });
    expect(await line()).toMatchObject({ unitPrice: '13.10' });
    await importWith(flis, { asOf: '2027-05-01' }, gsa('9.00,PG,J'));
    expect(await line()).toMatchObject({ unitPrice: '9.00', effectiveDate: '2027-05-01' });
  });

  it('that is pending is reported beside a new value, and both hold in their turn', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1));
    expect(await importWith(flis, {}, screwRow('01-JAN-2027', 'D,15.00'))).toMatchObject({
      skipped: 0,
      reported: [{ line: 2, clash: true, message: expect.stringContaining(lcd(1).dcn) }],
    });
    expect(await flis.item()).toMatchObject({
      cmd: [{ unitPrice: '15.00' }],
      future: [{ cmd: { unitPrice: '13.10' } }],
    });
  });

  it("for a future row's date stands, and the rest of the row is taken", async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1));
    for (const changed of [1, 0]) {
      expect(await importWith(flis, {}, screwRow('01-MAR-2027', 'J,15.00'))).toMatchObject({
        items: { changed },
        reported: [{ clash: true, message: expect.stringContaining('unitPrice 15.00') }],
      });
    }
    expect((await flis.item()).future).toMatchObject([{ cmd: { aac: 'J', unitPrice: '13.10' } }]);
  });
});

describe('a filter', () => {
  it('takes any list, and names its rows and numbers that led nowhere', async () => {
    const notes: string[] = [];
    const list = tempFile(`Qty,Stock No.\n1,${SCREW}\n2,LOCAL-7\n3,19000088\n`);
    const niins = await readNiins(list, {}, (note) => notes.push(note));
    expect(notes[1]).toMatch(/line 3: "LOCAL-7"/);
    const { items, reported } = await importWith(await emptySandbox(), { niins }, ...JANUARY);
    expect(items.added).toBe(1);
    expect(reported).toMatchObject([{ message: expect.stringContaining('01-900-0088') }]);
    const several = await readNiins(tempFile(`${SCREW},2840019000002\n8030019000003`));
    expect([...several]).toEqual(['019000001', '019000002', '019000003']);
  });

  it.each<[string, () => any, number]>([
    ['classes and groups', () => ({ classes: ['5305', '28'] }), 2],
    ['a list', async () => ({ niins: await readNiins(`${SCREW},19000003`) }), 2],
    [
      'a file',
      async () => ({
        niins: await readNiins(tempFile('NSN,Name\r\n2840 01 900 0002,Blade 2\r\n')),
      }),
      1,
    ],
  ])('by %s loads only those items, and reports no other', async (_, options, added) => {
    const summary = await importWith(
      await emptySandbox(),
      await options(),
      ...[...JANUARY].reverse(),
    );
    expect(summary).toMatchObject({ skipped: 0, items: { added } });
    expect(summary.filtered).toBeGreaterThan(0);
  });
});

describe('an extract', () => {
  const rewritten = LINES.replaceAll(',', ';')
    .replace('12.40', '12,40')
    .replace('01-OCT-2025', '01.10.2025')
    .replace('01-JAN-2026', 'January 1, 2026')
    .replaceAll(';EA;', ';Each;')
    .replaceAll('\n0', '\n')
    .toLowerCase();
  const cellsIn = (text: string) =>
    text
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  it.each<[string, () => any]>([
    ['one zip', async () => [await zip({ c: LINES, b: RULES, 'a/n': NSNS })]],
    ['gzip', () => JANUARY.map((text) => gzipSync(text))],
    ['sheets', async () => [NSNS, await xlsx(cellsIn(RULES), cellsIn(LINES))]],
    ["a European spreadsheet's", () => [NSNS, RULES, rewritten]],
  ])('gives the same catalog as %s', async (_, files) => {
    const [usual, other] = [await sandbox(), await emptySandbox()];
    expect(await importWith(other, {}, ...(await files()))).toMatchObject({ skipped: 0 });
    for (const niin of ['019000001', '019000002', '019000003'])
      expect(await other.item(niin)).toEqual(await usual.item(niin));
  });

  it.each([
    ['5305,019000002,A\0B', { column: 'ITEM_NAME', message: expect.stringContaining('NUL') }],
    [
      '5305,1.9E+07,A',
      { column: 'NIIN', value: '1.9E+07', message: expect.stringContaining('lost digits') },
    ],
  ])('loses only the row %j', async (row, expected) => {
    const content = `FSC,NIIN,ITEM_NAME\n${row}\n5305,019000001,SCREW\n`;
    expect(await importWith(await emptySandbox(), {}, content)).toMatchObject({
      items: { added: 1 },
      reported: [{ line: 2, ...expected }],
    });
  });

  it('takes codes of one digit that have gained a decimal point', async () => {
    const flis = await sandbox();
    await importWith(
      flis,
      {},
      'NIIN,MOE,USC,EFFECTIVE_DATE,QUP,SLC\n019000001,DS,I,2027-01-01,2.0,4.0',
    );
    expect((await flis.item()).cmd).toMatchObject([{ qup: '2', shelfLife: '4' }]);
  });

  it('reports a column that mixes day-first and month-first dates', async () => {
    const content = LINES.replace('01-OCT-2025', '10/1/2025').replace('01-JAN-2026', '25/1/2026');
    expect((await importWith(await sandbox(), {}, content)).reported[0]).toMatchObject({
      line: 2,
      column: 'EFFECTIVE_DATE',
      value: '10/1/2025',
    });
  });

  it('can be run again after an interruption, and tells its progress', async () => {
    const flis = await emptySandbox();
    const content = `FSC,NIIN\n${Array.from({ length: 1200 }, (_, n) => `5305,${19000001 + n}\n`).join('')}`;
    const interrupt = (stage: string) => {
      if (stage === 'Recording') throw new Error('Interrupted');
    };
    await expect(importWith(flis, { onProgress: interrupt }, content)).rejects.toThrow(
      'Interrupted',
    );
    const onProgress = jest.fn();
    expect((await importWith(flis, { onProgress }, content)).items).toMatchObject({
      added: 700,
      unchanged: 500,
    });
    expect(onProgress).toHaveBeenCalledWith('Reading', content.length, content.length);
    expect(onProgress).toHaveBeenLastCalledWith('Recording', 1200, 1200);
  });
});
