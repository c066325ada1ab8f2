import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import {
  dcnsBehind,
  type Transition,
  transitionsOf,
} from '../../../../../domain/catalog/audit/history';
import { ordersIn, requestStream } from '../../../../../domain/catalog/intake/request';
import {
  type SuspenseEntry,
  suspenseEntry,
  type SuspenseEvent,
} from '../../../../../domain/catalog/intake/suspense-entry';
import { maySeeItem } from '../../../../../domain/catalog/model/classified';
import { catalogItem } from '../../../../../domain/catalog/model/fold';
import { isAnswer } from '../../../../../domain/catalog/model/outputs/answers';
import { isOutput } from '../../../../../domain/catalog/model/outputs/output';
import { type Caller, maySee } from '../../../../../domain/kernel/access/caller';
import { type Cursor, cursorOf } from '../../../../../domain/kernel/cursor';
import { isInput } from '../../../../../domain/kernel/input';
import type { LoggedEvent } from '../../../../../domain/kernel/log';
import { type Dcn, submitterOf } from '../../../../../domain/kernel/values/dcn';
import { compact, compareText, sortedSet } from '../../../../../domain/kernel/values/objects';
import { type Niin, niinOf } from '../../../../../domain/kernel/values/stock-number';
import { activitiesInView } from '../../../../platform/access/activities-in-view';
import { FlisError } from '../../../../platform/errors';
import { Streams } from '../../../../platform/store/streams';
import { stillOpenTo } from '../../items/still-open';
import { toOutput } from '../../published';
import { isVisible, toEntry } from './history-entry';
import type { Trace, TracedInput } from './trace';

export class TraceDcn extends Query<Trace> {
  constructor(
    readonly dcn: Dcn,
    readonly caller: Caller,
  ) {
    super();
  }
}

/** What follows an input in its stream is its answer, or the opening of an attempt. */
function inputsIn(
  events: readonly LoggedEvent<SuspenseEvent>[],
  { attempts }: SuspenseEntry,
): TracedInput[] {
  return events.flatMap((event, index) => {
    if (!isInput(event)) return [];
    const next = events[index + 1];
    const attempt = next && 'attempt' in next.data ? next.data.attempt : undefined;
    const verdict = attempts.find((each) => each.attempt === attempt)?.verdict;
    return compact<TracedInput>({
      cursor: cursorOf(event),
      dic: event.type,
      ...event.data,
      recordedAt: event.metadata.recordedAt,
      caller: event.metadata.caller,
      attempt,
      answer: attempt ? verdict?.answerDic : next?.type,
      errors: (next && 'errors' in next.data ? next.data.errors : verdict?.errors) ?? [],
    });
  });
}

@QueryHandler(TraceDcn)
export class TraceDcnHandler implements IQueryHandler<TraceDcn> {
  constructor(private readonly streams: Streams) {}

  async execute({ dcn, caller }: TraceDcn): Promise<Trace> {
    activitiesInView(caller, [submitterOf(dcn)]);
    const own = await this.streams.read(suspenseEntry, dcn);
    if (own.length === 0) throw new FlisError('not-found', `There is no suspense entry ${dcn}.`);
    const entry = own.reduce(suspenseEntry.evolve, suspenseEntry.initial(dcn));
    const requests = await this.streams.read(requestStream, dcn);
    const niins = sortedSet([
      ...entry.attempts.map(({ nsn }) => (nsn ? niinOf(nsn) : undefined)),
      ...ordersIn(requests).map(({ niin }) => niin),
    ]);
    const steps = (
      await Promise.all(niins.map((niin) => this.stepsBehind(dcn, niin, caller)))
    ).flat();

    const outputs = [
      ...own,
      ...(await stillOpenTo(caller, requests, this.streams)),
      ...steps.map(({ event }) => event),
    ]
      .filter(isOutput)
      .filter(({ data }) => maySee(caller, data.to))
      .map(toOutput);
    const events = steps.filter((step) => !isOutput(step.event) && isVisible(step, caller));
    const inLogOrder = <T extends { cursor: Cursor }>(list: T[]): T[] =>
      list.sort((a, b) => compareText(a.cursor, b.cursor));
    return compact({
      dcn,
      status: entry.status,
      inputs: inputsIn(own, entry),
      events: inLogOrder(events.map(toEntry)),
      outputs: inLogOrder(outputs),
    });
  }

  private async stepsBehind(dcn: Dcn, niin: Niin, caller: Caller): Promise<Transition[]> {
    const steps = transitionsOf(niin, await this.streams.read(catalogItem, niin));
    const item = steps.at(-1)?.after;
    const isOpen = !item || maySeeItem(caller, item);
    return steps.filter(
      ({ event }) => dcnsBehind(event).includes(dcn) && (isOpen || isAnswer(event)),
    );
  }
}
