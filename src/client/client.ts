import { FlisApiError } from './api-error';
import { Connection } from './connection';
import { eventData, jsonLines } from './event-stream';
import { GivenIds, Ladder } from './progress';
import type {
  ChangeFilter,
  ClientOptions,
  ItemChange,
  ListFileOptions,
  ListPage,
  ListSaved,
  LookupOptions,
  LookupRow,
  Output,
  OutputDic,
  OutputFilter,
  Page,
  RequestOptions,
  SavedList,
  Subscription,
  Transaction,
  TransactionResult,
} from './types';

const WAIT_SECONDS = 25;

const pathOf = (name: string): string => `v1/subscriptions/${encodeURIComponent(name)}`;
const listPathOf = (name: string): string => `v1/lists/${encodeURIComponent(name)}`;

/** In an address an empty list looks like no filter, which would give every output. */
function checkLists(filter: OutputFilter | ChangeFilter): void {
  for (const [name, value] of Object.entries(filter))
    if (Array.isArray(value) && value.length === 0)
      throw new TypeError(`The filter's ${name} is empty. Leave it out to take them all.`);
}

/** Submits transactions to a flis service, receives its outputs, and asks about lists of items. */
export class FlisClient {
  private readonly connection: Connection;

  constructor(private readonly options: ClientOptions) {
    this.connection = new Connection(options);
  }

  /**
   * Gives the result, whether approved or returned. When no answer comes it sends the same
   * transaction again, which is safe: a DCN takes effect once. A YBA acts on another
   * transaction's DCN and has none of its own, so it is sent again only after a 429.
   */
  submit(
    transaction: Transaction,
    { dryRun, signal }: RequestOptions & { readonly dryRun?: boolean } = {},
  ): Promise<TransactionResult> {
    return this.connection.json({
      method: 'POST',
      path: 'v1/transactions',
      query: { dryRun },
      body: transaction,
      atMostOnce: /^\s*YBA\s*$/i.test(transaction.dic),
      signal,
    });
  }

  /**
   * One page. Pass its `next` as `after`, until a page is empty. A cursor that a restore has lost is
   * refused with `resumeAfter`, because only the caller knows which outputs it has had.
   */
  async outputs<Dic extends OutputDic = OutputDic>(
    filter: OutputFilter<Dic> & { readonly limit?: number } = {},
    { signal }: RequestOptions = {},
  ): Promise<Page<Output<Dic>>> {
    checkLists(filter);
    return this.connection.json({ path: 'v1/outputs', query: filter, signal });
  }

  /**
   * Each output once and in order, through any outage, until the signal aborts or you leave. After a
   * restore it goes back to a cursor that the service still has, and leaves out the ids that it gave.
   */
  async *follow<Dic extends OutputDic = OutputDic>(
    filter: OutputFilter<Dic> = {},
    { signal }: RequestOptions = {},
  ): AsyncGenerator<Output<Dic>, void> {
    checkLists(filter);
    const [ladder, given] = [new Ladder(filter.after), new GivenIds()];
    try {
      for (let failures = 0; ; failures += 1) {
        let failure: unknown = new Error('The service ended the stream.');
        try {
          const call = {
            path: 'v1/outputs/stream',
            query: { ...filter, after: ladder.top },
            signal,
          };
          for await (const data of eventData(this.connection.text(call))) {
            signal?.throwIfAborted();
            const output = JSON.parse(data) as Output<Dic>;
            ladder.climb(output.cursor);
            failures = 0;
            if (given.has(output.id)) continue;
            given.add(output.id);
            yield output;
          }
        } catch (error) {
          failure = error;
        }
        const [lost, safe] = [ladder.top, failure instanceof FlisApiError && failure.resumeAfter];
        if (lost && safe && lost !== safe) {
          ladder.stepDown(safe);
          this.options.onRestore?.(lost, ladder.top ?? safe);
        } else await this.connection.backOff(failure, failures, signal);
      }
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
  }

  /** Makes a durable subscription, unless it exists. */
  subscribe(
    name: string,
    filter: OutputFilter = {},
    { signal }: RequestOptions = {},
  ): Promise<Subscription> {
    return this.connection.json({ method: 'PUT', path: pathOf(name), body: filter, signal });
  }

  /**
   * Hands a subscription's outputs to `handle` in order, and acknowledges each page once it is
   * handled. It runs until the signal aborts or `handle` throws. What was not acknowledged by
   * then comes again. What a restore makes the service send again is left out, by its id.
   */
  async consume(
    name: string,
    handle: (output: Output) => unknown,
    { signal }: RequestOptions = {},
  ): Promise<void> {
    const patiently = { retries: Infinity, signal };
    let handled = { generation: 0, ids: new GivenIds() };
    for (;;) {
      const page = await unlessAborted(
        this.connection.json<Page<Output> & { generation: number }>({
          path: `${pathOf(name)}/outputs`,
          query: { wait: WAIT_SECONDS },
          ...patiently,
        }),
        signal,
      );
      if (!page) return;
      if (page.items.length === 0) continue;
      // An operator who rewinds wants the outputs handled again.
      if (page.generation !== handled.generation)
        handled = { generation: page.generation, ids: new GivenIds() };
      for (const output of page.items) {
        if (signal?.aborted) return;
        if (handled.ids.has(output.id)) continue;
        await handle(output);
        handled.ids.add(output.id);
      }
      const body = { cursor: page.next, generation: page.generation };
      const call = { method: 'POST', path: `${pathOf(name)}/ack`, body, ...patiently };
      await unlessAborted(this.connection.json(call).catch(unlessRewound), signal);
    }
  }

  /** Answers each row of a file's content, in order. It is tried once, and stores nothing. */
  async *lookUp(
    file: string | Uint8Array,
    query: ListFileOptions & LookupOptions = {},
    { signal }: RequestOptions = {},
  ): AsyncGenerator<LookupRow, void> {
    const call = { method: 'POST', path: 'v1/lookups', query, file, signal };
    yield* jsonLines(this.connection.text(call, file)) as AsyncIterable<LookupRow>;
  }

  /** Saves the items of a file's content, or these stock numbers, in place of those that the list had. */
  saveList(
    name: string,
    items: string | Uint8Array | readonly string[],
    query: ListFileOptions = {},
    { signal }: RequestOptions = {},
  ): Promise<ListSaved> {
    const file =
      typeof items === 'string' || ArrayBuffer.isView(items) ? items : JSON.stringify(items);
    return this.connection.json({ method: 'PUT', path: listPathOf(name), query, file, signal });
  }

  /** A list, with one page of its items. Pass its `next` as `after`, until a page is empty. */
  list(
    name: string,
    query: LookupOptions & { readonly after?: string; readonly limit?: number } = {},
    { signal }: RequestOptions = {},
  ): Promise<ListPage> {
    return this.connection.json({ path: listPathOf(name), query, signal });
  }

  async lists({ signal }: RequestOptions = {}): Promise<readonly SavedList[]> {
    return (await this.connection.json<{ items: SavedList[] }>({ path: 'v1/lists', signal })).items;
  }

  deleteList(name: string, { signal }: RequestOptions = {}): Promise<SavedList> {
    return this.connection.json({
      method: 'DELETE',
      path: listPathOf(name),
      atMostOnce: true,
      signal,
    });
  }

  /** One page of what changed or is about to. Pass its `next` as `after`, until a page is empty. */
  async changes(
    filter: ChangeFilter & { readonly limit?: number; readonly withdrawn?: boolean } = {},
    { signal }: RequestOptions = {},
  ): Promise<Page<ItemChange>> {
    checkLists(filter);
    return this.connection.json({ path: 'v1/changes', query: filter, signal });
  }

  /**
   * Changes, old and then new, through any outage, until the signal aborts or you leave. A cursor
   * that a restore has lost is refused, because changes that were given may then not have happened.
   */
  async *followChanges(
    filter: ChangeFilter = {},
    { signal }: RequestOptions = {},
  ): AsyncGenerator<ItemChange, void> {
    checkLists(filter);
    for (let [after, failures] = [filter.after, 0]; !signal?.aborted; failures += 1) {
      let failure: unknown = new Error('The service ended the stream.');
      try {
        const call = { path: 'v1/changes/stream', query: { ...filter, after }, signal };
        for await (const data of eventData(this.connection.text(call))) {
          signal?.throwIfAborted();
          const change = JSON.parse(data) as ItemChange;
          [after, failures] = [change.cursor, 0];
          yield change;
        }
      } catch (error) {
        failure = error;
      }
      await unlessAborted(this.connection.backOff(failure, failures, signal), signal);
    }
  }
}

/** After a rewind or a restore, the next page starts where the subscription then stands. */
function unlessRewound(error: unknown): void {
  if (!(error instanceof FlisApiError && error.status === 409)) throw error;
}

const unlessAborted = <T>(work: Promise<T>, signal?: AbortSignal): Promise<T | undefined> =>
  work.catch((error: unknown) => {
    if (!signal?.aborted) throw error;
    return undefined;
  });
