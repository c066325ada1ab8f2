import type { SystemRule } from '../../kernel/rule';
import { e413 } from '../sources';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import { formatStockNumber, type Fsc, type Nsn } from '../../kernel/values/stock-number';
import { ensurePhrase } from './system-phrases';
import type { ItemEvent } from '../model/events';
import { inTurn, type Item, nsnOf } from '../model/item';
import { toAllRecorded } from '../notices/segment-notices';
import type { DueWork } from './settle';

export interface PendingClass {
  readonly fsc: Fsc;
  readonly effectiveDate: CalendarDate;
  readonly dcn: Dcn;
}

export const CLASS_PHRASE: SystemRule = {
  id: 'system.class-change.phrase',
  source: e413('II.1'),
  summary:
    "A change of class writes phrase D, with the new NSN, on the manager's line, unless its package did.",
};

export const nsnIn = (fsc: Fsc, { niin }: Item): Nsn => formatStockNumber({ fsc, niin }) as Nsn;

function changeClass(item: Item, { fsc, effectiveDate, dcn }: PendingClass): ItemEvent[] {
  const date = effectiveDate;
  const newNsn = nsnIn(fsc, item);
  const origin = { dcn, inputDic: 'LCG', generatedBy: CLASS_PHRASE.id };
  return inTurn(item, [
    () => [{ type: 'ClassChanged', data: { date, effectiveDate, fsc, dcns: [dcn] } }],
    (now) => [
      {
        type: 'KCG',
        data: {
          ...toAllRecorded({ header: { dic: 'LCG', dcn }, item: now, today: date }),
          effectiveDate,
          formerNsn: nsnOf(item),
          newNsn,
        },
      },
    ],
    (now) => ensurePhrase(now, { code: 'D', relatedNsn: newNsn }, {}, origin, date),
  ]);
}

export const dueClassChange = (item: Item): DueWork[] =>
  [item.classChange ?? []]
    .flat()
    .map((pending) => ({ date: pending.effectiveDate, events: () => changeClass(item, pending) }));
