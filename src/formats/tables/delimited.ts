import { MIB } from '../../platform/bytes/size-limit';
import type { OutputTable, TableCells } from './table';

const NEEDS_CARE = /^[-=+@ \uff0b\uff0d\uff1d\uff20]|[",;|\t\r\n]/;
const FORMULA = /^(?!-\d+([.,]\d+)?$)[-=+@\t\r\uff0b\uff0d\uff1d\uff20]/;

function cellText(cell: string, delimiter: string): string {
  if (!NEEDS_CARE.test(cell)) return cell;
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  // A spreadsheet that parts cells at semicolons must not find a formula in the middle of one.
  const isQuoted = text.includes(delimiter) || /^ |["\r\n]|[,;\t][-=+@]/.test(text);
  return isQuoted ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A row in which an apostrophe guards each cell that a spreadsheet would take for a formula. */
export const delimitedLine = (cells: TableCells, delimiter: string): string =>
  cells.map((cell) => cellText(cell, delimiter)).join(delimiter);

const BYTE_ORDER_MARK = '\ufeff';
const MOST_HELD = 4 * MIB;

/**
 * Excel reads UTF-8 only after a byte-order mark, and some programs stumble over one. So a text that
 * is all ASCII goes without. One that is too long to hold back until that is known has the mark.
 */
async function* marked(texts: AsyncIterable<string>): AsyncIterable<string> {
  let held: string | undefined = '';
  for await (const text of texts) {
    if (held === undefined) yield text;
    else if (held.length < MOST_HELD && Buffer.byteLength(text) === text.length) held += text;
    else {
      yield BYTE_ORDER_MARK + held + text;
      held = undefined;
    }
  }
  if (held) yield held;
}

export function delimitedText(table: OutputTable, delimiter: string): AsyncIterable<string> {
  const linesOf = (rows: readonly TableCells[]): string =>
    rows.map((cells) => `${delimitedLine(cells, delimiter)}\n`).join('');
  async function* texts(): AsyncIterable<string> {
    yield linesOf([table.columns.map(({ heading }) => heading)]);
    for await (const rows of table.batches) yield linesOf(rows);
  }
  return marked(texts());
}
