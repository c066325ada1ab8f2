import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FlisClient } from '../../../src';
import { startServer } from '../../../src/hosts/http/server';
import { CreateToken } from '../../../src/platform/access/create-token';
import type { EventStore } from '../../../src/platform/store/event-store';
import { connectStore } from '../../../src/platform/store/open-store';
import { jsonLines, serve } from '../../support/cli';
import { faulty } from '../../support/faulty-store';
import { client, eventually } from '../../support/http';
import { afterTest, operator, sandbox, tempDir } from '../../support/sandbox';
import { settingsFor } from '../../support/store';
import {
  becomes,
  environment,
  firstSeen,
  ids,
  relay,
  repricing,
  WEBHOOKS,
} from '../../support/delivery';

const WAYS = ['stream', 'subscription', 'webhook'];

/** A connection to the store that can be cut, and that loses the reply to its first appends of each type. */
function unreliable(real: EventStore) {
  const link = { isCut: false, refused: 0, lost: new Set<string>() };
  const losing = faulty(([{ type }]) => {
    if (link.lost.has(type)) return undefined;
    link.lost.add(type);
    return 'after-writing';
  })(real);
  const guarded =
    (method: 'append' | 'readAll' | 'readStream') =>
    async (...args: any[]) => {
      if (!link.isCut) return (losing[method] as any)(...args);
      link.refused += 1;
      throw new Error('injected fault: the store is away');
    };
  const store = {
    ...losing,
    append: guarded('append'),
    readAll: guarded('readAll'),
    readStream: guarded('readStream'),
  };
  return { link, store };
}

it('every consumer ends with every output in order, though service, store and consumer die', async () => {
  environment({
    ...WEBHOOKS,
    FLIS_WEBHOOK_TIMEOUT: '1',
    FLIS_WEBHOOK_RETRIES: Array(500).fill(0.2).join(),
  });
  const [log, inboxes] = [await sandbox(), tempDir()];
  const { token } = await log.app.commands.execute(
    new CreateToken({ role: 'operator', activities: [] }, operator),
  );
  let service = await serve(log.dir);
  // The receiver's relay is pointed at it below, before there is anything to send.
  const [front, hook] = [await relay(service.url), await relay(service.url)];
  const flis = new FlisClient({ url: front.url, token, retries: 20 });
  const admin = client(front.url, token);
  await flis.subscribe('supply');
  const { secret } = (await admin.send('PUT', '/v1/webhooks/supply', { url: hook.url })).body;

  const got = (way: string) => {
    const file = join(inboxes, way);
    return existsSync(file) ? jsonLines(readFileSync(file, 'utf8')) : [];
  };
  const startConsumer = async (way: string) => {
    const env = { ...process.env, FLIS_URL: front.url, FLIS_TOKEN: token, SECRET: secret };
    const child = spawn(
      process.execPath,
      [join(__dirname, 'consumer.mjs'), way, join(inboxes, way)],
      { env },
    );
    const closed = once(child, 'close');
    const kill = () => child.kill('SIGKILL') && closed;
    afterTest(kill);
    if (way === 'webhook') hook.target = String(await once(child.stdout, 'data'));
    return kill;
  };
  let serial = 0;
  /** Submits through the service. It returns at the webhook's first new output, with more on the way. */
  const startWave = async () => {
    const before = firstSeen(got('webhook')).length;
    const wave = Promise.all(
      Array.from({ length: 20 }, () => flis.submit(repricing((serial += 1)))),
    );
    await eventually(async () => expect(firstSeen(got('webhook')).length).toBeGreaterThan(before));
    return { wave };
  };
  const killers = await Promise.all(WAYS.map(startConsumer));

  // The service is killed, with a webhook's lease in its hands.
  const first = await startWave();
  service.child.kill('SIGKILL');
  await service.closed;

  // Its successor loses replies from the store, and then the whole connection.
  const settings = settingsFor(log.dir);
  const { link, store } = unreliable(await connectStore(settings));
  const successor = await startServer(settings, { host: '127.0.0.1', port: 0 }, store);
  afterTest(() => successor.close());
  front.target = successor.url;
  await first.wave;
  const second = await startWave();
  link.isCut = true;
  await log.submit(repricing((serial += 1)));
  await eventually(async () => expect(link.refused).toBeGreaterThan(15));
  link.isCut = false;
  await second.wave;
  await becomes(() => link.lost.has('OutputsAcknowledged') && link.lost.has('WebhookLeased'), true);

  // The consumers are killed, while a third instance takes over.
  const third = await startWave();
  await Promise.all(killers.map((kill) => kill()));
  service = await serve(log.dir);
  front.target = service.url;
  await successor.close();
  await third.wave;
  await log.advance('2027-03-01');
  await Promise.all(WAYS.map(startConsumer));

  const outputs = await log.outputs();
  expect(outputs.filter(({ dic }) => dic === 'KNA')).toHaveLength(serial);
  for (const way of WAYS) await becomes(() => firstSeen(got(way)), ids(outputs));
  // It keeps its own cursor with its work, so it saw no repeat either.
  expect(ids(got('stream'))).toEqual(ids(outputs));
  for (const kind of ['subscriptions', 'webhooks'])
    await becomes(async () => (await admin.get(`/v1/${kind}/supply`)).body.lag, 0);
});
