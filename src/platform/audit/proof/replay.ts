import {
  decideAgain,
  divergence,
  type Input,
  receiveAgain,
  settleAgain,
} from '../../../../domain/catalog/audit/redecide';
import { decideRequestAgain } from '../../../../domain/catalog/audit/redecide-request';
import { applyOrder } from '../../../../domain/catalog/decisions/decide-request';
import {
  decideSurchargesAgain,
  returnUnaddressedAgain,
} from '../../../../domain/catalog/families/surcharge/decide-again';
import { surchargeYear } from '../../../../domain/catalog/families/surcharge/year';
import { requestStream } from '../../../../domain/catalog/intake/request';
import { suspenseEntry } from '../../../../domain/catalog/intake/suspense-entry';
import type { ItemEvent } from '../../../../domain/catalog/model/events';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { isOutput } from '../../../../domain/catalog/model/outputs/output';
import { RULE_SET_VERSION } from '../../../../domain/catalog/rules';
import type { DomainEvent } from '../../../../domain/kernel/event';
import { isInput } from '../../../../domain/kernel/input';
import { eventsOf, type LoggedEvent, streamId } from '../../../../domain/kernel/log';
import { bad, ok, type Parsed } from '../../../../domain/kernel/values/parsed';
import { CitedItems } from '../../../contexts/catalog/audit/cited-items';
import { type OpenOrder, OpenOrders } from '../../../contexts/catalog/audit/orders';
import { returnPackageAgain } from '../../../contexts/catalog/transactions/return-package';
import { messageOf } from '../../errors';
import { DiskMap } from '../../store/disk-map';
import type { AuditedLog } from '../log/audited-log';
import { Folded } from '../log/folded';
import { damaged, type Decision, decisionsIn, subjectOf } from './decisions';
import type { ReplayLine, Subject } from './replay-line';

/**
 * Makes each decision again from the recorded state before it, so that one difference does not
 * cause others. The last line is the summary.
 */
export async function* replay(log: AuditedLog): AsyncGenerator<ReplayLine> {
  const replayer = new Replayer();
  try {
    for await (const decision of decisionsIn(log.events())) {
      const line = replayer.take(decision);
      if (line) yield line;
    }
    yield* replayer.finish();
  } finally {
    replayer.close();
  }
}

const UNKNOWN = 'It is neither due work, nor the answer to one input, nor ordered by one.';

const attemptKey = ({ dcn = '', attempt = 0 }: { dcn?: string; attempt?: number }): string =>
  `${dcn} ${attempt}`;

class Replayer {
  private readonly items = new Folded(catalogItem);
  private readonly entries = new Folded(suspenseEntry);
  private readonly requests = new Folded(requestStream);
  private readonly cited = new CitedItems();
  private readonly orders = new OpenOrders();
  /** Inputs that opened an attempt, until their item decides. */
  private readonly waiting = new DiskMap<{ input: Input; subject: Subject; isReported: boolean }>();
  private readonly totals = { same: 0, differences: 0, notReplayed: 0, importedEvents: 0 };

  take(decision: Decision): ReplayLine | undefined {
    const [obeyed] = decision.flatMap((event) => this.orders.take(event) ?? []);
    const line = this.judge(decision, obeyed);
    this.cited.take(decision);
    for (const event of decision) {
      try {
        this.items.take(event);
        this.entries.take(event);
      } catch {
        throw damaged(event);
      }
    }
    return line;
  }

  *finish(): Iterable<ReplayLine> {
    for (const { subject, isReported } of this.waiting.values())
      if (!isReported) yield this.notReplayed(subject, 'No item has answered it.');
    yield { kind: 'summary', ruleSet: RULE_SET_VERSION, ...this.totals };
  }

  close(): void {
    const { items, entries, requests, cited, orders, waiting } = this;
    for (const each of [items, entries, requests, cited, orders, waiting]) each.close();
  }

  private judge(decision: Decision, obeyed?: OpenOrder): ReplayLine | undefined {
    const [first, ...rest] = decision;
    const subject = subjectOf(decision);
    const { kind } = first.metadata.cause;
    if (isInput(first)) return this.judgeReception(first, rest, subject);
    const wasDecided = decision.some((event) => isOutput(event) || event.metadata.basis);
    if (!this.items.owns(first) && !wasDecided) return undefined;
    if (kind === 'import') {
      this.totals.importedEvents += decision.length;
      return undefined;
    }
    if (this.requests.owns(first))
      return this.judgeAnswer(subject, decision, (input) =>
        decideRequestAgain(input, this.cited.filledIn(decision)),
      );
    const returns = eventsOf(surchargeYear, decision).filter(
      (event) => event.type === 'SurchargeReturned',
    );
    if (returns.length > 0)
      return this.compare(subject, returns, () => ok(returns.map(returnUnaddressedAgain)));
    if (!this.items.owns(first)) return this.notReplayed(subject, UNKNOWN);
    // Taking and leaving an item decides nothing.
    if (decision.every(({ type }) => type === 'ItemHeld' || type === 'ItemReleased') && !obeyed)
      return undefined;

    const item = this.items.get(streamId(first));
    const recorded = decision as [LoggedEvent<ItemEvent>, ...LoggedEvent<ItemEvent>[]];
    if (kind === 'cycle')
      return this.compare(subject, decision, () => ok(settleAgain(item, recorded)));
    if (first.type === 'SurchargeAccepted' || first.type === 'SurchargeReturned')
      return this.compare(subject, decision, () => ok(decideSurchargesAgain(item, recorded)));
    if (!obeyed)
      return this.judgeAnswer(subject, decision, (input) =>
        decideAgain(input, item, this.cited.filledIn(decision)),
      );
    return this.compare(subject, decision, () => {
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
    decision: Decision,
    again: (input: Input) => Parsed<DomainEvent[]>,
  ): ReplayLine | undefined {
    const waiting = this.waiting.get(attemptKey(subject));
    if (!waiting) return this.notReplayed(subject, UNKNOWN);
    this.waiting.delete(attemptKey(subject));
    if (waiting.isReported) return undefined;
    return this.compare(subject, decision, () => again(waiting.input));
  }

  private judgeReception(
    event: LoggedEvent & { readonly data: Input },
    recorded: readonly LoggedEvent[],
    subject: Subject,
  ): ReplayLine | undefined {
    const input = event.data;
    const entry = this.entries.owns(event) ? this.entries.get(streamId(event)) : undefined;
    const opening = recorded[0]?.type === 'SuspenseOpened' ? [recorded[0]] : undefined;
    const sender = recorded.find(isOutput)?.data.to[0];
    const kru = entry ? undefined : returnPackageAgain(input.transaction, input.date, sender);
    const line = this.compare(subject, opening ?? recorded, () =>
      kru ? ok([kru]) : receiveAgain(input, entry, recorded),
    );
    if (opening) {
      // An attempt is counted once its item has decided too.
      if (!line) this.totals.same -= 1;
      this.waiting.set(attemptKey(subject), { input, subject, isReported: line !== undefined });
    }
    return line;
  }

  private compare(
    subject: Subject,
    recorded: readonly LoggedEvent[],
    again: () => Parsed<DomainEvent[]>,
  ): ReplayLine | undefined {
    const replayed = orProblem(again);
    if (!replayed.ok) return this.notReplayed(subject, replayed.problem);
    const found = divergence(recorded, replayed.value);
    this.totals[found ? 'differences' : 'same'] += 1;
    return found && { kind: 'difference', ...subject, ...found };
  }

  private notReplayed(subject: Subject, reason: string): ReplayLine {
    this.totals.notReplayed += 1;
    return { kind: 'not-replayed', ...subject, reason };
  }
}

function orProblem<T>(run: () => Parsed<T>): Parsed<T> {
  try {
    return run();
  } catch (error) {
    return bad(`The rules failed on it: ${messageOf(error)}`);
  }
}
