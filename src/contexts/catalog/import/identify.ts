// Says what a file is, or what it looks like and why that is not enough.
import { bad, listOf, ok, type Parser, quote } from '../../../../domain/kernel/values/parsed';
import type { Part } from '../../../formats/files/parts';
import { type Candidate, candidatesIn, tableUnder, TOP_LINES } from '../../../formats/files/table';
import { firstLines } from '../../../formats/files/text-lines';
import { FlisError } from '../../../platform/errors';
import { formatsIn, historyLike, namedBy, nearestTo } from './choose-formats';
import { Header, readBy } from './evidence';
import { type Extract, extractOf } from './extract';
import { FORMATS } from './tables';
import type { ExtractFormat } from './tables/format';

const parseKind: Parser<ExtractFormat> = (text) => {
  const format = FORMATS.find(({ kind }) => kind.toLowerCase() === text.trim().toLowerCase());
  const others = FORMATS.filter(({ publog }) => !publog).map(({ kind }) => kind);
  return format
    ? ok(format)
    : bad(
        `${quote(text)} is no kind of file. Give a table of PUB LOG, such as P_FLIS_NSN, or one of ${others.join(', ')}.`,
      );
};

/** Several, with commas between them, for a file that joins tables. */
export const parseKinds = listOf(parseKind);

const LOOK_UP = 'To learn what the catalog says of a list of your own, use "flis lookup".';

const orElse = ({ kind }: ExtractFormat): string =>
  `${LOOK_UP} To change the catalog by this file, give --kind ${kind}.`;

const quoted = (headings: readonly string[]): string => headings.slice(0, 12).map(quote).join(', ');

const lacks = (format: ExtractFormat, header: Header): string =>
  `has no column ${header.lacking(format.needs).join(' or ')}`;

/** An extract, or why the file is none. */
type Finding = Extract | string | undefined;

function byHeader(part: Part, line: Candidate): Finding {
  const header = new Header(line.cells);
  const byName = namedBy(part.name);
  const named = byName && header.lacking(byName.needs).length === 0 ? byName : undefined;
  const formats = formatsIn(header, named);
  const [first] = formats;
  const explained = header.among([...new Set(formats.flatMap(readBy))]);
  const near = byName && !named ? byName : nearestTo(header);
  // A table that lacks a column must not pass for another that shares a few of its codes.
  const isNearer =
    near && first?.needs.length === 1 && header.among(near.columns).length > explained.length;
  if (!first || (isNearer && !named))
    return near && `It looks like ${near.name}, but ${lacks(near, header)}. ${LOOK_UP}`;

  const firm = formats.filter(
    (each) => (each === named && !header.isOfHoldings) || header.isFirmly(each, explained),
  );
  if (!firm.includes(first)) {
    const lacked = header.lacking(first.columns);
    const others = lacked.length > 0 ? `, and no ${lacked.join(', ')}` : '';
    return `It has columns of ${first.name}, but looks like a list of your own: it has ${quoted(header.foreignTo(explained))}${others}. ${orElse(first)}`;
  }
  const history = named ? undefined : historyLike(header);
  const caution =
    history && history !== first
      ? `It has the very columns of ${history.kind} too. If its values are former ones, give --kind ${history.kind}.`
      : undefined;
  return { ...extractOf(tableUnder(part, line), firm), caution };
}

/**
 * Recognizes a file that has no header by its rows. Narrow lines above the first row are taken for
 * a title and skipped, while full-width ones are kept, to be reported as bad rows.
 */
function byContent(
  part: Part,
  lines: readonly Candidate[],
  format: ExtractFormat,
  isStated: boolean,
): Finding {
  const rows = lines.filter(({ cells }) => format.byContent?.isRow(cells));
  const [model] = rows;
  if (!model || (!isStated && rows.length * 3 < lines.length)) return undefined;
  const isNumbered = ({ text }: Candidate): boolean => /^\W*\d{4}\W?\w/.test(text);
  const first = lines.find(
    (line) => line.cells.filter(Boolean).length * 2 > format.columns.length || isNumbered(line),
  );
  const heading =
    first && !rows.includes(first) && !/\d{4}/.test(first.cells[0] ?? '0000') && first;
  const header = heading ? heading.cells : undefined;
  const cells = rows.map((row) => row.cells);
  const doubt = isStated ? undefined : format.byContent?.doubt(cells, header);
  if (doubt) return `Its rows have the form of ${format.name}, but ${doubt}. ${orElse(format)}`;
  const firstLine = heading ? heading.lastLine + 1 : (first?.number ?? 1);
  // Columns that every row has beyond the format's own are extra.
  const width = Math.min(...cells.map((each) => each.findLastIndex(Boolean) + 1));
  const names = header && header.length > width ? header : model.cells.slice(0, width);
  const extra = names.slice(format.columns.length).map((_, index) => `extra ${index + 1}`);
  const table = { ...tableUnder(part, model), header: [...format.columns, ...extra], firstLine };
  const caution = isStated ? undefined : format.byContent?.caution?.(cells, header);
  return { ...extractOf(table, [format]), caution };
}

function asStated(
  part: Part,
  line: Candidate | undefined,
  kinds: readonly ExtractFormat[],
): Finding {
  const header = new Header(line?.cells ?? []);
  const lacking = kinds.find(({ needs }) => header.lacking(needs).length > 0);
  if (!lacking) return line && extractOf(tableUnder(part, line), kinds);
  return lacking.kind === 'gsa'
    ? `No row has the columns of ${lacking.name}: ${lacking.columns.join(', ')}.`
    : `It cannot be read as ${lacking.kind}: it ${lacks(lacking, header)}.`;
}

const areTransactions = (lines: readonly Candidate[]): boolean =>
  lines.some(({ text }) => /\bdic\b/i.test(text) && /\bdcn\b/i.test(text));

function whyUnknown([first]: readonly Candidate[]): string {
  if (!first) return 'It is empty.';
  return `It starts with ${quote(first.text)}, and is none of PUB LOG's tables, GSA's extract or a table of codes. ${LOOK_UP}`;
}

/** The header is the top line that names the most known columns. */
function headerAmong(lines: readonly Candidate[]): Candidate | undefined {
  const [best] = lines
    .map((line) => ({ line, known: new Header(line.cells).columns.length }))
    .sort((a, b) => b.known - a.known || a.line.number - b.line.number);
  return best && best.known >= 2 ? best.line : undefined;
}

/** Sorting a table can move its header down among its rows. */
function rowsAbove(header: Candidate, lines: readonly Candidate[]): number[] {
  const place = header.cells.findIndex((cell) => Header.columnOf(cell) === 'NIIN');
  return lines
    .filter(({ number, delimiter }) => number < header.number && delimiter === header.delimiter)
    .filter(({ cells }) => /^\d[\d-]{5,9}\d$/.test(cells[place] ?? ''))
    .map(({ number }) => number);
}

/** Finds a file's tables from its content. `kinds` are those that the operator says it has. */
export async function identify(part: Part, kinds?: readonly ExtractFormat[]): Promise<Extract> {
  const dialects = candidatesIn(await firstLines(part, TOP_LINES));
  const lines = dialects.flat();
  const line = headerAmong(lines);
  const headed = kinds ? asStated(part, line, kinds) : line && byHeader(part, line);
  if (typeof headed === 'object') return { ...headed, rowsAbove: line && rowsAbove(line, lines) };
  const findings = (kinds ?? FORMATS).flatMap((format) =>
    dialects.map((each) => byContent(part, each, format, kinds !== undefined)),
  );
  const found = findings.find((each) => typeof each === 'object');
  if (found) return found;
  const doubt = findings.find((each) => typeof each === 'string');
  const reason = areTransactions(lines)
    ? 'It looks like transactions, which "flis submit" takes.'
    : (doubt ?? headed ?? whyUnknown(lines));
  throw new FlisError('invalid', `Cannot import ${part.name}. ${reason}`);
}
