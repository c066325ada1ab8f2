// Segment V by LCC (DLAM 4140.2 app. A-162, note TM).
import { rule } from '../../../kernel/rule';
import { a162 } from '../../sources';
import { badFormat, type FieldReader } from '../../../kernel/field-reader';
import { compact, compareText, same } from '../../../kernel/values/objects';
import type { Case } from '../../intake/family';
import { upkeep } from '../../intake/maintenance';
import { CHARACTERISTIC_ELEMENTS } from '../../elements/identification';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { listIn, readGroup, refuseDate, repeatsIn } from '../../intake/form';
import type { Characteristic } from '../../model/segments';

/** One with no reply is deleted. */
type Stated = Pick<Characteristic, 'mrc'> & Partial<Characteristic>;

const DELETE_ALL = '9118';
const MOST_CHARACTERISTICS = 200;

export function readCharacteristics(
  reader: FieldReader,
  least: 0 | 1,
  mandatory: readonly 'reply'[],
): Stated[] {
  const stated = listIn(reader, 'characteristics', least, MOST_CHARACTERISTICS).flatMap(
    (entry): Stated | [] => readGroup(entry, CHARACTERISTIC_ELEMENTS, ['mrc', ...mandatory]) ?? [],
  );
  for (const value of repeatsIn(stated.map(({ mrc }) => mrc)))
    reader.report(badFormat, {
      field: 'mrc',
      value,
      message: `MRC ${value} is given twice. Join its replies in one.`,
    });
  return stated;
}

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

type Edit = Case<readonly Stated[]>;

const outcome = ({ item, body }: Edit): Characteristic[] =>
  withCharacteristics(item.characteristics ?? [], body);
const about = { source: a162('note TM'), field: 'characteristics' };

export const characteristicsFamily = upkeep<readonly Stated[]>({
  dics: ['LCC'],
  fields: ['effectiveDate', 'characteristics'],
  undated: true,
  rules: [
    rule<Edit>({
      ...about,
      id: 'characteristics.delete-all',
      code: 'UV',
      summary:
        'MRC 9118, which deletes all characteristics, comes first and is followed by the new description.',
      check({ body }) {
        const place = body.findIndex(({ mrc }) => mrc === DELETE_ALL);
        return place > 0 || (place === 0 && !body.slice(1).some(({ reply }) => reply))
          ? 'Put MRC 9118 first, and the new description after it.'
          : undefined;
      },
    }),
    rule<Edit>({
      ...about,
      id: 'characteristics.recorded',
      code: 'DN',
      summary: 'An MRC with no reply, which deletes it, is on the item.',
      check: ({ body, item }) =>
        body
          .filter(
            ({ mrc, reply }) =>
              !reply &&
              mrc !== DELETE_ALL &&
              !item.characteristics?.some((each) => each.mrc === mrc),
          )
          .map(({ mrc }) => ({
            value: mrc,
            message: `The item has no MRC ${mrc} to delete. To add it, give its reply.`,
          })),
    }),
    rule<Edit>({
      ...about,
      id: 'characteristics.changes',
      code: 'SM',
      summary: 'An LCC changes something.',
      check: (edit) =>
        edit.body.every(({ reply }) => reply) && same(outcome(edit), edit.item.characteristics)
          ? 'The item already has these replies. Nothing needs to be sent.'
          : undefined,
    }),
  ],
  read(reader, { dic }, today) {
    refuseDate(reader, dic, today);
    return readCharacteristics(reader, 1, []);
  },
  approve(edit) {
    const characteristics = outcome(edit);
    return [
      {
        type: 'CharacteristicsChanged',
        data: { ...atOnce(edit), ...(characteristics.length > 0 && { characteristics }) },
      },
      segmentNotice('KCC', edit, { characteristics }),
    ];
  },
});
