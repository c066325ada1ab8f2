// SheetJS holds a whole workbook in memory, so the sheets are streamed into a zip archive here.
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { ZipFile } from 'yazl';
import { sheetPath, SheetXml, workbookParts } from './sheet-xml';
import type { OutputTable } from './table';

/** The most rows that Excel opens in a sheet. Further rows go on in the next sheet. */
const SHEET_ROWS = 1_048_576;

async function fill(
  zip: ZipFile,
  { title, columns, batches }: OutputTable,
  sheetRows: number,
  signal: AbortSignal,
): Promise<void> {
  let sheetCount = 0;
  const addSheet = (start: string): PassThrough => {
    const stream = new PassThrough();
    zip.addReadStream(stream, sheetPath((sheetCount += 1)), { compressionLevel: 3 });
    stream.write(start);
    return stream;
  };
  let sheet = new SheetXml(columns);
  let stream: PassThrough | undefined;
  for await (const rows of batches) {
    for (let from = 0; from < rows.length;) {
      if (sheet.rowCount === sheetRows) {
        stream?.end(SheetXml.end);
        [sheet, stream] = [new SheetXml(columns), undefined];
      }
      stream ??= addSheet(sheet.start(rows));
      const fitting = rows.slice(from, from + sheetRows - sheet.rowCount);
      from += fitting.length;
      if (!stream.write(fitting.map((cells) => sheet.row(cells)).join('')))
        await once(stream, 'drain', { signal });
    }
    signal.throwIfAborted();
  }
  (stream ?? addSheet(sheet.start([]))).end(SheetXml.end);
  for (const [path, xml] of Object.entries(workbookParts(title, sheetCount)))
    zip.addBuffer(Buffer.from(xml), path);
  zip.end();
}

/** A workbook's bytes, made at the pace of whoever reads them. */
export async function* workbookBytes(
  table: OutputTable,
  sheetRows = SHEET_ROWS,
): AsyncIterable<Buffer> {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const left = new AbortController();
  const filling = fill(zip, table, sheetRows, left.signal).catch((error: unknown) => {
    output.destroy(error as Error);
  });
  try {
    yield* output as AsyncIterable<Buffer>;
  } finally {
    left.abort();
    await filling;
  }
}
