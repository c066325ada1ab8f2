import { ExportLog } from '../../../src/platform/audit/log/export-log';
import { flis } from '../../support/cli';
import { serverOn } from '../../support/http';
import { tempDir } from '../../support/sandbox';
import { esdbServer, keepOn } from '../../support/store';
import {
  becomes,
  environment,
  ids,
  receiver,
  repricing,
  served,
  WEBHOOKS,
} from '../../support/delivery';

const esdb = esdbServer();

it('subscriptions and webhooks keep their place when the log moves to another store', async () => {
  environment(WEBHOOKS);
  const [{ store, as, close }, inbox] = [await served(), await receiver()];
  const admin = await as('operator');
  await store.submit(repricing(1));
  await admin.send('PUT', '/v1/subscriptions/supply', { after: 'end' });
  await admin.send('PUT', '/v1/webhooks/supply', { url: inbox.url });
  await becomes(async () => (await admin.get('/v1/webhooks/supply')).body.lag, 0);
  await close();
  await store.submit(repricing(2));

  let input = '';
  for await (const line of await store.app.queries.execute(new ExportLog(() => undefined)))
    input += line;
  const dir = keepOn(esdb(), tempDir());
  expect(await flis(dir, ['restore', '-'], { input })).toMatchObject({ status: 0 });

  const { get } = await (await serverOn(dir)).as('auditor');
  const outputs = await store.outputs();
  const { items } = (await get('/v1/subscriptions/supply/outputs')).body;
  expect(ids(items)).toEqual(ids(outputs.slice(2)));
  expect(items[0].cursor).not.toBe(outputs[2].cursor);
  await becomes(() => ids(inbox.requests), ids(outputs));
});
