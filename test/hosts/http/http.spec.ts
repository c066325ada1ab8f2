import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonLines } from '../../support/cli';
import { client, serverOn } from '../../support/http';
import { lcd, sandbox, SCREW } from '../../support/sandbox';
import { checkerFor } from '../../support/schemas';

async function served() {
  const store = await sandbox();
  const server = await serverOn(store.dir);
  return { store, ...server };
}

/** Who may call each route. A route that no file in `access/` lists fails the test. */
const ACCESS = Object.assign(
  {},
  ...readdirSync(join(__dirname, 'access')).map((name) =>
    JSON.parse(readFileSync(join(__dirname, 'access', name), 'utf8')),
  ),
);

const filled = (path: string) => path.replace('{nsn}', SCREW).replace('{dcn}', lcd(1).dcn);

const routesIn = (document: any): [string, string, any][] =>
  Object.entries<any>(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]): [string, string, any] => [
      method.toUpperCase(),
      path,
      operation,
    ]),
  );

describe('access', () => {
  it('is as the table says, for every route and role', async () => {
    const { url, as } = await served();
    const operator = await as('operator');
    const callers = {
      nobody: client(url),
      forger: client(url, `${operator.token?.slice(0, -64)}${'0'.repeat(64)}`),
      submitter: await as('submitter', 'KZ'),
      subscriber: await as('subscriber', 'KZ'),
      auditor: await as('auditor'),
      operator,
    };
    const found: Record<string, string[]> = {};
    for (const [method, path] of routesIn((await callers.nobody.get('/docs-json')).body)) {
      found[`${method} ${path}`] = [];
      for (const [name, caller] of Object.entries(callers)) {
        const status = await caller.statusOf(method, filled(path));
        if (status !== 401 && status !== 403) found[`${method} ${path}`].push(name);
      }
    }
    expect(found).toEqual(ACCESS);
  });

  it('keeps a submitter to its own activities', async () => {
    const { store, as } = await served();
    const army = await as('submitter', 'CT');
    const before = await store.log();
    expect(await army.post('/v1/transactions', lcd(1))).toMatchObject({ status: 403 });
    expect(await army.post('/v1/transactions', lcd(1, { dic: 'YBA' }))).toMatchObject({
      status: 403,
    });
    expect(jsonLines((await army.post('/v1/batches', lcd(1))).text)).toMatchObject([
      { errors: [{ rule: 'gate.own-activity' }] },
    ]);
    expect(await store.log()).toEqual(before);

    await store.submit(lcd(1, { cmd: {} }));
    expect(await army.get(`/v1/suspense/${lcd(1).dcn}`)).toMatchObject({ status: 403 });
    for (const query of ['', '?listing=F-304'])
      expect((await army.get(`/v1/suspense${query}`)).body.items).toEqual([]);
  });

  it("shows nobody another activity's outputs", async () => {
    const { store, as } = await served();
    await store.submit(lcd(1, { cmd: { sos: 'SMS' } }));
    await store.advance('2027-03-01');
    const daas = await as('subscriber', 'DAAS');
    expect((await daas.get('/v1/outputs')).body.items).toMatchObject([{ dic: 'KSS' }]);
    expect(await daas.get('/v1/outputs?to=KZ')).toMatchObject({ status: 403 });
    const types = (await daas.get(`/v1/items/${SCREW}/history`)).body.items.map(
      ({ type }: any) => type,
    );
    expect(types.filter((type: string) => type.startsWith('K'))).toEqual(['KSS']);
  });

  it('gives a foreign government no future data (vol. 6, 6.2.11.c)', async () => {
    const { store, as } = await served();
    await store.submit(lcd(1));
    const foreign = await as('subscriber', 'ZK');
    for (const path of [
      `/v1/items/${SCREW}`,
      `/v1/items/${SCREW}/history`,
      `/v1/items/${SCREW}?knownAt=2028-01-01`,
    ]) {
      expect(await foreign.get(path)).toMatchObject({
        status: 200,
        text: expect.not.stringContaining('13.10'),
      });
    }
    for (const path of ['/v1/future-file', '/v1/roll-ups', `/v1/items/${SCREW}?asOf=2027-03-01`]) {
      expect(await foreign.get(path)).toMatchObject({ status: 403 });
    }
  });
});

describe('a bad request', () => {
  it.each([
    ['POST', '/v1/transactions', '{"dic":', 400, /not one JSON value/],
    ['POST', '/v1/transactions', [lcd(1)], 400, /not a list/],
    ['POST', '/v1/transactions', { cmd: 'x'.repeat(300_000) }, 413, /limit/],
    ['POST', '/v1/transactions?dryrun=true', lcd(1), 400, /no parameter "dryrun"; use dryRun/],
    ['POST', '/v1/transactions?dryRun=', lcd(1), 400, /dryRun/],
    ['POST', '/v1/batches', '', 400, /empty/],
    ['POST', '/v1/clock/advance', { to: '2026-01-01' }, 409, /cannot go back/],
    ['POST', '/v1/clock/advance?dryRun=true', { to: '2027-02-01' }, 400, /no parameter "dryRun"/],
    ['PUT', '/v1/subscriptions/kz?dic=KIM', {}, 400, /no parameter "dic"/],
    ['GET', '/v1/statistics?after=nothing', undefined, 400, /not a cursor/],
    ['POST', '/v1/clock/advance', {}, 400, /Give to/],
    ['GET', '/v1/items/12345', undefined, 400, /not a stock number/],
    ['GET', '/v1/items/5306-01-900-0001', undefined, 404, /but 5305-01-900-0001 has that NIIN/],
    ['GET', '/v1/items/%E0%A4%A', undefined, 400, /url/],
    [
      'GET',
      "/v1/outputs?limit=1001&after=1'--",
      undefined,
      400,
      /limit: .*after: |after: .*limit: /,
    ],
    ['GET', '/v1/nothing', undefined, 404, /nothing/],
  ])(
    '%s %s gets problem details, and changes nothing',
    async (method, path, body, status, detail) => {
      const { store, as } = await served();
      const operator = await as('operator');
      const before = await store.log();
      expect(await operator.send(method, path, body)).toMatchObject({
        status,
        type: expect.stringContaining('application/problem+json'),
        body: { status, detail: expect.stringMatching(detail) },
      });
      expect(await store.log()).toEqual(before);
    },
  );
});

describe('the API', () => {
  it('streams the results of a batch in file order', async () => {
    const { as } = await served();
    const file = [lcd(1), lcd(2, { cmd: { unitPrice: '14.00' } }), lcd(1)]
      .map((each) => JSON.stringify(each))
      .join('\n');
    const submitter = await as('submitter', 'KZ');
    const results = jsonLines((await submitter.post('/v1/batches', file)).text);
    expect(results).toMatchObject([
      { line: 1, status: 'approved' },
      { line: 2, status: 'approved' },
      { line: 3, duplicate: true },
    ]);
    expect((await submitter.get('/v1/items/019000001')).body.future).toMatchObject([
      { cmd: { unitPrice: '14.00' } },
    ]);
  });

  it.each([
    'outputs?to=KZ,CT',
    'future-file?',
    'roll-ups?',
    'suspense?status=cleared',
    'suspense?listing=F-308',
    'statistics/dic?',
    `items/${SCREW}/history?`,
  ])('pages through %s one at a time', async (path) => {
    const { store, as } = await served();
    await store.submit(lcd(1));
    await store.submit(lcd(2, { dcn: '757527005OKE0002', nsn: '8030-01-900-0003' }));
    await store.advance('2027-01-15');
    const { get } = await as('auditor');
    const all = (await get(`/v1/${path}`)).body;
    const items = [];
    let page = { items: [], next: '' };
    do {
      page = (await get(`/v1/${path}&limit=1&after=${page.next}`)).body;
      items.push(...page.items);
    } while (page.items.length > 0);
    expect(items.length).toBeGreaterThan(1);
    expect({ items, next: page.next }).toEqual(all);
  });

  it('tells where a page of text ends', async () => {
    const { store, as } = await served();
    await store.submit(lcd(1));
    const { get } = await as('auditor');
    for (const [path, format] of [
      ['outputs', 'cards'],
      ['statistics/dic', 'csv'],
    ]) {
      const { headers } = await get(`/v1/${path}?limit=1&format=${format}`);
      expect(headers.get('flis-next')).toBe((await get(`/v1/${path}?limit=1`)).body.next);
    }
  });

  it('is as its OpenAPI document says, and the examples work', async () => {
    const { url, as, store } = await served();
    const { get, post } = await as('operator');
    expect((await client(url).get('/docs')).text).toContain('swagger-ui');
    const document = (await client(url).get('/docs-json')).body;
    const ids = routesIn(document).map(([, , { operationId }]) => operationId);
    expect(ids).toEqual(expect.arrayContaining(['postTransactions', 'getItemsByNsnHistory']));
    expect(new Set(ids).size).toBe(ids.length);
    const faultsIn = checkerFor(document);
    const expectToFit = (value: unknown, ...place: (string | number)[]) =>
      expect(faultsIn(['paths', ...place, 'content', 'application/json', 'schema'], value)).toEqual(
        [],
      );

    const submit = ['/v1/transactions', 'post'];
    const { requestBody } = document.paths['/v1/transactions'].post;
    for (const { value } of Object.values<any>(requestBody.content['application/json'].examples)) {
      expectToFit(value, ...submit, 'requestBody');
      const { status, body } = await post('/v1/transactions', value);
      expect(status).toBe(200);
      expectToFit(body, ...submit, 'responses', 200);
    }
    expectToFit(
      (await post('/v1/transactions', lcd(7, { cmd: { aac: '5' } }))).body,
      ...submit,
      'responses',
      422,
    );
    const bodyOf = (path: string, method: string) => [
      `/v1/subscriptions/{name}${path}`,
      method,
      'requestBody',
    ];
    expectToFit({ dic: ['KIM', 'KSS'], to: 'KZ,CT' }, ...bodyOf('', 'put'));
    expectToFit({ cursor: '00000000000000000042', generation: 1 }, ...bodyOf('/ack', 'post'));
    await store.advance('2027-01-15');
    for (const [method, path, operation] of routesIn(document)) {
      const isPlain =
        !/\{(?!nsn|dcn)/.test(path) &&
        !operation.parameters?.some((each: any) => each.in === 'query' && each.required);
      // Labels need either an entity or a request.
      const query = path.endsWith('/labels') ? '?entity=DL' : '';
      if (method === 'GET' && isPlain && operation.responses[200]?.content['application/json'])
        expectToFit((await get(filled(path) + query)).body, path, 'get', 'responses', 200);
    }
  });
});
