import { randomUUID } from 'node:crypto';
import { applyDecorators, Injectable } from '@nestjs/common';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../domain/kernel/access/caller';
import {
  itemList,
  listKey,
  type ListName,
  mayChangeList,
  mayReadList,
  MOST_ON_A_LIST,
  ownerOf,
  parseListName,
  partsOf,
  saveList,
} from '../../../domain/kernel/delivery/item-list';
import type { Niin } from '../../../domain/kernel/values/stock-number';
import { niinsOn, type SavedList, savedLists } from '../../../projections/kernel/item-lists';
import { activeSubscriptions } from '../../../projections/kernel/subscriptions';
import { Clock } from '../clock/clock';
import { PLATFORM } from '../context/contexts';
import { FlisError } from '../errors';
import { About, IsReadBy } from '../parameters/constraints';
import { ReadModels } from '../read-models/read-models';
import { drafts } from '../store/hash-chain';
import { Streams } from '../store/streams';

/** An empty name is refused, since without the filter a caller would get every item. */
export const ListParameter = (): PropertyDecorator =>
  applyDecorators(
    About('Only the items on this saved list.'),
    IsOptional(),
    IsReadBy(parseListName, { neverEmpty: true }),
  );

const typed = ({ owner, name }: ListName): string => (owner ? listKey({ owner, name }) : name);

/** Another owner's list looks the same as none. */
export const noSuchList = (name: ListName): FlisError =>
  new FlisError('not-found', `There is no list named ${typed(name)}.`);

/** The saved lists, as far as a caller may use them. */
@Injectable()
export class ItemLists {
  constructor(
    private readonly readModels: ReadModels,
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  async inView(caller: Caller, name?: string): Promise<SavedList[]> {
    const lists = savedLists(await this.readModels.of(PLATFORM), name);
    return lists.filter(({ owner }) => mayReadList(caller, owner));
  }

  /** The caller's own list of that name, or else the only one that it may read. */
  async find(asked: ListName, caller: Caller): Promise<SavedList> {
    const named = await this.inView(caller, asked.name);
    const meant = named.find(({ owner }) => owner === (asked.owner ?? ownerOf(caller)));
    if (meant) return meant;
    const [only, other] = named;
    if (!only || asked.owner) throw noSuchList(asked);
    if (!other) return only;
    const keys = named.map(({ key }) => key).join(' or ');
    throw new FlisError('invalid', `Several owners have a list named ${asked.name}. Give ${keys}.`);
  }

  /** The items of the list that a filter names, if it names one. */
  async niinsOf(asked: ListName | undefined, caller: Caller): Promise<readonly Niin[] | undefined> {
    if (!asked) return undefined;
    const { key } = await this.find(asked, caller);
    return niinsOn(await this.readModels.of(PLATFORM), key);
  }

  /** Makes the list, or replaces its items. */
  async save(asked: ListName, niins: readonly Niin[], caller: Caller): Promise<SavedList> {
    const name = this.changeable(asked, caller);
    if (niins.length > MOST_ON_A_LIST) {
      const most = MOST_ON_A_LIST.toLocaleString('en-US');
      throw new FlisError('too-large', `A list holds at most ${most} items. Save it as several.`);
    }
    const key = listKey(name);
    const provenance = await this.clock.provenance(caller.id, { kind: 'operator' });
    const { state: before } = await this.streams.load(itemList, key);
    const draft = randomUUID();
    let stored = 0;
    for (const event of saveList(before, niins, provenance.date, draft)) {
      const { state } = await this.streams.update(itemList, key, (now) => {
        if (partsOf(now.state, draft).length === stored) return drafts([event], provenance);
        const message = `The list ${name.name} was changed while it was being saved. Save it again.`;
        throw new FlisError('conflict', message);
      });
      stored = partsOf(state, draft).length;
    }
    return this.find(name, caller);
  }

  async delete(asked: ListName, caller: Caller): Promise<SavedList> {
    const list = await this.find(this.changeable(asked, caller), caller);
    const sql = await this.readModels.of(PLATFORM);
    const users = (['subscription', 'webhook'] as const).flatMap((kind) =>
      activeSubscriptions(sql, kind)
        .filter(({ filter }) => filter.list === list.key)
        .map(({ name }) => `the ${kind} ${name}`),
    );
    if (users.length > 0) {
      const message = `The list ${list.name} is the filter of ${users.join(' and ')}. Delete that first.`;
      throw new FlisError('conflict', message);
    }
    const provenance = await this.clock.provenance(caller.id, { kind: 'operator' });
    await this.streams.update(itemList, list.key, ({ state }) =>
      drafts(state.niins ? [{ type: 'ListDeleted', data: {} }] : [], provenance),
    );
    return list;
  }

  /** Another owner's list is changed only by its full name, so that no slip can reach it. */
  private changeable({ name, ...asked }: ListName, caller: Caller): Required<ListName> {
    const { owner = ownerOf(caller) } = asked;
    if (mayChangeList(caller, owner)) return { owner, name };
    throw new FlisError('forbidden', `This token may not change the lists of ${owner}.`);
  }
}
