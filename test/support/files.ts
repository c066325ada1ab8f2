import { buffer } from 'node:stream/consumers';
import { type BookType, utils, write } from '@e965/xlsx';
import { ZipFile } from 'yazl';
import { packageLines } from '../../src/contexts/catalog/cards/write-package';
import { findExtracts } from '../../src/contexts/catalog/import/find-extracts';
import { ImportFiles } from '../../src/contexts/catalog/import/import-files';
import { openTransactionFile } from '../../src/contexts/catalog/transaction-files/transaction-file';
import { SubmitBatch } from '../../src/contexts/catalog/transactions/submit-batch';
import { operator, type Sandbox, tempFile } from './sandbox';

export const fileOf = (content: string | Buffer) => ({ path: tempFile(content), name: 'the file' });

export async function all<T>(values: AsyncIterable<T> | Iterable<T>): Promise<any[]> {
  const list: T[] = [];
  for await (const value of values) list.push(value);
  return list;
}

export const entriesOf = async (content: string | Buffer, onNote?: (note: string) => void) =>
  all(await openTransactionFile(fileOf(content), onNote));

/** Each transaction of a file, or else the words of its problem. */
export const transactionsOf = async (content: string | Buffer) =>
  (await entriesOf(content)).map(
    ({ transaction, packageError }) =>
      packageError?.message ?? transaction.value ?? transaction.problem,
  );

export async function submitFile(flis: Sandbox, content: string | Buffer, dryRun = false) {
  const entries = await openTransactionFile(fileOf(content));
  return all(await flis.app.commands.execute(new SubmitBatch(entries, operator, dryRun)));
}

export async function importWith(flis: Sandbox, options: any, ...contents: (string | Buffer)[]) {
  const reported: any[] = [];
  const { extracts } = await findExtracts(contents.map((content) => tempFile(content)));
  const command = new ImportFiles(extracts, operator, (row) => reported.push(row), options);
  return { ...(await flis.app.commands.execute(command)), reported };
}

export function linesOf(object: any, form: any = 'cards'): string[] {
  const lines = packageLines(object, form);
  if (!lines.ok) throw new Error(lines.problem);
  return lines.value;
}

export function zip(members: Record<string, string | Buffer>, options = {}): Promise<Buffer> {
  const archive = new ZipFile();
  for (const [name, content] of Object.entries(members))
    archive.addBuffer(Buffer.from(content), name, options);
  archive.end();
  return buffer(archive.outputStream);
}

/** A cell may be a value, or one of SheetJS's cell objects. */
export function workbook(bookType: BookType, ...sheets: unknown[][][]): Buffer {
  const book = utils.book_new();
  for (const rows of sheets) utils.book_append_sheet(book, utils.aoa_to_sheet(rows, { UTC: true }));
  return write(book, { type: 'buffer', bookType, bookSST: true, compression: true });
}

export const xlsx = (...sheets: unknown[][][]) => Promise.resolve(workbook('xlsx', ...sheets));
