import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { json } from '../support/cli';
import { open, ROOT, tempDir, tempFile } from '../support/sandbox';

const EXTRACT =
  process.env.FLIS_GSA_EXTRACT ?? join(ROOT, '../shared/data/gsa-nsn-extract-2017-04-05.csv');
const isAtHand = existsSync(EXTRACT) || process.env.FLIS_GSA_EXTRACT !== undefined;

if (!isAtHand)
  process.stderr.write(
    "Skipped the tests on GSA's real NSNs: set FLIS_GSA_EXTRACT to the extract's path.\n",
  );

(isAtHand ? it : it.skip)(
  "carries a price change on each of GSA's 10,366 NSNs to its effective date",
  async () => {
    const rows: string[][] = parse(readFileSync(EXTRACT));
    const prices = new Map(
      rows.map((row) => [row[0], ((Math.round(Number(row[4]) * 100) + 7) / 100).toFixed(2)]),
    );
    expect(prices.size).toBe(10_366);
    const changes = [...prices].map(([nsn, unitPrice], index) =>
      JSON.stringify({
        dic: 'LCD',
        dcn: `757527005${String(index).padStart(7, '0')}`,
        nsn,
        effectiveDate: '2027-03-01',
        cmd: { unitPrice },
      }),
    );

    const dir = tempDir();
    await json(dir, ['init', '--clock', 'manual', '--date', '2027-01-05']);
    expect(await json(dir, ['import', EXTRACT])).toMatchObject([
      { rows: 10_366, skipped: 0, items: { added: 10_366 } },
    ]);
    expect(await json(dir, ['submit', tempFile(changes.join('\n'))])).toHaveLength(10_366);
    await json(dir, ['advance', '--to', '2027-03-02']);

    const seen = new Map<string, string[]>();
    for (const { nsn, dic, date, to } of await json(dir, ['outputs']))
      seen.set(nsn, [...(seen.get(nsn) ?? []), `${dic} ${date} ${to}`]);
    const flis = await open(dir);
    for (const [nsn, unitPrice] of prices) {
      expect(seen.get(nsn)).toEqual([
        'KNA 2027-01-05 75',
        'KIF 2027-01-05 75',
        'KIM 2027-01-15 GM',
        expect.stringMatching(/^KCM 2027-03-01 75(,PX)?$/),
      ]);
      expect(await flis.item(nsn)).toMatchObject({
        cmd: [{ unitPrice, effectiveDate: '2027-03-01' }],
        future: [],
      });
    }
    expect(seen.size).toBe(10_366);
    expect(await json(dir, ['stats', 'dic', '--period', '2027-01'])).toEqual([
      { activity: '75', inputDic: 'LCD', outputDic: 'KNA', total: 10_366 },
    ]);
    expect(await json(dir, ['suspense'])).toEqual([]);
  },
  600_000,
);

const SPELLINGS = [
  (nsn: string) => nsn,
  (nsn: string) => nsn.replaceAll('-', ''),
  (nsn: string) => ` ${nsn.replaceAll('-', ' ')} `,
  (nsn: string) => nsn.slice(5),
  (nsn: string) => String(Number(nsn.slice(5).replaceAll('-', ''))),
  (nsn: string) => `${nsn.replaceAll('-', '')}.0`,
  (nsn: string) => `NSN ${nsn}`,
];
const NO_NUMBERS = ['nan', 'TBD', '7110DSCHAIR01', '', '0000-00-000-0000'];

(isAtHand ? it : it.skip)(
  "answers a messy list of GSA's NSNs with each price and unit",
  async () => {
    const rows: string[][] = parse(readFileSync(EXTRACT));
    const asked = rows.reverse().flatMap(([nsn, , name, , price, unit], index) => [
      {
        cell: SPELLINGS[index % SPELLINGS.length](nsn),
        name,
        answer: [nsn, Number(price), unit],
      },
      ...(index % 100 === 0 ? [{ cell: NO_NUMBERS[(index / 100) % 5], name, answer: [] }] : []),
    ]);
    const list = stringify([
      ['Property book (made up)'],
      ['Item', 'Qty', 'Nomenclature', 'Number'],
      ...asked.map(({ cell, name }, index) => [index + 1, (index * 7919) % 90_000, name, cell]),
    ]);

    const dir = tempDir();
    await json(dir, ['import', EXTRACT]);
    await json(dir, ['lookup', tempFile(list), '--out', join(dir, 'answers.xlsx')], 1);
    const sheet = read(readFileSync(join(dir, 'answers.xlsx')), { dense: true }).Sheets['Look-up'];
    expect(
      utils
        .sheet_to_json<any>(sheet)
        .map(({ Item, match, nsn, unitPrice, unitOfIssue }) =>
          match === 'unreadable' ? [Item] : [Item, nsn, unitPrice, unitOfIssue],
        ),
    ).toEqual(asked.map(({ answer }, index) => [index + 1, ...answer]));
  },
  600_000,
);
