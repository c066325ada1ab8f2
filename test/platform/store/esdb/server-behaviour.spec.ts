// What the server's source does where its documentation is silent.
import { setTimeout as sleep } from 'node:timers/promises';
import { START, toPosition } from '../../../../domain/kernel/log';
import { RevisionConflict } from '../../../../src/platform/store/event-store';
import { repricing } from '../../../support/delivery';
import { catalogOn, ownDouble, storeAt, valuesOf } from '../../../support/esdb';
import { proposed } from '../../../support/esdb-double/log';
import { range } from '../../../support/large-catalog';
import { open, tempDir } from '../../../support/sandbox';
import { sealed } from '../../../support/sealed';
import { keepOn } from '../../../support/store';

const SCREW_STREAM = 'flis.item-019000001';

async function catalogOnDouble() {
  const double = await ownDouble();
  const machine = () => keepOn(`${double.url}&namespace=flis`, tempDir());
  const empty = double.log.backUp();
  return { double, machine, empty, flis: await catalogOn(machine()) };
}

describe('a server that is restored beneath a running instance', () => {
  it.each([
    ['now ends before its position', 0],
    ['has its position inside a record', 50_000],
  ])('and %s is followed to the surviving history', async (_, foreignBytes) => {
    const { double, machine, flis } = await catalogOnDouble();
    await flis.submit(repricing(1));
    const [kept, restore] = [await flis.outputs(), double.log.backUp()];
    await flis.submit(repricing(2));
    const lost = (await flis.outputs()).at(-1).cursor;
    restore();
    if (foreignBytes) double.log.append('other', 'any', [proposed('X', 'x'.repeat(foreignBytes))]);

    expect(await flis.outputs()).toEqual(kept);
    await expect(flis.outputs({ after: lost })).rejects.toMatchObject({ kind: 'conflict' });
    expect(await flis.submit(repricing(3))).toMatchObject({ status: 'approved' });
    expect(await flis.outputs()).toEqual(await (await open(machine())).outputs());
  });

  it('to before the log began is not taken for a new log, nor is another log in its place', async () => {
    const { double, machine, empty, flis } = await catalogOnDouble();
    empty();
    const { length } = double.log.all;
    for (const use of [() => flis.submit(repricing(1)), () => flis.outputs(), () => flis.cycle()])
      await expect(use()).rejects.toThrow(/was deleted or replaced/);
    await expect(open(flis.dir)).rejects.toThrow(/is lost.*flis restore/);
    expect(double.log.all).toHaveLength(length);

    await catalogOn(machine());
    await expect(flis.submit(repricing(1))).rejects.toThrow(/was deleted or replaced/);
    await expect(flis.outputs()).rejects.toThrow(/was deleted or replaced/);
  });
});

describe('a position inside a record', () => {
  it('says that the log was replaced', async () => {
    const store = storeAt((await ownDouble()).url);
    const [{ position }] = await store.append(sealed('item-1', 0, 'a'));
    await expect(store.readAll(toPosition(BigInt(position) + 1n), 9)).rejects.toThrow(
      /^The log in .* was replaced or restored/,
    );
  });

  it("is no failure when it was only a way past other applications' events", async () => {
    const double = await ownDouble();
    const store = storeAt(double.url);
    const [first] = await store.append(sealed('item-1', 0, 'a'));
    const restore = double.log.backUp();
    double.log.append('other', 'any', [proposed('X', '{}'), proposed('X', '{}')]);
    expect(await store.readAll(first.position, 9)).toEqual([]);
    restore();
    const second = await store.append(sealed('item-1', 1, 'b'.repeat(5_000)));
    expect(await store.readAll(first.position, 9)).toEqual(second);
  });
});

describe('a conflict that is answered before the winning write is readable', () => {
  async function race(indexLagMs: number, options = '') {
    const double = await ownDouble();
    const [winner, loser] = [storeAt(double.url), storeAt(double.url + options)];
    await loser.append(sealed('item-0', 0, 'a'));
    double.log.indexLagMs = indexLagMs;
    const winning = winner.append(sealed('item-1', 0, 'won'));
    while (!double.log.streams.has('flis.item-1')) await sleep(1);
    const lost = await loser.append(sealed('item-1', 0, 'lost')).catch((error) => error);
    const seen = valuesOf(await loser.readStream('item-1'));
    await winning;
    return { lost, seen };
  }

  it('is passed on once the loser can read it', async () => {
    expect(await race(500)).toEqual({ lost: expect.any(RevisionConflict), seen: ['won'] });
  });

  it('names the cause if that outlasts the deadline', async () => {
    expect((await race(3_000, '&defaultDeadline=700')).lost.message).toMatch(
      /behind with its index/,
    );
  });
});

it('an event over the limit for one event is refused, in one try', async () => {
  const double = await ownDouble();
  const store = storeAt(double.url);
  await store.append(sealed('item-1', 0, 'a'));
  Object.assign(double.log, { maxEventSize: 5_000 });
  double.calls.append = 0;
  await expect(store.append(sealed('item-1', 1, 'b', 'x'.repeat(5_000)))).rejects.toMatchObject({
    kind: 'too-large',
    message: expect.stringMatching(/at most 5000 bytes in one event.*MaxAppendEventSize/),
  });
  expect([double.calls.append, valuesOf(await store.readAll(START, 9))]).toEqual([1, ['a']]);
});

it('a soft-deleted stream is named, and nothing is decided from it or written to it', async () => {
  const { double, machine, flis } = await catalogOnDouble();
  const { length } = double.log.streams.get(SCREW_STREAM)!;
  double.log.softDelete(SCREW_STREAM);
  const deleted = `stream ${SCREW_STREAM} has been deleted`;
  for (const instance of [flis, await open(machine())])
    await expect(instance.submit(repricing(1))).rejects.toThrow(deleted);
  await expect(flis.store.append(sealed('item-019000001', 0, 'a'))).rejects.toThrow(deleted);
  expect(double.log.streams.get(SCREW_STREAM)).toHaveLength(length);
});

it('a page that is too slow for the deadline is asked for again in smaller ones', async () => {
  const double = await ownDouble();
  await storeAt(double.url).append(sealed('item-1', 0, ...range(300)));
  double.msForEachEvent = 4;
  const slow = () => storeAt(`${double.url}&defaultDeadline=1000`);
  const reads = await Promise.all([slow().readStream('item-1'), slow().readAll(START, 999)]);
  expect(reads.map(valuesOf)).toEqual([range(300), range(300)]);
});
