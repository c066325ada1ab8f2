// From the records of a package to its headers and segments.
import { quote } from '../../../domain/kernel/values/parsed';
import { controlOn, isContinued, segmentCodeOf, segmentsOnCards } from './card-format';
import { LayoutError, type Texts, type Unit } from './package';
import {
  blanked,
  cut,
  HEADER_PLACES,
  fill,
  type SegmentLayout,
  type SegmentLayouts,
} from './positions';
import { type FileRecord } from './records';
import { type Numbering, outOfSequence } from './sequence';
import { LENGTH_WIDTH, segmentsInRecord } from './wire-format';

const CONTROL_WIDTH = 39;

function headerIn({ format = 'cards', text }: FileRecord): Texts {
  const record =
    format === 'wire'
      ? blanked(blanked(text, 1, LENGTH_WIDTH), 8, 3)
      : blanked(segmentCodeOf(text) === ' ' ? text : text.slice(0, CONTROL_WIDTH), 4, 3);
  const texts = cut(record, HEADER_PLACES, format, 'the header');
  return { ...texts, dic: texts.dic?.toUpperCase() };
}

/** What a card must share with the first of its unit. Its sequence number is its own. */
const controlOf = (card: string, layout?: SegmentLayout): string =>
  blanked(controlOn(card, layout), 4, 3).toUpperCase();

function requireSequence(records: readonly FileRecord[], numbering: Numbering): void {
  const misplaced = outOfSequence(records, numbering);
  if (!misplaced) return;
  const { record, due } = misplaced;
  const place = `Record ${records.indexOf(record) + 1} of ${records.length}`;
  throw new LayoutError(
    `${place} has sequence number ${quote(record.sequence)}, where ${due} is due.`,
    'sequence',
  );
}

export function unitsIn(
  records: readonly FileRecord[],
  layouts: SegmentLayouts,
  numbering: Numbering = 'digits',
): [Unit, ...Unit[]] {
  requireSequence(records, numbering);
  const units: Unit[] = [];
  let cards: string[] = [];
  for (const [index, record] of records.entries()) {
    const { format, text, problem, dcn } = record;
    if (problem) throw new LayoutError(problem);
    const code = format === 'cards' ? segmentCodeOf(text) : ' ';
    if (dcn !== undefined) {
      const [header, last] = [headerIn(record), units.at(-1)?.header];
      if (code === ' ' || header.dic !== last?.dic) units.push({ header, segments: [] });
      else if (
        controlOf(text, layouts[code]) !==
        controlOf(fill('', last ?? {}, HEADER_PLACES, 'cards').padEnd(CONTROL_WIDTH), layouts[code])
      )
        throw new LayoutError(
          `Positions 1 to ${CONTROL_WIDTH} of card ${record.sequence} differ from those before it.`,
        );
    }
    const segments = units.at(-1)?.segments;
    if (!segments) throw new LayoutError('The package has no header.');
    if (dcn === undefined) segments.push(...segmentsInRecord(text, layouts));
    if (code === ' ') continue;

    cards.push(text);
    const next = records[index + 1];
    const isFollowed = next?.format === 'cards' && segmentCodeOf(next.text) === code;
    if (isContinued(text) && isFollowed && !layouts[code]?.chained) continue;
    segments.push(...segmentsOnCards(cards, layouts));
    cards = [];
  }
  const [first = { header: {}, segments: [] }, ...others] = units;
  return [first, ...others];
}
