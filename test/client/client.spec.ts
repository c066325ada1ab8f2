import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { FlisClient } from '../../src';
import { RevokeToken } from '../../src/platform/access/revoke-token';
import { becomes, ids, listening, relay, repricing, served } from '../support/delivery';
import { heldServer } from '../support/operation';
import { afterTest, EXAMPLE, lcd, operator, sandbox, SCREW, tempDir } from '../support/sandbox';

async function connected() {
  const server = await served();
  const line = await relay(server.url);
  const token = (await server.as('submitter', 'KZ')).token!;
  return { ...server, line, token, flis: new FlisClient({ url: line.url, token, retries: 2 }) };
}

describe('submit', () => {
  it('takes effect once when its replies are lost', async () => {
    const { store, line, flis } = await connected();
    line.repliesToLose = 2;
    expect(await flis.submit(lcd(1))).toMatchObject({ status: 'approved', duplicate: true });
    expect((await flis.outputs({ dic: ['KNA', 'KIF'] })).items).toEqual(await store.outputs());
    expect(await store.outputs()).toHaveLength(2);
  });

  it('gives a return as a result, and throws a refusal', async () => {
    const { flis } = await connected();
    expect(await flis.submit(lcd(1, { cmd: {} }))).toMatchObject({ status: 'returned' });
    await expect(flis.submit(lcd(1, { dcn: 'CTCT27005OKE0001' }))).rejects.toMatchObject({
      name: 'FlisApiError',
      status: 403,
    });
  });

  it('gives up after its retries, and never repeats a YBA', async () => {
    const { line, flis } = await connected();
    line.repliesToLose = 10;
    await expect(flis.submit(lcd(1))).rejects.toThrow();
    expect(line.repliesToLose).toBe(7);
    await expect(flis.submit(lcd(2, { dic: 'YBA' }))).rejects.toThrow();
    expect(line.repliesToLose).toBe(6);
  });
});

describe('a service that asks for time', () => {
  /** Its one place for a request is taken, until the gate is released. */
  async function busy() {
    const store = await sandbox();
    const server = await heldServer(store, { FLIS_MAX_REQUESTS: '1' });
    server.hold();
    const first = server.api.post('/v1/transactions', lcd(1, { cmd: {} }));
    await becomes(() => server.gate.waiting, 1);
    return { ...server, store, first, token: server.api.token! };
  }

  it.each([
    ['an LCD', lcd(2)],
    ['a YBA', { ...lcd(1), dic: 'YBA', action: 'D', inputDic: 'LCD', requester: 'OKE' }],
  ])('gets %s again after the Retry-After of its 429', async (_, whole) => {
    const { url, token, gate } = await busy();
    const { cmd, effectiveDate, ...header } = whole;
    const onRetry = jest.fn<void, any[]>(() => gate.release());
    const result = await new FlisClient({ url, token, onRetry }).submit(
      whole.dic === 'YBA' ? header : { ...header, cmd, effectiveDate },
    );
    expect(result.status).toBe('approved');
    const [error, waitMs] = onRetry.mock.calls[0];
    expect(error).toMatchObject({ status: 429, retryAfterMs: 1_000 });
    expect(waitMs).toBeGreaterThanOrEqual(1_000);
  });

  it('is tried only so often', async () => {
    const { url, token } = await busy();
    const onRetry = jest.fn();
    await expect(
      new FlisClient({ url, token, retries: 1, onRetry }).submit(lcd(2)),
    ).rejects.toMatchObject({ status: 429 });
    expect(onRetry).toHaveBeenCalledTimes(1);
  });

  it('is given the Retry-After of its 503, in a wait that the signal ends', async () => {
    const { url, token, api, gate, close, first } = await busy();
    const closing = close();
    await becomes(async () => (await api.get('/health/ready')).status, 503);
    const stop = new AbortController();
    const onRetry = jest.fn<void, any[]>(() => stop.abort());
    const flis = new FlisClient({ url, token, onRetry });
    // After a 503 it is not known that nothing was done.
    await expect(flis.submit(lcd(2, { dic: 'YBA' }))).rejects.toMatchObject({ status: 503 });
    await expect(flis.submit(lcd(2), stop)).rejects.toMatchObject({ name: 'AbortError' });
    expect(onRetry.mock.calls).toMatchObject([[{ status: 503 }, expect.any(Number)]]);
    expect(onRetry.mock.calls[0][1]).toBeGreaterThanOrEqual(5_000);
    gate.release();
    await Promise.all([first, closing]);
  });
});

it('takes an empty list in a filter for a mistake, and not for no filter', async () => {
  const { flis } = await connected();
  await expect(flis.outputs({ dic: [] })).rejects.toThrow(/dic/);
  await expect(flis.follow({ to: [] }).next()).rejects.toThrow(/to/);
});

it('says so when the address is not that of a flis service', async () => {
  const page = createServer((_, response) => response.end('<html>'));
  const flis = new FlisClient({ url: (await listening(page)).url, token: 'any', retries: 0 });
  await expect(flis.outputs()).rejects.toThrow(/answered with something other than JSON/);
});

it("gives a subscription's filter in the form that makes it", async () => {
  const { flis } = await connected();
  const made = await flis.subscribe('screw', { nsn: SCREW });
  expect(made.filter).toEqual({ to: ['KZ'], nsn: '01-900-0001' });
  expect(await flis.subscribe('screw', made.filter)).toEqual(made);
});

it('follow resumes after a broken connection, and throws once its token is revoked', async () => {
  const { store, line, token, flis } = await connected();
  await store.submit(repricing(1));
  const seen = [];
  const follow = async () => {
    for await (const output of flis.follow({ dic: ['KIF'] })) {
      if (seen.push(output) === 1) line.drop();
      if (seen.length < 3) await store.submit(repricing(seen.length + 1));
      else await store.app.commands.execute(new RevokeToken(token, operator));
    }
  };
  await expect(follow()).rejects.toMatchObject({ status: 401 });
  expect(seen).toEqual(await store.outputs({ dic: 'KIF' }));
});

it('consume acknowledges nothing that failed, and obeys a rewind', async () => {
  const { store, as, flis } = await connected();
  const admin = await as('operator');
  await store.submit(repricing(1));
  await flis.subscribe('kz');
  await expect(flis.consume('kz', () => Promise.reject(new Error('full')))).rejects.toThrow('full');

  const [seen, stop] = [[] as unknown[], new AbortController()];
  const handle = (output: unknown) =>
    seen.push(output) === 1 && admin.post('/v1/subscriptions/kz/rewind', { after: 'start' });
  const consuming = flis.consume('kz', handle, stop);
  await becomes(async () => (await flis.subscribe('kz')).lag, 0);
  stop.abort();
  await consuming;
  const outputs = ids(await store.outputs());
  expect(ids(seen)).toEqual([...outputs, ...outputs]);
});

it('the DAAS example keeps its table through a kill', async () => {
  const { store, url, as } = await served();
  const file = join(tempDir(), 'table.json');
  const env = { ...process.env, FLIS_URL: url, FLIS_TOKEN: (await as('subscriber', 'DAAS')).token };
  const changes = [
    ['SMS', '27005', '2027-03-01'],
    ['S9G', '27060', '2027-05-01'],
  ];
  for (const [sos, day, since] of changes) {
    await store.submit(lcd(1, { dcn: `KZKZ${day}OKE0001`, effectiveDate: since, cmd: { sos } }));
    await store.advance(since);
    const child = spawn(process.execPath, [join(EXAMPLE, 'daas-table.mjs'), file], { env });
    afterTest(() => child.kill('SIGKILL'));
    expect(String(await once(child.stdout, 'data'))).toBe(
      `${since} 01-900-0001 DS/I changed ${sos}\n`,
    );
    child.kill('SIGKILL');
    await once(child, 'close');
    expect(JSON.parse(readFileSync(file, 'utf8')).sources).toEqual({
      '01-900-0001 DS/I': { nsn: SCREW, sos, active: true, since },
    });
  }
});
