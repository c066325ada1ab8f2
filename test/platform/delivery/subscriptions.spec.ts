import { RevokeToken } from '../../../src/platform/access/revoke-token';
import { flis, json } from '../../support/cli';
import { serverOn } from '../../support/http';
import { operator, sandbox } from '../../support/sandbox';
import { repricing, served } from '../../support/delivery';

const PATH = '/v1/subscriptions/prices';

async function subscribed() {
  const server = await served();
  for (const serial of [1, 2, 3]) await server.store.submit(repricing(serial));
  const kz = await server.as('subscriber', 'KZ');
  await kz.send('PUT', PATH, { dic: ['KIF'] });
  const kifs = await server.store.outputs({ dic: 'KIF' });
  const ack = (cursor: string, generation = 1) => kz.post(`${PATH}/ack`, { cursor, generation });
  const waiting = async () => (await kz.get(`${PATH}/outputs`)).body.items;
  return { ...server, kz, kifs, ack, waiting };
}

describe('a durable subscription', () => {
  it('gives the same outputs until they are acknowledged, on any instance', async () => {
    const { store, kz, kifs, ack, waiting, close } = await subscribed();
    expect([await waiting(), await waiting()]).toEqual([kifs, kifs]);
    expect((await kz.get(PATH)).body).toMatchObject({
      lag: 3,
      filter: { to: ['KZ'], dic: ['KIF'] },
    });
    await ack(kifs[1].cursor);
    await close();

    const successor = await (await serverOn(store.dir)).as('subscriber', 'KZ');
    expect((await successor.get(`${PATH}/outputs`)).body.items).toEqual([kifs[2]]);
    expect((await successor.get('/v1/subscriptions')).body.items).toMatchObject([
      { name: 'prices', cursor: kifs[1].cursor, lag: 1, waitingSince: expect.any(String) },
    ]);
  });

  it('writes nothing for a repeat, or for an acknowledgement that was overtaken', async () => {
    const { store, kz, kifs, ack } = await subscribed();
    await ack(kifs[1].cursor);
    const before = await store.log();
    expect((await kz.send('PUT', PATH, { dic: 'kif', after: 'end' })).body.lag).toBe(1);
    expect((await ack(kifs[1].cursor)).status).toBe(200);
    expect((await ack(kifs[0].cursor)).body).toEqual({ cursor: kifs[1].cursor });
    expect(await store.log()).toEqual(before);
  });

  it('refuses what would skip an output or change its filter', async () => {
    const { store, as, kz, kifs, ack, waiting } = await subscribed();
    const [, kna] = await store.outputs({ dic: 'KNA' });
    expect((await ack(kna.cursor)).status).toBe(400);
    expect((await ack('9'.repeat(20))).status).toBe(400);
    expect((await ack(`${'9'.repeat(20)}-${'0'.repeat(12)}`)).status).toBe(409);
    expect((await kz.send('PUT', PATH, { dic: 'KIM' })).status).toBe(409);
    expect((await (await as('operator')).post(`${PATH}/rewind`, { after: 'end' })).status).toBe(
      409,
    );
    expect(await waiting()).toEqual(kifs);
  });

  it('stays rewound when an earlier page is acknowledged late', async () => {
    const { as, kifs, ack, waiting } = await subscribed();
    await ack(kifs[1].cursor);
    const rewound = await (await as('operator')).post(`${PATH}/rewind`, { after: kifs[0].cursor });
    expect(rewound.body).toMatchObject({ lag: 2, generation: 2 });
    expect((await ack(kifs[2].cursor, 1)).status).toBe(409);
    expect(await waiting()).toEqual(kifs.slice(1));
  });

  it('is out of sight and reach of another activity', async () => {
    const { as, kifs, waiting } = await subscribed();
    await (await as('operator')).send('PUT', '/v1/subscriptions/all', {});
    const army = await as('subscriber', 'CT');
    expect((await army.get('/v1/subscriptions')).body.items).toEqual([]);
    const answers = [
      await army.get(PATH),
      await army.get(`${PATH}/outputs`),
      await army.get('/v1/subscriptions/all/outputs'),
      await army.post(`${PATH}/ack`, { cursor: kifs[0].cursor, generation: 1 }),
      await army.send('DELETE', PATH),
      await army.send('PUT', PATH, { dic: 'KIF' }),
      await army.send('PUT', '/v1/subscriptions/mine', { to: 'KZ' }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 404, 404, 409, 403]);
    expect(await waiting()).toEqual(kifs);
  });

  it('can begin at the end, and wait for the next output, but not with a revoked token', async () => {
    const { store, as, kz } = await subscribed();
    await kz.send('DELETE', PATH);
    expect((await kz.send('PUT', PATH, { dic: 'KNA', after: 'end' })).body.lag).toBe(0);
    const former = await as('subscriber', 'KZ');
    const [kept, revoked] = [kz, former].map(({ get }) => get(`${PATH}/outputs?wait=60`));
    await kz.get(PATH);
    await store.app.commands.execute(new RevokeToken(former.token!, operator));
    await store.submit(repricing(4));
    expect((await kept).body.items).toMatchObject([{ dcns: [repricing(4).dcn] }]);
    expect((await revoked).status).toBe(401);
  });

  it('does not hold up a server that stops while it waits', async () => {
    const { kz, kifs, ack, close } = await subscribed();
    await ack(kifs[2].cursor);
    const waiting = kz.get(`${PATH}/outputs?wait=60`);
    await kz.get(PATH);
    await close();
    expect((await waiting).body.items).toEqual([]);
  });
});

it('the commands make, read, acknowledge, rewind and delete one', async () => {
  const store = await sandbox();
  await store.submit(repricing(1));
  const run = async (line: string, status = 0) =>
    json(store.dir, ['subscription', ...line.split(' ')], status);
  expect(await run('create kz --to KZ --fsc 53')).toMatchObject([{ lag: 2 }]);
  const { stdout } = await flis(store.dir, ['subscription', 'read', 'kz']);
  expect(await run(/flis subscription (.*)/.exec(stdout)![1])).toMatchObject([{ lag: 0 }]);
  expect(await run('rewind kz --after start')).toMatchObject([{ lag: 2 }]);
  await run('delete kz');
  await run('read kz', 1);
});
