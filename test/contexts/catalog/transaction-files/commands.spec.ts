import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { flis, json, jsonLines } from '../../../support/cli';
import {
  emptySandbox,
  EXAMPLE,
  lcd,
  sandbox,
  SCREW,
  tempDir,
  tempFile,
} from '../../../support/sandbox';

const TRANSACTIONS = join(EXAMPLE, 'transactions.jsonl');
const read = (path: string) => readFileSync(path, 'utf8');

describe('flis convert', () => {
  it('goes from JSON through cards, wire and xlsx and back, with no store', async () => {
    const dir = tempDir();
    const cards = await flis(dir, ['convert', TRANSACTIONS, '--format', 'cards']);
    const wire = await flis(dir, ['convert', '-', '--format', 'wire'], { input: cards.stdout });
    await flis(dir, ['convert', '-', '--out', join(dir, 'a.xlsx')], { input: wire.stdout });
    expect(await json(dir, ['convert', join(dir, 'a.xlsx')])).toEqual(
      jsonLines(read(TRANSACTIONS)),
    );
  });

  it('names what it cannot convert, and goes on', async () => {
    const input = [lcd(1, { colour: 'red' }), lcd(2)]
      .map((each) => JSON.stringify(each))
      .join('\n');
    expect(await flis(tempDir(), ['convert', '-', '--format', 'cards'], { input })).toEqual({
      status: 1,
      stderr: 'Skipped line 1: A package of LCD has no place for colour.\n',
      stdout: expect.stringMatching(/^LCDZ01 KZKZ27005OKE0002.{57}\n$/),
    });
  });
});

describe('--skipped', () => {
  it('takes the rows of a filled template that were not approved, to mend and submit again', async () => {
    const { dir } = await sandbox();
    const header = (await flis(dir, ['template', 'lcd'])).stdout.trim();
    const row = (serial: number, unitPrice: string) => {
      const values: any = { ...lcd(serial), unitPrice };
      return header
        .split(',')
        .map((name) => values[name] ?? '')
        .join(',');
    };
    const skipped = join(dir, 'skipped.csv');
    const file = tempFile([header, row(1, '13.10'), row(2, '=13.2')].join('\n'));
    await json(dir, ['submit', file, '--skipped', skipped], 1);
    expect(read(skipped)).toMatch(/^Why skipped,dic.*\n.*line 3, column unitPrice.*,'=13.2,.*\n$/);
    writeFileSync(skipped, read(skipped).replace(",'=13.2,", ',13.20,'));
    expect(await json(dir, ['submit', skipped])).toMatchObject([
      { dcn: lcd(2).dcn, status: 'approved' },
    ]);
  });

  it("takes an import's rows, a file for each kind, and never overwrites an input", async () => {
    const store = await emptySandbox();
    const [skipped, second] = ['skipped.csv', 'skipped-2.csv'].map((name) => join(store.dir, name));
    const lines = tempFile('NIIN;MOE;USC;EFFECTIVE_DATE;UNIT_PRICE\n019000001;DS;I;;12,40\n');
    const args = ['import', '-', lines, '--as-of', '2027-01-01', '--skipped', skipped];
    const { status } = await flis(store.dir, args, {
      input: 'FSC,NIIN\n5305,LL9000001\n5305,019000002\n',
    });
    expect(status).toBe(1);
    writeFileSync(skipped, read(skipped).replace(',LL9', ',019'));
    expect(await flis(store.dir, ['import', skipped, '--skipped', skipped])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('one of the files being read'),
    });
    expect(await json(store.dir, ['import', second, skipped, '--fsc', '53'])).toMatchObject([
      { skipped: 0, items: { added: 1 } },
    ]);
    expect((await store.item(SCREW)).cmd).toMatchObject([{ unitPrice: '12.40' }]);
  });
});
