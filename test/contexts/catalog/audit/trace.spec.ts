import { eventfulStore } from '../../../support/audit';
import { flis as run } from '../../../support/cli';
import { serverOn } from '../../../support/http';
import { lcd, sandbox, SCREW } from '../../../support/sandbox';

const ITEM = `/v1/items/${SCREW}`;
const price = { line: 'DS/I', field: 'unitPrice', old: '12.40', new: '13.10' };
const source = { line: 'DS/I', field: 'sos', old: 'S9I', new: 'SMS' };
const caller = async (flis, role = 'auditor', ...activities) =>
  (await serverOn(flis.dir)).as(role, ...activities);

it("shows each element's old and new value, and who asked for it when", async () => {
  const { get } = await caller(await eventfulStore());
  const { items } = (await get(`${ITEM}/history`)).body;
  expect(items.filter(({ type }) => type === 'CmdScheduled')).toMatchObject([
    {
      date: '2027-01-05',
      effectiveDate: '2027-03-01',
      pending: true,
      dcns: [lcd(1).dcn],
      activities: ['KZ'],
      caller: 'test',
      changes: expect.arrayContaining([price]),
    },
    { dcns: [lcd(2).dcn], changes: [source] },
  ]);
  expect(items.findLast(({ type }) => type === 'CmdRecorded')).toMatchObject({
    date: '2027-03-01',
    caller: 'cycle',
    dcns: [lcd(1).dcn, lcd(2).dcn],
    changes: [{ field: 'effectiveDate' }, source, price],
  });
  expect(items.find(({ type }) => type === 'MoeRulesChanged').changes).toContainEqual({
    moeRule: 'A901',
    field: 'sica',
    new: 'CT',
  });
});

describe('a trace', () => {
  async function corrected() {
    const flis = await sandbox();
    await flis.submit(lcd(1, { effectiveDate: '2027-04-01' }));
    await flis.submit(lcd(1));
    await flis.submit(lcd(1, { cmd: { sos: 'SMS' } }));
    await flis.submit(lcd(2, { cmd: { ciic: 'J' } }));
    await flis.advance('2027-03-01');
    return flis;
  }
  const TRACE = `/v1/suspense/${lcd(1).dcn}/trace`;

  it('has every attempt, error and output, through the roll-up', async () => {
    const { body } = await (await caller(await corrected())).get(TRACE);
    expect(body).toMatchObject({
      status: 'cleared',
      inputs: [
        { attempt: 1, answer: 'KRE', errors: [{ field: 'effectiveDate' }] },
        { attempt: 2, answer: 'KNA', errors: [], transaction: lcd(1) },
        { answer: 'KRE', errors: [{ code: 'BV' }] },
      ],
      events: [{ type: 'CmdScheduled' }, { type: 'CmdRolledUp' }, { type: 'CmdRecorded' }],
    });
    expect(body.outputs.map(({ dic }) => dic)).toEqual(['KRE', 'KNA', 'KIF', 'KRE', 'KIM', 'KCM']);
  });

  it('is for its submitter, which sees only its own outputs', async () => {
    const { as } = await serverOn((await corrected()).dir);
    expect(await (await as('submitter', 'CT')).get(TRACE)).toMatchObject({ status: 403 });
    const { body } = await (await as('submitter', 'KZ')).get(TRACE);
    expect(body.outputs.map(({ dic }) => dic)).toEqual(['KRE', 'KNA', 'KIF', 'KRE', 'KCM']);
  });
});

describe('explain', () => {
  it("gives segment A's own rules for an element of segment A", async () => {
    const store = await sandbox();
    await store.submit({ dic: 'LCD', dcn: lcd(1).dcn, nsn: SCREW, identification: { demil: 'B' } });
    const { get } = await (await serverOn(store.dir)).as('auditor');
    const { text } = await get(`${ITEM}/explain?field=demil`);
    expect(text).toContain('identification.changes');
    expect(text).not.toContain('cmd.effective-date');
  });

  it('tells apart the transactions of one date, and an import', async () => {
    const { get } = await caller(await eventfulStore());
    const explain = async (field) => (await get(`${ITEM}/explain?field=${field}`)).body.items;
    expect(await explain('UNIT_PRICE')).toMatchObject([
      {
        value: '13.10',
        old: '12.40',
        effectiveDate: '2027-03-01',
        setBy: { dcns: [lcd(1).dcn], date: '2027-01-05', caller: 'test' },
        inputDic: 'LCD',
        ruleSet: expect.any(Number),
        rules: expect.arrayContaining([
          expect.objectContaining({ id: 'cmd.effective-date.window' }),
        ]),
      },
    ]);
    expect(await explain('3690')).toMatchObject([{ field: 'sos', setBy: { dcns: [lcd(2).dcn] } }]);
    expect(await explain('aac')).toMatchObject([
      { value: 'D', setBy: { cause: { kind: 'import' } } },
    ]);
    expect(await get(`${ITEM}/explain?field=colour`)).toMatchObject({
      status: 404,
      body: { detail: expect.stringContaining('unitPrice') },
    });
  });
});

it('gives a foreign government nothing of a change until it is in effect', async () => {
  const flis = await eventfulStore('2027-02-28');
  const { get } = await caller(flis, 'subscriber', 'ZK');
  const paths = ['history', 'explain?field=unitPrice', 'compare?from=2025-01-01'];
  for (const path of paths) {
    const { status, text } = await get(`${ITEM}/${path}`);
    expect(status).toBe(200);
    expect(text).not.toMatch(/"13\.10"|SMS|2027-03-01|KZKZ/);
  }
  for (const dates of ['from=2027-01-05&to=2027-03-01', 'from=2027-03-01'])
    expect(await get(`${ITEM}/compare?${dates}`)).toMatchObject({ status: 403 });
  await flis.advance('2027-03-01');
  for (const path of paths) expect((await get(`${ITEM}/${path}`)).text).toContain('"13.10"');
});

it.each([
  [['history', SCREW], /KZKZ27005OKE0001 +KZ +test +DS\/I: unitPrice 12.40 -> 13.10/],
  [['trace', lcd(2).dcn], /attempt 1: KNA[^]*KSS .*DAAS/],
  [['explain', SCREW, 'unit price'], /is 13.10 since 2027-03-01.*\n.*LCD KZKZ27005OKE0001 from KZ/],
  [['compare', SCREW, '--from', '2027-01-05'], /unitPrice +12.40 +13.10/],
])('prints %j for a person', async (args, expected) => {
  expect((await run((await eventfulStore()).dir, args)).stdout).toMatch(expected);
});
