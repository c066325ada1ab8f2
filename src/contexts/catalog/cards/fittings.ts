// How segments A, B and C hold what is too long for one place.
import {
  APPROVED_NAME_DRN,
  IDENTIFICATION_ELEMENTS,
  isApprovedName,
} from '../../../../domain/catalog/elements/identification';
import { RULE_ELEMENTS } from '../../../../domain/catalog/elements/moe-rules';
import { isObject } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { dataGroup, LayoutError, type Texts } from '../../../formats/cards/package';
import type { Fitting, Section } from '../../../formats/cards/sections';
import { take, textOf, type Values } from '../../../formats/cards/values';
import { inSeries, SEGMENT_LAYOUTS, seriesIn } from './segment-positions';

const { A, C } = SEGMENT_LAYOUTS;

/** Segment A has the start of a long name, as in app. A-162, note UP. Segment R then has all of it. */
export const NAME_START: Fitting = {
  write: ({ itemName }) => ({
    texts: { itemName: textOf('itemName', itemName).slice(0, A.places.itemName.width) },
  }),
  read: ({ texts }) => texts,
};

/** In segment R, the DRN of a name says whether it is an approved one (note 70). */
export const withNameDrn = (section: Section): Section => ({
  ...section,
  write(source, format) {
    const identification = source[section.fields[0] ?? ''];
    const isApproved = isObject(identification) && isApprovedName(identification.inc);
    return section
      .write(source, format)
      .map((segment) =>
        isApproved && segment.texts.drn === IDENTIFICATION_ELEMENTS.itemName.drn
          ? dataGroup(APPROVED_NAME_DRN, segment.texts.value ?? '')
          : segment,
      );
  },
});

const MOST_ACTIVITIES = 9;
const ON_FIRST_CARD = 3;

const pairsIn = (text = ''): string[] => text.match(/..?/gs) ?? [];

/** Takes the first nine of a list of activities. Any others are left for segment R. */
function takeActivities(rule: Values, name: 'collaborators' | 'receivers'): string[] {
  const all = pairsIn(textOf(name, take(rule, name), RULE_ELEMENTS[name]));
  if (all.length > MOST_ACTIVITIES) rule[name] = all.slice(MOST_ACTIVITIES);
  return all.slice(0, MOST_ACTIVITIES);
}

function countedActivities({
  collaboratorCount = '0',
  receiverCount = '0',
  activities,
}: Texts): [string[], string[]] {
  const all = pairsIn(activities);
  const first = Number(collaboratorCount);
  if (first + Number(receiverCount) !== all.length)
    throw new LayoutError(
      `Segment B counts ${quote(collaboratorCount)} collaborators and ${quote(receiverCount)} receivers, and has ${all.length} activities.`,
    );
  return [all.slice(0, first), all.slice(first)];
}

/** Segment B has three collaborators and receivers on its first card, and six on its second (3.300.5). */
export const ACTIVITIES: Fitting = {
  write(rule, format) {
    const [collaborators, receivers] = [
      takeActivities(rule, 'collaborators'),
      takeActivities(rule, 'receivers'),
    ];
    if (format === 'wire') {
      const [collaboratorCount, receiverCount] = [collaborators, receivers].map(({ length }) =>
        length > 0 ? String(length) : '',
      );
      const activities = [...collaborators, ...receivers].join('');
      return { texts: { collaboratorCount, receiverCount, activities } };
    }
    const card = (from: number, to?: number): Texts => ({
      ...inSeries('collaborators', collaborators.slice(from, to)),
      ...inSeries('receivers', receivers.slice(from, to)),
    });
    const runsOn = Math.max(collaborators.length, receivers.length) > ON_FIRST_CARD;
    return { texts: card(0, ON_FIRST_CARD), repeats: runsOn ? [card(ON_FIRST_CARD)] : [] };
  },
  read({ texts, repeats = [] }) {
    const [collaborators, receivers] = countedActivities(texts);
    const listed = (name: string, counted: readonly string[]): string =>
      [...counted, ...[texts, ...repeats].flatMap((card) => seriesIn(name, card))]
        .map((each) => each.padEnd(2))
        .join('');
    return {
      ...Object.fromEntries(
        Object.entries(texts).filter(([name]) => name === 'rule' || name in RULE_ELEMENTS),
      ),
      collaborators: listed('collaborators', collaborators),
      receivers: listed('receivers', receivers),
    };
  },
};

const { width, most } = C.places.partNumber;

/** A long reference number runs on to a second card (3.300.7). */
export const NUMBER_ON_TWO_CARDS: Fitting = {
  write({ partNumber }, format) {
    const text = textOf('partNumber', partNumber);
    return format === 'cards' && text.length > width && text.length <= most
      ? { texts: { partNumber: text.slice(0, width) }, repeats: [{ rest: text.slice(width) }] }
      : { texts: {} };
  },
  read: ({ texts, repeats: [{ rest } = {}] = [] }) =>
    rest ? { ...texts, partNumber: (texts.partNumber ?? '').padEnd(width) + rest } : texts,
};
