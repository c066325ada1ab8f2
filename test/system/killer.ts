// SIGKILL for real processes, each at a random moment after it has begun to write. Where the log
// is in PostgreSQL, that crashes first at every other kill or so.
import { setTimeout as sleep } from 'node:timers/promises';
import { START, toPosition } from '../../domain/kernel/log';
import { emptySandbox } from '../support/audit';
import { becomes, firstSeen, receiver, WEBHOOKS } from '../support/delivery';
import { approvals, tokenFor } from '../support/operation';
import { json, jsonLines, serve, start } from '../support/cli';
import { client } from '../support/http';
import type { Cluster } from '../support/postgres/cluster';
import { type Sandbox, tempDir, tempFile } from '../support/sandbox';
import { asLines, dcnOf, range, repricing, writeCatalog } from '../support/large-catalog';
import type { Random } from './seeds';

/** Enough for a phase to outlast several kills. */
export const [ITEMS, IMPORTED] = [1_000, 2_500];
const CHANGES = range(ITEMS).map((item) => repricing(item, item));
const DELIVERY = {
  ...WEBHOOKS,
  FLIS_WEBHOOK_TIMEOUT: '1',
  FLIS_WEBHOOK_RETRIES: Array(500).fill(0.2).join(),
};

type Phase = 'import' | 'submission' | 'cycle' | 'delivery';
type Running = ReturnType<typeof start>;

/** For each item, the types of its events. */
function historiesIn(log: any[]) {
  const histories = new Map<string, string>();
  for (const { stream, type } of log.filter(({ stream }) => stream.startsWith('item-')))
    histories.set(stream, `${histories.get(stream) ?? ''} ${type}`);
  return [...histories.values()];
}

/** Takes a store through a phase of its life, by processes that are killed, and checks what is left. */
export class Killer {
  private readonly log: any[] = [];

  constructor(
    private readonly store: Sandbox,
    private readonly random: Random,
    /** How many kills each phase still owes. */
    private readonly owed: Record<Phase, number>,
    private readonly database?: Cluster,
  ) {}

  async import() {
    const catalog = writeCatalog(tempDir(), range(IMPORTED));
    await this.repeat(
      'import',
      async () => historiesIn(await this.events()).length < IMPORTED,
      () => this.killCommand(['import', catalog], 500),
    );
    await json(this.store.dir, ['import', catalog]);

    // Each item has the events of an import that nothing disturbed.
    const clean = await emptySandbox();
    await clean.import(writeCatalog(tempDir(), [0]));
    const [expected] = historiesIn(await clean.log());
    expect(historiesIn(await this.events())).toEqual(Array(IMPORTED).fill(expected));
  }

  async submit() {
    const [token, file] = [await tokenFor(this.store), tempFile(asLines(CHANGES))];
    const heard = new Map<string, any>();
    const hear = (result: any) => {
      expect(result).toMatchObject({
        status: 'approved',
        outputs: heard.get(result.dcn)?.outputs ?? [{}, {}],
      });
      heard.set(result.dcn, result);
    };
    const overHttp = async () => {
      const server = await serve(this.store.dir);
      const [api, waiting] = [
        client(server.url, token),
        CHANGES.filter(({ dcn }) => !heard.has(dcn)),
      ];
      const enough = heard.size + this.random.below(100);
      const callers = range(16).map(async () => {
        for (let change; (change = waiting.shift());) {
          const answer = await api.post('/v1/transactions', change).catch(() => undefined);
          if (!answer || this.isOutage(answer)) return;
          hear(answer.body);
        }
      });
      await this.kill(server, () => heard.size > enough || waiting.length === 0);
      await Promise.all(callers);
    };
    const fromFile = async () =>
      jsonLines(await this.killCommand(['submit', file], 1_000)).forEach(hear);

    await this.repeat(
      'submission',
      async () => (await this.ofType('SuspenseCleared')).length < ITEMS,
      async () => {
        await (this.owed.submission % 2 ? fromFile() : overHttp());
        const stored = new Set((await this.events()).map(({ id }) => id));
        expect(
          [...heard.values()].filter(({ outputs }) =>
            outputs.some(({ id }: any) => !stored.has(id)),
          ),
        ).toEqual([]);
      },
    );
    (await json(this.store.dir, ['submit', file])).forEach(hear);
    expect(await approvals(this.store)).toEqual(range(ITEMS).map(dcnOf));
  }

  async advance() {
    await this.repeat(
      'cycle',
      async () => (await this.ofType('KCM')).length < ITEMS,
      () => this.killCommand(['advance', '--to', '2027-03-01'], 1_500),
    );
    await json(this.store.dir, ['advance', '--to', '2027-03-01']);
    for (const dic of ['KNA', 'KIF', 'KIM', 'KCM'])
      expect((await this.ofType(dic)).map(({ data }) => data.dcns.join()).sort()).toEqual(
        range(ITEMS).map(dcnOf),
      );
  }

  /** A webhook may repeat an output, under its id. A subscription never repeats what was acknowledged. */
  async deliver() {
    const [token, inbox] = [await tokenFor(this.store), await receiver()];
    const expected = (await this.ofType('KIM')).map(({ id }) => id);
    const pulled: any[] = [];
    let acknowledged = '';
    const pull = async (api: ReturnType<typeof client>, limit: number) => {
      const gone = () => undefined;
      for (;;) {
        const answer = await api.get(`/v1/subscriptions/supply/outputs?limit=${limit}`).catch(gone);
        if (!answer || this.isOutage(answer) || answer.body.items.length === 0) return;
        const page = answer.body;
        expect(page.items[0].cursor > acknowledged).toBe(true);
        pulled.push(...page.items);
        const ack = await api
          .post('/v1/subscriptions/supply/ack', { cursor: page.next, generation: page.generation })
          .catch(gone);
        if (ack && !this.isOutage(ack)) acknowledged = ack.body.cursor;
      }
    };
    const startServer = async () => {
      const server = await serve(this.store.dir, 'serve', DELIVERY);
      const api = client(server.url, token);
      await api.send('PUT', '/v1/subscriptions/supply', { dic: 'KIM' });
      await api.send('PUT', '/v1/webhooks/supply', { dic: 'KIM', url: inbox.url });
      return { server, api };
    };

    await this.repeat(
      'delivery',
      async () => firstSeen(inbox.requests).length < ITEMS,
      async () => {
        const { server, api } = await startServer();
        const enough = inbox.requests.length + 1 + this.random.below(200);
        const isUnderWay = () =>
          inbox.requests.length >= enough || firstSeen(inbox.requests).length === ITEMS;
        await Promise.all([this.kill(server, isUnderWay), pull(api, 2)]);
      },
    );
    const { server, api } = await startServer();
    await pull(api, 500);
    expect(firstSeen(pulled)).toEqual(expected);
    // The wait is for each next output, since a busy machine takes long over all of them.
    for (let had; (had = firstSeen(inbox.requests).length) < expected.length;)
      await becomes(() => firstSeen(inbox.requests).length > had, true);
    expect(firstSeen(inbox.requests)).toEqual(expected);
    await this.kill(server, () => true);
  }

  /** A kill counts only if it left work undone. */
  private async repeat(
    phase: Phase,
    isUnfinished: () => Promise<boolean>,
    killOne: () => Promise<unknown>,
  ) {
    while (this.owed[phase] > 0) {
      await killOne();
      if (!(await isUnfinished())) return;
      this.owed[phase] -= 1;
    }
  }

  /** Lets it write a random number of events first. Gives the whole lines that it printed. */
  private async killCommand(args: string[], mostEvents: number) {
    const last = (await this.events()).at(-1).position;
    const events = this.random.below(mostEvents);
    const running = start(this.store.dir, [...args, '--json']);
    let printed = '';
    running.child.stdout.on('data', (chunk) => (printed += chunk));
    await this.kill(
      running,
      async () => (await this.store.store.readAll(toPosition(Number(last) + events), 1)).length > 0,
    );
    return printed.slice(0, printed.lastIndexOf('\n') + 1);
  }

  private async kill({ child, closed }: Running, hasBegun: () => boolean | Promise<boolean>) {
    while (child.exitCode === null && !(await hasBegun())) await sleep(5);
    await sleep(this.random.below(60));
    const crashed = this.database && this.random.chance(0.5) ? this.database : undefined;
    if (crashed) {
      await crashed.crash();
      await sleep(this.random.below(1_500));
    }
    child.kill('SIGKILL');
    // A command that loses its database gives up by itself.
    const endings = [[null, 'SIGKILL'], [0, null], ...(crashed ? [[2, null]] : [])];
    expect(endings).toContainEqual(await closed);
    await crashed?.start();
  }

  private isOutage({ status }: { status: number }) {
    return this.database !== undefined && status === 503;
  }

  private async events() {
    for (const event of await this.store.store.readAll(this.log.at(-1)?.position ?? START, 1e6))
      this.log.push(event);
    return this.log;
  }

  private async ofType(type: string) {
    return (await this.events()).filter((event) => event.type === type);
  }
}
