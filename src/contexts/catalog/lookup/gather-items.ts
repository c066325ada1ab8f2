// The items that a file names, for a saved list or a filter.
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { Niin, StockNumber } from '../../../../domain/kernel/values/stock-number';
import type { InputFile } from '../../../formats/files/input-file';
import type { ListChoice } from '../list-files/list-file';
import type { ListRow } from '../list-files/list-sheet';
import { furtherNumbers } from '../list-files/named-items';
import type { RowKey } from '../list-files/row-key';
import type { Miss } from './lookup-answer';
import { noteText } from './lookup-table';
import { Lookups } from './lookups';

export interface Gathered {
  /** Each once, in the file's order. A number that the catalog lacks is among them, since it may come. */
  readonly niins: readonly Niin[];
  /** The rows that led to no item. */
  readonly misses: readonly Miss[];
  /** How the file was read. */
  readonly notes: readonly string[];
}

export class GatherItems extends Query<Gathered> {
  constructor(
    readonly from: InputFile | readonly StockNumber[],
    readonly choice: ListChoice,
    readonly caller: Caller,
  ) {
    super();
  }
}

interface Named {
  readonly sheet?: string;
  readonly line?: number;
  readonly key: RowKey;
}

async function* namedIn(batches: AsyncIterable<readonly ListRow[]>): AsyncIterable<Named[]> {
  for await (const rows of batches) {
    yield rows.flatMap((row) =>
      [row.key, ...furtherNumbers(row).map((number) => ({ number }))].map((key) => ({
        sheet: row.sheet.name,
        line: row.line,
        key,
      })),
    );
  }
}

@QueryHandler(GatherItems)
export class GatherItemsHandler implements IQueryHandler<GatherItems> {
  constructor(private readonly lookups: Lookups) {}

  async execute({ from, choice, caller }: GatherItems): Promise<Gathered> {
    const list =
      'path' in from
        ? await this.lookups.open(from, { ...choice, firstOfSeveral: true }, caller)
        : from;
    const named: AsyncIterable<Named[]> | Named[][] =
      'sheets' in list ? namedIn(list.batches()) : [list.map((number) => ({ key: { number } }))];
    const [niins, misses] = [new Set<Niin>(), [] as Miss[]];
    for await (const answers of await this.lookups.answer(named, {}, caller)) {
      for (const { row, finding, niin } of answers) {
        if (niin) niins.add(niin);
        if (finding.nsn) continue;
        const { match, asked = row.key.part?.partNumber } = finding;
        misses.push({ sheet: row.sheet, line: row.line, match, asked, note: noteText(finding) });
      }
    }
    return { niins: [...niins], misses, notes: 'sheets' in list ? list.notes : [] };
  }
}
