import type { Caller } from '../../../../domain/kernel/access/caller';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import type { Leftover } from '../../../formats/files/skipped-files';
import type { ItemFilter } from './filter';
import type { Extract, Skipped } from './find-extracts';

export interface ImportOptions extends ItemFilter {
  /** The extract's date. */
  readonly asOf?: CalendarDate;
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
