import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  fallsIn,
  type ToldChange,
  toldChanges,
} from '../../../../domain/catalog/changes/told-changes';
import { maySeeFuture } from '../../../../domain/catalog/model/caller-access';
import { maySeeItem } from '../../../../domain/catalog/model/classified';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { type Item, nsnOf } from '../../../../domain/catalog/model/item';
import { type Caller, readerOf } from '../../../../domain/kernel/access/caller';
import { BEGINNING, cursorOf } from '../../../../domain/kernel/cursor';
import type { ListName } from '../../../../domain/kernel/delivery/item-list';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact, compareText } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import {
  type IndexedEvent,
  indexedEvents,
} from '../../../../projections/catalog/changes/change-index';
import { Clock } from '../../../platform/clock/clock';
import { FlisError, LostCursor } from '../../../platform/errors';
import { ItemLists } from '../../../platform/lists/item-lists';
import { Cursors } from '../../../platform/read-models/cursors';
import { ReadModels } from '../../../platform/read-models/read-models';
import { Streams } from '../../../platform/store/streams';
import { requireFutureAccess } from '../items/assigned-item';
import { CATALOG } from '../name';
import { changeCursor, eventIn, type ItemChange, LAST_PLACE } from './change-answer';

/** A change passes when it meets every part that is given. */
export interface ChangeFilter {
  readonly since?: CalendarDate;
  readonly until?: CalendarDate;
  readonly list?: ListName;
  readonly niins?: readonly Niin[];
  /** Also those that were announced and will not happen. */
  readonly withdrawn?: boolean;
}

export interface ChangeStretch {
  readonly changes: readonly ItemChange[];
  /** No further change lies at or before this cursor. */
  readonly searched: string;
}

const EVENTS_AT_ONCE = 200;

const viewOf = (item: Item, told: ToldChange, today: CalendarDate): ItemChange =>
  compact({
    nsn: nsnOf(item),
    itemName: item.itemName,
    ...told.change,
    // A change whose date has come is in effect, even if the daily cycle has not yet recorded it.
    pending: told.state === 'announced' && told.change.effectiveDate > today,
    withdrawn: told.state === 'withdrawn' ? true : undefined,
    recordedOn: told.recordedOn,
    cursor: changeCursor(cursorOf(told.event), told.place),
  });

/** The changes of all items as one sequence, in the order in which the log tells them. */
@Injectable()
export class ChangeFeed {
  constructor(
    private readonly readModels: ReadModels,
    private readonly streams: Streams,
    private readonly lists: ItemLists,
    private readonly cursors: Cursors,
    private readonly clock: Clock,
  ) {}

  /** Refuses what no later read could answer. */
  async check({ since, until, list }: ChangeFilter, after: string, caller: Caller): Promise<void> {
    if (since && until && until < since)
      throw new FlisError('invalid', `The period ends on ${until}, before it starts on ${since}.`);
    if (since && since > (await this.clock.today())) requireFutureAccess(caller);
    if (list) await this.lists.find(list, caller);
    await this.requireInLog(after);
  }

  /** Reads on from a cursor to the present end of the log. */
  async *readOn(filter: ChangeFilter, after: string, caller: Caller): AsyncIterable<ChangeStretch> {
    const today = await this.clock.today();
    const niins = await this.niinsIn(filter, caller);
    // A reader that goes on may have been given a change that was withdrawn before `since`.
    const since = filter.withdrawn && after !== BEGINNING ? undefined : filter.since;
    const scope = { niins, since, reader: readerOf(caller) };
    for (let [searched, isAtEnd] = [after, false]; !isAtEnd;) {
      const sql = await this.readModels.of(CATALOG);
      const events = indexedEvents(sql, scope, eventIn(searched), EVENTS_AT_ONCE);
      const told = await this.toldBy(events, filter, caller, today);
      const changes = told.filter(({ cursor }) => cursor > searched);
      const last = events.at(-1);
      if (last) searched = changeCursor(last.cursor, LAST_PLACE);
      isAtEnd = events.length < EVENTS_AT_ONCE;
      // After the read, so that a restore meanwhile is found out too.
      await this.requireInLog(after);
      yield { changes, searched };
      await setImmediate();
    }
  }

  /** A restore may bring back an earlier change that a lost one replaced, so only the start is safe. */
  private async requireInLog(after: string): Promise<void> {
    const cursor = eventIn(after);
    if (await this.cursors.isInLog(cursor)) return;
    const advice = 'replace the changes that you have, since some may now not happen';
    throw new LostCursor(cursor, BEGINNING, advice);
  }

  private async niinsIn(
    { list, niins }: ChangeFilter,
    caller: Caller,
  ): Promise<readonly Niin[] | undefined> {
    const listed = await this.lists.niinsOf(list, caller);
    if (!listed || !niins) return listed ?? niins;
    const named = new Set(niins);
    return listed.filter((niin) => named.has(niin));
  }

  private async toldBy(
    events: readonly IndexedEvent[],
    { since, until, withdrawn }: ChangeFilter,
    caller: Caller,
    today: CalendarDate,
  ): Promise<ItemChange[]> {
    const cursors = new Set(events.map(({ cursor }) => cursor));
    const isWanted = (told: ToldChange): boolean =>
      cursors.has(cursorOf(told.event)) &&
      fallsIn(told, since, until) &&
      (told.state !== 'withdrawn' || (withdrawn === true && maySeeFuture(caller))) &&
      (told.change.effectiveDate <= today || maySeeFuture(caller));
    const ofItems = [...new Set(events.map(({ niin }) => niin))].map(async (niin) => {
      const { item, changes } = toldChanges(niin, await this.streams.read(catalogItem, niin));
      return maySeeItem(caller, item)
        ? changes.filter(isWanted).map((told) => viewOf(item, told, today))
        : [];
    });
    return (await Promise.all(ofItems)).flat().sort((a, b) => compareText(a.cursor, b.cursor));
  }
}
