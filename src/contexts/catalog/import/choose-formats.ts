// Which of the known tables a header has: one, or several that were joined.
import { same } from '../../../../domain/kernel/values/objects';
import { type Header, isPeculiar, readBy } from './evidence';
import { FORMATS } from './tables';
import type { ExtractFormat } from './tables/format';

const HEADED = FORMATS.filter(({ kind }) => kind !== 'gsa');

const isHistory = ({ publog }: ExtractFormat): boolean => publog?.isHistory ?? false;

const OF_THE_PRESENT = new Set(HEADED.filter((each) => !isHistory(each)).flatMap(readBy));

/** The columns that are a sign of a table. */
const marksOf = (format: ExtractFormat): string[] =>
  format.columns.filter(
    (column) =>
      isPeculiar(column) &&
      !format.needs.includes(column) &&
      !(isHistory(format) && OF_THE_PRESENT.has(column)),
  );

/** The table that a file is named after, as DLA names its files. */
export function namedBy(file: string): ExtractFormat | undefined {
  const name = (file.split(/[/\\]/).at(-1) ?? '').toUpperCase();
  return HEADED.filter(({ publog, kind }) => publog && name.includes(kind)).sort(
    (a, b) => b.kind.length - a.kind.length,
  )[0];
}

/** A history table whose columns the header has, no more and no fewer. */
export const historyLike = (header: Header): ExtractFormat | undefined =>
  HEADED.find(
    (each) => isHistory(each) && same(each.columns.toSorted(), header.columns.toSorted()),
  );

/** Only their exact headers tell these from a part of V_FLIS_MANAGEMENT, and from a join of items and parts. */
const KNOWN_BY_ORDER = ['V_FLIS_MANAGEMENT_FUTURE', 'P_HISTORY_PICK'];

/** Whether the columns that no table has taken yet show this one. */
function isShown(format: ExtractFormat, header: Header, left: readonly string[]): boolean {
  if (header.lacking(format.needs).length > 0) return false;
  if (!format.publog) return left.length === header.columns.length && !header.has('NIIN');
  if (KNOWN_BY_ORDER.includes(format.kind)) return same(format.columns, left);
  if (marksOf(format).some((column) => left.includes(column))) return true;
  return format.needs.length > 1 && format.columns.some((column) => left.includes(column));
}

/** Tables of items come first, then the one that explains the most columns, then the most nearly whole. */
function bestAmong(
  formats: readonly ExtractFormat[],
  header: Header,
  left: readonly string[],
): ExtractFormat | undefined {
  const ofItems = (format: ExtractFormat): number => Number(format.publog?.isOfItems ?? false);
  const taken = (format: ExtractFormat): number =>
    readBy(format).filter((column) => left.includes(column)).length;
  const share = ({ columns }: ExtractFormat): number =>
    header.among(columns).length / columns.length;
  return formats.toSorted(
    (a, b) => ofItems(b) - ofItems(a) || taken(b) - taken(a) || share(b) - share(a),
  )[0];
}

/** The tables that explain a header, whatever the evidence for them. `first` is known to be one. */
export function formatsIn(header: Header, first?: ExtractFormat): ExtractFormat[] {
  const chosen = first ? [first] : [];
  for (;;) {
    const taken = chosen.flatMap(readBy);
    const left = header.columns.filter((column) => !taken.includes(column));
    const shown = HEADED.filter((each) => isShown(each, header, left));
    const next = bestAmong(shown, header, left);
    // Values of the past must never be joined to the present's.
    if (!next || chosen.some((each) => !each.publog || isHistory(each))) return chosen;
    chosen.push(next);
  }
}

/** The table that has the most of a header's columns, among those that lack one that they need. */
export function nearestTo(header: Header): ExtractFormat | undefined {
  const had = (format: ExtractFormat): number => header.among(format.columns).length;
  const lacked = (format: ExtractFormat): number => header.lacking(format.needs).length;
  return HEADED.filter((each) => !isHistory(each) && lacked(each) > 0 && had(each) >= 2).sort(
    (a, b) => had(b) - had(a) || lacked(a) - lacked(b),
  )[0];
}
