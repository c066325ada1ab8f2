import type { SystemRule } from '../../kernel/rule';
import type { ItemEvent } from '../model/events';
import { inTurn } from '../model/fold';
import { type Item, nsnIn, nsnOf } from '../model/item';
import { KCG } from '../model/outputs/notices';
import type { PendingClass } from '../model/pending';
import { toAllRecorded } from '../notices/segment-notices';
import { e413 } from '../sources';
import type { DueWork } from './due-work';
import { ensurePhrase } from './system-phrases';
import { followSystemChange } from './take-effect';

export const CLASS_PHRASE: SystemRule = {
  id: 'system.class-change.phrase',
  source: e413('II.1'),
  summary:
    "A change of class writes phrase D, with the new NSN, on the manager's line, unless its package did.",
};

function changeClass(item: Item, pending: PendingClass): ItemEvent[] {
  const { fsc, identification, effectiveDate, dcn } = pending;
  const date = effectiveDate;
  const newNsn = nsnIn(fsc, item);
  const origin = { dcn, inputDic: 'LCG', generatedBy: CLASS_PHRASE.id };
  return inTurn(item, [
    () => [{ type: 'ClassChanged', data: { date, effectiveDate, fsc, dcns: [dcn] } }],
    () =>
      identification
        ? [
            {
              type: 'ItemIdentified',
              data: { date, effectiveDate, identity: identification, dcns: [dcn] },
            },
          ]
        : [],
    (now) => [
      KCG.of({
        ...toAllRecorded({ header: { dic: 'LCG', dcn }, item: now, today: date }),
        effectiveDate,
        formerNsn: nsnOf(item),
        newNsn,
        ...(identification && { identification }),
      }),
    ],
    (now) => ensurePhrase(now, { code: 'D', relatedNsn: newNsn }, {}, origin, date),
    (now) => followSystemChange(item, now, origin, date),
  ]);
}

export const dueClassChange = (item: Item): DueWork[] =>
  [item.classChange ?? []]
    .flat()
    .map((pending) => ({ date: pending.effectiveDate, events: () => changeClass(item, pending) }));
