import { parse } from 'csv-parse/sync';
import { FlisClient } from '../../../../src/index';
import { flis as run, json } from '../../../support/cli';
import { importWith } from '../../../support/files';
import { serverOn } from '../../../support/http';
import { brief, changesOf, saveList, subscriber } from '../../../support/lists';
import { emptySandbox, lcd, sandbox, SCREW, tempFile } from '../../../support/sandbox';

const nsn = (last: number, fsc = '5305') => `${fsc}-01-910-000${last}`;
const table = (header: string, ...rows: string[]) => [header, ...rows].join('\n');
const items = (...rows: string[]) =>
  table(
    'FSC,NIIN,INC,ITEM_NAME',
    ...rows.map((row) => row.replace(/(\d+) (\d) (.*)/, '$1,01910000$2,77777,$3')),
  );
const lines = (...rows: string[]) =>
  table(
    'NIIN,MOE,USC,EFFECTIVE_DATE,AAC,SOS,UI,UNIT_PRICE',
    ...rows.map((row) => row.replace(/(\d) (\S+) (\S+) (\S+)/, '01910000$1,DS,I,$2,D,S9I,$3,$4')),
  );

const JANUARY = [
  items(...[1, 2, 3, 4, 5, 6, 7].map((n) => `5305 ${n} SCREW`)),
  lines(...[1, 2, 3, 4, 5, 6, 7].map((n) => `${n} 01-OCT-2025 EA 5.00`)),
];
const FEBRUARY = [
  items(
    '5305 1 SCREW',
    '5305 2 BOLT',
    '5306 3 SCREW',
    '5305 5 SCREW',
    '5305 6 SCREW',
    '5305 7 NUT',
    '5305 8 PIN',
  ),
  lines(
    '1 01-FEB-2027 BX 50.00',
    '2 01-OCT-2025 EA 5.00',
    '3 01-DEC-2026 EA 5.10',
    '5 01-OCT-2025 EA 5.00',
    '5 01-APR-2027 EA 5.50',
    '6 01-OCT-2025 EA 5.00',
    '7 01-FEB-2027 EA 7.00',
    '8 01-FEB-2027 EA 8.00',
  ),
  'NIIN,CANCELLED_NIIN_FSC,CANCELLED_NIIN,NIIN_STAT_CD\n019100001,5305,019100004,3\n',
];
/** The sixth item does not change, and the seventh is not on the list. */
const LIST = table('Qty,NSN', ...[1, 2, 3, 4, 5, 6, 8].map((n) => `1,${nsn(n)}`));
const BETWEEN = [
  `2026-12-01 ${nsn(3, '5306')} DS/I unitPrice 5.00>5.10`,
  `2027-02-01 ${nsn(1)} DS/I unitOfIssue EA>BX`,
  `2027-02-01 ${nsn(1)} DS/I unitPrice 5.00>50.00`,
  `2027-02-01 ${nsn(2)} itemName SCREW>BOLT`,
  `2027-02-01 ${nsn(4)} replacementNiin >019100001`,
  `2027-02-01 ${nsn(4)} status 0>3`,
  `2027-02-01 ${nsn(8)} nsn >${nsn(8)}`,
  `2027-02-01 ${nsn(3, '5306')} nsn ${nsn(3)}>${nsn(3, '5306')}`,
  `2027-04-01 pending ${nsn(5)} DS/I unitPrice 5.00>5.50`,
];

async function twoMonths(areDated = true) {
  const flis = await emptySandbox('2027-01-01');
  const load = (asOf: string, ...files: string[]) =>
    importWith(flis, areDated ? { asOf } : {}, ...files);
  for (const file of JANUARY) await load('2027-01-01', file);
  await saveList(flis, 'mine', LIST);
  await flis.advance(areDated ? '2027-02-10' : '2027-02-01');
  await load('2027-02-01', ...FEBRUARY);
  return flis;
}

const sorted = (changes: readonly any[]) => changes.map(brief).sort();

describe('two made-up months', () => {
  it('give exactly the changes between them for a saved list, by command and over HTTP', async () => {
    const { dir } = await twoMonths();
    const printed = await json(dir, ['changes', '--since', '2027-01-02', '--list', 'mine']);
    expect(sorted(printed)).toEqual(BETWEEN);

    const server = await serverOn(dir);
    const boss = await server.as('operator');
    const client = new FlisClient({ url: server.url, token: boss.token! });
    const filter = { since: '2027-01-02', list: 'mine' };
    const paged = [];
    for (let page = await client.changes({ ...filter, limit: 1 }); page.items.length > 0;) {
      paged.push(...page.items);
      page = await client.changes({ ...filter, limit: 1, after: page.next });
    }
    expect(paged).toEqual(printed);

    const streamed = [];
    for await (const change of client.followChanges(filter))
      if (streamed.push(change) === printed.length) break;
    expect(streamed).toEqual(printed);

    const { text } = await boss.get('/v1/changes?since=2027-01-02&list=mine&format=csv');
    expect(parse(text, { columns: true })).toMatchObject(
      printed.map(({ nsn, field, old = '' }) => ({ nsn, field, old })),
    );
    expect(
      (await run(dir, ['changes', '--since', '2027-01-02', '--list', 'mine', '--out', '-'])).stdout,
    ).toBe(text);
  });

  it('give the same without their dates, and nothing of the first load', async () => {
    expect(sorted(await changesOf(await twoMonths(false), { list: { name: 'mine' } }))).toEqual(
      BETWEEN,
    );
  });

  it('are cut by a period, in which a change counts from its date until it was learned of', async () => {
    const flis = await twoMonths();
    const within = async (since?: string, until?: string) =>
      sorted(await changesOf(flis, { since, until, list: { name: 'mine' } }));
    expect(await within('2027-02-01', '2027-02-01')).toEqual(BETWEEN.slice(0, -1));
    expect(await within('2027-02-02')).toEqual(BETWEEN.slice(-1));
    expect(await within('2026-12-01', '2026-12-31')).toEqual(BETWEEN.slice(0, 1));
    expect(await within('2027-04-02')).toEqual([]);
    await expect(within('2027-02-02', '2027-02-01')).rejects.toThrow('before it starts');
  });

  it('come with a warning if an earlier extract was imported in the period, or a number is unknown', async () => {
    const { dir } = await twoMonths();
    const late = 'The extract of 2027-02-01 was imported on 2027-02-10';
    expect((await run(dir, ['changes', '--since', '2027-02-05'])).stderr).toContain(late);
    const boss = await (await serverOn(dir)).as('operator');
    const warningOf = async (query: string) =>
      (await boss.get(`/v1/changes?${query}`)).headers.get('flis-warning');
    expect(await warningOf('since=2027-02-10&format=csv')).toContain(late);
    expect(await warningOf('since=2027-02-01')).toBeNull();
    expect(await warningOf('since=2027-02-11')).toBeNull();
    expect(await warningOf(`nsn=${nsn(1)},${nsn(9)}`)).toBe(`Not found: ${nsn(9)}.`);
  });

  it('are cut by a file, whose missing numbers are named', async () => {
    const { dir } = await twoMonths();
    const file = tempFile(`Where,Stock Number\nbay,${nsn(2)}\nbay,${nsn(9)}\nbay,n/a\n`);
    const { status, stdout, stderr } = await run(dir, ['changes', '--nsn', file]);
    expect([status, stdout.trim().split('\n').length]).toEqual([1, 2]);
    expect(stdout).toMatch(/itemName +SCREW +BOLT/);
    expect(stderr).toMatch(/Line 3: 5305-01-910-0009 is not in the catalog.*Line 4: .*n\/a/s);
  });
});

describe('transactions', () => {
  const price = (state: string, values = '12.40>13.10', date = '2027-03-01') =>
    [date, state, SCREW, 'DS/I unitPrice', values].filter(Boolean).join(' ');

  it('give each element once, as it now stands, with the DCNs that set it', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1, { cmd: { unitPrice: '13.00' } }));
    await flis.submit(lcd(2, { cmd: { sos: 'SMS' } }));
    await flis.submit(lcd(3));
    const told = async () => (await changesOf(flis)).map((each) => [brief(each), each.dcns.at(-1)]);
    expect(await told()).toEqual([
      [`2027-03-01 pending ${SCREW} DS/I sos S9I>SMS`, lcd(2).dcn],
      [price('pending'), lcd(3).dcn],
    ]);
    await flis.advance('2027-03-02');
    expect(await told()).toEqual([
      [`2027-03-01 ${SCREW} DS/I sos S9I>SMS`, lcd(2).dcn],
      [price(''), lcd(3).dcn],
    ]);
  });

  it('tell of names, classes and cancellations', async () => {
    const flis = await sandbox();
    const sealer = '8030-01-900-0003';
    for (const transaction of [
      { dic: 'LCD', dcn: lcd(1).dcn, nsn: SCREW, identification: { itemName: 'SCREW,CAP' } },
      { dic: 'LCG', dcn: lcd(2).dcn, nsn: SCREW, fsc: '5306', effectiveDate: '2027-03-01' },
      { dic: 'LKV', dcn: '757527005OKE0003', nsn: sealer, effectiveDate: '2027-03-01' },
    ])
      expect((await flis.submit(transaction)).errors).toEqual([]);
    const ofItems = async () =>
      (await changesOf(flis)).filter(({ line, moeRule }) => !line && !moeRule);
    const coming = await ofItems();
    expect(coming.map(brief)).toEqual([
      `2027-01-05 ${SCREW} itemName SCREW,MACHINE>SCREW,CAP`,
      `2027-03-01 pending ${SCREW} nsn ${SCREW}>5306-01-900-0001`,
      `2027-03-01 pending ${sealer} status 0>4`,
    ]);
    const values = async () =>
      (await changesOf(flis))
        .map(({ field, line, old, new: now, effectiveDate, dcns }) =>
          JSON.stringify([effectiveDate, line, field, old, now, dcns]),
        )
        .sort();
    const promised = await values();
    await flis.advance('2028-01-01');
    expect(await values()).toEqual(promised);
    expect(
      (await changesOf(flis, { withdrawn: true })).filter(
        ({ pending, withdrawn }) => pending || withdrawn,
      ),
    ).toEqual([]);
  });

  it('reach a stream when they are approved, taken back and in effect', async () => {
    const flis = await sandbox();
    const server = await serverOn(flis.dir);
    const client = new FlisClient({
      url: server.url,
      token: (await server.as('subscriber', 'CT')).token!,
    });
    const stream = client.followChanges({ since: '2027-02-01', nsn: [SCREW] });
    const after = async (step: Promise<unknown>) => brief((await step, await stream.next()).value);
    expect(await after(flis.submit(lcd(1)))).toBe(price('pending'));
    expect(await after(flis.submit(lcd(2, { cmd: { unitPrice: '12.40' } })))).toBe(
      price('withdrawn'),
    );
    expect(await changesOf(flis)).toEqual([]);
    expect(await after(flis.submit(lcd(3)))).toBe(price('pending'));
    expect(await after(flis.advance('2027-03-01'))).toBe(price(''));
    await stream.return();
    const lost = `${'0'.repeat(19)}5-000000000000.00000`;
    await expect(client.changes({ after: lost })).rejects.toMatchObject({
      status: 409,
      message: expect.stringMatching(/from the start.*replace the changes/),
    });
  });

  it('are shown by the rules of access', async () => {
    const flis = await sandbox();
    await flis.submit(lcd(1));
    expect(await changesOf(flis, {}, subscriber('ZK'))).toEqual([]);
    expect(await changesOf(flis, {}, subscriber('AJ'))).toHaveLength(1);
    await flis.submit({ dic: 'LCI', dcn: lcd(2).dcn, nsn: SCREW, status: 'S' });
    expect(await changesOf(flis, {}, subscriber('AJ'))).toEqual([]);
    expect(await changesOf(flis, {}, subscriber('CT'))).toHaveLength(2);
  });
});
