import { jsonLines, serve } from '../../support/cli';
import { client } from '../../support/http';
import { tempDir } from '../../support/sandbox';
import { keepOn } from '../../support/store';
import { asLines, dcnOf, repricing } from '../../support/large-catalog';
import { becomes, receiver, WEBHOOKS } from '../../support/delivery';
import { ownDouble } from '../../support/esdb';
import { catalogOf, tokenFor } from '../../support/operation';

it('logs JSON lines with each DCN, and no secret', async () => {
  const store = await catalogOf(1);
  const token = await tokenFor(store);
  const { url, logged, child, closed } = await serve(store.dir, 'serve', WEBHOOKS);
  const api = client(url, token);
  const { secret } = (await api.send('PUT', '/v1/webhooks/supply', { url: (await receiver()).url }))
    .body;
  const single = await api.post('/v1/transactions', repricing(0, 0));
  await api.post('/v1/batches', asLines([repricing(1, 0), repricing(2, 0, '2028-01-01')]));
  for (const path of [`/v1/clock?token=${token}`, `/v1/items/${token}`, `/v1/webhooks/${secret}`])
    await api.get(path);
  child.kill('SIGTERM');
  await closed;

  const requestId = single.headers.get('x-request-id');
  const caller = `token:${token.split('_')[1]}`;
  expect(jsonLines(logged()).filter(({ dcn }) => dcn)).toMatchObject([
    { level: 'info', message: 'Transaction', requestId, caller, dcn: dcnOf(0), result: 'approved' },
    { message: 'Request', requestId, caller, dcn: dcnOf(0), path: '/v1/transactions', status: 200 },
    { dcn: dcnOf(1), line: 1, result: 'approved' },
    { dcn: dcnOf(2), line: 2, result: 'returned', rules: ['cmd.effective-date.window'] },
  ]);
  for (const hidden of [token.split('_')[2], secret.slice(6), WEBHOOKS.FLIS_WEBHOOK_KEY])
    expect(logged()).not.toContain(hidden);
});

it('is live and not ready while its store is away, and tells only the log why', async () => {
  const double = await ownDouble();
  const { url, logged } = await serve(keepOn(`${double.url}&defaultDeadline=1500`, tempDir()));
  double.leader.become('down');
  expect(await client(url).get('/health/ready')).toMatchObject({
    status: 503,
    text: expect.not.stringContaining('127.0.0.1'),
  });
  expect((await client(url).get('/health/live')).status).toBe(200);
  await becomes(
    () => jsonLines(logged()).find(({ path }) => path === '/health/ready'),
    expect.objectContaining({ level: 'error', error: expect.stringMatching(/Cannot reach|slow/) }),
  );
});
