import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONTEXTS } from '../../../src/hosts/contexts';
import { Contexts } from '../../../src/platform/context/contexts';
import { Clock } from '../../../src/platform/clock/clock';
import { Subscriptions } from '../../../src/platform/delivery/subscriptions/subscriptions';
import { Backlogs } from '../../../src/platform/operation/backlogs';
import { Streams } from '../../../src/platform/store/streams';
import { failOnce } from '../../support/faulty-store';
import { open, ROOT } from '../../support/sandbox';
import { settingsFor } from '../../support/store';
import { asLines, nsnOf, repricing } from '../../support/large-catalog';
import { becomes } from '../../support/delivery';
import { catalogOf, heldServer, scrape } from '../../support/operation';

it('counts transactions by result, and times requests by route', async () => {
  const { api } = await heldServer(await catalogOf(2));
  await api.post('/v1/transactions', repricing(0, 0));
  await api.post('/v1/transactions?dryRun=true', repricing(1, 0));
  await api.post(
    '/v1/batches',
    asLines([repricing(0, 0), repricing(2, 1), repricing(3, 1, '2028-01-01'), { dic: 'LCD' }]),
  );
  for (const path of [`/v1/items/${nsnOf(0)}`, `/v1/items/${nsnOf(1)}`]) await api.get(path);

  expect((await api.get('/metrics')).type).toContain('text/plain; version=0.0.4');
  expect(await scrape(api)).toMatchObject({
    'flis_transactions_total{result="approved"}': 2,
    'flis_transactions_total{result="duplicate"}': 1,
    'flis_transactions_total{result="returned"}': 1,
    'flis_transactions_total{result="unprocessable"}': 1,
    'flis_http_request_duration_seconds_count{method="GET",route="/v1/items/:nsn",status="200"}': 2,
  });
});

it("shows a subscriber's lag until it acknowledges, which the log puts down to delivery", async () => {
  const store = await catalogOf(1);
  const { api } = await heldServer(store);
  await api.send('PUT', '/v1/subscriptions/supply', {});
  await api.post('/v1/transactions', repricing(0, 0));
  const { next: cursor, generation } = (await api.get('/v1/subscriptions/supply/outputs')).body;
  const lag = async (unit: string) =>
    (await scrape(api))[`flis_subscriber_lag_${unit}{kind="subscription",name="supply"}`];
  expect(await lag('outputs')).toBe(2);
  expect(await lag('seconds')).toBeGreaterThan(0);

  const documented = readFileSync(join(ROOT, 'docs/reference/server.md'), 'utf8');
  const names = [...(await api.get('/metrics')).text.matchAll(/^# TYPE (\w+)/gm)].map(
    ([, name]) => name,
  );
  expect(names.filter((name) => !documented.includes(`\`${name}\``))).toEqual([]);

  await api.post('/v1/subscriptions/supply/ack', { cursor, generation });
  await becomes(async () => [await lag('outputs'), await lag('seconds')], [0, 0]);
  expect((await store.log()).slice(-1)).toMatchObject([
    { type: 'OutputsAcknowledged', metadata: { cause: { kind: 'delivery' } } },
  ]);
});

it('shows overdue work until the cycle has done it', async () => {
  const store = await catalogOf(2);
  const { api, hold, gate } = await heldServer(store);
  await store.submit(repricing(0, 0));
  await store.submit(repricing(1, 1));
  hold();
  // An instance that dies once it has moved the clock to the day of the roll-ups.
  const dying = await open(store.dir, { wrap: failOnce('ClockAdvanced', 'after-writing') });
  await expect(dying.advance('2027-01-15')).rejects.toThrow('injected');
  const overdue = async () => (await scrape(api)).flis_overdue_items;
  await becomes(overdue, 2);
  gate.release();
  await becomes(overdue, 0);
});

it('measures the lag of the read models without catching them up', async () => {
  const store = await catalogOf(1);
  await store.outputs();
  await store.submit(repricing(0, 0));
  const settings = settingsFor(store.dir, () => new Date(Date.now() + 3_600_000));
  const streams = new Streams(store.store, settings);
  const clock = new Clock(streams);
  const backlogs = new Backlogs(
    settings,
    store.store,
    clock,
    new Subscriptions(streams, store.store, clock),
    await Contexts.load(CONTEXTS),
  );

  expect((await backlogs.read()).projectionSeconds).toBeGreaterThanOrEqual(3_600);
  await store.outputs();
  expect((await backlogs.read()).projectionSeconds).toBe(0);
});
