// Another application's view: the real client with none of flis's adapter.
import { once } from 'node:events';
import { eventTypeFilter, jsonEvent, NO_STREAM } from '@eventstore/db-client';
import { positionIn } from '../../../../domain/kernel/cursor';
import { afterTest, lcd, tempDir } from '../../../support/sandbox';
import { esdbServer, keepOn, settingsFor } from '../../../support/store';
import { catalogOn, firstTime, nativeClient, ownDouble } from '../../../support/esdb';

describe('a native client', () => {
  const server = esdbServer();

  it('subscribes to KIF, KIM and KSS by event type, live and from a saved position', async () => {
    const dir = keepOn(server(), tempDir());
    const flis = await catalogOn(dir);
    const prefix = `${settingsFor(dir).shared!.namespace}.`;
    const client = nativeClient(server());
    async function follow(fromPosition: any) {
      const filter = eventTypeFilter({ regex: '^(KIF|KIM|KSS)$' });
      const subscription = client.subscribeToAll({ filter, fromPosition });
      afterTest(() => subscription.unsubscribe());
      const events: any[] = [];
      for await (const { event } of subscription) {
        if (event?.streamId.startsWith(prefix) && events.push(event) && event.type === 'KSS') break;
      }
      return events;
    }

    await flis.submit(lcd(1, { cmd: { sos: 'SMS' } }));
    const following = follow('start');
    await flis.advance('2027-03-01');
    const events = await following;
    const outputs = await flis.outputs({ dic: 'KIF,KIM,KSS' });
    expect(events.map(({ type }) => type)).toEqual(['KIF', 'KIM', 'KSS']);
    expect(events).toMatchObject(
      outputs.map(({ id, cursor, to, nsn }) => ({
        id,
        position: { commit: BigInt(positionIn(cursor)) },
        data: { to, nsn },
      })),
    );
    expect((await follow(events[0].position)).map(({ type }) => type)).toEqual(['KIM', 'KSS']);
  });
});

describe.each(['append', 'batchAppend'] as const)("the double's %s", (path) => {
  const event = (text = '') => jsonEvent({ type: 'Tested', data: { text } });
  async function connect(nodes = 1) {
    const double = await ownDouble({ nodes });
    double.offersBatchAppend = path === 'batchAppend';
    return { double, client: nativeClient(double.url) };
  }

  it('knows a repeat by its ids alone, and refuses a wrong revision or too much', async () => {
    const { double, client } = await connect();
    const [first, asNew] = [event(), { expectedRevision: NO_STREAM } as const];
    await client.appendToStream('a', first, asNew);
    await client.appendToStream('a', { ...first, data: { text: 'other' } }, asNew);
    await expect(client.appendToStream('a', event(), asNew)).rejects.toMatchObject({
      type: 'wrong-expected-version',
      actualVersion: 0n,
    });
    await expect(client.appendToStream('a', event('x'.repeat(1 << 20)))).rejects.toMatchObject({
      maxAppendSize: 1 << 20,
    });
    expect([double.calls[path], double.log.streams.get('a')!.length]).toEqual([4, 1]);
  });

  it('can write an append and lose its reply', async () => {
    const { double, client } = await connect();
    double.appendFault = firstTime('drop-after-writing' as const);
    await expect(client.appendToStream('a', event())).rejects.toThrow();
    expect(double.log.streams.get('a')).toHaveLength(1);
  });

  it('names the leader once it has changed', async () => {
    const { double, client } = await connect(2);
    await client.appendToStream('a', event(), { requiresLeader: true });
    double.elect(1);
    await expect(
      client.appendToStream('a', event(), { requiresLeader: true }),
    ).rejects.toMatchObject({ type: 'not-leader', leader: { port: double.nodes[1].port } });
  });
});

it("the double's filtered subscription gives checkpoints where nothing matches", async () => {
  const client = nativeClient((await ownDouble()).url);
  const events = Array.from({ length: 70 }, () => jsonEvent({ type: 'Other', data: {} }));
  await client.appendToStream('a', events);
  const checkpoints: bigint[] = [];
  const checkpointReached = (_: unknown, { commit }: any) => void checkpoints.push(commit);
  const filter = eventTypeFilter({ prefixes: ['K'], checkpointReached });
  const subscription = client.subscribeToAll({ filter }).resume();
  await once(subscription, 'caughtUp');
  await subscription.unsubscribe();
  expect(checkpoints).toHaveLength(2);
  expect(checkpoints[1]).toBeGreaterThan(checkpoints[0]);
});
