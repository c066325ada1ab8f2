// Labels as text for a line printer, and as a page that a browser prints at true size.
import { compact } from '../../../../domain/kernel/values/objects';
import type { LabelFormat } from '../../../../domain/mailing/model/label-format';
import type { Label, LabelRun } from '../../../../domain/mailing/print/labels';
import { count } from '../../../platform/cli/wording';
import { FlisError } from '../../../platform/errors';
import type { LabelSheets } from './answers';

/** The stock is continuous, so a sheet is as many rows of labels as fit in the length of a letter. */
const SHEET_INCHES = 11;

/** Hardcopy has 132 characters to a line, for three addresses (18.9.4.n). */
const HARDCOPY = { across: 3, characters: 132 };

const MOST_SHEETS_IN_JSON = 200;

const rowsOnSheet = ({ length }: LabelFormat): number => Math.floor(SHEET_INCHES / length);

const onSheet = (format: LabelFormat): number => format.across * rowsOnSheet(format);

function* groupsOf(run: LabelRun, size: number, most = Infinity): Generator<Label[]> {
  for (let from = 0; from < Math.min(run.count, most * size); from += size)
    yield run.labels(from, size);
}

/** The numbers of the sets on label stock that are still to be printed (18.9.4.o). */
export function setsFrom({ order: { sets, form } }: LabelRun, first = 1): number[] {
  if (first > sets)
    throw new FlisError('invalid', `There is no set ${first}: the last is ${sets}.`);
  return form === 'H' ? [] : Array.from({ length: sets - first + 1 }, (_, index) => first + index);
}

export function warningOf({ incomplete, order }: LabelRun): string | undefined {
  if (incomplete.length === 0) return undefined;
  const named = `${incomplete.slice(0, 10).join(', ')}${incomplete.length > 10 ? ' and others' : ''}`;
  return `Format ${order.format.format} has no room for all of the address, ZIP code or product on the labels of ${count(incomplete.length, 'recipient')}: ${named}.`;
}

/** `startOf` gives the column at which the label in each place begins. */
const sideBySide = (
  labels: readonly (readonly string[])[],
  startOf: (place: number) => number,
): string[] =>
  (labels[0] ?? []).map((_, row) =>
    labels
      .reduce(
        (line, rows, place) =>
          line +
          ' '.repeat(Math.max(0, startOf(place) - Array.from(line).length)) +
          (rows[row] ?? ''),
        '',
      )
      .trimEnd(),
  );

function* hardcopy(run: LabelRun): Generator<string> {
  const { across, printWidth, charactersPerInch } = run.order.format;
  const width = Math.floor(printWidth * charactersPerInch);
  const abreast = Math.max(
    1,
    Math.min(across, HARDCOPY.across, Math.floor(HARDCOPY.characters / width)),
  );
  for (const labels of groupsOf(run, abreast)) {
    const capitals = labels.map(({ rows }) => rows.map((row) => row.toUpperCase()));
    yield `${sideBySide(capitals, (place) => place * Math.floor(HARDCOPY.characters / abreast))
      .filter(Boolean)
      .join('\n')}\n\n`;
  }
}

/** A form feed parts one set from the next, and the last from the hardcopy. */
export function* labelText(run: LabelRun, sets: readonly number[]): Generator<string> {
  const { across, width, offset, charactersPerInch } = run.order.format;
  const startOf = (place: number): number =>
    Math.round((place * width + offset) * charactersPerInch);
  for (const set of sets) {
    if (set !== sets[0]) yield '\f';
    for (const labels of groupsOf(run, across))
      yield `${sideBySide(
        labels.map(({ rows }) => rows),
        startOf,
      ).join('\n')}\n`;
  }
  if (run.order.form === 'L') return;
  if (sets.length > 0) yield '\f';
  yield* hardcopy(run);
}

/** A typewriter's letter is 0.6 of its size wide. The spacing makes the pitch exact in any such font. */
function styleOf(format: LabelFormat): string {
  const { across, width, length, offset, linesPerInch, charactersPerInch } = format;
  const inches = (value: number): string => `${Number(value.toFixed(5))}in`;
  const [sheetWidth, sheetLength] = [inches(across * width), inches(rowsOnSheet(format) * length)];
  const size = inches(Math.min(1 / charactersPerInch / 0.6, 1.15 / linesPerInch));
  return `@page { size: ${sheetWidth} ${sheetLength}; margin: 0 }
.sheet { display: grid; grid-template-columns: repeat(${across}, ${inches(width)}); grid-auto-rows: ${inches(length)}; width: ${sheetWidth}; height: ${sheetLength}; overflow: hidden; break-inside: avoid; color: #000; background: #fff }
.sheet + .sheet { break-before: page }
.sheet > div { overflow: hidden; padding-left: ${inches(offset)}; white-space: pre; font: ${size}/${inches(1 / linesPerInch)} 'Liberation Mono', 'Courier New', monospace; letter-spacing: calc(1in / ${charactersPerInch} - 1ch); text-rendering: geometricPrecision }
@media screen { .sheet { margin-bottom: 1rem } .sheet > div { outline: 1px dashed #8794a6; outline-offset: -1px } }`;
}

const textOf = ({ rows }: Label): string => rows.join('\n').trimEnd();

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function labelPage(run: LabelRun, sets: readonly number[]): Iterable<string> {
  const { format, form } = run.order;
  if (form === 'H')
    throw new FlisError('invalid', 'Hardcopy is text. For a page, ask for the form L or B.');
  const advice = `${format.message}. Print at 100%, with no margins. ${count(sets.length, 'set')} of ${count(run.count, 'label')}. ${warningOf(run) ?? ''}`;
  return (function* (): Generator<string> {
    yield `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Labels</title>
<meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>body { margin: 0 } p { margin: 1rem; font-family: sans-serif } @media print { p { display: none } }
${styleOf(format)}</style>
<p>${escaped(advice)}</p>\n`;
    for (const set of sets)
      for (const labels of groupsOf(run, onSheet(format)))
        yield `<div class="sheet" title="Set ${set}">${labels.map((each) => `<div>${escaped(textOf(each))}</div>`).join('')}</div>\n`;
  })();
}

export function labelSheets(run: LabelRun, sets: readonly number[]): LabelSheets {
  const { format } = run.order;
  return compact({
    format,
    count: run.count,
    sets,
    sheets: Array.from(groupsOf(run, onSheet(format), MOST_SHEETS_IN_JSON), (labels) =>
      labels.map(textOf),
    ),
    sheetCount: Math.ceil(run.count / onSheet(format)),
    style: styleOf(format),
    warning: warningOf(run),
  });
}
