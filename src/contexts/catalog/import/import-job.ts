import type { Caller } from '../../../../domain/kernel/access/caller';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import type { Leftover } from '../../../formats/files/skipped-files';
import type { Extract } from './extract';
import type { ItemFilter } from './filter';
import type { ImportChange, Skipped } from './report';

export interface ImportOptions extends ItemFilter {
  /** The extract's date. */
  readonly asOf?: CalendarDate;
  readonly dryRun?: boolean;
  /** In a dry run, gets each element that would change in an item that is in the catalog. */
  readonly onChange?: (change: ImportChange) => void;
  /** Gets each skipped row, written so that it can be mended and imported again. */
  readonly onLeftover?: (leftover: Leftover) => void;
  readonly onProgress?: (stage: 'Reading' | 'Recording', done: number, total: number) => void;
}

/** What to import, for whom, and who is told of the rows that are not taken. */
export interface ImportJob {
  readonly extracts: readonly Extract[];
  readonly caller: Caller;
  readonly onSkipped: (skipped: Skipped) => void;
  readonly options: ImportOptions;
}
