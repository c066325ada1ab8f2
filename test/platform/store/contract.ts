// What every event store must do. An adapter's spec calls this with a way to open one.
import { START } from '../../../domain/kernel/log';
import { type EventStore, RevisionConflict } from '../../../src/platform/store/event-store';
import { excerptOf, readExcerpt } from '../../../src/platform/store/excerpt';
import { hashOf } from '../../../src/platform/store/hash-chain';
import { afterTest } from '../../support/sandbox';
import { sealed } from '../../support/sealed';

/** Makes an empty log, and returns a way to connect to it any number of times. */
export type NewLog = () => Promise<() => EventStore | Promise<EventStore>>;

const values = (events: any[]) => events.map(({ data }) => data.value);

export function eventStoreContract(newLog: NewLog) {
  let connect: () => Promise<EventStore>;
  let store: EventStore;

  beforeEach(async () => {
    const connectToLog = await newLog();
    connect = async () => {
      const opened = await connectToLog();
      afterTest(() => opened.close());
      return opened;
    };
    store = await connect();
  });

  it('has no events for a stream that does not exist', async () => {
    expect(await store.readStream('item-none')).toEqual([]);
    expect(await store.readAll(START, 10)).toEqual([]);
  });

  it('refuses an append that rests on an event which the log lacks', async () => {
    const [{ stream, revision, metadata }] = await store.append(sealed('item-1', 0, 'a'));
    const kept = { stream, revision, hash: metadata.hash };
    const next = sealed('item-1', 1, 'b');
    for (const other of [{ hash: 'f'.repeat(64) }, { revision: 1 }, { stream: 'item-2' }])
      await expect(store.append(next, [kept, { ...kept, ...other }])).rejects.toBeInstanceOf(
        RevisionConflict,
      );
    await store.append(next, [kept]);
    expect(values(await store.readAll(START, 10))).toEqual(['a', 'b']);
  });

  it('gives the excerpt of a page that the whole page would give', async () => {
    for (const stream of ['item-1', 'token-item-1', 'items-1', 'item-2', 'token-2'])
      await store.append(sealed(stream, 0, 'a', 'b'));
    const log = await store.readAll(START, 100);
    for (const after of [START, ...log.map(({ position }) => position)])
      for (const wanted of [['item'], ['token', 'items'], []]) {
        const read = await readExcerpt(store, after, 5, wanted);
        const whole = excerptOf(await store.readAll(after, 5), wanted);
        expect({ ...read, categories: new Set(read.categories) }).toEqual({
          ...whole,
          categories: new Set(whole.categories),
        });
      }
    const { events } = await readExcerpt(store, START, 7, ['item']);
    expect(events.map(({ stream }) => stream)).toEqual(['item-1', 'item-1', 'item-2']);
  });

  it('reads back exactly what an append returned, with the hashes intact', async () => {
    const events = sealed('item-1', 0, 'é "quoted" \u0000 😀', {
      nested: [1, null, true],
      'a.b': '',
    });
    const logged = await store.append(events);
    expect(logged).toMatchObject(events);
    const read = await store.readStream('item-1');
    expect(read).toEqual(logged);
    expect(await store.readAll(START, 10)).toEqual(logged);
    expect(hashOf(read[1], read[0].metadata.hash)).toBe(events[1].metadata.hash);
  });

  it('reads part of a stream', async () => {
    await store.append(sealed('item-1', 0, 'a', 'b', 'c', 'd'));
    expect(values(await store.readStream('item-1', 1, 2))).toEqual(['b', 'c']);
    expect(await store.readStream('item-1', 4)).toEqual([]);
  });

  it('pages through the log in commit order, leaving out the starting position', async () => {
    await store.append(sealed('item-1', 0, 'a', 'b'));
    await store.append(sealed('item-2', 0, 'c'));
    await store.append(sealed('item-1', 2, 'd'));
    const first = await store.readAll(START, 3);
    const second = await store.readAll(first[2].position, 3);
    expect([values(first), values(second)]).toEqual([['a', 'b', 'c'], ['d']]);
    const positions = [...first, ...second].map(({ position }) => position);
    expect([...new Set(positions)].sort()).toEqual(positions);
    expect(await store.readAll(second[0].position, 3)).toEqual([]);
  });

  it.each([0, 1, 3])(
    'writes nothing at revision %i of a stream whose next is 2',
    async (revision) => {
      await store.append(sealed('item-1', 0, 'a', 'b'));
      await expect(store.append(sealed('item-1', revision, 'x', 'y', 'z'))).rejects.toBeInstanceOf(
        RevisionConflict,
      );
      expect(values(await store.readAll(START, 10))).toEqual(['a', 'b']);
    },
  );

  it('takes a repeated append as done, even after later ones', async () => {
    const events = sealed('item-1', 0, 'a', 'b');
    const first = await store.append(events);
    await store.append(sealed('item-1', 2, 'c'));
    expect(await store.append(events)).toEqual(first);
    expect(values(await store.readStream('item-1'))).toEqual(['a', 'b', 'c']);
  });

  it('lets one of several racing writers win, at no cost to other streams', async () => {
    const other = await connect();
    const racing = [store, other, store, other].map((each, index) =>
      each.append(sealed('item-1', 0, index)),
    );
    const bystander = store.append(sealed('item-2', 0, 'a'));
    const outcomes = await Promise.allSettled(racing);
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    expect(await store.readStream('item-1')).toHaveLength(1);
    expect(values(await bystander)).toEqual(['a']);
  });

  it('lets a reader that follows the log miss nothing while others write', async () => {
    const writers = [await connect(), await connect()];
    let done = false;
    const writing = Promise.all(
      writers.map(async (writer, index) => {
        for (let revision = 0; revision < 40; revision += 2)
          await writer.append(sealed(`item-${index}`, revision, 'a', 'b'));
      }),
    ).finally(() => (done = true));
    const seen: any[] = [];
    for (let isLast = false, found = 1; !isLast || found > 0;) {
      isLast = done;
      const page = await store.readAll(seen.at(-1)?.position ?? START, 7);
      found = page.length;
      seen.push(...page);
      await new Promise(setImmediate);
    }
    await writing;
    expect(seen).toHaveLength(80);
    expect(seen).toEqual(await store.readAll(START, 100));
  });

  it('finishes an append that is in flight when it closes', async () => {
    const appending = store.append(sealed('item-1', 0, 'a'));
    await store.close();
    await appending;
    expect(values(await (await connect()).readStream('item-1'))).toEqual(['a']);
  });
}
