// The two kinds of input that come as files. They are kept in memory, where reading takes no time.
import { readFileSync } from 'node:fs';
import type { Extract } from '../../../src/contexts/catalog/import/find-extracts';
import { ImportFiles } from '../../../src/contexts/catalog/import/import-files';
import { StagedRecords } from '../../../src/contexts/catalog/surcharge/staged-records';
import { SubmitSurcharge } from '../../../src/contexts/catalog/surcharge/submit-surcharge';
import { operator, type Sandbox } from '../../support/sandbox';
import { centerOf, type Desk } from './kinds';

/** The extracts again, with another price from this month on. */
export const repriced = (extracts: Extract[], today: string, price: string): Extract[] =>
  extracts.map((extract) => ({
    ...extract,
    async *content() {
      const text = readFileSync(extract.path, 'utf8');
      yield Buffer.from(
        text.replaceAll('01-OCT-2025', `${today.slice(0, 8)}01`).replaceAll('12.40', price),
      );
    },
  }));

/** An import counts as approved when it changes an item. */
export async function importAgain({ app }: Sandbox, extracts: Extract[], niins: any[]) {
  const { items } = await app.commands.execute(
    new ImportFiles(extracts, operator, () => {}, { niins: new Set(niins) }),
  );
  return { status: items.changed > 0 ? 'approved' : 'returned' };
}

export const surchargeRecord = ({ item, serial }: Desk) =>
  `${centerOf(item)}DS  ${item.fsc}${item.niin}${String(2000 + serial).padStart(9, '0')}`;

/** A file counts as approved when one of its records is. From October on it is refused whole. */
export async function sendPrices({ app }: Sandbox, records: string[]) {
  const staged = new StagedRecords();
  records.forEach((text, at) => staged.add({ number: at + 1, text }));
  let status = 'returned';
  try {
    for await (const result of await app.commands.execute(new SubmitSurcharge(staged, operator)))
      if (result.status === 'approved') status = 'approved';
  } catch (error: any) {
    if (!/prices took effect/.test(error.message)) throw error;
  } finally {
    staged.close();
  }
  return { status };
}
