import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type CloudEvent, HTTP } from 'cloudevents';
import { Webhook } from 'standardwebhooks';
import { fail, takeLease } from '../../../domain/kernel/delivery/webhook';
import { DeliverySettings } from '../../../src/platform/delivery/delivery-settings';
import { Sender } from '../../../src/platform/delivery/webhooks/sender';
import { flis, json } from '../../support/cli';
import {
  becomes,
  environment,
  ids,
  receiver,
  repricing,
  served,
  WEBHOOKS,
} from '../../support/delivery';
import { serverOn } from '../../support/http';
import { open, sandbox, tempDir } from '../../support/sandbox';
import { esdbServer, keepOn } from '../../support/store';

const PATH = '/v1/webhooks/supply';
const having = expect.objectContaining;

async function hooked(answer?: Parameters<typeof receiver>[0], variables = {}, now?: () => Date) {
  environment({ ...WEBHOOKS, FLIS_WEBHOOK_RETRIES: '0.01,0.02', ...variables });
  const inbox = await receiver(answer);
  const server = await served(now);
  for (const serial of [1, 2]) await server.store.submit(repricing(serial));
  const admin = await server.as('operator');
  const { secret } = (await admin.send('PUT', PATH, { url: inbox.url, to: 'KZ' })).body;
  const standing = async () => (await admin.get(PATH)).body;
  return { ...server, inbox, admin, secret, standing, outputs: await server.store.outputs() };
}

describe('a webhook', () => {
  it('posts each output in order, as a signed CloudEvent', async () => {
    const { inbox, secret, outputs, standing } = await hooked();
    await becomes(standing, having({ lag: 0, status: 'active' }));
    const events = inbox.requests.map(({ headers, body }) => {
      new Webhook(secret).verify(body, headers);
      const event = HTTP.toEvent({ headers, body }) as CloudEvent;
      expect(event.validate()).toBe(true);
      expect(headers['webhook-id']).toBe(event.id);
      return event;
    });
    expect(events).toMatchObject(
      outputs.map((data) => ({
        id: data.id,
        type: `flis.output.${data.dic}`,
        subject: data.nsn,
        data,
      })),
    );
  });

  it('retries one output under one id, parks with the reason, and resumes there', async () => {
    let isDown = true;
    const { inbox, admin, outputs, standing } = await hooked((count) =>
      count > 1 && isDown ? 503 : 200,
    );
    await becomes(
      standing,
      having({ status: 'parked', reason: 'The receiver answered 503.', attempts: 3, lag: 3 }),
    );
    expect(ids(inbox.requests)).toEqual([0, 1, 1, 1].map((index) => outputs[index].id));
    isDown = false;
    await admin.post(`${PATH}/resume`);
    await becomes(standing, having({ status: 'active', lag: 0 }));
    expect(ids(inbox.taken())).toEqual(ids(outputs));
  });

  it('parks at once on 410, and goes on from there at a new URL', async () => {
    const { admin, secret, outputs, standing } = await hooked((count) => (count > 1 ? 410 : 200));
    await becomes(standing, having({ status: 'parked', attempts: 1 }));
    const moved = await receiver();
    expect((await admin.send('PUT', PATH, { url: moved.url, to: 'KZ' })).body.secret).toBe(secret);
    await becomes(() => ids(moved.requests), ids(outputs.slice(1)));
  });

  it('follows no redirect', async () => {
    const elsewhere = await receiver();
    const { standing } = await hooked((_, response) => {
      response.writeHead(307, { location: elsewhere.url }).end();
    });
    await becomes(
      standing,
      having({ status: 'parked', reason: expect.stringContaining('redirects') }),
    );
    expect(elsewhere.requests).toEqual([]);
  });

  it('waits as long as Retry-After says', async () => {
    const now = new Date(Date.now() + 60_000);
    const busy = (_: number, response: any) =>
      void response.writeHead(429, { 'retry-after': '120' }).end();
    const { standing } = await hooked(busy, {}, () => now);
    await becomes(standing, having({ status: 'retrying', attempts: 1 }));
    // Each append moves a clock that stands still by a millisecond.
    expect(Date.parse((await standing()).retryAt) - now.getTime()).toBeCloseTo(120_000, -2);
  });

  it('gives up on an answer that does not come', async () => {
    const { standing } = await hooked(() => undefined, { FLIS_WEBHOOK_TIMEOUT: '0.2' });
    await becomes(
      standing,
      having({ status: 'parked', reason: 'No answer came in 0.2 s.', lag: 4 }),
    );
  });

  it('that hangs holds up no other, nor the end of the server', async () => {
    const { inbox, admin, outputs, close } = await hooked(() => undefined, {
      FLIS_WEBHOOK_TIMEOUT: '600',
    });
    await becomes(() => inbox.requests.length, 1);
    const other = await receiver();
    await admin.send('PUT', '/v1/webhooks/other', { url: other.url });
    await becomes(() => ids(other.requests), ids(outputs));
    await close();
  });

  it('sends again after a rewind, and signs with both secrets after a rotation', async () => {
    const { inbox, admin, secret, outputs, standing } = await hooked();
    await becomes(standing, having({ lag: 0 }));
    const { secret: next } = (await admin.post(`${PATH}/rotate`)).body;
    await admin.post(`${PATH}/rewind`, { after: outputs[2].cursor });
    await becomes(() => ids(inbox.requests), ids([...outputs, outputs[3]]));
    const { body, headers } = inbox.requests[4];
    expect(next).not.toBe(secret);
    for (const each of [secret, next]) new Webhook(each).verify(body, headers);
  });

  it('writes nothing while it is idle, though its lease runs out', async () => {
    let ahead = 0;
    const { store, admin, standing } = await hooked(
      undefined,
      {},
      () => new Date(Date.now() + ahead),
    );
    await becomes(standing, having({ lag: 0 }));
    const written = async () =>
      (await store.log()).filter(({ stream }) => stream === 'webhook-supply');
    const before = await written();
    expect(before.map(({ type }) => type).slice(3)).toEqual([
      'WebhookLeased',
      'OutputsAcknowledged',
    ]);
    ahead = 3_600_000;
    const other = await receiver();
    await admin.send('PUT', '/v1/webhooks/other', { url: other.url });
    await becomes(async () => (await admin.get('/v1/webhooks/other')).body.lag, 0);
    expect(await written()).toEqual(before);
  });

  it('keeps its secret out of the log and from auditors', async () => {
    const { store, as, secret } = await hooked();
    const visible =
      JSON.stringify(await store.log()) + (await (await as('auditor')).get('/v1/webhooks')).text;
    expect(visible).toContain('supply');
    expect(visible).not.toContain(secret.slice('whsec_'.length));
    expect(visible).not.toContain(WEBHOOKS.FLIS_WEBHOOK_KEY);
  });
});

describe('without FLIS_WEBHOOK_KEY', () => {
  const esdb = esdbServer();
  const register = async (dir: string) => {
    environment({ ...WEBHOOKS, FLIS_WEBHOOK_KEY: '' });
    const admin = await (await serverOn(dir)).as('operator');
    return admin.send('PUT', PATH, { url: (await receiver()).url });
  };

  it('SQLite keeps a key that only its owner can read', async () => {
    const dir = keepOn('', tempDir());
    const { secret } = (await register(dir)).body;
    expect(secret).toMatch(/^whsec_/);
    expect((await register(dir)).body.secret).toBe(secret);
    expect(statSync(join(dir, 'webhook.key')).mode & 0o077).toBe(0);
  });

  it('a server whose key is replaced says so, although it held the lease', async () => {
    environment({ ...WEBHOOKS, FLIS_WEBHOOK_KEY: '' });
    const dir = keepOn('', tempDir());
    await json(dir, ['init', '--clock', 'manual', '--date', '2027-01-05']);
    await json(dir, ['import', 'example/catalog']);
    const store = await open(dir);
    const admin = await (await serverOn(store.dir)).as('operator');
    const standing = async () => (await admin.get(PATH)).body;
    await store.submit(repricing(1));
    await admin.send('PUT', PATH, { url: (await receiver()).url });
    await becomes(standing, having({ lag: 0, lease: expect.anything() }));
    writeFileSync(join(store.dir, 'webhook.key'), 'k'.repeat(64));
    await store.submit(repricing(2));
    await becomes(standing, having({ status: 'no-key' }));
  });

  it('EventStoreDB asks for one', async () => {
    expect((await register(keepOn(esdb(), tempDir()))).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining('FLIS_WEBHOOK_KEY'),
    });
  });
});

describe('a private target', () => {
  it('is refused at registration without the setting', async () => {
    const [inbox, { as }] = [await receiver(), await served()];
    expect(await (await as('operator')).send('PUT', PATH, { url: inbox.url })).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining('FLIS_WEBHOOK_ALLOW_PRIVATE') },
    });
  });

  it('is checked for each request, which goes to the address that was checked', async () => {
    const inbox = await receiver();
    const resolve = jest.fn(async () => ['127.0.0.1']);
    const send = (variables: Record<string, string>) =>
      new Sender(new DeliverySettings(variables), resolve).send(
        `http://receiver.invalid:${inbox.port}/`,
        { headers: {}, body: '{}' },
        new AbortController().signal,
      );
    expect(await send({})).toEqual({ reason: expect.stringContaining('not a public address') });
    expect(await send(WEBHOOKS)).toBeUndefined();
    expect(inbox.requests).toMatchObject([{ headers: { host: `receiver.invalid:${inbox.port}` } }]);
    expect(resolve).toHaveBeenCalledTimes(2);
  });
});

describe('several instances', () => {
  it('send each output once, and one takes over when the other stops', async () => {
    environment({ ...WEBHOOKS, FLIS_WEBHOOK_TIMEOUT: '600' });
    const store = await sandbox();
    const [first, second] = [await serverOn(store.dir), await serverOn(store.dir)];
    const admin = await second.as('operator');
    const inboxes = await Promise.all([0, 1, 2, 3].map(() => receiver()));
    for (const { url, port } of inboxes) await admin.send('PUT', `/v1/webhooks/${port}`, { url });
    const expectAll = async () => {
      const lags = async () =>
        (await admin.get('/v1/webhooks')).body.items.map(({ lag }: any) => lag);
      await becomes(lags, [0, 0, 0, 0]);
      for (const { requests } of inboxes) expect(ids(requests)).toEqual(ids(await store.outputs()));
    };
    for (let serial = 1; serial <= 10; serial += 1) await store.submit(repricing(serial));
    await expectAll();
    await first.close();
    await store.submit(repricing(11));
    await expectAll();
  });

  it('leave a webhook to those that have its key', async () => {
    const { store, inbox, close, standing } = await hooked();
    await becomes(standing, having({ lag: 0 }));
    await close();
    await store.submit(repricing(3));
    environment({ FLIS_WEBHOOK_KEY: '' });
    const { get } = await (await serverOn(store.dir)).as('auditor');
    expect((await get(PATH)).body).toMatchObject({ status: 'no-key', lag: 2 });
    environment(WEBHOOKS);
    await serverOn(store.dir);
    await becomes(() => ids(inbox.requests), ids(await store.outputs()));
  });

  it("respect another's lease until it runs out, and renew their own before a request could outlast it", () => {
    const held = {
      name: 'supply',
      generation: 1,
      lease: { holder: 'a', until: new Date(30).toISOString() },
    };
    const claims = (holder: string, now: number) => takeLease(held, holder, now, 10).length;
    expect([claims('b', 29), claims('b', 30), claims('a', 10), claims('a', 11)]).toEqual([
      0, 1, 0, 1,
    ]);
  });
});

it('the pauses grow, and cover about a day before a webhook parks', () => {
  const { pausesMs } = new DeliverySettings({});
  const after = (attempts: number): any => fail(attempts, { reason: 'down' }, pausesMs, 0);
  const pauses = pausesMs.map((_, attempts) => Date.parse(after(attempts).data.retryAt));
  expect(pauses).toEqual(pauses.toSorted((a, b) => a - b));
  expect(pauses.reduce((sum, each) => sum + each) / 3_600_000).toBeCloseTo(24, 0);
  expect(after(pauses.length).type).toBe('WebhookParked');
});

it('the commands register, resume, rotate and delete a webhook for a running server', async () => {
  environment(WEBHOOKS);
  const inbox = await receiver((count) => (count === 1 ? 410 : 200));
  const { store } = await served();
  await store.submit(repricing(1));
  const { stdout: secret } = await flis(store.dir, [
    'webhook',
    'create',
    'supply',
    inbox.url,
    '--dic',
    'KIF',
  ]);
  await becomes(() => json(store.dir, ['webhook', 'list']), [having({ status: 'parked' })]);
  await json(store.dir, ['webhook', 'resume', 'supply']);
  await becomes(() => inbox.taken().length, 1);
  new Webhook(secret.trim()).verify(inbox.requests[1].body, inbox.requests[1].headers);
  expect(await json(store.dir, ['webhook', 'rotate', 'supply'])).toMatchObject([
    { secret: expect.stringMatching(/^whsec_/) },
  ]);
  await json(store.dir, ['webhook', 'delete', 'supply']);
  expect(await json(store.dir, ['webhook', 'list'])).toEqual([]);
});
