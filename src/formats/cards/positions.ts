// How the place of a field is stated, and how records are filled and cut by it.
// Paragraphs 3.300.n are those of the provisioning screening manual, ch. III.
import type { RecordFormat } from '../../../domain/kernel/output';
import { quote } from '../../../domain/kernel/values/parsed';
import { LayoutError, type Texts } from './package';

export const CARD = 80;

/** Positions count from 1, and run on from a segment's first card to its second. */
export type Place = {
  readonly width: number;
  /** The longest value, where the wire holds it whole and a card does not. */
  readonly most?: number;
} & Partial<Record<RecordFormat, number>>;
export type Places = Readonly<Record<string, Place>>;

export const at = (width: number, cards?: number, wire?: number): Place => ({ width, cards, wire });

/**
 * DLAM 4140.2 app. E-424 P, I.2.e; 3.300.1 and 3.300.1 and 3.300.21 for the rest of a screening's
 * control number, and for the last two, which outputs have.
 */
export const HEADER_PLACES: Places = {
  dic: at(3, 1, 5),
  priority: at(1, 7, 11),
  dcn: at(16, 8, 12),
  dcnSuffix: at(3, 24, 28),
  nsn: at(13, 27, 31),
  inputDic: at(3, 42, 44),
  destination: at(5, 46, 47),
};

export interface SegmentLayout {
  readonly code: string;
  readonly places: Places;
  /** A value that is too long for its place may follow as a data group. */
  readonly overflows?: true;
  /** Position 80 of each card. The default is one card, with a blank. */
  readonly marks?: (repeats: number) => string;
  /** The part of the stock number that its cards do not repeat from the header. */
  readonly withoutHeader?: { readonly from: number; readonly width: number };
  /** Each card is a segment of its own, with a dash in position 80 if another such segment follows. */
  readonly chained?: true;
  /** On the wire, its record holds the record of the next segment, from this position. */
  readonly encloses?: number;
  /** On the wire, its record is filled with blanks to this length. */
  readonly shortest?: number;
  /** A group that takes a card of its own. On the wire, if it is there, it follows a counter. */
  readonly repeat?: {
    readonly places: Places;
    readonly wire?: {
      readonly counter: { readonly at: number; readonly digits: number };
      readonly from: number;
      readonly width: number;
      readonly noun: string;
    };
  };
}

/** A context's segments, by their codes. Segment R, which holds data groups, needs no layout. */
export type SegmentLayouts = Readonly<Record<string, SegmentLayout>>;

export const overlay = (record: string, position: number, text: string): string =>
  record.padEnd(position - 1).slice(0, position - 1) +
  text +
  record.slice(position - 1 + text.length);

const widthOf = ({ width, most = width }: Place, format: RecordFormat): number =>
  format === 'wire' ? most : width;

/** Lays fields over a record. */
export function fill(record: string, texts: Texts, places: Places, format: RecordFormat): string {
  return Object.entries(places).reduce((filled, [name, place]) => {
    const [position, width] = [place[format], widthOf(place, format)];
    const text = texts[name];
    if (!position || !text) return filled;
    if (text.length > width)
      throw new LayoutError(`${name} ${quote(text)} does not fit its ${width} positions.`);
    return overlay(filled, position, text);
  }, record);
}

export const blanked = (record: string, position: number, width: number): string =>
  overlay(record, position, ' '.repeat(width));

/** Takes a record's fields. Text outside them would be lost, so it is an error. */
export function cut(record: string, places: Places, format: RecordFormat, what: string): Texts {
  let rest = record;
  const texts: Record<string, string> = {};
  for (const [name, place] of Object.entries(places)) {
    const [position, width] = [place[format], widthOf(place, format)];
    if (!position) continue;
    const text = record.slice(position - 1, position - 1 + width).trimEnd();
    if (text) texts[name] = text;
    rest = blanked(rest, position, width);
  }
  const stray = /\S+/.exec(rest);
  if (!stray) return texts;
  const position = (format === 'cards' ? stray.index % CARD : stray.index) + 1;
  throw new LayoutError(
    `Position ${position} of ${what} holds ${quote(stray[0])}, where this service has no element.`,
  );
}
