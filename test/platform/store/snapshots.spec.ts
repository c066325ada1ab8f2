import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { drafts } from '../../../src/platform/store/hash-chain';
import { Settings } from '../../../src/platform/store/settings';
import { SqliteEventStore } from '../../../src/platform/store/sqlite-event-store';
import { Streams } from '../../../src/platform/store/streams';
import { afterTest, tempDir } from '../../support/sandbox';

const NIIN = '019000001';
const provenance: any = { date: '2027-01-05', caller: 'test', cause: { kind: 'operator' } };
const snapshotIn = (dir: string) => join(dir, 'snapshots', `item-${NIIN}.json`);

/** A process that has just started, with a count of the events that it reads. */
function start(dir: string) {
  const store = new SqliteEventStore(join(dir, 'events.db'));
  afterTest(() => store.close());
  const readStream = jest.spyOn(store, 'readStream');
  const read = async () =>
    (await Promise.all(readStream.mock.results.map(({ value }) => value))).flat().length;
  return { streams: new Streams(store, Settings.embedded(dir)), read };
}

function rename(streams: Streams, times: number, itemName: string) {
  const event: any = {
    type: 'ItemIdentified',
    data: { date: '2027-01-05', identity: { itemName } },
  };
  return streams.update(catalogItem, NIIN, () => drafts(Array(times).fill(event), provenance));
}

async function withHistory(events: number, itemName = 'SCREW') {
  const dir = tempDir();
  await rename(start(dir).streams, events, itemName);
  return dir;
}

const nameIn = async (dir: string) =>
  (await start(dir).streams.load(catalogItem, NIIN)).state.itemName;

describe('an item with a long history', () => {
  it('is loaded from its snapshot and the events since', async () => {
    const dir = await withHistory(600);
    const { state, nextRevision, hash, recordedAt, sent } = await rename(
      start(dir).streams,
      3,
      'BOLT',
    );
    const { streams, read } = start(dir);
    expect(await streams.load(catalogItem, NIIN)).toEqual({
      state,
      nextRevision,
      hash,
      sent,
      recordedAt,
      sent,
    });
    expect([state.itemName, nextRevision]).toEqual(['BOLT', 603]);
    expect(await read()).toBeLessThan(50);
  });

  it.each([
    ['cut short', (text: string) => text.slice(0, 40)],
    ['altered', (text: string) => text.replace('SCREW', 'SHREW')],
    ['something else', () => 'null'],
  ])('passes over a snapshot that is %s, and writes it again', async (_, spoil) => {
    const dir = await withHistory(600);
    const whole = readFileSync(snapshotIn(dir), 'utf8');
    writeFileSync(snapshotIn(dir), spoil(whole));
    expect(await nameIn(dir)).toBe('SCREW');
    expect(readFileSync(snapshotIn(dir), 'utf8')).toBe(whole);
  });

  it.each([550, 600, 650])("passes over another log's snapshot of %i events", async (events) => {
    const [dir, other] = [await withHistory(600), await withHistory(events, 'BOLT')];
    cpSync(snapshotIn(other), snapshotIn(dir));
    expect(await nameIn(dir)).toBe('SCREW');
  });

  it('works on where no snapshot can be written', async () => {
    const dir = tempDir();
    writeFileSync(join(dir, 'snapshots'), 'a file in the way');
    await rename(start(dir).streams, 600, 'SCREW');
    expect(await nameIn(dir)).toBe('SCREW');
  });

  it('gets no snapshot from a dry run', async () => {
    const dir = await withHistory(499);
    await rename(start(dir).streams.scratch(), 100, 'BOLT');
    expect(existsSync(snapshotIn(dir))).toBe(false);
  });
});
