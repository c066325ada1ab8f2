// LBC, LBK, LBR and LBW bring a cancelled NIIN back, with a whole new record.
import { rule } from '../../../kernel/rule';
import { isCancelled } from '../../codes/niin-status';
import { type Case, family } from '../../intake/family';
import { replyTo } from '../../intake/header';
import { input, type InputType } from '../../intake/input-type';
import { ON_FILE } from '../../intake/item-rules';
import type { ItemEvent } from '../../model/events';
import { evolve } from '../../model/fold';
import { nsnOf } from '../../model/item';
import { KNA, KRE, withWarnings } from '../../model/outputs/answers';
import { violations } from '../../model/violations';
import { atOnce } from '../../notices/segment-notices';
import { lola } from '../../sources';
import {
  BY_CHARACTERISTICS,
  BY_REFERENCES,
  claimsOf,
  type ItemDescription,
  type DescriptionShape,
  buildRecord,
  factsFor,
  readDescription,
} from './description';

const CANCELLED = rule<Case<ItemDescription>>({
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

function decide(transaction: Case<ItemDescription>): ItemEvent[] {
  const { header, body, item, today } = transaction;
  const reply = replyTo(header, today);
  const bars = violations([ON_FILE, CANCELLED], transaction);
  if (bars.length > 0) return [KRE.of({ ...reply, errors: [...transaction.errors, ...bars] })];

  const reinstated: ItemEvent = { type: 'ItemReinstated', data: atOnce(transaction) };
  // A classified item comes back classified, unless the transaction gives another status.
  const status = body.status ?? (item.classified && 'S');
  const { errors, warnings, events } = buildRecord(
    { ...transaction, body: { ...body, status }, item: evolve(item, reinstated) },
    {},
  );
  return errors.length > 0
    ? [KRE.of({ ...reply, errors })]
    : withWarnings([KNA.of(reply), reinstated, ...events], warnings);
}

const reinstatement = <Of extends DescriptionShape>(
  title: string,
  body: Of,
): InputType<ItemDescription, Of> =>
  input({
    title,
    topic: 'Assignment and reinstatement',
    rank: 1,
    body,
    read: (reader) => readDescription(reader, body),
    claims: claimsOf,
    needs: factsFor,
  });

const byReferences = reinstatement('Reinstate an item', BY_REFERENCES);

export const reinstatementFamily = family({
  inputs: {
    LBC: byReferences,
    LBK: byReferences,
    LBR: byReferences,
    LBW: reinstatement('Reinstate an item, without reference numbers', BY_CHARACTERISTICS),
  },
  outputs: [],
  rules: [CANCELLED],
  decide,
});
