// Four ways to follow the outputs. Each does what the manual tells it to do after an error.
import { BEGINNING, type Cursor } from '../../../../domain/kernel/cursor';
import { FollowOutputs } from '../../../../src/platform/delivery/outputs/follow-outputs';
import { Acknowledge } from '../../../../src/platform/delivery/subscriptions/acknowledge';
import { ReadSubscription } from '../../../../src/platform/delivery/subscriptions/read';
import { Subscribe } from '../../../../src/platform/delivery/subscriptions/subscribe';
import { LostCursor } from '../../../../src/platform/errors';
import { operator, type Sandbox } from '../../../support/sandbox';
import { type Log, outputsIn, type Site } from './site';
import type { Tally } from './tally';
import { TypedClient } from './typed-client';

interface Given {
  readonly id: string;
  readonly cursor: Cursor;
}

const cursorsOf = (outputs: readonly Given[]) => outputs.map(({ cursor }) => cursor);

export interface Reader {
  readonly name: string;
  /** Whether a restore or a replaced log has taken away an output that it was given. */
  readonly hasLostSome: boolean;
  readonly hasAll: boolean;
  /** Makes one request, and holds the answer to the promise. */
  read(limit: number): Promise<void>;
  expectToHaveAll(): void;
}

abstract class ByCursor implements Reader {
  abstract readonly name: string;
  hasLostSome = false;
  /** The outputs that it has, as a beginning of some history. */
  protected had: readonly Given[] = [];

  constructor(
    protected readonly site: Site,
    protected readonly tally: Tally,
  ) {}

  async read(limit: number) {
    const before = this.site.log;
    this.hasLostSome ||= this.sharedWith(before) < this.had.length;
    const page = await this.next(limit);
    if (!page) return;
    // An answer that a restore overtook is from one history or the other, and may stop short.
    const { log, hasStruck } = this.site;
    if (page.length > 0) this.take(page, hasStruck && this.startIn(page, log) < 0 ? before : log);
    else if (!hasStruck) this.expectToHaveAll();
  }

  get hasAll() {
    return this.sharedWith(this.site.log) === outputsIn(this.site.log).length;
  }

  expectToHaveAll() {
    const { log } = this.site;
    const lacking = cursorsOf(outputsIn(log).slice(this.sharedWith(log)));
    expect({ reader: this.name, lacking }).toEqual({ reader: this.name, lacking: [] });
  }

  /** A page, or nothing after an error that it has dealt with. */
  protected abstract next(limit: number): Promise<readonly Given[] | undefined>;

  protected get cursor() {
    return this.had.at(-1)?.cursor ?? BEGINNING;
  }

  /** Only a lost cursor may be refused, and the place to resume at must be one that it has passed. */
  protected resume(error: unknown): undefined {
    if (!(error instanceof LostCursor)) throw error;
    const { resumeAfter } = error;
    expect(this.sharedWith(this.site.log)).toBeLessThan(this.had.length);
    expect([BEGINNING, ...cursorsOf(this.had)]).toContain(resumeAfter);
    this.had = this.had.filter(({ cursor }) => cursor <= resumeAfter);
    this.hasLostSome = true;
    const where = resumeAfter === BEGINNING ? 'the start' : 'a shared place';
    this.tally.add(this.name, `was told to resume at ${where}`);
    return undefined;
  }

  /** A page is a stretch of the log, and the reader has all that comes before it. */
  protected take(page: readonly Given[], log: Log) {
    const [all, start] = [outputsIn(log), this.startIn(page, log)];
    const skipped = cursorsOf(all.slice(this.sharedWith(log), Math.max(start, 0)));
    expect({ reader: this.name, skipped, page: cursorsOf(page) }).toEqual({
      reader: this.name,
      skipped: [],
      page: cursorsOf(all.slice(start, start + page.length)),
    });
    this.had = all.slice(0, start + page.length);
  }

  private startIn(page: readonly Given[], log: Log) {
    const all = cursorsOf(outputsIn(log));
    return all.includes(page.at(-1)!.cursor) ? all.indexOf(page[0].cursor) : -1;
  }

  /** How many of a log's first outputs it has. */
  protected sharedWith(log: Log) {
    return outputsIn(log).filter(({ cursor }, at) => cursor === this.had[at]?.cursor).length;
  }
}

class Pages extends ByCursor {
  readonly name = 'pages';

  protected next(limit: number) {
    const reading = this.site.any().outputs({ after: this.cursor, limit });
    return reading.catch((error) => this.resume(error));
  }
}

/** It stays open on one instance, for as long as that runs. */
class Stream extends ByCursor {
  readonly name = 'stream';
  private open?: { on: Sandbox; batches: AsyncIterator<any>; stop: AbortController };

  protected async next() {
    // It would wait for the next output.
    if (this.hasAll) return undefined;
    if (!this.site.instances.includes(this.open?.on as Sandbox)) this.open = undefined;
    try {
      const { batches, stop } = (this.open ??= await this.connect());
      // Once a restore has left it nothing to give, a stream rightly waits, so the reader hangs up.
      const deadline = performance.now() + 30_000;
      const watch = setInterval(() => {
        if (this.hasAll || performance.now() > deadline) stop.abort();
      }, 1);
      const { done, value } = await batches.next().finally(() => clearInterval(watch));
      if (stop.signal.aborted) this.open = undefined;
      return done ? [] : value;
    } catch (error) {
      this.open = undefined;
      return this.resume(error);
    }
  }

  private async connect() {
    const [on, stop] = [this.site.any(), new AbortController()];
    const query = new FollowOutputs({ after: this.cursor }, operator, stop.signal);
    return { on, stop, batches: (await on.app.queries.execute(query))[Symbol.asyncIterator]() };
  }
}

/** It acknowledges a page only before it reads the next, so a mishap often comes between the two. */
class Subscription extends ByCursor {
  readonly name = 'subscription';
  private handled?: { cursor: Cursor; generation: number };
  /** A backup may bring back a history that it followed earlier, with its place in that history. */
  private readonly everGiven = new Set<Cursor>();

  protected override take(page: readonly Given[], log: Log) {
    super.take(page, log);
    for (const { cursor } of page) this.everGiven.add(cursor);
  }

  protected override sharedWith(log: Log) {
    const all = outputsIn(log);
    const lacking = all.findIndex(({ cursor }) => !this.everGiven.has(cursor));
    return lacking < 0 ? all.length : lacking;
  }

  protected async next(limit: number) {
    const { commands, queries } = this.site.any().app;
    const { handled } = this;
    this.handled = undefined;
    try {
      if (handled) await commands.execute(new Acknowledge('all', handled, operator));
      const { items, next, generation } = await queries.execute(
        new ReadSubscription('all', { limit }, operator),
      );
      if (items.length > 0) this.handled = { cursor: next as Cursor, generation };
      return items;
    } catch (error: any) {
      if (error instanceof LostCursor) this.tally.add(this.name, 'acknowledged a lost output');
      else if (error.kind === 'not-found') {
        expect(this.site.log.filter(({ type }) => type === 'Subscribed')).toEqual([]);
        this.tally.add(this.name, 'was not in the log, and was made');
        await commands.execute(new Subscribe('all', {}, operator));
      } else throw error;
      return undefined;
    }
  }
}

export const readersOn = (site: Site, tally: Tally): Reader[] =>
  [Pages, Stream, Subscription, TypedClient].map((Kind) => new Kind(site, tally));
