import { once } from 'node:events';
import { connect } from 'node:net';
import { jsonLines, serve } from '../../support/cli';
import { client } from '../../support/http';
import { asLines, dcnOf, range, repricing } from '../../support/large-catalog';
import { becomes, listen } from '../../support/delivery';
import {
  approvals,
  catalogOf,
  expectSound,
  heldServer,
  scrape,
  tokenFor,
} from '../../support/operation';

it('finishes what is in flight, turns away what is new, and ends streams', async () => {
  const store = await catalogOf(3);
  const { api, url, gate, hold, close } = await heldServer(store);
  const stream = await listen(url, api.token);
  hold();
  const single = api.post('/v1/transactions', repricing(0, 0));
  const batch = api.post('/v1/batches', asLines([repricing(1, 1), repricing(2, 1)]));
  await becomes(() => gate.waiting, 2);

  const closed = close();
  await becomes(() => api.statusOf('GET', '/health/ready'), 503);
  const late = await api.post('/v1/transactions', repricing(3, 2));
  expect([late.status, late.headers.get('retry-after')]).toEqual([503, '5']);
  expect((await api.get('/health/live')).status).toBe(200);

  gate.release();
  expect((await single).body.status).toBe('approved');
  expect(jsonLines((await batch).text)).toMatchObject([
    { status: 'approved' },
    { status: 'approved' },
  ]);
  await Promise.all([closed, stream.ended]);
  expect(stream.problems()).toEqual([]);
  expect(await approvals(store)).toEqual(range(3).map(dcnOf));
  await expectSound(store);
});

it('waits neither for a silent connection nor, past its timeout, for an upload', async () => {
  const { api, url, close } = await heldServer(await catalogOf(1), {
    FLIS_SHUTDOWN_TIMEOUT: '0.2',
    FLIS_STALL_TIMEOUT: '3600',
  });
  const sockets = range(2).map(() => connect(Number(new URL(url).port), '127.0.0.1').resume());
  sockets[0].write(
    `POST /v1/batches HTTP/1.1\r\nhost: flis\r\nauthorization: Bearer ${api.token}\r\ncontent-length: 9\r\n\r\n{`,
  );
  await becomes(async () => (await scrape(api))['flis_http_requests_in_hand{lane="batch"}'], 1);
  await Promise.all([close(), ...sockets.map((socket) => once(socket, 'close'))]);
  await expect(api.get('/health/live')).rejects.toThrow();
});

it('answers a whole batch after SIGTERM, and exits with 0', async () => {
  const store = await catalogOf(10);
  const token = await tokenFor(store);
  const { url, child, closed } = await serve(store.dir);
  const body = asLines(range(300).map((serial) => repricing(serial, serial % 10)));
  const headers = { authorization: `Bearer ${token}` };
  const response = await fetch(`${url}/v1/batches`, { method: 'POST', headers, body });
  child.kill('SIGTERM');

  expect(jsonLines(await response.text()).map(({ dcn }) => dcn)).toEqual(range(300).map(dcnOf));
  expect(await closed).toEqual([0, null]);
  await expect(client(url).get('/health/live')).rejects.toThrow();
  await expectSound(store);
});
