import {
  decideAgain,
  type Input,
  receiveAgain,
  settleAgain,
} from '../../../../domain/catalog/audit/redecide';
import { decideRequestAgain } from '../../../../domain/catalog/audit/redecide-request';
import { applyOrder } from '../../../../domain/catalog/decisions/decide-request';
import {
  decideSurchargeAgain,
  returnUnaddressedAgain,
} from '../../../../domain/catalog/families/surcharge/decide-again';
import { surchargeYear } from '../../../../domain/catalog/families/surcharge/year';
import { requestStream } from '../../../../domain/catalog/intake/request';
import { suspenseEntry } from '../../../../domain/catalog/intake/suspense-entry';
import type { ItemEvent } from '../../../../domain/catalog/model/events';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { isOutput } from '../../../../domain/catalog/model/outputs/output';
import { type Append, subjectOf } from '../../../../domain/kernel/audit/append';
import type { Subject } from '../../../../domain/kernel/audit/replay-line';
import type { DomainEvent } from '../../../../domain/kernel/event';
import { isInput } from '../../../../domain/kernel/input';
import { eventsOf, type LoggedEvent, streamId } from '../../../../domain/kernel/log';
import { ok, type Parsed } from '../../../../domain/kernel/values/parsed';
import { Folded } from '../../../platform/audit/log/folded';
import { damaged } from '../../../platform/audit/proof/appends';
import { judgeAgainst, notReplayed } from '../../../platform/audit/proof/judge';
import type { Replayer, ReplayOutcome } from '../../../platform/context/context-audit';
import { DiskMap } from '../../../platform/store/disk-map';
import { returnPackageAgain } from '../transactions/return-package';
import { CitedItems } from './cited-items';
import { type OpenOrder, OpenOrders } from './orders';

const UNKNOWN = 'It is neither due work, nor the answer to one input, nor ordered by one.';

const attemptKey = ({ dcn = '', attempt = 0 }: { dcn?: string; attempt?: number }): string =>
  `${dcn} ${attempt}`;

/**
 * Makes each decision again from the recorded state before it, so that one difference does not
 * cause others.
 */
export class CatalogReplayer implements Replayer {
  private readonly items = new Folded(catalogItem);
  private readonly entries = new Folded(suspenseEntry);
  private readonly requests = new Folded(requestStream);
  private readonly cited = new CitedItems();
  private readonly orders = new OpenOrders();
  /** Inputs that opened an attempt, until their item decides. */
  private readonly waiting = new DiskMap<{ input: Input; subject: Subject; isReported: boolean }>();

  judge(append: Append): ReplayOutcome | undefined {
    const [obeyed] = append.flatMap((event) => this.orders.take(event) ?? []);
    const outcome = this.outcomeOf(append, obeyed);
    this.cited.take(append);
    for (const event of append) {
      try {
        this.items.take(event);
        this.entries.take(event);
      } catch {
        throw damaged(event);
      }
    }
    return outcome;
  }

  *finish(): Iterable<ReplayOutcome> {
    for (const { subject, isReported } of this.waiting.values())
      if (!isReported) yield notReplayed(subject, 'No item has answered it.');
  }

  close(): void {
    const { items, entries, requests, cited, orders, waiting } = this;
    for (const each of [items, entries, requests, cited, orders, waiting]) each.close();
  }

  private outcomeOf(append: Append, obeyed?: OpenOrder): ReplayOutcome | undefined {
    const [first, ...rest] = append;
    const subject = subjectOf(append);
    const { kind } = first.metadata.cause;
    if (isInput(first)) return this.judgeReception(first, rest, subject);
    const wasDecided = append.some((event) => isOutput(event) || event.metadata.basis);
    if (!this.items.owns(first) && !wasDecided) return undefined;
    if (kind === 'import') return { kind: 'imported', events: append.length };
    if (this.requests.owns(first))
      return this.judgeAnswer(subject, append, (input) =>
        decideRequestAgain(input, this.cited.filledIn(append)),
      );
    const returns = eventsOf(surchargeYear, append).filter(
      (event) => event.type === 'SurchargeReturned',
    );
    if (returns.length > 0)
      return judgeAgainst(subject, returns, () => ok(returns.map(returnUnaddressedAgain)));
    if (!this.items.owns(first)) return notReplayed(subject, UNKNOWN);
    // Taking and leaving an item decides nothing.
    if (append.every(({ type }) => type === 'ItemHeld' || type === 'ItemReleased') && !obeyed)
      return undefined;

    const item = this.items.get(streamId(first));
    const recorded = append as [LoggedEvent<ItemEvent>, ...LoggedEvent<ItemEvent>[]];
    if (kind === 'cycle')
      return judgeAgainst(subject, append, () => ok(settleAgain(item, recorded)));
    if (first.type === 'SurchargeAccepted' || first.type === 'SurchargeReturned')
      return judgeAgainst(subject, append, () => ok([...decideSurchargeAgain(item, recorded)]));
    if (!obeyed)
      return this.judgeAnswer(subject, append, (input) =>
        decideAgain(input, item, this.cited.filledIn(append)),
      );
    return judgeAgainst(subject, append, () => {
      const { overdue, events } = applyOrder(
        item,
        obeyed.order,
        obeyed.date,
        item.heldBy?.dcn === subject.dcn,
      );
      return ok([...overdue, ...events]);
    });
  }

  private judgeAnswer(
    subject: Subject,
    append: Append,
    again: (input: Input) => Parsed<DomainEvent[]>,
  ): ReplayOutcome | undefined {
    const waiting = this.waiting.get(attemptKey(subject));
    if (!waiting) return notReplayed(subject, UNKNOWN);
    this.waiting.delete(attemptKey(subject));
    if (waiting.isReported) return undefined;
    return judgeAgainst(subject, append, () => again(waiting.input));
  }

  private judgeReception(
    event: LoggedEvent & { readonly data: Input },
    recorded: readonly LoggedEvent[],
    subject: Subject,
  ): ReplayOutcome | undefined {
    const input = event.data;
    const entry = this.entries.owns(event) ? this.entries.get(streamId(event)) : undefined;
    const opening = recorded[0]?.type === 'SuspenseOpened' ? [recorded[0]] : undefined;
    const sender = recorded.find(isOutput)?.data.to[0];
    const kru = entry ? undefined : returnPackageAgain(input.transaction, input.date, sender);
    const outcome = judgeAgainst(subject, opening ?? recorded, () =>
      kru ? ok(kru) : receiveAgain(input, entry, recorded),
    );
    if (!opening) return outcome;
    const isReported = outcome.kind !== 'same';
    this.waiting.set(attemptKey(subject), { input, subject, isReported });
    // An attempt that opened as it did is judged once its item has decided too.
    return isReported ? outcome : undefined;
  }
}
