import type { ExtractFact } from '../../../../../domain/catalog/import/extract';
import type { CageEntity } from '../../../../../domain/catalog/model/cage';
import type { TableEntry } from '../../../../../domain/catalog/model/reference-table';
import type { CalendarDate } from '../../../../../domain/kernel/values/calendar-date';
import type { Niin } from '../../../../../domain/kernel/values/stock-number';
import type { Row } from '../row';

export interface ItemRow {
  readonly niin: Niin;
  readonly facts: readonly ExtractFact[];
}

export interface EntryRow {
  readonly table: string;
  readonly code: string;
  readonly entry: TableEntry;
}

export interface CageRow {
  readonly cage: string;
  readonly entity: CageEntity;
}

/** A kind of file that `flis import` knows. */
export interface ExtractFormat {
  readonly name: string;
  /** The columns that mark a header as this format's or, for a file with none, all of them in order. */
  readonly columns: readonly string[];
  /** Only for a format that has no header: whether these cells are one of its rows. */
  readonly looksLikeRow?: (cells: readonly string[]) => boolean;
  /** Returns nothing for a row that has nothing to say. @throws RowError */
  read(row: Row, today: CalendarDate): ItemRow | EntryRow | CageRow | undefined;
}
