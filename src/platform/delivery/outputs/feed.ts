import { Injectable } from '@nestjs/common';
import type { OutputFilter } from '../../../../domain/kernel/delivery/subscription';
import { type Position, START } from '../../../../domain/kernel/log';
import type { PublishedOutput } from '../../../../domain/kernel/output';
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
import { FlisError } from '../../errors';
import { projectedThrough } from '../../read-models/checkpoint';
import { logHasAny } from '../../read-models/model-set';
import { ReadModels } from '../../read-models/read-models';

const byCursor = (a: { cursor: Position }, b: { cursor: Position }): number =>
  a.cursor < b.cursor ? -1 : 1;

/** An output that is addressed to several of a reader's recipients was found once for each. */
const inLogOrder = (found: readonly PublishedOutput[]): PublishedOutput[] =>
  [...new Map(found.map((output) => [output.cursor, output])).values()].sort(byCursor);

/** The outputs of several contexts as one sequence, in log order. */
export class Feed {
  /** Every one of its contexts has projected the log up to here, and no later output is given. */
  readonly end: Position;
  private readonly indexes: readonly OutputIndex[];

  /** `through` is how far the platform had come when it named these contexts as those in use. */
  constructor(through: Position, sources: readonly (readonly [LoadedContext, Sql])[]) {
    this.end = sources
      .map(([, sql]) => projectedThrough(sql))
      .reduce((a, b) => (a < b ? a : b), through);
    this.indexes = sources.map(
      ([{ outputsReadableBy }, sql]) => new OutputIndex(sql, this.end, outputsReadableBy),
    );
  }

  page(filter: OutputFilter, after: Position, limit: number): Page<PublishedOutput> {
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
  readOn(
    filter: OutputFilter,
    after: Position,
    limit: number,
  ): { readonly items: readonly PublishedOutput[]; readonly searched: Position } {
    const { items } = this.page(filter, after, limit);
    const last = items.at(-1)?.cursor ?? after;
    return { items, searched: items.length < limit && this.end > last ? this.end : last };
  }

  count(filter: OutputFilter, after: Position): OutputCount {
    const counts = this.indexes.map((index) => index.count(filter, after));
    return {
      total: counts.reduce((sum, { total }) => sum + total, 0),
      since: counts.flatMap(({ since }) => since ?? []).sort()[0],
    };
  }

  /** The output at a position, or else the last one before it. */
  placeAt(position: Position): OutputPlace | undefined {
    return this.indexes
      .flatMap((index) => index.placeAt(position) ?? [])
      .sort(byCursor)
      .at(-1);
  }

  /** A reader that waited beyond the end would silently miss all that is written up to there. */
  withinLog(cursor: Position = START): Position {
    if (cursor <= this.end) return cursor;
    throw new FlisError(
      'conflict',
      `Cursor ${cursor} is beyond the end of this log. It is from another store, or from before a restore. Read again from the start, and skip the ids that you have.`,
    );
  }
}

@Injectable()
export class Feeds {
  constructor(
    private readonly readModels: ReadModels,
    private readonly contexts: Contexts,
  ) {}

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
    return new Feed(through, await Promise.all(sources));
  }
}
