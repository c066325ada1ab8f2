// Segments as 80-column cards. Each card repeats positions 1 to 39, and has its segment code in 40.
import { quote } from '../../../domain/kernel/values/parsed';
import { dataGroup, LayoutError, type Segment, type Unit } from './package';
import { blanked, CARD, cut, fill, HEADER_PLACES, overlay, type SegmentLayouts } from './positions';

const BODY_FROM = 41;
const BODY_WIDTH = CARD - BODY_FROM;
const CONTINUED = '-';

/** DLAM 4140.2 app. A-162, notes QG and QH. A `#` within a value is doubled. */
function groupBodies(groups: readonly Segment[]): string[] {
  const bodies: string[] = [];
  for (const {
    texts: { drn = '', value = '' },
  } of groups) {
    const group = `${drn} ${value.replaceAll('#', '##')}#`;
    const last = bodies.at(-1);
    if (last !== undefined && last.length + group.length <= BODY_WIDTH)
      bodies.splice(-1, 1, last + group);
    else
      for (let at = 0; at < group.length; at += BODY_WIDTH)
        bodies.push(group.slice(at, at + BODY_WIDTH));
  }
  return bodies.map(
    (body, index) => body.padEnd(BODY_WIDTH) + (index < bodies.length - 1 ? CONTINUED : ' '),
  );
}

/** Positions 41 to 80 of each card. */
function bodiesOf({ code, texts, repeats = [] }: Segment, layouts: SegmentLayouts): string[] {
  const { places = {}, repeat, marks = () => ' ' } = layouts[code] ?? {};
  const signs = marks(repeats.length);
  const fixedCards = signs.length - repeats.length;
  const cards = [
    fill('', texts, places, 'cards').padEnd(fixedCards * CARD),
    ...repeats.map((each) => fill('', each, repeat?.places ?? {}, 'cards').padEnd(CARD)),
  ].join('');
  return Array.from(
    signs,
    (sign, index) => cards.slice(index * CARD + BODY_FROM - 1, (index + 1) * CARD - 1) + sign,
  );
}

/** A unit's cards, with the sequence number still blank. Data groups in a row share cards. */
export function cardsOf(
  { header, segments }: Unit,
  layouts: SegmentLayouts,
  hasHeaderCard: boolean,
): string[] {
  const headerCard = fill('', header, HEADER_PLACES, 'cards').padEnd(CARD);
  const cards = hasHeaderCard || segments.length === 0 ? [headerCard] : [];
  const groups: Segment[] = [];
  for (const [index, segment] of segments.entries()) {
    const isGroup = segment.code === 'R';
    if (isGroup) groups.push(segment);
    if (isGroup && segments[index + 1]?.code === 'R') continue;
    const bodies = isGroup ? groupBodies(groups.splice(0)) : bodiesOf(segment, layouts);
    cards.push(...bodies.map((body) => overlay(headerCard, BODY_FROM - 1, segment.code + body)));
  }
  return cards;
}

export const segmentCodeOf = (card: string): string => card.charAt(BODY_FROM - 2).toUpperCase();

const markOf = (card: string): string => card.charAt(CARD - 1).toUpperCase();

export const isContinued = (card: string): boolean => /[-JKL]/.test(markOf(card));

function groupsIn(cards: readonly string[]): Segment[] {
  const text = cards
    .map((card) => card.slice(BODY_FROM - 1, CARD - 1))
    .join('')
    .trimEnd();
  const group = / *(\w{4})(?: ((?:[^#]|##)*))?#/y;
  const groups: Segment[] = [];
  while (group.lastIndex < text.length) {
    const rest = text.slice(group.lastIndex).trim();
    const [, drn, value = ''] = group.exec(text) ?? [];
    if (!drn) throw new LayoutError(`${quote(rest)} is not a DRN, a blank, a value and a #.`);
    groups.push(dataGroup(drn, value.replaceAll('##', '#')));
  }
  return groups;
}

/** The segments on a card and its continuation cards. */
export function segmentsOnCards(cards: readonly string[], layouts: SegmentLayouts): Segment[] {
  const code = segmentCodeOf(cards[0] ?? '');
  const signs = cards.map(markOf).join('');
  if (code === 'R' && /^-* $/.test(signs)) return groupsIn(cards);
  const layout = layouts[code];
  if (!layout && code !== 'R')
    throw new LayoutError(`There is no segment ${quote(code)}.`, 'segment');

  const fixedCards = layout?.marks?.(0).length ?? 1;
  const due =
    code === 'R'
      ? `${CONTINUED.repeat(cards.length - 1)} `
      : (layout?.marks?.(Math.max(0, cards.length - fixedCards)) ?? ' ');
  if (!layout || (signs !== due && !/^[1 ]$/.test(signs)))
    throw new LayoutError(
      `Position 80 of segment ${code}'s cards reads ${quote(signs)}, and not ${quote(due)}.`,
    );
  const bodies = cards.map((card) => blanked(blanked(card, 1, BODY_FROM - 1), CARD, 1));
  const what = `segment ${code}`;
  const texts = cut(bodies.slice(0, fixedCards).join(''), layout.places, 'cards', what);
  const repeats = bodies
    .slice(fixedCards)
    .map((body) => cut(body, layout.repeat?.places ?? {}, 'cards', what));
  return [{ code, texts, repeats }];
}
