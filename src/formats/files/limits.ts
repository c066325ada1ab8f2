import { GIB, MIB } from '../../platform/bytes/size-limit';

/** Each is far above what users bring. docs/reference/limits.md lists them. */
export const LIMITS = {
  lineBytes: 64 * MIB,
  /** With room for the indentation of the largest transaction. */
  jsonValueCharacters: 2 * MIB,
  rowCharacters: MIB,
  packageRecords: 3_000,
  priceRecordsForAnItem: 100,
  batchBytes: GIB,
  unpackedBytes: 64 * GIB,
  /** A workbook, or an archive inside another, is read in memory. */
  inMemoryBytes: 64 * MIB,
  /** An xls or xlsb packs several times as many cells into a byte, and is parsed at once. */
  wholeWorkbookBytes: 32 * MIB,
  workbookCells: 2_000_000,
  archiveMembers: 1_000,
  archiveDepth: 2,
  columns: 1_000,
};
