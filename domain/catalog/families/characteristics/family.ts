// Segment V by LCC (DLAM 4140.2 app. A-162, note TM).
import { alsoChecking } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import {
  type Group,
  group,
  type List,
  list,
  required,
  requiring,
  type ValuesOf,
} from '../../../kernel/shape';
import { compact, compareText, repeatsIn, same } from '../../../kernel/values/objects';
import { CHARACTERISTIC_ELEMENTS } from '../../elements/characteristics';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { badFormat, NO_DATE } from '../../intake/reading';
import type { ItemEvent } from '../../model/events';
import { SEGMENT_NOTICE } from '../../model/outputs/bodies';
import { output } from '../../model/outputs/output';
import type { Characteristic } from '../../model/segments';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { a162 } from '../../sources';

/** A characteristic as an LCC gives it. One with no reply is to be deleted. */
type Stated = Pick<Characteristic, 'mrc'> & Partial<Characteristic>;

const DELETE_ALL = '9118';
const MOST_CHARACTERISTICS = 200;

/** A transaction's list of characteristics, in which no MRC may come twice. */
export const characteristicsList = <Of extends Group>(entry: Of): List<Of> =>
  alsoChecking<List<Of>>(list(entry, { most: MOST_CHARACTERISTICS }), (stated, reader) => {
    for (const value of repeatsIn((stated as readonly Stated[]).map(({ mrc }) => mrc)))
      reader.report(badFormat, {
        field: 'mrc',
        value,
        message: `MRC ${value} is given twice. Join its replies in one.`,
      });
  });

export function withCharacteristics(
  recorded: readonly Characteristic[],
  stated: readonly Stated[],
): Characteristic[] {
  const kept = stated[0]?.mrc === DELETE_ALL ? [] : recorded;
  const given = stated.flatMap(({ mrc, requirement, reply }) =>
    reply && mrc !== DELETE_ALL
      ? compact({
          mrc,
          requirement: requirement ?? kept.find((each) => each.mrc === mrc)?.requirement,
          reply,
        })
      : [],
  );
  return [...kept.filter(({ mrc }) => !stated.some((each) => each.mrc === mrc)), ...given].sort(
    (a, b) => compareText(a.mrc, b.mrc),
  );
}

const KCC = output('KCC', 'Characteristics were changed', SEGMENT_NOTICE);

const BODY = {
  effectiveDate: NO_DATE,
  characteristics: required(characteristicsList(group(requiring(CHARACTERISTIC_ELEMENTS, 'mrc')))),
};

type CharacteristicsCase = Case<ValuesOf<typeof BODY>>;

const characteristicsAfter = ({ item, body }: CharacteristicsCase): Characteristic[] =>
  withCharacteristics(item.characteristics ?? [], body.characteristics);
const about = { source: a162('note TM'), field: 'characteristics' };

const RULES = [
  rule<CharacteristicsCase>({
    ...about,
    id: 'characteristics.delete-all',
    code: 'UV',
    summary:
      'MRC 9118, which deletes all characteristics, comes first. Alone, it is for an item that has some.',
    check({ body: { characteristics: stated }, item }) {
      // Note TM wants a new description after it. The LOLA guide, which is later, does not.
      const place = stated.findIndex(({ mrc }) => mrc === DELETE_ALL);
      return place > 0 ||
        (place === 0 && !item.characteristics && !stated.slice(1).some(({ reply }) => reply))
        ? 'Put MRC 9118 first, and the new description after it.'
        : undefined;
    },
  }),
  rule<CharacteristicsCase>({
    ...about,
    id: 'characteristics.recorded',
    code: 'DN',
    summary: 'An MRC with no reply, which deletes it, is on the item.',
    check: ({ body: { characteristics: stated }, item }) =>
      stated
        .filter(
          ({ mrc, reply }) =>
            !reply && mrc !== DELETE_ALL && !item.characteristics?.some((each) => each.mrc === mrc),
        )
        .map(({ mrc }) => ({
          value: mrc,
          message: `The item has no MRC ${mrc} to delete. To add it, give its reply.`,
        })),
  }),
  rule<CharacteristicsCase>({
    ...about,
    id: 'characteristics.changes',
    code: 'SM',
    summary: 'An LCC changes something.',
    check: (transaction) =>
      transaction.body.characteristics.every(({ reply }) => reply) &&
      same(characteristicsAfter(transaction), transaction.item.characteristics)
        ? 'The item already has these replies. Nothing needs to be sent.'
        : undefined,
  }),
];

function approve(transaction: CharacteristicsCase): ItemEvent[] {
  const characteristics = characteristicsAfter(transaction);
  return [
    {
      type: 'CharacteristicsChanged',
      data: { ...atOnce(transaction), ...(characteristics.length > 0 && { characteristics }) },
    },
    segmentNotice(KCC, transaction, { characteristics }),
  ];
}

export const characteristicsFamily = family({
  inputs: { LCC: input({ title: 'Change characteristics', topic: 'Identification', body: BODY }) },
  outputs: [KCC],
  rules: RULES,
  decide: maintain(RULES, approve),
});
