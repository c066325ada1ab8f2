// xlsx, xlsb, xls, ods and Excel's XML, read by SheetJS.
import type * as SheetJs from '@e965/xlsx';
import { FlisError, messageOf } from '../../platform/errors';
import { type Sheet, SheetBuilder, type SheetRow } from './sheet';

type Library = typeof SheetJs;
type Grid = ((SheetJs.CellObject | undefined)[] | undefined)[];

/** A spreadsheet shows 15 digits. Those beyond are noise of binary arithmetic. */
const SHOWN_DIGITS = 15;

/** A format that shows a number as a code with its leading zeros, such as `0000-00-000-0000`. */
const CODE_FORMAT = /^00[0 "\\-]*$/;

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '#DATE!';
  // A date that was computed may fall a moment short of its midnight.
  const instant = new Date(Math.round(date.getTime() / 1_000) * 1_000).toISOString();
  const isTimeOfDay = instant < '1900';
  return isTimeOfDay ? instant.slice(11, 19) : instant.slice(0, 10);
}

function textOf(cell: SheetJs.CellObject, { SSF, utils }: Library): string {
  const { t: type, v: value, f: formula, z: format } = cell;
  // A formula that was never calculated must not pass for a blank or a zero.
  if (type === 'z') return formula ? `=${formula}` : '';
  if (type === 'e') return utils.format_cell(cell) || '#ERROR!';
  if (typeof value === 'object') return dateText(value);
  if (typeof value !== 'number') return String(value ?? '');
  if (Number.isInteger(value) && typeof format === 'string' && CODE_FORMAT.test(format))
    return (SSF as { format(format: string, value: number): string }).format(format, value);
  return String(Number(value.toPrecision(SHOWN_DIGITS)));
}

/** Lets go of each of the library's rows as it is read, so that the two forms are never both whole. */
function rowsOf(grid: Grid, builder: SheetBuilder, library: Library): SheetRow[] {
  const rows: SheetRow[] = [];
  grid.forEach((cells = [], index) => {
    const texts = cells.map((cell) => cell && textOf(cell, library));
    const row = builder.row(index + 1, texts);
    if (row) rows.push(row);
    grid[index] = undefined;
  });
  return rows;
}

const damaged = (file: string, what: string): FlisError =>
  new FlisError('invalid', `Cannot read ${file}: ${what} is damaged.`);

function parse(library: Library, bytes: Buffer, isOpenXml: boolean): SheetJs.WorkBook {
  try {
    return library.read(bytes, {
      type: 'buffer',
      dense: true,
      cellDates: true,
      UTC: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      // Only as a stub is an uncalculated formula seen. Other formats repeat blank cells by the million.
      sheetStubs: isOpenXml,
      cellFormula: isOpenXml,
    });
  } catch (cause) {
    const reason = messageOf(cause);
    throw new Error(
      /password|encrypt/i.test(reason)
        ? 'it has a password. Save it without one'
        : `it is a damaged workbook, or no workbook (${reason}). Save it as xlsx or CSV`,
      { cause },
    );
  }
}

/** The sheets that are shown and not empty. A large workbook comes as several, whose rows are joined. */
export async function readWorkbook(
  stretches: AsyncIterable<Buffer> | readonly Buffer[],
  file: string,
  { isOpenXml = false } = {},
): Promise<Sheet[]> {
  // The library is large, so only those who use a workbook wait for it to load.
  const library = await import('@e965/xlsx');
  const builder = new SheetBuilder(file);
  const shown = new Map<string, SheetRow[][]>();
  const hidden = new Set<string>();
  for await (const bytes of stretches) {
    const { SheetNames, Sheets, Workbook } = parse(library, bytes, isOpenXml);
    for (const [index, name] of SheetNames.entries()) {
      if (Workbook?.Sheets?.[index]?.Hidden) {
        if (Sheets[name]?.['!ref']) hidden.add(name);
        continue;
      }
      const [sheet, read] = [Sheets[name], shown.get(name) ?? []];
      const grid = sheet?.['!type'] === 'chart' ? [] : ((sheet?.['!data'] ?? []) as Grid);
      shown.set(name, sheet ? [...read, rowsOf(grid, builder, library)] : read);
    }
    // The library leaves out a sheet that it cannot parse, and says nothing.
    if (Object.keys(Sheets).length === 0) throw damaged(file, 'a sheet');
  }
  const sheets = [...shown].flatMap(([name, read]) => {
    if (read.length === 0) throw damaged(file, `sheet ${name}`);
    const rows = read.flat();
    return rows.length > 0 ? builder.sheet(name, rows) : [];
  });
  const notes = [...hidden].map(
    (name) =>
      `The sheet ${name} of ${file} is hidden, and is passed over. Unhide it to have it read.`,
  );
  return sheets.map((sheet, index) => (index === 0 ? { ...sheet, notes } : sheet));
}
