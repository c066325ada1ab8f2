import type { Workbook } from 'exceljs';

/** The library is large, so only those who use a workbook wait for it to load. */
const newWorkbook = async (): Promise<Workbook> => new (await import('exceljs')).default.Workbook();

/** Every column is text, so a spreadsheet keeps leading zeros and takes no value for a formula. */
export async function writeWorkbook(rows: readonly (readonly string[])[]): Promise<Buffer> {
  const workbook = await newWorkbook();
  const sheet = workbook.addWorksheet('Transactions', { views: [{ state: 'frozen', ySplit: 1 }] });
  sheet.columns = (rows[0] ?? []).map(() => ({ width: 20, style: { numFmt: '@' } }));
  for (const row of rows) sheet.addRow(row.map((cell) => cell || null));
  sheet.getRow(1).font = { bold: true };
  return Buffer.from(await workbook.xlsx.writeBuffer());
}
