// Finds the records on each line, and the packages that they make.
import type { RecordFormat } from '../../../domain/kernel/output';
import { quote } from '../../../domain/kernel/values/parsed';
import { LIMITS } from '../files/limits';
import { recordsOnTape, startsIn } from '../files/tape';
import type { TextLine } from '../files/text-line';
import { CARD } from './positions';
import { isFirst, isLast } from './sequence';
import { CODE_AT, LENGTH_WIDTH } from './wire-format';

export interface FileRecord {
  readonly line: number;
  /** As it came. */
  readonly source: string;
  /** With the positions of its format. A line that is no record has no format. */
  readonly text: string;
  readonly format?: RecordFormat;
  readonly sequence: string;
  /** Absent from a variable-length segment, which belongs to the header before it. */
  readonly dcn?: string;
  readonly problem?: string;
}

/** DLA Form 1336 has a header card, then segments with no length (app. E-424 P, I.2.e). */
const FORM_SEGMENT = /^ {3}\w{3}[A-Z]\w{4}/i;

/** Only segment R, whose values end in a mark, reads the same whether bytes or letters were counted. */
function problemOfCard(source: string): string | undefined {
  const { length } = source.trimEnd();
  if (length > CARD) return `A card has ${CARD} positions, and this one has ${length}.`;
  return source.length < CARD && Buffer.byteLength(source) === CARD && !/^.{39}R/i.test(source)
    ? `The card has ${CARD} bytes but ${source.length} characters, so its positions are in doubt. Use ASCII.`
    : undefined;
}

function card(line: number, source: string): FileRecord {
  const text = source.padEnd(CARD).slice(0, CARD);
  const problem = problemOfCard(source);
  const [sequence, dcn] = [text.slice(3, 6).toUpperCase(), text.slice(7, 23).toUpperCase()];
  return { line, source, text, format: 'cards', sequence, dcn, problem };
}

const noRecord = (line: number, text: string): FileRecord => ({
  line,
  source: text,
  text,
  sequence: '',
});

function wire(line: number, source: string, text = source, problem?: string): FileRecord {
  const isHeader = !/[A-Z]/i.test(text.charAt(CODE_AT - 1));
  const dcn = isHeader ? text.padEnd(27).slice(11, 27).toUpperCase() : undefined;
  return {
    line,
    source,
    text,
    format: 'wire',
    sequence: text.slice(7, 10).toUpperCase(),
    dcn,
    problem,
  };
}

const SEQUENCE = String.raw`[A-Z]\d[\dA-I{]`;
/** A DIC, a sequence number and a DCN, which no value is likely to resemble. */
const WHOLE_HEADER = String.raw`[A-Z]{3}${SEQUENCE}[\d ][A-Z\d]{4}\d{5}`;
/** In place of a DCN, it has an activity and a control number of any letters and digits. */
const SCREENING_HEADER = String.raw`[A-Z]{3}${SEQUENCE}[\d ][A-Z\d]{17,19}`;
const WIRE_STARTS = new RegExp(String.raw`\d{4}(${WHOLE_HEADER}| {3}${SEQUENCE}[A-Z])`, 'gi');
/** A length, or a header whose length is damaged, or padding. */
const AFTER_WIRE_RECORD = new RegExp(String.raw`^(\d{4}|.{4}${WHOLE_HEADER}|\0)`, 'is');
/** What stands before a line's first record is a damaged record only if it is as long as a header. */
const SHORTEST_DAMAGED = 23;

/** A record that lacks the length that it states ends where the next one can be seen to start. */
function* wireRecords(line: number, text: string): Iterable<FileRecord> {
  const end = text.trimEnd().length;
  const starts = startsIn(text, WIRE_STARTS);
  for (let at = 0, index = 0; at < end;) {
    while ((starts[index] ?? Infinity) <= at) index += 1;
    const following = starts[index] ?? end;
    const length = Number(text.slice(at, at + LENGTH_WIDTH));
    const next = at + length;
    const isFollowed = next >= end || AFTER_WIRE_RECORD.test(text.slice(next, next + CARD));
    // Only blanks may have been trimmed from its end, and a value in segment R ends in none.
    const isCutShort = next > text.length && /^.{10}R.{4} *\S/i.test(text.slice(at, next));
    const swallowsAnother = following < end && next > text.length;
    if (length >= CODE_AT && isFollowed && !isCutShort && !swallowsAnother) {
      yield wire(line, text.slice(at, next));
      at = next;
    } else {
      const rest = text.slice(at, following);
      yield wire(line, rest, rest, `${quote(rest)} does not have the length that it states.`);
      at = following;
    }
  }
}

export interface RawPackage {
  readonly records: [FileRecord, ...FileRecord[]];
  /** It has more records than the limit, and only the first are here. */
  isTooLong?: true;
}

/** A DIC and a sequence number or, where those are damaged, a DCN in its place. */
const HEADER_STARTS = [
  String.raw`[A-Z]{3}[A-Z]\d\d[\d ]`,
  SCREENING_HEADER,
  String.raw`[A-Z]{3}.{4}[A-Z\d]{4}\d{5}`,
];

export class RecordFinder {
  private readonly cardStart: RegExp;
  private readonly wireStart: RegExp;
  private readonly cardStarts: RegExp;

  /** A transaction with one of these DICs is one card, with its DCN in position 5 and no sequence number. */
  constructor(private readonly singleCardDics: readonly string[]) {
    const singles = singleCardDics.map((dic) => String.raw`${dic}.[A-Z\d]{4}\d{5}`);
    const start = [...HEADER_STARTS, ...singles].join('|');
    this.cardStart = new RegExp(`^(${start})`, 'i');
    // A DCN in segment R can look like a header, but it runs up to a terminator.
    const whole = [SCREENING_HEADER, WHOLE_HEADER, ...singles].join('|');
    this.cardStarts = new RegExp(`(${whole})(?![A-Z\\d]{0,39}[#-])`, 'gi');
    this.wireStart = new RegExp(String.raw`^\d{4}(${start}|...${SEQUENCE}[A-Z])`, 'i');
  }

  startsPackage(text: string): boolean {
    return this.formatOf(text) !== undefined;
  }

  isSingleCard({ format, text }: FileRecord): boolean {
    return format === 'cards' && this.singleCardDics.includes(text.slice(0, 3).toUpperCase());
  }

  *recordsOn({ number: line, text }: TextLine): Iterable<FileRecord> {
    const format = this.formatOf(text);
    if (format === 'wire') yield* wireRecords(line, text);
    else if (FORM_SEGMENT.test(text))
      yield wire(line, text, `0000${text.trimEnd().replace(/\*$/, '')}`);
    else if (format === 'cards') yield* this.cardsOn(line, text);
    else yield noRecord(line, text);
  }

  /** By the line's first record or, on a tape that starts with a damaged one, by a later one. */
  private formatOf(text: string): RecordFormat | undefined {
    if (this.wireStart.test(text)) return 'wire';
    if (this.cardStart.test(text)) return 'cards';
    const [ofWire, ofCard] = [text.search(WIRE_STARTS), text.search(this.cardStarts)];
    if (ofWire >= SHORTEST_DAMAGED && (ofCard < 0 || ofCard > ofWire || ofCard < SHORTEST_DAMAGED))
      return 'wire';
    return ofCard >= CARD / 2 ? 'cards' : undefined;
  }

  /** Where cards have no line ends, each counts as a line. */
  private *cardsOn(first: number, text: string): Iterable<FileRecord> {
    if (text.length <= CARD) {
      yield this.cardStart.test(text) ? card(first, text) : noRecord(first, text);
      return;
    }
    const found = startsIn(text, this.cardStarts);
    const known = new Set(found);
    // What lies between two starts that are one card apart is a value, however it looks.
    const starts = found.filter(
      (at, index) =>
        !found
          .slice(Math.max(0, index - 4), index)
          .some((before) => at < before + CARD && known.has(before + CARD)),
    );
    const isTape = starts.some((at) => at > 0) || this.cardStart.test(text.slice(CARD, 2 * CARD));
    let line = first;
    for (const source of isTape ? recordsOnTape(text, CARD, starts) : [text]) {
      if (source.trim()) yield (this.cardStart.test(source) ? card : noRecord)(line, source);
      line += 1;
    }
  }

  /**
   * A package runs as long as its DCN does, unless it has both its ends and another begins. So a
   * misnumbered record spoils its whole package, and no part of one is taken for a transaction.
   */
  async *packagesIn(lines: AsyncIterable<TextLine>): AsyncIterable<RawPackage> {
    let open: RawPackage | undefined;
    let [hasFirst, hasLast] = [false, false];
    for await (const line of lines) {
      if (!line.text.trim()) continue;
      for (const record of this.recordsOn(line)) {
        const head = open?.records[0];
        const standsAlone = (each: FileRecord): boolean => !each.format || this.isSingleCard(each);
        const joins =
          head &&
          !standsAlone(head) &&
          !standsAlone(record) &&
          (record.dcn ?? head.dcn) === head.dcn &&
          !(hasFirst && hasLast && isFirst(record.sequence));
        if (!open || !joins) {
          if (open) yield open;
          open = { records: [record] };
          [hasFirst, hasLast] = [false, false];
        } else if (open.records.length < LIMITS.packageRecords) open.records.push(record);
        else open.isTooLong = true;
        hasFirst ||= isFirst(record.sequence);
        hasLast ||= isLast(record.sequence);
      }
    }
    if (open) yield open;
  }
}
