// From the records of a package to its headers and segments.
import { same } from '../../../domain/kernel/values/objects';
import { quote } from '../../../domain/kernel/values/parsed';
import { isContinued, segmentCodeOf, segmentsOnCards } from './card-format';
import { LayoutError, type Texts, type Unit } from './package';
import { blanked, cut, HEADER_PLACES, type SegmentLayouts } from './positions';
import { type FileRecord, outOfSequence } from './records';
import { LENGTH_WIDTH, segmentInRecord } from './wire-format';

const CONTROL_WIDTH = 39;

function headerIn({ format = 'cards', text }: FileRecord): Texts {
  const record =
    format === 'wire'
      ? blanked(blanked(text, 1, LENGTH_WIDTH), 8, 3)
      : blanked(segmentCodeOf(text) === ' ' ? text : text.slice(0, CONTROL_WIDTH), 4, 3);
  const texts = cut(record, HEADER_PLACES, format, 'the header');
  return { ...texts, dic: texts.dic?.toUpperCase() };
}

const controlOf = ({ dic, priority, dcn, nsn }: Texts): unknown => [
  dic,
  priority,
  dcn?.toUpperCase(),
  nsn,
];

function requireSequence(records: readonly FileRecord[]): void {
  const misplaced = outOfSequence(records);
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
): [Unit, ...Unit[]] {
  requireSequence(records);
  const units: Unit[] = [];
  let cards: string[] = [];
  for (const [index, record] of records.entries()) {
    const { format, text, problem, dcn } = record;
    if (problem) throw new LayoutError(problem);
    const code = format === 'cards' ? segmentCodeOf(text) : ' ';
    if (dcn !== undefined) {
      const [header, last] = [headerIn(record), units.at(-1)?.header];
      if (code === ' ' || header.dic !== last?.dic) units.push({ header, segments: [] });
      else if (!same(controlOf(header), controlOf(last ?? {})))
        throw new LayoutError(
          `Positions 1 to ${CONTROL_WIDTH} of card ${record.sequence} differ from those before it.`,
        );
    }
    const segments = units.at(-1)?.segments;
    if (!segments) throw new LayoutError('The package has no header.');
    if (dcn === undefined) segments.push(segmentInRecord(text, layouts));
    if (code === ' ') continue;

    cards.push(text);
    const next = records[index + 1];
    const isFollowed = next?.format === 'cards' && segmentCodeOf(next.text) === code;
    if (isContinued(text) && isFollowed) continue;
    segments.push(...segmentsOnCards(cards, layouts));
    cards = [];
  }
  const [first = { header: {}, segments: [] }, ...others] = units;
  return [first, ...others];
}
