import { Injectable } from '@nestjs/common';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { type Cursor, isBare } from '../../../../domain/kernel/cursor';
import { ownerAndName } from '../../../../domain/kernel/delivery/item-list';
import type { OutputFilter } from '../../../../domain/kernel/delivery/subscription';
import type { PublishedOutput } from '../../../../domain/kernel/output';
import { niinsOn, savedLists } from '../../../../projections/kernel/item-lists';
import {
  type OutputCount,
  OutputIndex,
  type OutputPlace,
} from '../../../../projections/kernel/outputs';
import type { Page } from '../../../../projections/kernel/paging';
import type { Sql } from '../../../../projections/kernel/projection';
import {
  categoriesOf,
  Contexts,
  dicsOf,
  type LoadedContext,
  PLATFORM,
} from '../../context/contexts';
import { ItemLists, noSuchList } from '../../lists/item-lists';
import { projectedThrough } from '../../read-models/checkpoint';
import { Cursors } from '../../read-models/cursors';
import { logHasAny } from '../../read-models/model-set';
import { ReadModels } from '../../read-models/read-models';
import { filterFor, type FilterParameters } from './output-parameters';

const byCursor = (a: { cursor: Cursor }, b: { cursor: Cursor }): number =>
  a.cursor < b.cursor ? -1 : 1;

/** An output that is addressed to several of a reader's recipients was found once for each. */
const inLogOrder = (found: readonly PublishedOutput[]): PublishedOutput[] =>
  [...new Map(found.map((output) => [output.cursor, output])).values()].sort(byCursor);

export interface Stretch {
  readonly items: readonly PublishedOutput[];
  readonly searched: Cursor;
}

/** The outputs of several contexts as one sequence, in log order. */
export class Feed {
  /** Every one of its contexts has projected the log up to here, and no later output is given. */
  readonly end: Cursor;
  private readonly indexes: readonly OutputIndex[];

  /** `through` is how far the platform had come when it named these contexts as those in use. */
  constructor(
    through: Cursor,
    private readonly sources: readonly (readonly [LoadedContext, Sql])[],
    private readonly platform: Sql,
  ) {
    this.end = sources
      .map(([, sql]) => projectedThrough(sql))
      .reduce((a, b) => (a < b ? a : b), through);
    this.indexes = sources.map(
      ([{ outputsReadableBy }, sql]) =>
        new OutputIndex(sql, this.end, (list) => niinsOn(platform, list), outputsReadableBy),
    );
  }

  /** A reader whose list has been deleted is told so, or it would wait for outputs in vain. */
  requireList({ list }: OutputFilter): void {
    if (list === undefined) return;
    const { name } = ownerAndName(list);
    if (!savedLists(this.platform, name).some(({ key }) => key === list))
      throw noSuchList({ name });
  }

  page(filter: OutputFilter, after: Cursor, limit: number): Page<PublishedOutput> {
    const found = this.indexes.flatMap((index) => index.runsAfter(filter, after, limit));
    const items = inLogOrder(found).slice(0, limit);
    return { items, next: items.at(-1)?.cursor ?? after };
  }

  /** The last outputs before a cursor, or the last of all, with the newest first. */
  latest(filter: OutputFilter, before: string | undefined, limit: number): PublishedOutput[] {
    const found = this.indexes.flatMap((index) => index.runsBefore(filter, before, limit));
    return inLogOrder(found).reverse().slice(0, limit);
  }

  /** The next outputs, and how far the log has been searched, so a rare filter scans it only once. */
  readOn(filter: OutputFilter, after: Cursor, limit: number): Stretch {
    const { items } = this.page(filter, after, limit);
    const last = items.at(-1)?.cursor ?? after;
    // After a restore, another process may have emptied the read models since this feed was made.
    const isWhole = this.sources.every(([, sql]) => projectedThrough(sql) >= this.end);
    return {
      items,
      searched: isWhole && items.length < limit && this.end > last ? this.end : last,
    };
  }

  count(filter: OutputFilter, after: Cursor): OutputCount {
    const counts = this.indexes.map((index) => index.count(filter, after));
    return {
      total: counts.reduce((sum, { total }) => sum + total, 0),
      since: counts.flatMap(({ since }) => since ?? []).sort()[0],
    };
  }

  /** The output at a cursor, or else the last one before it. */
  placeAt(cursor: Cursor): OutputPlace | undefined {
    return this.indexes
      .flatMap((index) => index.placeAt(cursor) ?? [])
      .sort(byCursor)
      .at(-1);
  }
}

@Injectable()
export class Feeds {
  constructor(
    private readonly readModels: ReadModels,
    private readonly contexts: Contexts,
    private readonly cursors: Cursors,
    private readonly lists: ItemLists,
  ) {}

  /** Every way to the outputs starts here, so none can show a caller another's outputs or list. */
  async filterFor(caller: Caller, parameters: FilterParameters): Promise<OutputFilter> {
    const filter = filterFor(caller, parameters);
    const list = parameters.list && (await this.lists.find(parameters.list, caller));
    return list ? { ...filter, list: list.key } : filter;
  }

  /**
   * Reads the current feed from a cursor, which `read` is given in full.
   * @throws LostCursor unless the log has that cursor once the read is done.
   */
  async readFrom<T>(
    filter: OutputFilter,
    cursor: Cursor,
    read: (feed: Feed, cursor: Cursor) => T,
  ): Promise<T> {
    const full = isBare(cursor) ? await this.cursors.require(cursor) : cursor;
    const feed = await this.current(filter);
    feed.requireList(filter);
    const found = read(feed, full);
    await this.cursors.require(full, feed.placeAt(full)?.bookmark);
    return found;
  }

  /**
   * Every output that was in the log when this was called, of the contexts that send any of the
   * filter's DICs. It fails if one of those does, since a feed without that one would skip outputs.
   */
  async current({ dic }: OutputFilter = {}): Promise<Feed> {
    const platform = await this.readModels.of(PLATFORM);
    const through = projectedThrough(platform);
    const sources = this.contexts.all
      .filter((context) => dicsOf(context).some((each) => dic?.includes(each) ?? true))
      .filter((context) => logHasAny(platform, categoriesOf(context)))
      .map(async (context) => [context, await this.readModels.of(context.name)] as const);
    return new Feed(through, await Promise.all(sources), platform);
  }
}
