import { join } from 'node:path';
import { drafts } from '../../../src/platform/store/hash-chain';
import { Settings } from '../../../src/platform/store/settings';
import { SqliteEventStore } from '../../../src/platform/store/sqlite-event-store';
import { Streams } from '../../../src/platform/store/streams';
import { afterTest, tempDir } from '../../support/sandbox';

const provenance: any = { date: '2027-01-05', caller: 'test', cause: { kind: 'operator' } };
const notes = {
  category: 'notes',
  initial: (): string[] => [],
  evolve: (state: string[], { data }: any) => [...state, data.text],
};
const note = (text: string) => drafts([{ type: 'Noted', data: { text } }], provenance);

function start(dir = tempDir()) {
  const store = new SqliteEventStore(join(dir, 'events.db'));
  afterTest(() => store.close());
  const reads = jest.spyOn(store, 'readStream');
  return { dir, reads, streams: new Streams(store, Settings.embedded(dir)) };
}

describe('an update of a stream that is cached', () => {
  it('reads from its last event only', async () => {
    const { streams, reads } = start();
    await streams.update(notes, 'a', () => [...note('first'), ...note('second')]);
    reads.mockClear();
    const { state } = await streams.update(notes, 'a', () => note('third'));
    expect(state).toEqual(['first', 'second', 'third']);
    expect(reads.mock.calls.map(([, from]) => from)).toEqual([1]);
  });

  it.each([
    ['something', (state: string[]) => note(`after ${state.at(-1)}`)],
    ['nothing', (state: string[]) => (state.includes('theirs') ? note('after theirs') : [])],
  ])(
    'sees what another process wrote since, when the cached state would give %s',
    async (_, decide) => {
      const { dir, streams } = start();
      await streams.update(notes, 'a', () => note('ours'));
      await start(dir).streams.update(notes, 'a', () => note('theirs'));
      const { state } = await streams.update(notes, 'a', (loaded) => decide(loaded.state));
      expect(state).toEqual(['ours', 'theirs', 'after theirs']);
    },
  );
});

it.each([
  ['keeps 100 small states', 10, 1],
  ['does not keep 100 states of 256 KiB', 2 ** 18, 0],
])('the cache %s', async (_, length, firstRevisionRead) => {
  const { streams, reads } = start();
  const ids = Array.from({ length: 100 }, (_, index) => String(index));
  await Promise.all(
    ids.map((id) => streams.update(notes, id, () => [...note(''), ...note('x'.repeat(length))])),
  );
  await streams.load(notes, '0');
  expect(reads.mock.lastCall?.slice(0, 2)).toEqual(['notes-0', firstRevisionRead]);
});
