import { existsSync } from 'node:fs';
import { code, listOf, type Parsed } from '../../../../domain/kernel/values/parsed';
import {
  type Niin,
  parseStockNumber,
  type StockNumber,
} from '../../../../domain/kernel/values/stock-number';
import { plainDigits } from '../../../../domain/kernel/values/written';
import { unguarded } from '../../../formats/files/csv-rows';
import { withInput } from '../../../formats/files/input-file';
import { textLines } from '../../../formats/files/text-lines';
import { FlisError, orFail } from '../../../platform/errors';

/** Which items to load. An item must pass each part that is given. */
export interface ItemFilter {
  /** Supply classes, or the two digits of a whole group. */
  readonly classes?: readonly string[];
  readonly niins?: ReadonlySet<Niin>;
}

export const parseClasses = listOf(
  code(/^(\d\d|\d{4})$/, 'a supply class or group, as in 5305 or 53'),
);

export const inClasses = (
  { classes }: ItemFilter,
  fscs: readonly (string | undefined)[],
): boolean => !classes || fscs.some((fsc) => classes.some((start) => fsc?.startsWith(start)));

const stockNumberIn = (cell: string): Parsed<StockNumber> =>
  parseStockNumber(plainDigits(unguarded(cell.trim()).replaceAll('"', ''), 9));

/** Each line holds stock numbers alone, or starts with one. Lines above the first are a header. */
async function niinsInFile(path: string): Promise<Niin[]> {
  return withInput(path, async (file) => {
    const niins: Niin[] = [];
    for await (const { number, text } of textLines(file)) {
      if (!/\d/.test(text) && (niins.length === 0 || !/\w/.test(text))) continue;
      const cells = text.split(/[,;\t]/).filter((cell) => cell.trim());
      const hasClassFirst = cells.length > 1 && /^\W*\d{4}\W*$/.test(cells[0] ?? '');
      const first = stockNumberIn(cells[hasClassFirst ? 1 : 0] ?? '');
      if (!first.ok)
        throw new FlisError('invalid', `${file.name}, line ${number}: ${first.problem}`);
      const others = cells.slice(hasClassFirst ? 2 : 1).map((cell) => parseStockNumber(cell));
      niins.push(first.value.niin, ...others.flatMap((each) => (each.ok ? each.value.niin : [])));
    }
    if (niins.length === 0) throw new FlisError('invalid', `There is no NIIN in ${file.name}.`);
    return niins;
  });
}

/** NIINs or NSNs with commas between them, or a file of them. */
export async function readNiins(listOrPath: string): Promise<Set<Niin>> {
  const isList = /^[\d\s,-]{2,}$/.test(listOrPath) && !existsSync(listOrPath);
  if (!isList) return new Set(await niinsInFile(listOrPath));
  return new Set(orFail(listOf(stockNumberIn)(listOrPath)).map(({ niin }) => niin));
}
