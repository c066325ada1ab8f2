// xlsx. A sheet is read as lines of CSV, so that whatever takes a table takes a workbook too.
import { stringify } from 'csv-stringify/sync';
import type { CellValue, Workbook, Worksheet } from 'exceljs';
import { messageOf } from '../../platform/errors';
import { LIMITS } from './limits';
import type { TextLine } from './text-line';

export interface Sheet {
  readonly name: string;
  readonly lines: readonly TextLine[];
}

/** The library is large, so only those who use a workbook wait for it to load. */
const newWorkbook = async (): Promise<Workbook> => new (await import('exceljs')).default.Workbook();

/** A spreadsheet shows 15 digits. Those beyond are noise of binary arithmetic. */
const SHOWN_DIGITS = 15;

function textOf(value: CellValue): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return String(Number(value.toPrecision(SHOWN_DIGITS)));
  if (typeof value !== 'object') return String(value);
  if ('toJSON' in value) return Number.isNaN(+value) ? '#DATE!' : value.toJSON().slice(0, 10);
  if ('richText' in value) return value.richText.map(({ text }) => text).join('');
  if ('error' in value) return value.error;
  if ('hyperlink' in value) return textOf(value.text);
  return value.result === undefined ? `=${value.formula ?? ''}` : textOf(value.result);
}

function linesOf(sheet: Worksheet): TextLine[] {
  const rows: { number: number; cells: string[] }[] = [];
  sheet.eachRow((row, number) => {
    const cells: string[] = [];
    row.eachCell(({ value }, column) => {
      if (column > LIMITS.columns) throw new Error(`it has more than ${LIMITS.columns} columns`);
      cells[column - 1] = textOf(value);
    });
    rows.push({ number, cells });
  });
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return rows.map(({ number, cells }) => {
    const whole = Array.from({ length: width }, (_, index) => cells[index] ?? '');
    // A single column holds fixed-width records, which are no CSV.
    return { number, text: width === 1 ? whole.join('') : stringify([whole], { eof: false }) };
  });
}

/** The sheets that are shown and not empty. */
export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  const workbook = await newWorkbook();
  // Validation and column ranges can span every cell of a sheet, and say nothing of its values.
  const ignoreNodes = ['dataValidations', 'conditionalFormatting', 'cols', 'mergeCells', 'drawing'];
  await workbook.xlsx
    .load(bytes as unknown as ArrayBuffer, { ignoreNodes })
    .catch((cause: unknown) => {
      throw new Error(`the workbook is damaged (${messageOf(cause)})`, { cause });
    });
  return workbook.worksheets
    .filter(({ state }) => state !== 'hidden' && state !== 'veryHidden')
    .map((sheet) => ({ name: sheet.name, lines: linesOf(sheet) }))
    .filter(({ lines }) => lines.length > 0);
}

/** Every column is text, so a spreadsheet keeps leading zeros and takes no value for a formula. */
export async function writeWorkbook(rows: readonly (readonly string[])[]): Promise<Buffer> {
  const workbook = await newWorkbook();
  const sheet = workbook.addWorksheet('Transactions', { views: [{ state: 'frozen', ySplit: 1 }] });
  sheet.columns = (rows[0] ?? []).map(() => ({ width: 20, style: { numFmt: '@' } }));
  for (const row of rows) sheet.addRow(row.map((cell) => cell || null));
  sheet.getRow(1).font = { bold: true };
  return Buffer.from(await workbook.xlsx.writeBuffer());
}
