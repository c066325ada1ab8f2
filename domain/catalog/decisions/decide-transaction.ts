import type { Facts } from '../../kernel/facts';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { barredAsClassified, classifiedStatus, LOCKED } from '../intake/admission';
import { ITEM_RULES } from '../intake/item-rules';
import { withinLimits } from '../intake/limits';
import type { Item } from '../model/item';
import { violations } from '../model/violations';
import { finalizeNotices } from '../timeline/finalize-notices';
import { decideOn, type Decision } from '../timeline/decision';
import { judgeResult } from './judge-result';
import type { Transaction } from './read-transaction';

export const factsNeeded = ({ type, body }: Transaction, item: Item): string[] =>
  type.needs?.(body, item) ?? [];

export const decide = (
  { header, type, body, errors: formatErrors }: Transaction,
  recorded: Item,
  receivedOn: CalendarDate,
  facts: Facts,
): Decision =>
  decideOn(recorded, receivedOn, (item, today) => {
    const barred = barredAsClassified({ header, item });
    // `today` can be the day of the item's last change, which is not for an outsider to know.
    if (barred) return [classifiedStatus(header, receivedOn, [barred])];

    const rules = type.passesLock?.(body, header, item) ? ITEM_RULES : [...ITEM_RULES, LOCKED];
    const errors = [...violations(rules, { header, item, today }), ...formatErrors];
    return withinLimits({ header, today, facts, isSmall: type.smallApproval }, () => {
      const events = type.family.decide({ header, body, errors, item, today, facts });
      const judged = judgeResult(header, today, events, [{ before: item, events }]);
      return finalizeNotices(item, header, judged, today);
    });
  });
