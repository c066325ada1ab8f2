// A made-up catalog of any size: copies of the example's screw. It needs nothing of jest.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const niinOf = (item: number) => `018${String(item).padStart(6, '0')}`;
export const nsnOf = (item: number) =>
  `5305-01-${niinOf(item).slice(2, 5)}-${niinOf(item).slice(5)}`;
export const dcnOf = (serial: number) => `KZKZ27005${String(serial).padStart(7, '0')}`;
export const range = (length: number, from = 0) => Array.from({ length }, (_, at) => from + at);

export function writeCatalog(folder: string, items: readonly number[]) {
  mkdirSync(folder, { recursive: true });
  for (const name of ['P_FLIS_NSN.CSV', 'V_FLIS_MANAGEMENT.CSV', 'V_MOE_RULE.CSV']) {
    const [header, ...rows] = readFileSync(
      join(__dirname, '../../example/catalog', name),
      'utf8',
    ).split('\n');
    const screw = rows.filter((row) => row.includes('019000001')).join('\n');
    const copies = items.map((item) => screw.replaceAll('019000001', niinOf(item)));
    writeFileSync(join(folder, name), `${[header, ...copies].join('\n')}\n`);
  }
  return folder;
}

/** DLA's change of an item's price, to one that tells which transaction set it. */
export const repricing = (serial: number, item: number, effectiveDate = '2027-03-01') => ({
  dic: 'LCD',
  dcn: dcnOf(serial),
  nsn: nsnOf(item),
  effectiveDate,
  cmd: { unitPrice: `${20 + serial}.00` },
});

export const asLines = (values: readonly unknown[]) =>
  values.map((each) => `${JSON.stringify(each)}\n`).join('');
