// Segments as variable-length records. Each starts with its length, and only a header has the DCN.
import { quote } from '../../../domain/kernel/values/parsed';
import { dataGroup, LayoutError, type Segment, type Unit } from './package';
import { blanked, cut, fill, HEADER_PLACES, overlay, type SegmentLayouts } from './positions';

export const LENGTH_WIDTH = 4;
export const CODE_AT = 11;
const VALUE_AT = 16;

function recordOf({ code, texts, repeats = [] }: Segment, layouts: SegmentLayouts): string {
  const start = overlay('', CODE_AT, code);
  if (code === 'R') return start + (texts.drn ?? '') + (texts.value ?? '').replaceAll('#', '##');
  const { places = {}, repeat } = layouts[code] ?? {};
  const record = fill(start, texts, places, 'wire');
  if (!repeat?.wire || repeats.length === 0) return record;
  const { counter: counterAt, width } = repeat.wire;
  const groups = repeats.map((each) => fill('', each, repeat.places, 'wire').padEnd(width));
  return overlay(record, counterAt, `${repeats.length}${groups.join('')}`);
}

/** A unit's records, with the sequence number still blank. */
export const recordsOf = ({ header, segments }: Unit, layouts: SegmentLayouts): string[] =>
  [
    fill('', header, HEADER_PLACES, 'wire').padEnd(CODE_AT),
    ...segments.map((each) => recordOf(each, layouts)),
  ].map((record) => {
    const { length } = record.slice(0, Math.max(CODE_AT, record.trimEnd().length));
    if (length >= 10 ** LENGTH_WIDTH) throw new LayoutError('A value is too long for a record.');
    return overlay(record.slice(0, length), 1, String(length).padStart(LENGTH_WIDTH, '0'));
  });

export function segmentInRecord(record: string, layouts: SegmentLayouts): Segment {
  const code = record.charAt(CODE_AT - 1).toUpperCase();
  if (code === 'R') {
    // The length ends a value, so a terminator is optional.
    const value = record
      .slice(VALUE_AT - 1)
      .trimEnd()
      .replace(/##|#$/g, (marks) => marks.slice(1));
    return dataGroup(record.slice(CODE_AT, VALUE_AT - 1), value);
  }
  const layout = layouts[code];
  if (!layout) throw new LayoutError(`There is no segment ${quote(code)}.`, 'segment');
  const { places, repeat } = layout;
  const what = `segment ${code}`;
  const body = blanked(blanked(record, 1, LENGTH_WIDTH), 8, 4);
  if (!repeat?.wire) return { code, texts: cut(body, places, 'wire', what) };

  const { counter: counterAt, width, noun } = repeat.wire;
  const groups =
    body
      .slice(counterAt)
      .trimEnd()
      .match(new RegExp(`.{1,${width}}`, 'gs')) ?? [];
  const counter = body.charAt(counterAt - 1);
  if (Number(counter) !== groups.length)
    throw new LayoutError(
      `Segment ${code} counts ${quote(counter)} ${noun}s, and has ${groups.length}.`,
    );
  return {
    code,
    texts: cut(body.slice(0, counterAt - 1), places, 'wire', what),
    repeats: groups.map((group) => cut(group, repeat.places, 'wire', `a ${noun}`)),
  };
}
