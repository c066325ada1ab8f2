import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { json } from '../support/cli';
import { open, ROOT, tempDir, tempFile } from '../support/sandbox';

const EXTRACT =
  process.env.FLIS_GSA_EXTRACT ?? join(ROOT, '../shared/data/gsa-nsn-extract-2017-04-05.csv');
const isAtHand = existsSync(EXTRACT) || process.env.FLIS_GSA_EXTRACT !== undefined;

if (!isAtHand)
  process.stderr.write(
    "Skipped the test on GSA's real NSNs: set FLIS_GSA_EXTRACT to the extract's path.\n",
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
