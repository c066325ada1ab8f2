import { Injectable } from '@nestjs/common';
import { asTransaction, barToCaller } from '../../../domain/catalog/intake/gate';
import { maySeeFuture } from '../../../domain/catalog/model/caller-access';
import { maySeeItem } from '../../../domain/catalog/model/classified';
import type { ItemEvent } from '../../../domain/catalog/model/events';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { lineName } from '../../../domain/catalog/model/line';
import { isOutput } from '../../../domain/catalog/model/outputs/output';
import { linesFor, standingsOn } from '../../../domain/catalog/model/standing';
import { itemOn } from '../../../domain/catalog/timeline/item-on';
import { settle } from '../../../domain/catalog/timeline/settle';
import { type Caller, maySubmitAs } from '../../../domain/kernel/access/caller';
import {
  addDays,
  type CalendarDate,
  firstOfNextMonth,
} from '../../../domain/kernel/values/calendar-date';
import {
  compact,
  compareText,
  isObject,
  type JsonObject,
  omit,
  sortedSet,
} from '../../../domain/kernel/values/objects';
import {
  type Niin,
  parseStockNumber,
  type StockNumber,
} from '../../../domain/kernel/values/stock-number';
import { assignedItem, requireItemAccess } from '../../contexts/catalog/items/assigned-item';
import { asDryRun, type TransactionResult } from '../../contexts/catalog/transactions/result';
import { TransactionProcessor } from '../../contexts/catalog/transactions/transaction-processor';
import { Clock } from '../../platform/clock/clock';
import { FlisError, orFail } from '../../platform/errors';
import { Streams } from '../../platform/store/streams';
import type { EffectiveDates, Preview, Submitter } from './preview-answers';

/** No window in the manuals is longer. */
const FARTHEST_DAYS = 180;

const distinct = <T>(values: readonly T[]): T[] => [
  ...new Map(values.map((each) => [JSON.stringify(each), each])).values(),
];

/** The items that are named at any depth, as the members of a package name theirs. */
function niinsIn(value: unknown): Niin[] {
  if (Array.isArray(value)) return sortedSet(value.flatMap(niinsIn));
  if (!isObject(value)) return [];
  const own = parseStockNumber(String(value.nsn));
  return [...(own.ok ? [own.value.niin] : []), ...niinsIn(Object.values(value))];
}

/** Answers "what if" by the real rules, over a store that keeps nothing. */
@Injectable()
export class Previews {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly processor: TransactionProcessor,
  ) {}

  async of(input: unknown, caller: Caller): Promise<Preview> {
    const transaction = ownTransaction(input, caller);
    const scratch = this.streams.scratch();
    const result = await this.tryOn(scratch, transaction, caller);
    if (result.status !== 'approved' || result.duplicate) return { result, notices: [] };

    const today = await this.clock.today();
    const horizon = maySeeFuture(caller) ? addDays(today, 2 * FARTHEST_DAYS) : today;
    const events: ItemEvent[] = [];
    for (const niin of niinsIn([transaction, result.outputs])) {
      const { nextRevision, state: recorded } = await this.streams.load(catalogItem, niin);
      if (!maySeeItem(caller, recorded)) continue;
      const { state } = await scratch.load(catalogItem, niin);
      events.push(
        ...(await scratch.read(catalogItem, niin, nextRevision)),
        ...settle(state, horizon),
      );
    }
    const caused = events
      .filter(isOutput)
      .filter(({ data }) => data.dcns.some((dcn) => dcn === result.dcn))
      .map(({ type, data }) => ({ dic: type, ...data }));
    const notices = [...result.outputs, ...caused].map(({ dic, to, date }) => ({ dic, to, date }));
    return { result, notices: distinct(notices).sort((a, b) => compareText(a.date, b.date)) };
  }

  /** Tries at once, and each first of a month. A date is valid when no error is about it. */
  async datesFor(input: unknown, caller: Caller): Promise<EffectiveDates> {
    const undated = omit(ownTransaction(input, caller), 'effectiveDate');
    const fits = async (transaction: JsonObject): Promise<boolean> => {
      const { errors } = await this.tryOn(this.streams.scratch(), transaction, caller);
      return !errors.some(({ field }) => field === 'effectiveDate');
    };
    const today = await this.clock.today();
    const dates: CalendarDate[] = [];
    let date = firstOfNextMonth(addDays(today, -1));
    for (; date <= addDays(today, FARTHEST_DAYS); date = firstOfNextMonth(date))
      if (await fits({ ...undated, effectiveDate: date })) dates.push(date);
    return { atOnce: await fits(undated), dates };
  }

  async submittersOf(number: StockNumber, caller: Caller): Promise<Submitter[]> {
    const { state } = await this.streams.load(catalogItem, number.niin);
    const item = itemOn(state, await this.clock.today());
    requireItemAccess(item, number, caller);
    const all = standingsOn(assignedItem(item, number))
      .filter(({ activity }) => maySubmitAs(caller, activity))
      .flatMap((standing) =>
        standing.macs.map((mac) =>
          compact<Submitter>({
            activity: standing.activity,
            mac: mac === 'blank' ? undefined : mac,
            lines: linesFor(standing, mac).map(lineName),
          }),
        ),
      );
    return distinct(all);
  }

  private async tryOn(
    scratch: Streams,
    transaction: JsonObject,
    caller: Caller,
  ): Promise<TransactionResult> {
    return asDryRun(await this.processor.over(scratch).submit(transaction, caller));
  }
}

function ownTransaction(input: unknown, caller: Caller): JsonObject {
  const transaction = orFail(asTransaction(input));
  const bar = barToCaller(transaction, caller);
  if (bar) throw new FlisError('forbidden', bar.message);
  return transaction;
}
