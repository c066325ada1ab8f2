import { BEGINNING } from '../../../../domain/kernel/cursor';
import { FlisClient } from '../../../../src/client/client';
import { LostCursor } from '../../../../src/platform/errors';
import { problemFor } from '../../../../src/platform/http/problem-details';
import { afterTest } from '../../../support/sandbox';
import { type Log, outputsIn, type Site } from './site';
import type { Tally } from './tally';

/**
 * The typed client's `follow`. In place of HTTP, each of its connections waits for a turn, gets one
 * page as a stream, and ends. It leaves out ids that it has given, so it is judged by ids.
 */
export class TypedClient {
  readonly name = 'typed client';
  hasLostSome = false;
  private readonly given = new Set<string>();
  private readonly fresh: string[] = [];
  private connected!: (call: { url: URL; answer: (response: Response) => void }) => void;
  private call = this.nextCall();
  private readonly following: Promise<never>;

  constructor(
    private readonly site: Site,
    private readonly tally: Tally,
  ) {
    const fetching = jest
      .spyOn(globalThis, 'fetch')
      .mockImplementation((url: any) => new Promise((answer) => this.connected({ url, answer })));
    const stop = new AbortController();
    this.following = this.follow(stop.signal);
    afterTest(async () => {
      stop.abort();
      (await this.call).answer(new Response(''));
      await this.following.catch(() => undefined);
      fetching.mockRestore();
    });
  }

  async read(limit: number) {
    const before = this.site.log;
    const { url, answer } = await this.call;
    const response = await this.respond(url.searchParams.get('after') ?? BEGINNING, limit);
    this.call = this.nextCall();
    answer(response);
    await Promise.race([this.call, this.following]);
    for (const id of this.fresh.splice(0)) {
      const skippedIn = (log: Log) => {
        const ids = outputsIn(log).map((each) => each.id);
        return ids.slice(0, ids.indexOf(id) + 1).filter((each) => !this.given.has(each));
      };
      // What the client lacked, up to and with this output, must be this output alone.
      expect([this.site.log, before].map(skippedIn)).toContainEqual([id]);
      this.given.add(id);
    }
  }

  get hasAll() {
    return outputsIn(this.site.log).every(({ id }) => this.given.has(id));
  }

  expectToHaveAll() {
    expect(outputsIn(this.site.log).filter(({ id }) => !this.given.has(id))).toEqual([]);
  }

  private nextCall() {
    return new Promise<Parameters<TypedClient['connected']>[0]>(
      (resolve) => (this.connected = resolve),
    );
  }

  private async follow(signal: AbortSignal): Promise<never> {
    const onRestore = () => {
      this.hasLostSome = true;
      this.tally.add(this.name, 'went back by itself');
    };
    const client = new FlisClient({ url: 'http://127.0.0.1', token: 'made-up', onRestore });
    for await (const { id } of client.follow({}, { signal })) this.fresh.push(id);
    throw new Error('The client has stopped following.');
  }

  private async respond(after: string, limit: number) {
    try {
      const page = await this.site.any().outputs({ after, limit });
      return new Response(page.map((output) => `data: ${JSON.stringify(output)}\n\n`).join(''));
    } catch (error) {
      // Any other error goes to the history, which knows whether a mishap explains it.
      if (!(error instanceof LostCursor)) throw error;
      const problem = problemFor(error);
      return new Response(JSON.stringify(problem), { status: problem.status });
    }
  }
}
