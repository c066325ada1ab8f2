// Many web sites export an HTML table and name it .xls. SheetJS would misread its entities and unclosed tags.
import { LIMITS } from './limits';
import { type Sheet, SheetBuilder, type SheetRow } from './sheet';

interface OpenTable {
  readonly rows: SheetRow[];
  rowCount: number;
  cells: string[];
  /** For each column, the last row that a cell from above reaches. */
  readonly spannedTo: number[];
  cell?: { readonly column: number; text: string };
}

const UNSEEN = new Set(['script', 'style']);
const BREAKS = new Set(['br', 'p', 'div', 'li']);

const spanOf = (text = ''): number => Math.max(1, Number.parseInt(text, 10) || 1);

function openCell(table: OpenTable, { colspan, rowspan }: Record<string, string>): void {
  let column = table.cells.length;
  while ((table.spannedTo[column] ?? 0) > table.rowCount) column += 1;
  table.cell = { column, text: '' };
  const end = column + Math.min(spanOf(colspan), LIMITS.columns);
  for (; column < end; column += 1) {
    table.cells[column] = '';
    table.spannedTo[column] = table.rowCount + spanOf(rowspan);
  }
}

/** A sheet for each table that has a value. A table inside another's cell is one of its own. */
export async function readHtmlTables(html: string, file: string): Promise<Sheet[]> {
  const { Parser } = await import('htmlparser2');
  const builder = new SheetBuilder(file);
  const [all, open]: [OpenTable[], OpenTable[]] = [[], []];
  let isUnseen = false;
  const addText = (text: string): void => {
    const cell = open.at(-1)?.cell;
    if (cell && !isUnseen) cell.text += text;
  };
  const endCell = (table: OpenTable): void => {
    if (table.cell) table.cells[table.cell.column] = table.cell.text.replace(/\s+/g, ' ').trim();
    table.cell = undefined;
  };
  const endRow = (table: OpenTable): void => {
    endCell(table);
    if (table.cells.length === 0) return;
    const row = builder.row((table.rowCount += 1), table.cells);
    if (row) table.rows.push(row);
    table.cells = [];
  };
  new Parser({
    onopentag(name, attributes) {
      const table = open.at(-1);
      if (name === 'table') {
        const opened = { rows: [], rowCount: 0, cells: [], spannedTo: [] };
        all.push(opened);
        open.push(opened);
      } else if (UNSEEN.has(name)) isUnseen = true;
      else if (BREAKS.has(name)) addText(' ');
      else if (table && name === 'tr') endRow(table);
      else if (table && (name === 'td' || name === 'th')) {
        endCell(table);
        openCell(table, attributes);
      }
    },
    ontext: addText,
    onclosetag(name) {
      const table = open.at(-1);
      if (UNSEEN.has(name)) isUnseen = false;
      if (table && (name === 'td' || name === 'th')) endCell(table);
      if (table && (name === 'tr' || name === 'table')) endRow(table);
      if (name === 'table') open.pop();
    },
  }).end(html);
  return all
    .filter(({ rows }) => rows.length > 0)
    .map(({ rows }, index) => builder.sheet(`Table ${index + 1}`, rows));
}
