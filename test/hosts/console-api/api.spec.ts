import { SUPPORTED_DICS } from '../../../domain/catalog/registry';
import { client, serverOn } from '../../support/http';
import { lcd, sandbox, SCREW } from '../../support/sandbox';

async function served() {
  const store = await sandbox();
  return { store, ...(await serverOn(store.dir)) };
}

/** Follows `next` a row at a time. */
async function paged(get: any, path: string) {
  const items = [];
  for (let next = ''; ;) {
    const { body } = await get(`${path}&limit=1&after=${next}`);
    if (body.items.length === 0) return items;
    items.push(...body.items);
    next = body.next;
  }
}

describe('a preview', () => {
  it('stores nothing, and names what is then really sent', async () => {
    const { store, as } = await served();
    const { post } = await as('submitter', 'KZ');
    const change = lcd(1, { cmd: { sos: 'SMS' } });
    const before = await store.log();
    const { notices } = (await post('/v1/previews', change)).body;
    expect(await store.log()).toEqual(before);

    await store.submit(change);
    await store.advance('2028-01-01');
    expect(notices.map(({ dic }: any) => dic)).toEqual(['KNA', 'KIF', 'KIM', 'KCM', 'KSS']);
    expect(notices).toEqual(
      (await store.outputs()).map(({ dic, to, date }) => ({ dic, to, date })),
    );
  });

  it("is refused under another activity's DCN", async () => {
    const { post } = await (await served()).as('submitter', 'CT');
    for (const path of ['/v1/previews', '/v1/previews/effective-dates'])
      expect(await post(path, lcd(1))).toMatchObject({ status: 403 });
  });

  it.each([
    ["a manager's change: 48 to 78 days", lcd(1), false, ['03']],
    ['the same before anything is typed', lcd(1, { cmd: undefined }), false, ['03']],
    [
      "a Service's line: 0 to 60",
      lcd(1, { dcn: 'HDHD27005OKE0001', mac: 'SS' }),
      true,
      ['02', '03'],
    ],
    [
      'an LDU: 30 to 120',
      lcd(1, { dic: 'LDU', cmd: undefined, moeRules: [{ rule: 'N901' }] }),
      false,
      ['03', '04', '05'],
    ],
  ])('offers the dates of %s', async (_, transaction, atOnce, months) => {
    const { post } = await (await served()).as('operator');
    expect((await post('/v1/previews/effective-dates', transaction)).body).toEqual({
      atOnce,
      dates: months.map((month) => `2027-${month}-01`),
    });
  });
});

it('tells a submitter only its own standing on an item', async () => {
  const { get } = await (await served()).as('submitter', 'CT');
  expect((await get(`/v1/items/${SCREW}/submitters`)).body.items).toEqual([
    { activity: 'CT', mac: 'SS', lines: ['DA/A'] },
  ]);
});

it('has a titled form for every DIC', async () => {
  const { get } = await (await served()).as('subscriber', 'CT');
  const { forms } = (await get('/v1/dictionary')).body;
  expect(forms.map(({ dic }: any) => dic)).toEqual(expect.arrayContaining(SUPPORTED_DICS));
  expect(forms.filter(({ id, title }: any) => id === title)).toEqual([]);
});

it("gives rejects oldest first, and a submitter's own alone", async () => {
  const { store, as } = await served();
  await store.submit(lcd(9, { cmd: {} }));
  await store.advance('2027-01-20');
  await store.submit(lcd(1, { cmd: {} }));
  await store.submit(lcd(2, { dcn: 'CTCT27005OKE0002' }));
  const { get } = await as('submitter', 'KZ');
  expect((await get('/v1/rejects')).body).toMatchObject({ total: 2, unanswered: 1 });
  expect(await paged(get, '/v1/rejects?')).toMatchObject([
    { dcn: lcd(9).dcn, ageDays: 15 },
    { dcn: lcd(1).dcn, ageDays: 0 },
  ]);
});

it('counts what is pending and what rolls up, by effective date', async () => {
  const { store, as } = await served();
  const { get } = await as('auditor');
  await store.submit(lcd(1));
  await store.advance('2027-01-20');
  await store.submit(lcd(2, { effectiveDate: '2027-04-01', cmd: { sos: 'SMS' } }));
  expect((await get('/v1/future-file/months')).body.items).toEqual([
    { effectiveDate: '2027-03-01', pending: 1, rollUpsDue: 0, rollUpsSent: 1 },
    {
      effectiveDate: '2027-04-01',
      pending: 1,
      rollUpsDue: 1,
      rollUpsSent: 0,
      rollUpDate: '2027-02-15',
    },
  ]);
  expect(await (await as('subscriber', 'ZK')).get('/v1/future-file/months')).toMatchObject({
    status: 403,
  });
});

it('gives the latest outputs as the same outputs backwards, under any filter', async () => {
  const { store, as } = await served();
  await store.submit(lcd(1, { cmd: { sos: 'SMS' } }));
  await store.submit(lcd(2, { dcn: '757527005OKE0002', nsn: '8030-01-900-0003' }));
  await store.advance('2027-03-01');
  for (const { get } of [await as('auditor'), await as('subscriber', 'CT', 'DAAS')]) {
    for (const filter of ['', 'dic=KIM,KSS', 'fsc=53', 'fsc=8030&to=CT', `nsn=${SCREW}`]) {
      const { items } = (await get(`/v1/outputs?${filter}`)).body;
      expect(items.length).toBeGreaterThan(1);
      expect(await paged(get, `/v1/outputs/latest?${filter}`)).toEqual(items.reverse());
    }
  }
});

it('gives nothing of a classified item to an activity that is not recorded on it', async () => {
  const { store, as } = await served();
  await store.submit(
    lcd(2, { dcn: '757527005OKE0002', nsn: '8030-01-900-0003', cmd: { sos: 'GGE' } }),
  );
  await store.advance('2027-03-01');
  await store.submit(lcd(1, { effectiveDate: '2027-05-01' }));
  await store.advance('2027-03-17');
  await store.submit({ dic: 'LCI', dcn: 'KZKZ27076OKE0003', nsn: SCREW, status: 'S' });

  // GM was sent both items' KIMs, and has a MOE Rule on neither.
  const { get } = await as('submitter', 'GM');
  expect(await paged(get, '/v1/outputs/latest?')).toMatchObject([
    { dic: 'KIM', nsn: '8030-01-900-0003' },
  ]);
  expect((await get('/v1/future-file/months')).body.items).toMatchObject([
    { effectiveDate: '2027-03-01' },
  ]);
  expect(await get(`/v1/items/${SCREW}/submitters`)).toMatchObject({ status: 403 });
});

it('serves the console under a strict policy, and nothing else of the package', async () => {
  const { get } = client((await served()).url);
  for (const path of ['/', `/items/${SCREW}`]) {
    const { status, headers } = await get(path);
    expect(status).toBe(200);
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; (?!.*unsafe)/);
  }
  for (const path of ['/assets/missing.js', '/package.json'])
    expect(await get(path)).toMatchObject({ status: 404 });
});
