import { code, listOf } from '../../../../domain/kernel/values/parsed';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { withInput } from '../../../formats/files/input-file';
import { FlisError, orFail } from '../../../platform/errors';
import { type ListChoice, openListFile } from '../list-files/list-file';
import { furtherNumbers, isTypedOut, parseStockNumbers, placeOf } from '../list-files/named-items';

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

/**
 * NIINs or NSNs with commas between them, or a file of them. `onNote` is told how the file is read,
 * and of each row that is left out.
 */
export async function readNiins(
  listOrPath: string,
  choice: ListChoice = {},
  onNote: (note: string) => void = () => undefined,
): Promise<Set<Niin>> {
  if (isTypedOut(listOrPath))
    return new Set(orFail(parseStockNumbers(listOrPath)).map(({ niin }) => niin));
  return withInput(listOrPath, async (file) => {
    const list = await openListFile(file, { ...choice, firstOfSeveral: true });
    for (const note of list.notes) onNote(note);
    const niins = new Set<Niin>();
    for await (const rows of list.batches()) {
      for (const row of rows) {
        const { number, remark = 'An import needs its stock number.' } = row.key;
        if (number) niins.add(number.niin);
        else onNote(`Left out ${file.name}, ${placeOf(row)}: ${remark}`);
        for (const { niin } of furtherNumbers(row)) niins.add(niin);
      }
    }
    if (niins.size === 0) throw new FlisError('invalid', `There is no NIIN in ${file.name}.`);
    return niins;
  });
}
