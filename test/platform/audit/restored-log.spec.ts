// A log is restored beneath an instance that goes on running, and that knows it only by the port.
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BEGINNING, cursorOf, names } from '../../../domain/kernel/cursor';
import { START } from '../../../domain/kernel/log';
import { FlisClient } from '../../../src/client/client';
import { Ladder } from '../../../src/client/progress';
import { GetHistory } from '../../../src/contexts/catalog/audit/trace/get-history';
import { FollowOutputs } from '../../../src/platform/delivery/outputs/follow-outputs';
import { Acknowledge } from '../../../src/platform/delivery/subscriptions/acknowledge';
import { ReadSubscription } from '../../../src/platform/delivery/subscriptions/read';
import { Rewind } from '../../../src/platform/delivery/subscriptions/rewind';
import { Subscribe } from '../../../src/platform/delivery/subscriptions/subscribe';
import { RevisionConflict } from '../../../src/platform/store/event-store';
import { drafts, seal } from '../../../src/platform/store/hash-chain';
import { Settings } from '../../../src/platform/store/settings';
import { SqliteEventStore } from '../../../src/platform/store/sqlite-event-store';
import { Streams } from '../../../src/platform/store/streams';
import { connectStore } from '../../../src/platform/store/open-store';
import { tamper } from '../../support/audit';
import { flis } from '../../support/cli';
import {
  becomes,
  environment,
  ids,
  receiver,
  relay,
  repricing,
  WEBHOOKS,
} from '../../support/delivery';
import { client, serverOn } from '../../support/http';
import { expectSound } from '../../support/operation';
import { afterTest, open, operator, sandbox, tempDir, tempFile } from '../../support/sandbox';
import { sealed } from '../../support/sealed';
import { keepOn, settingsFor } from '../../support/store';

const lostSince = (resumeAfter: string) => ({ kind: 'conflict', resumeAfter });
const embedded = () => keepOn('', tempDir());

async function copyOf(events: any[], dir = embedded()) {
  const store = await connectStore(settingsFor(dir));
  afterTest(() => store.close());
  await Promise.all(events.map((event) => store.append([event])));
  return { store, dir };
}

/** A log that gets a backup, two changes that will be lost, and then three others in their place. */
async function twoHistories(prepare?: (flis: any) => Promise<unknown>) {
  let beneath: any;
  const wrap = (first: any): any => {
    beneath = first;
    return {
      append: (events: any) => beneath.append(events),
      readStream: (...args: any[]) => beneath.readStream(...args),
      readAll: (...args: any[]) => beneath.readAll(...args),
      close: () => first.close(),
    };
  };
  const flis = await sandbox(undefined, { wrap });
  await prepare?.(flis);
  await flis.submit(repricing(1));
  const kept = await flis.outputs();
  const copy = await copyOf(await flis.log(), tempDir());
  const other = await open(copy.dir);
  for (const serial of [2, 3]) await flis.submit(repricing(serial));
  for (const serial of [4, 5, 6]) await other.submit(repricing(serial));
  const seen = await flis.outputs();
  const restore = () => void (beneath = copy.store);
  return { flis, other, kept, seen, lost: seen.at(-1).cursor, restore };
}

describe('after a restore beneath a running instance', () => {
  it('a lost cursor is refused wherever it comes back, and a kept one reads on', async () => {
    const { flis, other, kept, lost, restore } = await twoHistories(({ app }) =>
      app.commands.execute(new Subscribe('all', {}, operator)),
    );
    const { commands, queries } = flis.app;
    await flis.outputs({ after: lost });
    restore();
    const number: any = { niin: '019000001' };
    const { signal } = new AbortController();
    for (const after of [lost, lost.slice(0, 20), '9'.repeat(20)]) {
      // A bare position does not say which history it is from.
      const refusal = lostSince(after === lost ? kept.at(-1).cursor : BEGINNING);
      for (const use of [
        () => flis.outputs({ after }),
        () => flis.item(undefined, { knownAt: after }),
        () => flis.suspense({ listing: 'F-304', after }),
        () => queries.execute(new GetHistory(number, { after }, operator)),
        () => queries.execute(new FollowOutputs({ after }, operator, signal)),
        () => commands.execute(new Subscribe('new', { after }, operator)),
        () =>
          commands.execute(new Rewind({ kind: 'subscription', name: 'all' }, { after }, operator)),
      ])
        await expect(use()).rejects.toMatchObject(refusal);
      await expect(
        commands.execute(new Acknowledge('all', { cursor: after, generation: 1 }, operator)),
      ).rejects.toMatchObject(after === lost ? refusal : { kind: 'invalid' });
    }
    const all = await other.outputs();
    expect(await flis.outputs({ after: kept.at(-1).cursor })).toEqual(all.slice(kept.length));
    expect((await queries.execute(new ReadSubscription('all', {}, operator))).items).toEqual(all);
    expect(await flis.item()).toEqual(await other.item());
  });

  it('an open stream ends with the error, unless it was given nothing that is lost', async () => {
    const { flis, other, kept, seen, restore } = await twoHistories();
    const stop = new AbortController();
    afterTest(() => stop.abort());
    const follow = async (parameters: any) =>
      (await flis.app.queries.execute(new FollowOutputs(parameters, operator, stop.signal)))[
        Symbol.asyncIterator
      ]();
    const [everything, rare] = [await follow({}), await follow({ dic: ['KIM'] })];
    expect((await everything.next()).value).toEqual(seen);
    const [ended, waiting] = [everything.next().catch((error) => error), rare.next()];
    await other.advance('2027-01-15');
    restore();
    expect(await ended).toMatchObject(lostSince(kept.at(-1).cursor));
    expect((await waiting).value).toEqual(await other.outputs({ dic: 'KIM' }));
  });

  it('an append never chains to a lost event of the same revision', async () => {
    const notes = {
      category: 'notes',
      initial: (): string[] => [],
      evolve: (state: string[], { data }: any) => [...state, data.text],
    };
    const note = (text: string) => () => drafts([{ type: 'Noted', data: { text } }], {} as any);
    const [first, second] = [await copyOf([]), await copyOf([])];
    let beneath = first.store;
    const port: any = {
      append: (events: any, premises: any) => beneath.append(events, premises),
      readStream: (stream: string, from: number, limit: number) =>
        beneath.readStream(stream, from, limit),
      readAll: (after: any, limit: number) => beneath.readAll(after, limit),
    };
    const streams = new Streams(port, Settings.embedded(first.dir));
    await streams.update(notes, 'a', note('lost'));
    await new Streams(second.store, Settings.embedded(second.dir)).update(notes, 'a', note('kept'));
    beneath = second.store;
    expect((await streams.update(notes, 'a', note('new'))).state).toEqual(['kept', 'new']);

    await new Streams(first.store, Settings.embedded(first.dir)).update(notes, 'a', note('too'));
    const restoredMeanwhile = () => ((beneath = first.store), note('last')());
    const { state } = await streams.update(notes, 'a', restoredMeanwhile);
    expect(state).toEqual(['lost', 'too', 'last']);
  });

  /** `loseBefore` takes a backup, and restores it just before the next append of a type. */
  async function restorable() {
    let ambush: { type: string; length: number } | undefined;
    const flis = await sandbox(undefined, {
      wrap: (store) => {
        const append = store.append.bind(store);
        store.append = (events, premises) => {
          if (ambush && events.some(({ type }) => type === ambush?.type)) {
            tamper(flis, `DELETE FROM events WHERE position > ${ambush.length}`);
            ambush = undefined;
          }
          return append(events, premises);
        };
        return store;
      },
    });
    const loseBefore = async (type: string) => {
      const backup = await flis.log();
      ambush = { type, length: backup.length };
      return backup;
    };
    return { flis, loseBefore };
  }

  it.each<[string, (after: any) => any]>([
    [
      'OutputsAcknowledged',
      (cursor) => new Acknowledge('all', { cursor, generation: 1 }, operator),
    ],
    ['Subscribed', (after) => new Subscribe('new', { after }, operator)],
  ])('%s is not stored once its output is lost', async (type, command) => {
    const { flis, loseBefore } = await restorable();
    await flis.app.commands.execute(new Subscribe('all', {}, operator));
    const backup = await loseBefore(type);
    await flis.submit(repricing(1));
    const { cursor } = (await flis.outputs()).at(-1);
    await expect(flis.app.commands.execute(command(cursor))).rejects.toMatchObject(
      lostSince(BEGINNING),
    );
    expect(await flis.log()).toEqual(backup);
  });

  it.each([
    ['before its item decides', 'KNA'],
    ['before its entry closes', 'SuspenseCleared'],
  ])('a transaction whose opening is lost %s stores nothing more', async (_, type) => {
    const { flis, loseBefore } = await restorable();
    const backup = await loseBefore(type);
    await expect(flis.submit(repricing(1))).rejects.toThrow(/restored.*Send it again/);
    expect(await flis.log()).toEqual(backup);
    expect(await flis.submit(repricing(1))).toMatchObject({ status: 'approved' });
    await expectSound(flis);
  });
});

it('a bare cursor names only an event in format 1', async () => {
  const [event] = await (await sandbox()).log();
  const old = { ...event, metadata: { ...event.metadata, version: 1 } };
  expect([event, old].map((each) => names(event.position, each))).toEqual([false, true]);
  expect(names(cursorOf(old), old)).toBe(true);
});

describe('the client', () => {
  it('follows through a restore, and gives each output once', async () => {
    const { flis, other, seen } = await twoHistories();
    const [before, after] = [await serverOn(flis.dir), await serverOn(other.dir)];
    const tokens = [await before.as('auditor'), await after.as('auditor')].map(
      ({ token }) => token,
    );
    const front = await relay(before.url);
    const resumed: string[] = [];
    const reader = new FlisClient({
      url: front.url,
      token: tokens[0]!,
      onRestore: (_, at) => resumed.push(at),
    });
    // The second store must know the reader's token too.
    const issued = (await flis.log()).filter(({ type }) => type === 'TokenIssued');
    await other.store.append(issued);
    const expected = [...new Set(ids([...seen, ...(await other.outputs())]))];
    const got: string[] = [];
    for await (const { id } of reader.follow()) {
      if (got.push(id) === expected.length) break;
      if (got.length !== seen.length) continue;
      front.target = after.url;
      front.drop();
    }
    expect(got).toEqual(expected);
    expect(resumed.at(-1)).not.toBe(BEGINNING);
    await expect(reader.outputs({ after: seen.at(-1).cursor })).rejects.toMatchObject({
      status: 409,
      resumeAfter: BEGINNING,
    });
  });

  it('keeps few cursors, and the first among them', () => {
    const ladder = new Ladder('0');
    for (let each = 1; each <= 100_000; each += 1) ladder.climb(String(each));
    const rungs: unknown[] = [];
    for (; ladder.top !== 'start'; ladder.stepDown('start')) rungs.push(ladder.top);
    expect(rungs.length).toBeLessThan(50);
    expect([rungs[0], rungs[1], rungs.at(-1)]).toEqual(['100000', '99999', '0']);
  });
});

it('a webhook is sent every output that survives, when the log is restored during a send', async () => {
  environment(WEBHOOKS);
  const { flis, other, seen } = await twoHistories();
  const server = await serverOn(flis.dir);
  const api = await server.as('operator');
  let held: any;
  const hook = await receiver((count, response) =>
    count === seen.length ? void (held = response) : 204,
  );
  await api.send('PUT', '/v1/webhooks/hook', { url: hook.url });
  await becomes(() => held !== undefined, true);
  // The backup has the webhook as it stands, with this instance's lease.
  await other.store.append((await flis.log()).filter(({ stream }) => stream === 'webhook-hook'));
  const port: any = Object.getPrototypeOf(flis.store);
  for (const method of ['append', 'readStream', 'readAll', 'readExcerpt'].filter(
    (name) => port[name],
  )) {
    const real = port[method];
    const spy = jest
      .spyOn(port, method)
      .mockImplementation((...args) => real.apply(other.store, args));
    afterTest(() => spy.mockRestore());
  }
  held.writeHead(204).end();
  const wanted = ids(await other.outputs());
  await becomes(
    () => hook.requests.slice(seen.length).map(({ headers }) => headers['webhook-id']),
    wanted,
  );
});

describe('the id of an output', () => {
  const provenance: any = { date: '2027-01-05', caller: 'test', cause: { kind: 'cycle' } };
  const notice = { type: 'KIM', data: { to: ['KZ'], date: '2027-01-05' } };

  it('is the same when it is made again, at another revision', async () => {
    const flis = await sandbox();
    await flis.submit(repricing(1));
    const other = await open((await copyOf(await flis.log())).dir);
    await other.submit({ ...repricing(2), cmd: { aac: '?' } });
    for (const each of [flis, other]) await each.advance('2027-01-15');
    const [first, again] = await Promise.all(
      [flis, other].map(async (each) => (await each.log()).find(({ type }) => type === 'KIM')),
    );
    expect(again.revision).not.toBe(first.revision);
    expect(again.id).toBe(first.id);
  });

  it('differs each time that one history sends the same words', async () => {
    const { store, dir } = await copyOf([]);
    const notices = { category: 'notices', initial: () => 0, evolve: () => 0 };
    for (const count of [1, 2, 100, 1])
      await new Streams(store, Settings.embedded(dir)).update(notices, 'a', () =>
        drafts(Array(count).fill(notice), provenance),
      );
    expect(new Set(ids(await store.readAll(START, 1_000))).size).toBe(104);
  });

  it('does not let two racing writers both believe that they stored it', async () => {
    const store = await connectStore(settingsFor(tempDir()));
    afterTest(() => store.close());
    const now = new Date();
    const [ours, theirs] = [1, 2].map(() =>
      seal('notices-a', { nextRevision: 0, hash: '' }, drafts([notice], provenance), now),
    );
    expect(ours[0].id).toBe(theirs[0].id);
    await store.append(theirs);
    await expect(store.append(ours)).rejects.toBeInstanceOf(RevisionConflict);
  });
});

describe('a SQLite log that goes missing', () => {
  it.each([
    ['deleted', (path: string) => rmSync(path)],
    [
      'replaced',
      (path: string) => (writeFileSync(`${path}.new`, ''), renameSync(`${path}.new`, path)),
    ],
    ['overwritten', (path: string) => writeFileSync(path, '')],
    ['parted from its -wal file', (path: string) => rmSync(`${path}-wal`)],
  ])('stops a server when it is %s', async (_, mishap) => {
    const { dir } = await copyOf(await (await sandbox()).log());
    const server = await serverOn(dir);
    const api = await server.as('operator');
    mishap(join(dir, 'events.db'));
    expect((await api.post('/v1/transactions', repricing(1))).status).toBe(503);
    await becomes(() => client(server.url).statusOf('GET', '/health/ready'), 503);
  });

  it.each([
    ['has been idle', false],
    ['has written', true],
  ])('stops a store that %s when a larger log is copied over it', async (_, hasWritten) => {
    const [own, larger] = [await copyOf(await (await sandbox()).log()), await copyOf([])];
    await larger.store.append(sealed('item-1', 0, 'x'.repeat(500_000)));
    for (const { store } of [own, larger]) await store.close();
    const store = new SqliteEventStore(join(own.dir, 'events.db'));
    afterTest(() => store.close());
    if (hasWritten) await store.append(sealed('item-2', 0, 'x'.repeat(10_000)));
    writeFileSync(join(own.dir, 'events.db'), readFileSync(join(larger.dir, 'events.db')));
    await expect(store.append(sealed('item-3', 0, 'a'))).rejects.toThrow('deleted or replaced');
  });

  it('still tells a reader where to resume once it is restored in its folder', async () => {
    const store = await open((await copyOf(await (await sandbox()).log())).dir);
    await store.submit(repricing(1));
    const backup = tempFile((await flis(store.dir, ['export'])).stdout);
    const kept = await store.outputs();
    await store.submit(repricing(2));
    const after = (await store.outputs()).at(-1).cursor;
    await store.app.close();
    await store.store.close();
    rmSync(join(store.dir, 'events.db'));
    await flis(store.dir, ['restore', backup]);
    await expect((await open(store.dir)).outputs({ after })).rejects.toMatchObject(
      lostSince(kept.at(-1).cursor),
    );
  });

  it('is not made anew, but can be restored with its tokens revoked', async () => {
    const dir = embedded();
    await flis(dir, ['token', 'create', '--role', 'auditor']);
    const backup = tempFile((await flis(dir, ['export'])).stdout);
    rmSync(join(dir, 'events.db'));
    await expect(open(dir)).rejects.toThrow(/has lost its log.*flis restore/);
    const { stdout, stderr } = await flis(dir, ['restore', backup, '--revoke-tokens']);
    expect(stdout).toContain('Revoked 1 token.');
    expect(stderr).not.toContain('works again');
    expect((await (await open(dir)).log()).at(-1).type).toBe('TokenRevoked');
  });
});
