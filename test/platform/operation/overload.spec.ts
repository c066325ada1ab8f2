import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { connect } from 'node:net';
import { serve } from '../../support/cli';
import { client } from '../../support/http';
import { afterTest } from '../../support/sandbox';
import { dcnOf, range, repricing } from '../../support/large-catalog';
import { becomes, listen } from '../../support/delivery';
import { approvals, catalogOf, heldServer, scrape, tokenFor } from '../../support/operation';

type Api = ReturnType<typeof client>;

const inHand = (api: Api, lane: string) => async () =>
  (await scrape(api))[`flis_http_requests_in_hand{lane="${lane}"}`];

/** A connection that sends what it is given, and reads nothing. */
async function rawCaller(url: string, text: string) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
  afterTest(() => socket.destroy());
  await once(socket, 'connect');
  socket.write(text);
  return socket;
}

const post = ({ token }: Api, path: string, body: string, length = body.length) =>
  `POST ${path} HTTP/1.1\r\nhost: flis\r\nauthorization: Bearer ${token}\r\ncontent-length: ${length}\r\n\r\n${body}`;

it('answers 429 with Retry-After beyond the limit, and does nothing for those requests', async () => {
  const store = await catalogOf(4);
  const { api, gate, hold } = await heldServer(store, { FLIS_MAX_REQUESTS: '3' });
  hold();
  const first = range(3).map((at) => api.post('/v1/transactions', repricing(at, at)));
  await becomes(() => gate.waiting, 3);

  const refused = await api.post('/v1/transactions', repricing(3, 3));
  expect(refused).toMatchObject({
    status: 429,
    body: { detail: expect.stringMatching(/try again/) },
  });
  expect(refused.headers.get('retry-after')).toBe('1');
  for (const path of ['/health/live', '/health/ready', '/metrics', '/v1/outputs'])
    expect((await api.get(path)).status).toBe(200);

  gate.release();
  expect((await Promise.all(first)).map(({ status }) => status)).toEqual([200, 200, 200]);
  expect(await approvals(store)).toEqual(range(3).map(dcnOf));
  expect((await api.post('/v1/transactions', repricing(3, 3))).status).toBe(200);
});

it('counts the work of callers that gave up, until it has ended', async () => {
  const { api, gate, hold, url } = await heldServer(await catalogOf(4), { FLIS_MAX_REQUESTS: '3' });
  hold();
  // Pipelined, so that two of the answers never get the connection.
  const bodies = range(3).map((at) =>
    post(api, '/v1/transactions', JSON.stringify(repricing(at, at))),
  );
  const caller = await rawCaller(url, bodies.join(''));
  await becomes(() => gate.waiting, 3);
  caller.destroy();
  const left =
    'flis_http_request_duration_seconds_count{method="POST",route="/v1/transactions",status="499"}';
  await becomes(async () => (await scrape(api))[left], 3);

  expect((await api.post('/v1/transactions', repricing(3, 3))).status).toBe(429);
  gate.release();
  await becomes(inHand(api, 'request'), 0);
});

it('lets neither batches nor streams crowd out a single transaction', async () => {
  const limits = { FLIS_MAX_REQUESTS: '1', FLIS_MAX_BATCHES: '1', FLIS_MAX_STREAMS: '1' };
  const { api, url } = await heldServer(await catalogOf(1), limits);
  await listen(url, api.token);
  await rawCaller(url, post(api, '/v1/batches', '{', 1_000));
  await becomes(inHand(api, 'batch'), 1);

  for (const path of [
    'outputs/stream',
    'subscriptions/any/outputs',
    'audit/verify',
    'audit/replay',
  ])
    expect(await api.statusOf('GET', `/v1/${path}`)).toBe(429);
  expect((await api.post('/v1/transactions', repricing(0, 0))).status).toBe(200);
});

it('hangs up on a caller that stalls, and not on one that waits for the store', async () => {
  const { api, url, hold, gate } = await heldServer(await catalogOf(1), {
    FLIS_STALL_TIMEOUT: '1',
  });
  hold();
  const patient = api.post('/v1/transactions', repricing(0, 0));
  await becomes(() => gate.waiting, 1);
  await once((await rawCaller(url, post(api, '/v1/batches', '{', 1_000))).resume(), 'close');
  await becomes(inHand(api, 'batch'), 0);
  gate.release();
  expect((await patient).status).toBe(200);
});

it('stays under 512 MB through a flood of large requests, and keeps each that it approved', async () => {
  const [store, count] = [await catalogOf(500), 3_000];
  const token = await tokenFor(store);
  const { url } = await serve(store.dir, 'serve', { FLIS_MAX_REQUESTS: '16' });
  const agent = new Agent({ keepAlive: true, maxSockets: 400 });
  afterTest(() => agent.destroy());
  // More than the memory allowed, in all.
  const padding = Buffer.alloc(200_000, ' ');
  const send = (serial: number) =>
    new Promise<string>((resolve, reject) => {
      const options = { method: 'POST', agent, headers: { authorization: `Bearer ${token}` } };
      const sending = request(`${url}/v1/transactions`, options, (response) =>
        resolve(`${response.resume().statusCode} ${response.headers['retry-after'] ?? ''}`),
      ).on('error', reject);
      sending.write(JSON.stringify(repricing(serial, serial % 500)));
      sending.end(padding);
    });
  const answers = await Promise.all(range(count).map(send));

  expect(new Set(answers)).toEqual(new Set(['200 ', '429 1']));
  expect(await approvals(store)).toEqual(
    range(count)
      .filter((at) => answers[at] === '200 ')
      .map(dcnOf),
  );
  expect((await scrape(client(url, token))).process_resident_memory_bytes).toBeLessThan(512e6);
});
