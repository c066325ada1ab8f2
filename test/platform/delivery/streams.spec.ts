import { once } from 'node:events';
import { get } from 'node:http';
import { createInterface } from 'node:readline';
import { RevokeToken } from '../../../src/platform/access/revoke-token';
import { FollowOutputs } from '../../../src/platform/delivery/outputs/follow-outputs';
import { drafts, seal } from '../../../src/platform/store/hash-chain';
import { flis, jsonLines, start } from '../../support/cli';
import { afterTest, lcd, operator, sandbox, SCREW } from '../../support/sandbox';
import { becomes, ids, listen, repricing, served } from '../../support/delivery';

describe('filters', () => {
  it.each([
    [{ fsc: '5305' }, [SCREW]],
    [{ fsc: '80' }, ['8030-01-900-0003']],
    [{ fsc: '53,8030' }, [SCREW, '8030-01-900-0003']],
    [{ fsc: '5306' }, []],
    [{ fsc: '53', to: '75' }, []],
    [{ nsn: '019000003' }, ['8030-01-900-0003']],
  ])('%j', async (filter, expected) => {
    const store = await sandbox();
    await store.submit(lcd(1));
    await store.submit(lcd(2, { dcn: '757527005OKE0002', nsn: '8030-01-900-0003' }));
    expect((await store.outputs({ ...filter, dic: 'KNA' })).map(({ nsn }) => nsn)).toEqual(
      expected,
    );
  });
});

describe('server-sent events', () => {
  it("give the token's own outputs, old and then new, and resume from Last-Event-ID", async () => {
    const { store, url, as } = await served();
    const { token } = await as('subscriber', 'KZ');
    await store.submit(lcd(1));
    const first = await listen(url, token);
    await store.advance('2027-03-01');
    const own = await store.outputs({ to: 'KZ' });
    expect(own.map(({ dic }) => dic)).toEqual(['KNA', 'KIF', 'KCM']);
    await becomes(first.outputs, own);
    expect(first.response.headers.get('content-type')).toContain('text/event-stream');

    const [, second] = first.cursors();
    const resumed = await listen(url, token, `?after=${own[0].cursor}&limit=1`, {
      'last-event-id': second,
    });
    await resumed.ended;
    expect(resumed.outputs()).toEqual(own.slice(2));
  });

  it.each([
    ['?to=CT', {}, 403],
    ['?fsc=5', {}, 400],
    ['', { 'last-event-id': 'abc' }, 400],
    [`?after=${'9'.repeat(20)}`, {}, 409],
  ])('refuse %s %j before the stream starts', async (query, headers, status) => {
    const { url, as } = await served();
    const { response } = await listen(url, (await as('subscriber', 'KZ')).token, query, headers);
    expect(response.status).toBe(status);
  });

  it.each([true, false])('end when the token is revoked (more outputs: %s)', async (more) => {
    const { store, url, as } = await served();
    const { token } = await as('subscriber', 'KZ');
    const stream = await listen(url, token);
    await store.app.commands.execute(new RevokeToken(token!, operator));
    if (more) await store.submit(lcd(1));
    await stream.ended;
    expect(stream.outputs()).toEqual([]);
    expect(stream.problems()).toMatchObject([{ status: 401 }]);
  });

  it('go on beside a reader that has stalled, and all end when the server stops', async () => {
    const { store, url, as, close } = await served();
    const { token } = await as('auditor');
    // Made-up outputs, of more bytes than a socket's buffers hold.
    const [date, errors] = ['2027-01-05' as any, [{ code: 'IV', message: 'x'.repeat(800_000) }]];
    const event = { type: 'KRU', data: { to: ['KZ'], date, dcns: [], errors } };
    const large = drafts([event], { date, caller: 'test', cause: { kind: 'operator' } });
    for (let serial = 0; serial < 12; serial += 1)
      await store.store.append(
        seal(`unprocessable-${serial}`, { nextRevision: 0, hash: '' }, large, new Date()),
      );
    const request = get(`${url}/v1/outputs/stream`, {
      headers: { authorization: `Bearer ${token}` },
    });
    afterTest(() => request.destroy());
    const [stalled] = await once(request, 'response');
    stalled.on('error', () => undefined);

    const lively = await listen(url, token);
    await becomes(() => lively.cursors().length, 12);
    await close();
    await lively.ended;
    expect(lively.problems()).toEqual([]);
  });
});

it('a follower holds one batch at a time, however far behind it is', async () => {
  const store = await sandbox();
  await Promise.all(
    Array.from({ length: 110 }, (_, serial) => store.submit(lcd(serial, { cmd: {} }))),
  );
  const query = new FollowOutputs({ limit: 110 }, operator, new AbortController().signal);
  const batches = [];
  for await (const batch of await store.app.queries.execute(query)) batches.push(batch);
  expect(batches.map(({ length }) => length)).toEqual([100, 10]);
  expect(batches.flat()).toEqual(await store.outputs());
});

it('revoking a token ends the results of its batch', async () => {
  const { store, url, as } = await served();
  const { token } = await as('submitter', 'KZ');
  const response = await fetch(`${url}/v1/batches`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}` },
    body: Array.from({ length: 9_000 }, (_, serial) => JSON.stringify(repricing(serial))).join(
      '\n',
    ),
  });
  await store.app.commands.execute(new RevokeToken(token!, operator));
  expect(jsonLines(await response.text()).at(-1)).toMatchObject({ status: 401 });
});

describe('flis outputs --follow', () => {
  it('prints old and new outputs, and ends well when it is interrupted', async () => {
    const store = await sandbox();
    await store.submit(repricing(1));
    const { child, closed } = start(store.dir, ['outputs', '--follow', '--dic', 'KIF', '--json']);
    const printed: any[] = [];
    createInterface(child.stdout).on('line', (line) => printed.push(JSON.parse(line)));
    await becomes(() => printed.length, 1);
    await store.submit(repricing(2));
    await becomes(() => ids(printed), ids(await store.outputs({ dic: 'KIF' })));
    child.kill('SIGINT');
    expect(await closed).toEqual([0, null]);
  });

  it('stops at a limit', async () => {
    const store = await sandbox();
    await store.submit(lcd(1));
    expect(await flis(store.dir, ['outputs', '--follow', '--limit', '1'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^2027-01-05 {2}KNA .*\n$/),
    });
  });
});
