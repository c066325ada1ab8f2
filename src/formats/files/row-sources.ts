// Any file of rows and columns, for a reader that finds the header and the columns by itself.
import { misreadAmong } from './code-page';
import { cellsOf, type CsvRow, csvRows, DELIMITERS, type Dialect, unguarded } from './csv-rows';
import type { InputFile } from './input-file';
import { LIMITS } from './limits';
import { notesOn, type Part, partsOf, proveWhole } from './parts';
import { filledOut, tooManyColumns } from './sheet';
import { TOP_LINES } from './table';
import type { TextLine } from './text-line';
import { firstLines, textLines } from './text-lines';

/** A sheet of a workbook, a table of a web page, or a text. */
export interface RowSource {
  /** The file's name, and the sheet's too where there are several. */
  readonly name: string;
  /** What parts a text's cells. A semicolon suggests decimal commas. */
  readonly delimiter?: string;
  /** What may have been misread or passed over, for the reader to tell. */
  readonly notes?: readonly string[];
  /**
   * Every row that is not empty, titles and the header among them, with its line as an editor shows
   * it. It may be called again. A text's rows may differ in width, and a sheet's do not.
   */
  rows(): AsyncIterable<CsvRow>;
}

const DECLARED_DELIMITER = /^"?sep=(.)"?\s*$/i;

/** The width that most lines have, and how many have it. */
function usualWidth(top: readonly TextLine[], dialect: Dialect): [number, number] {
  const counts = new Map<number, number>();
  for (const { text } of top) {
    const { length } = cellsOf(text.slice(0, LIMITS.rowCharacters), dialect) ?? [];
    if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  }
  return [...counts].sort(([a, inA], [b, inB]) => inB - inA || b - a)[0] ?? [1, 0];
}

/** Commas come last, since names such as `SCREW,MACHINE` put one in every line of any text. */
function dialectOf(top: readonly TextLine[], declared?: string): Dialect & { width: number } {
  const [best] = (declared ? [declared] : DELIMITERS.toReversed())
    .map((delimiter) => {
      const isPadded = top.every(({ text }) => text.includes(`${delimiter} `));
      const [width, lines] = usualWidth(top, { delimiter, isPadded });
      return { delimiter, isPadded, width, lines };
    })
    .sort((a, b) => b.lines - a.lines);
  return best?.lines ? best : { delimiter: declared ?? ',', isPadded: false, width: 1 };
}

async function sourceOf(part: Part): Promise<RowSource> {
  const { name, content } = part;
  if (typeof content !== 'function') {
    return {
      name,
      notes: notesOn(part),
      // eslint-disable-next-line @typescript-eslint/require-await -- a text's rows are awaited
      async *rows() {
        for (const { number, cells } of content.rows)
          yield { line: number, cells: filledOut(cells.map(unguarded), content.width) };
      },
    };
  }
  const top = await firstLines(part, TOP_LINES);
  const declared = DECLARED_DELIMITER.exec(top[0]?.text ?? '')?.[1];
  const dialect = dialectOf(top.slice(declared ? 1 : 0), declared);
  return {
    name,
    delimiter: dialect.delimiter,
    notes: misreadAmong(name, top),
    async *rows() {
      for await (const row of csvRows(textLines(part), dialect, dialect.width)) {
        if (row.cells.findLastIndex(Boolean) >= LIMITS.columns) throw tooManyColumns(name);
        if (!declared || row.line !== top[0]?.number)
          yield { ...row, cells: row.cells.map(unguarded) };
      }
    },
  };
}

/** The sheets of a workbook, or a text of any delimiter and encoding, or all that an archive holds. */
export async function rowSourcesIn(file: InputFile): Promise<RowSource[]> {
  const parts = await partsOf(file);
  await proveWhole(file, parts);
  const sources: RowSource[] = [];
  for (const part of parts) sources.push(await sourceOf(part));
  return sources;
}
