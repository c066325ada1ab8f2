import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { type OutputTable, textColumns } from '../../../src/formats/tables/table';
import { tableChunks } from '../../../src/formats/tables/table-bytes';
import { workbookBytes } from '../../../src/formats/tables/xlsx';
import { flis } from '../../support/cli';
import { lcd, sandbox, SCREW, tempDir, tempFile } from '../../support/sandbox';

const tableOf = (columns: OutputTable['columns'], ...rows: string[][]): OutputTable => ({
  title: 'Made up',
  columns,
  batches: [rows],
});
const csvOf = async (table: OutputTable) => String(await buffer(tableChunks(table, 'csv')));
const sheetsIn = (bytes: Buffer) =>
  Object.values(read(bytes).Sheets).map((sheet) => utils.sheet_to_json(sheet, { header: 1 }));

describe('a workbook', () => {
  it('keeps zeros, holds prices as numbers, and has no formula', async () => {
    const columns = [
      { heading: '=NIIN' },
      { heading: 'Price', type: 'price' },
      { heading: 'Own', type: 'figure' },
    ] as const;
    const rows = [
      ['019000001', '12.40', '25'],
      ['=1+1', 'none', '007'],
      [' <a> & "b"\n_x0041_ \u0007 é', '', '5305019000001'],
      ['12', '0.00', '1.500'],
    ];
    const bytes = await buffer(tableChunks(tableOf(columns, ...rows), 'xlsx'));
    expect(sheetsIn(bytes)).toEqual([
      [
        ['=NIIN', 'Price', 'Own'],
        ['019000001', 12.4, 25],
        ['=1+1', 'none', '007'],
        [rows[2][0], undefined, '5305019000001'],
        ['12', 0, '1.500'],
      ],
    ]);
    const sheet = read(bytes).Sheets['Made up'];
    expect(sheet.B2.w).toBe('12.40');
    expect(Object.values(sheet).filter((cell) => cell.f)).toEqual([]);
  });

  it('goes on in another sheet when one is full', async () => {
    const batches = [[['a'], ['b'], ['c']], [], [['d']]];
    const bytes = workbookBytes({ title: 'T', columns: textColumns(['H']), batches }, 3);
    expect(sheetsIn(await buffer(bytes)).map((rows) => rows.flat().join(''))).toEqual([
      'Hab',
      'Hcd',
    ]);
  });

  it('takes rows only as fast as it is read, and no more once its reader has left', async () => {
    let [taken, isClosed] = [0, false];
    function* batches() {
      try {
        for (; ; taken += 1) yield Array.from({ length: 500 }, (_, n) => [`${taken} ${n}`]);
      } finally {
        isClosed = true;
      }
    }
    const table = { title: 'T', columns: textColumns(['H']), batches: batches() };
    let size = 0;
    for await (const chunk of workbookBytes(table)) if ((size += chunk.length) > 20_000) break;
    expect(isClosed).toBe(true);
    expect(taken).toBeLessThan(200);
  });

  it('refuses a cell that a spreadsheet would cut short', async () => {
    const table = tableOf(textColumns(['H']), ['x'.repeat(40_000)]);
    await expect(buffer(tableChunks(table, 'xlsx'))).rejects.toThrow(/Cell A2 .* 32767/);
  });
});

describe('a CSV file', () => {
  it('guards formulas, and changes nothing else', async () => {
    const cells = ['=1+1', '@x', '+1 555', '-5', '019000001', 'a,"b"\nc', ' d'];
    const text = await csvOf(tableOf(textColumns(cells.map(() => 'H')), cells));
    expect(parse(text)[1]).toEqual(["'=1+1", "'@x", "'+1 555", ...cells.slice(3)]);
  });

  it('starts with a byte-order mark only where Excel needs one', async () => {
    const withLast = (cell: string) =>
      buffer(tableChunks({ ...tableOf(textColumns(['H'])), batches: [[['a']], [[cell]]] }, 'csv'));
    expect(String(await withLast('e'))).toBe('H\na\ne\n');
    expect(String(await withLast('é'))).toBe('\ufeffH\na\né\n');
  });
});

describe("a file's name", () => {
  const heading = 'dic|dcn|nsn|effectiveDate|unitPrice';
  const row = ['LCD', 'KZKZ27005OKE0001', SCREW, '2027-03-01', 'soon'];

  it('gives skipped rows their format', async () => {
    const [{ dir }, out] = [await sandbox(), tempDir()];
    const input = tempFile(`${heading}\n${row.join('|')}\n`);
    for (const name of ['rest.xlsx', 'rest.csv', 'rest.tsv'])
      await flis(dir, ['submit', input, '--dry-run', '--skipped', join(out, name)]);
    const tables = [
      sheetsIn(readFileSync(join(out, 'rest.xlsx')))[0],
      parse(readFileSync(join(out, 'rest.csv'))),
      parse(readFileSync(join(out, 'rest.tsv')), { delimiter: '\t' }),
    ];
    expect(readFileSync(join(out, 'rest.xlsx'), 'latin1')).toMatch(/^PK/);
    for (const table of tables)
      expect(table).toEqual([
        ['Why skipped', ...heading.split('|')],
        [expect.stringContaining('soon'), ...row],
      ]);
  });

  it('is not given to skipped JSON if it promises a workbook', async () => {
    const [{ dir }, out] = [await sandbox(), tempDir()];
    const faulty = lcd(1, { cmd: { unitPrice: 'soon' } });
    const args = ['submit', tempFile(JSON.stringify(faulty)), '--skipped', join(out, 'rest.xlsx')];
    expect((await flis(dir, args)).stderr).toContain('rest.jsonl');
    expect(JSON.parse(readFileSync(join(out, 'rest.jsonl'), 'utf8'))).toEqual(faulty);
    expect(existsSync(join(out, 'rest.xlsx'))).toBe(false);
  });

  it.each([
    ['a.xls', 'template', 'LCD', '--out'],
    ['a.xlsx', 'template', 'LCD', '--format', 'csv', '--out'],
    ['a.ods', 'submit', 'example/transactions.jsonl', '--skipped'],
    ['a.xlsx', 'surcharge', 'example/transactions.jsonl', '--errors'],
  ])('%s is refused by %s, which would write something else', async (name, ...args) => {
    const path = join(tempDir(), name);
    const { status, stderr } = await flis(tempDir(), [...args, path]);
    expect([status, existsSync(path)]).toEqual([2, false]);
    expect(stderr).toContain(`says ${name.slice(2)}, but this writes`);
  });
});
