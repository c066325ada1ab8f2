// Segments as variable-length records. Each starts with its length, and only a header has the DCN.
import { quote } from '../../../domain/kernel/values/parsed';
import { dataGroup, LayoutError, type Segment, type Unit } from './package';
import {
  blanked,
  cut,
  fill,
  HEADER_PLACES,
  overlay,
  type SegmentLayout,
  type SegmentLayouts,
} from './positions';

export const LENGTH_WIDTH = 4;
export const CODE_AT = 11;
const VALUE_AT = 16;

/** Blanks at its end are dropped, down to the `shortest` length. */
function withLength(record: string, shortest = CODE_AT): string {
  const text = record.trimEnd().padEnd(Math.max(CODE_AT, shortest));
  if (text.length >= 10 ** LENGTH_WIDTH) throw new LayoutError('A value is too long for a record.');
  return overlay(text, 1, String(text.length).padStart(LENGTH_WIDTH, '0'));
}

function recordOf({ code, texts, repeats = [] }: Segment, layouts: SegmentLayouts): string {
  const start = overlay('', CODE_AT, code);
  if (code === 'R')
    return withLength(start + (texts.drn ?? '') + (texts.value ?? '').replaceAll('#', '##'));
  const { places = {}, repeat, shortest } = layouts[code] ?? {};
  const record = fill(start, texts, places, 'wire');
  if (!repeat?.wire || repeats.length === 0) return withLength(record, shortest);
  const { counter, from, width } = repeat.wire;
  const counted = overlay(record, counter.at, String(repeats.length).padStart(counter.digits, '0'));
  const groups = repeats.map((each) => fill('', each, repeat.places, 'wire').padEnd(width));
  // The record reaches into its last group even if that is blank, as a master's phrase is.
  return withLength(overlay(counted, from, groups.join('')), from + (repeats.length - 1) * width);
}

/** A unit's records, with the sequence number still blank. */
export function recordsOf({ header, segments }: Unit, layouts: SegmentLayouts): string[] {
  const records = [withLength(fill('', header, HEADER_PLACES, 'wire'))];
  let enclosedAt: number | undefined;
  for (const segment of segments) {
    const record = recordOf(segment, layouts);
    const whole = enclosedAt ? overlay(records.pop() ?? '', enclosedAt, record) : record;
    records.push(withLength(whole, whole.length));
    enclosedAt = layouts[segment.code]?.encloses;
  }
  return records;
}

function segmentIn(record: string, { code, places, repeat }: SegmentLayout): Segment {
  const what = `segment ${code}`;
  const body = blanked(blanked(record, 1, LENGTH_WIDTH), 8, 4);
  if (!repeat?.wire) return { code, texts: cut(body, places, 'wire', what) };

  const { counter, from, width, noun } = repeat.wire;
  const count = body.slice(counter.at - 1, counter.at - 1 + counter.digits);
  const tail = body.padEnd(Number(record.slice(0, LENGTH_WIDTH))).slice(from - 1);
  const groups = tail.match(new RegExp(`.{1,${width}}`, 'gs')) ?? [];
  while (groups.length > Number(count) && !groups.at(-1)?.trim()) groups.pop();
  if (Number(count) !== groups.length)
    throw new LayoutError(
      `Segment ${code} counts ${quote(count)} ${noun}s, and has ${groups.length}.`,
    );
  return {
    code,
    texts: cut(blanked(body.slice(0, from - 1), counter.at, counter.digits), places, 'wire', what),
    repeats: groups.map((group) => cut(group, repeat.places, 'wire', `a ${noun}`)),
  };
}

/** A record's segment, and the one that it encloses. */
export function segmentsInRecord(record: string, layouts: SegmentLayouts): Segment[] {
  const code = record.charAt(CODE_AT - 1).toUpperCase();
  if (code === 'R') {
    // The length ends a value, so a terminator is optional.
    const value = record
      .slice(VALUE_AT - 1)
      .trimEnd()
      .replace(/##|#$/g, (marks) => marks.slice(1));
    return [dataGroup(record.slice(CODE_AT, VALUE_AT - 1), value)];
  }
  const layout = layouts[code];
  if (!layout) throw new LayoutError(`There is no segment ${quote(code)}.`, 'segment');
  const end = (layout.encloses ?? Infinity) - 1;
  const enclosed = record.slice(end);
  return [
    segmentIn(record.slice(0, end), layout),
    ...(enclosed.trim() ? segmentsInRecord(enclosed, layouts) : []),
  ];
}
