// Segments as 80-column cards. Each card repeats positions 1 to 39, and has its segment code in 40.
import { quote } from '../../../domain/kernel/values/parsed';
import { dataGroup, LayoutError, type Segment, type Unit } from './package';
import {
  blanked,
  CARD,
  cut,
  fill,
  HEADER_PLACES,
  overlay,
  type SegmentLayout,
  type SegmentLayouts,
} from './positions';

const CODE_AT = 40;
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

/** A card with only those of its first 39 positions that its segment repeats from the header. */
export function controlOn(card: string, { withoutHeader }: Partial<SegmentLayout> = {}): string {
  const control = card.slice(0, CODE_AT - 1);
  return withoutHeader ? blanked(control, withoutHeader.from, withoutHeader.width) : control;
}

function cardsOfSegment(
  { code, texts, repeats = [] }: Segment,
  layout: SegmentLayout | undefined,
  header: string,
  isFollowed: boolean,
): string[] {
  const { places = {}, repeat, chained, marks } = layout ?? {};
  const signs = marks?.(repeats.length) ?? (chained && isFollowed ? CONTINUED : ' ');
  const blank = (controlOn(header, layout) + code).padEnd(CARD);
  const cards = [
    fill(blank.repeat(signs.length - repeats.length), texts, places, 'cards'),
    ...repeats.map((each) => fill(blank, each, repeat?.places ?? {}, 'cards')),
  ].join('');
  return Array.from(
    signs,
    (sign, index) => cards.slice(index * CARD, (index + 1) * CARD - 1) + sign,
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
  const lastOf = new Map(segments.map(({ code }, index) => [code, index]));
  const groups: Segment[] = [];
  for (const [index, segment] of segments.entries()) {
    const { code } = segment;
    if (code !== 'R') {
      cards.push(...cardsOfSegment(segment, layouts[code], headerCard, lastOf.get(code) !== index));
      continue;
    }
    groups.push(segment);
    if (segments[index + 1]?.code !== 'R')
      cards.push(
        ...groupBodies(groups.splice(0)).map((body) => `${controlOn(headerCard)}R${body}`),
      );
  }
  return cards;
}

export const segmentCodeOf = (card: string): string => card.charAt(CODE_AT - 1).toUpperCase();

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

/** A card without its header, its segment code and its mark. Its own fields may lie before the code. */
function bodyOn(card: string, { places, withoutHeader }: SegmentLayout): string {
  const body = blanked(blanked(card, 1, CODE_AT), CARD, 1);
  if (!withoutHeader || Object.values(places).every(({ cards = CARD }) => cards > CODE_AT))
    return body;
  const { from, width } = withoutHeader;
  return overlay(body, from, card.slice(from - 1, from - 1 + width));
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
  const standsAlone = /^[1 ]$/.test(signs) || (layout?.chained && signs === CONTINUED);
  if (!layout || (signs !== due && !standsAlone))
    throw new LayoutError(
      `Position 80 of segment ${code}'s cards reads ${quote(signs)}, and not ${quote(due)}.`,
    );
  const bodies = cards.map((card) => bodyOn(card, layout));
  const what = `segment ${code}`;
  const texts = cut(bodies.slice(0, fixedCards).join(''), layout.places, 'cards', what);
  const repeats = bodies
    .slice(fixedCards)
    .map((body) => cut(body, layout.repeat?.places ?? {}, 'cards', what));
  return [{ code, texts, repeats }];
}
