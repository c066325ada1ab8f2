// What happens on the day that a cancellation takes effect.
import type { SystemRule } from '../../kernel/rule';
import { DAAS } from '../../kernel/values/dcn';
import { compact, sortedSet } from '../../kernel/values/objects';
import { niinOf } from '../../kernel/values/stock-number';
import { CANCELLATIONS } from '../model/cancellation';
import type { ItemEvent } from '../model/events';
import { inTurn } from '../model/fold';
import type { Item } from '../model/item';
import { isInactive } from '../model/line';
import { currentLine, dcnsOf } from '../model/line-schedule';
import { KSS } from '../model/outputs/notices';
import type { PendingCancellation } from '../model/pending';
import { awaitsPhaseOne } from '../model/surcharge';
import { toAllRecorded } from '../notices/segment-notices';
import { e413 } from '../sources';
import type { DueWork } from './due-work';
import { dropCoastGuardLine } from './service-lines/follow-manager';
import { ensurePhrase } from './system-phrases';

export const CANCELLATION_PHRASE: SystemRule = {
  id: 'system.cancellation.phrase',
  source: e413('II.1 and II.4.c'),
  summary:
    "A cancellation writes its phrase on the manager's line, with AAC Y for V and Z, unless its package did.",
};

function cancel(item: Item, pending: PendingCancellation): ItemEvent[] {
  const { inputDic, dcn, effectiveDate, replacementNsn } = pending;
  const { status, phrase, output } = CANCELLATIONS[inputDic];
  const date = effectiveDate;
  const dcns = [dcn];
  const header = toAllRecorded({ header: { dic: inputDic, dcn }, item, today: date });
  const identity = compact({
    status,
    replacementNsn,
    replacementNiin: replacementNsn && niinOf(replacementNsn),
  });
  const withdrawn = sortedSet([
    ...dcnsOf(
      item.pending.flatMap(({ changes }) => changes).filter((each) => !awaitsPhaseOne(item, each)),
    ),
    ...(item.pendingRules ?? []).map((each) => each.dcn),
  ]);
  const origin = { dcn, inputDic, generatedBy: CANCELLATION_PHRASE.id };
  const terminal = phrase === 'V' || phrase === 'Z' ? { aac: 'Y' } : {};

  return inTurn(item, [
    () =>
      withdrawn.length > 0
        ? [{ type: 'ChangesWithdrawn', data: { date, effectiveDate, withdrawn, dcns } }]
        : [],
    () => [
      { type: 'ItemCancelled', data: { date, effectiveDate, dcns, ...identity } },
      output.of(compact({ ...header, effectiveDate, status, replacementNsn })),
    ],
    (now) => dropCoastGuardLine(now, now.moeRules, { dcn, inputDic }, date),
    (now) =>
      phrase
        ? ensurePhrase(
            now,
            compact({ code: phrase, relatedNsn: replacementNsn }),
            terminal,
            origin,
            date,
          )
        : [],
    // DAAS must hear that every source has ended. A line with an inactive phrase has had its KSS
    // already.
    (now) =>
      now.lines
        .filter((cmd) => cmd.sos && !isInactive(cmd) && !isInactive(currentLine(item, cmd)))
        .map((cmd) =>
          KSS.of({
            ...header,
            to: [DAAS],
            effectiveDate,
            action: 'inactivated',
            sos: cmd.sos,
            cmd,
          }),
        ),
  ]);
}

export const dueCancellation = (item: Item): DueWork[] =>
  [item.cancellation ?? []]
    .flat()
    .map((pending) => ({ date: pending.effectiveDate, events: () => cancel(item, pending) }));
