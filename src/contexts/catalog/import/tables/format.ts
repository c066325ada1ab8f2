import type { StatedDetail } from '../../../../../domain/catalog/import/detail-rows';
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
  /** An empty text clears what is recorded. */
  readonly entry: TableEntry;
}

export interface CageRow {
  readonly cage: string;
  readonly entity: CageEntity;
}

export interface DescriptionRow {
  /** The id of the stream that describes its subject. */
  readonly subject: string;
  readonly detail: StatedDetail;
}

/** A sound row that gives nothing. A file's rows with one reason are reported together. */
export interface UnusedRow {
  readonly unused: string;
}

export type Reading = ItemRow | EntryRow | CageRow | DescriptionRow | UnusedRow;

/** @throws RowError */
export type RowReader = (row: Row, today: CalendarDate) => Reading | readonly Reading[];

/** A kind of file that `flis import` knows. */
export interface ExtractFormat {
  /** As `--kind` names it. */
  readonly kind: string;
  readonly name: string;
  /** As its publisher heads and orders them. */
  readonly columns: readonly string[];
  /** Those without which a row cannot be read. */
  readonly needs: readonly string[];
  /** Further columns that it reads. */
  readonly extras?: readonly string[];
  /** Columns of its own that are not taken, each with the reason. */
  readonly unread?: Readonly<Record<string, string>>;
  /** Only a table of PUB LOG can be one of several in a file. */
  readonly publog?: { readonly isOfItems: boolean; readonly isHistory: boolean };
  /** Only for a format that may have no header. */
  readonly byContent?: {
    readonly isRow: (cells: readonly string[]) => boolean;
    /** Why rows of the right form may be something else, if they may. */
    readonly doubt: (
      rows: readonly (readonly string[])[],
      header?: readonly string[],
    ) => string | undefined;
    /** What to tell of rows that are taken on their form alone. */
    readonly caution?: (
      rows: readonly (readonly string[])[],
      header?: readonly string[],
    ) => string | undefined;
  };
  readonly read: RowReader;
}
