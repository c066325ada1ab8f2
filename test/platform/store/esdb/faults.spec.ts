import { jsonEvent } from '@eventstore/db-client';
import { START } from '../../../../domain/kernel/log';
import { eventually } from '../../../support/http';
import { sealed } from '../../../support/sealed';
import { proposed } from '../../../support/esdb-double/log';
import { firstTime, nativeClient, ownDouble, storeAt, valuesOf } from '../../../support/esdb';

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);

describe('an append', () => {
  it.each(['drop-before-writing', 'drop-after-writing', 'never-reply'] as const)(
    'takes effect once after the fault %s',
    async (fault) => {
      const double = await ownDouble();
      const store = storeAt(`${double.url}&defaultDeadline=1500`);
      const once = firstTime(fault);
      double.appendFault = (stream) => (stream === 'flis.item-1' ? once() : undefined);
      const logged = await store.append(sealed('item-1', 0, 'a', 'b'));
      expect(double.calls.append).toBeGreaterThan(2);
      expect(valuesOf(logged)).toEqual(['a', 'b']);
      expect(await store.readAll(START, 10)).toEqual(logged);
    },
  );

  it('survives among hundreds in flight, on two stores, while connections keep dropping', async () => {
    const double = await ownDouble();
    const stores = [storeAt(double.url), storeAt(double.url)];
    let arrived = 0;
    double.appendFault = () =>
      [30, 100, 170].includes((arrived += 1)) ? 'drop-after-writing' : undefined;
    await Promise.all(numbers(200).map((n) => stores[n % 2].append(sealed(`item-${n}`, 0, n))));
    expect(double.calls.append).toBeGreaterThan(202);
    expect(valuesOf(await stores[0].readAll(START, 999)).sort((a, b) => a - b)).toEqual(
      numbers(200),
    );
  });

  it("is refused whole above the server's size limit", async () => {
    const store = storeAt((await ownDouble()).url);
    const half = 'x'.repeat(600_000);
    await expect(store.append(sealed('item-1', 0, half, half))).rejects.toMatchObject({
      kind: 'too-large',
      message: expect.stringContaining('at most 1048576 bytes'),
    });
    expect(await store.append(sealed('item-1', 0, half))).toMatchObject([{ revision: 0 }]);
  });
});

describe('a read', () => {
  it('is never cut short by a dropped connection', async () => {
    const double = await ownDouble();
    const store = storeAt(double.url);
    await store.append(sealed('item-1', 0, ...numbers(50)));
    for (const read of [() => store.readStream('item-1'), () => store.readAll(START, 99)]) {
      const once = firstTime(20);
      double.readFault = (count) => (count > 20 ? once() : undefined);
      expect(valuesOf(await read())).toEqual(numbers(50));
    }
  });

  it('goes on past a page', async () => {
    const store = storeAt((await ownDouble()).url);
    await store.append(sealed('item-1', 0, ...numbers(2100)));
    expect(valuesOf(await store.readStream('item-1'))).toEqual(numbers(2100));
    expect(valuesOf(await store.readAll(START, 2050))).toEqual(numbers(2050));
  });

  it('keeps every digit of a position above 2^53', async () => {
    const double = await ownDouble();
    const logged = await storeAt(double.url).append(sealed('item-1', 0, 'a', 'bb', 'ccc'));
    const offsets = double.log.streams.get('flis.item-1')!.map(({ position }) => position);
    expect(offsets.some((offset) => BigInt(Number(offset)) !== offset)).toBe(true);
    expect(logged.map(({ position }) => BigInt(position))).toEqual(offsets);
  });

  it("passes over other applications' events, and over each of them once", async () => {
    const double = await ownDouble();
    const store = storeAt(double.url);
    const foreign = (stream: string) =>
      double.log.append(
        stream,
        'any',
        numbers(1200).map(() => proposed('KIM', 'not JSON')),
      );
    foreign('item-1');
    const [first] = await store.append(sealed('item-1', 0, 'a'));
    foreign('flis_other.item-1');
    double.calls.eventsRead = 0;
    expect(await store.readAll(START, 2)).toEqual([first]);
    // Those that came before the log began are not read at all.
    expect(double.calls.eventsRead).toBeLessThan(1300);

    double.calls.eventsRead = 0;
    expect(await store.readAll(first.position, 2)).toEqual([]);
    expect(double.calls.eventsRead).toBe(1);
    const second = await store.append(sealed('item-1', 1, 'b'));
    expect(await store.readAll(first.position, 2)).toEqual(second);
    expect(await store.readAll(START, 1)).toEqual([first]);
  });

  it('names an event that flis did not write', async () => {
    const double = await ownDouble();
    double.log.append('flis.item-1', 'any', [proposed('KIM', '{"cut', '{"hash":""}')]);
    await nativeClient(double.url).appendToStream(
      'flis.item-2',
      jsonEvent({ type: 'KIM', data: {} }),
    );
    const store = storeAt(double.url);
    await expect(store.readAll(START, 9)).rejects.toThrow(/damaged: event 0 of flis.item-1/);
    await expect(store.readStream('item-2')).rejects.toThrow(/damaged: event 0 of flis.item-2/);
  });

  it('refuses a stream that has been truncated', async () => {
    const double = await ownDouble();
    const store = storeAt(double.url);
    await store.append(sealed('item-1', 0, 'a', 'b', 'c'));
    double.log.truncatedBefore.set('flis.item-1', 2);
    await expect(store.readStream('item-1')).rejects.toThrow(/lost its events before 2/);
  });

  it('says when the server is too old', async () => {
    const double = await ownDouble();
    double.log.append('flis.item-1', 'any', [proposed('KIM', '{}', '{"hash":""}')]);
    double.givesStreamPositions = false;
    await expect(storeAt(double.url).readStream('item-1')).rejects.toThrow(/22.10 or later/);
  });
});

describe('a cluster', () => {
  it.each([
    ['a list of nodes', (hosts: string[]) => `esdb://${hosts.join(',')}`],
    ['discovery from a follower', (hosts: string[]) => `esdb+discover://${hosts[2]}`],
    ['one follower', (hosts: string[]) => `esdb://${hosts[2]}`],
  ])('is followed from leader to leader, given %s', async (_, urlOf) => {
    const double = await ownDouble({ nodes: 3 });
    const url = `${urlOf(double.hosts)}?tls=false&nodePreference=follower`;
    const [writer, reader] = [storeAt(url), storeAt(url)];
    await writer.append(sealed('item-1', 0, 'a'));
    expect(valuesOf(await reader.readAll(START, 9))).toEqual(['a']);

    double.elect(1);
    await writer.append(sealed('item-1', 1, 'b'));
    expect(valuesOf(await reader.readAll(START, 9))).toEqual(['a', 'b']);

    double.nodes[1].become('down');
    double.elect(0);
    await writer.append(sealed('item-1', 2, 'c'));
    expect(valuesOf(await reader.readStream('item-1'))).toEqual(['a', 'b', 'c']);
  });
});

describe('a server that is away', () => {
  it.each([
    ['down', 1],
    ['silent', 1],
    ['down', 3],
    ['silent', 3],
  ] as const)(
    '(%s, %i nodes) fails each call, and is used again once back',
    async (state, nodes) => {
      const double = await ownDouble({ nodes });
      const store = storeAt(`${double.url}&defaultDeadline=1000&gossipTimeout=1`);
      await store.append(sealed('item-1', 0, 'a'));
      for (const node of double.nodes) node.become(state);
      const next = sealed('item-1', 1, 'b');
      const calls = [store.append(next), store.readStream('item-1'), store.readAll(START, 9)];
      const reason = { kind: 'unavailable', message: expect.stringMatching(/^Cannot reach Event/) };
      expect(await Promise.allSettled(calls)).toMatchObject(calls.map(() => ({ reason })));

      for (const node of double.nodes) node.become('up');
      await store.append(next);
      expect(valuesOf(await store.readAll(START, 9))).toEqual(['a', 'b']);
    },
  );

  it('at the first call does not spoil the store', async () => {
    const double = await ownDouble();
    double.leader.become('down');
    const store = storeAt(`${double.url}&defaultDeadline=1000`);
    await expect(store.readAll(START, 1)).rejects.toThrow(/Cannot reach/);
    double.leader.become('up');
    expect(await store.append(sealed('item-1', 0, 'a'))).toHaveLength(1);
  });
});

it('a closed store holds no connection', async () => {
  const double = await ownDouble();
  const store = storeAt(double.url);
  await store.append(sealed('item-1', 0, 'a'));
  expect(double.leader.connections).toBe(1);
  await store.close();
  await eventually(async () => expect(double.leader.connections).toBe(0));
  await expect(store.readStream('item-1')).rejects.toThrow(/closed/);
});
