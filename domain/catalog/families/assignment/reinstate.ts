// LBC, LBK, LBR and LBW bring a cancelled NIIN back, with a whole new record.
import { isCancelled } from '../../codes/niin-status';
import { rule, violations } from '../../../kernel/rule';
import { lola } from '../../sources';
import { replyTo } from '../../intake/header';
import type { ItemEvent } from '../../model/events';
import type { Case, Family } from '../../intake/family';
import { evolve, nsnOf } from '../../model/item';
import { ON_FILE } from '../../intake/item-rules';
import { atOnce } from '../../notices/segment-notices';
import {
  claimsOf,
  type Description,
  DESCRIPTION_FIELDS,
  establish,
  factsFor,
  readDescription,
} from './description';

const CANCELLED = rule<Case<Description>>({
  id: 'reinstatement.cancelled',
  source: lola('NIIN reinstatement'),
  code: 'NS',
  field: 'nsn',
  summary: 'Only a cancelled item is reinstated.',
  check: ({ item }) =>
    item.status && !isCancelled(item.status)
      ? {
          value: nsnOf(item),
          message: `${nsnOf(item)} is not cancelled: its NIIN status is ${item.status}.`,
        }
      : undefined,
});

function decide(transaction: Case<Description>): ItemEvent[] {
  const { header, body, item, today } = transaction;
  const reply = replyTo(header, today);
  const bars = violations([ON_FILE, CANCELLED], transaction);
  if (bars.length > 0)
    return [{ type: 'KRE', data: { ...reply, errors: [...transaction.errors, ...bars] } }];

  const reinstated: ItemEvent = { type: 'ItemReinstated', data: atOnce(transaction) };
  // Only a stated status ends a classification.
  const status = body.status ?? (item.classified && 'S');
  const { errors, events } = establish(
    { ...transaction, body: { ...body, status }, item: evolve(item, reinstated) },
    {},
  );
  return errors.length > 0
    ? [{ type: 'KRE', data: { ...reply, errors } }]
    : [{ type: 'KNA', data: reply }, reinstated, ...events];
}

export const reinstatementFamily: Family<Description> = {
  dics: ['LBC', 'LBK', 'LBR', 'LBW'],
  fields: DESCRIPTION_FIELDS,
  rules: [CANCELLED],
  read: readDescription,
  claims: claimsOf,
  needs: factsFor,
  decide,
};
