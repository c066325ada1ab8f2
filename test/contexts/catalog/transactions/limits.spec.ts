// No append may pass EventStoreDB's 1 MiB, and both stores must say the same of what would.
import { catalogOn } from '../../../support/esdb';
import {
  approved,
  audited,
  catalogOf,
  lnk,
  nth,
  numbered,
  part,
  RULE_TABLE,
  send,
  setRange,
} from '../../../support/life';
import { lcd, type Sandbox, tempDir, tempFile } from '../../../support/sandbox';
import { esdbServer, keepOn } from '../../../support/store';

const server = esdbServer();

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

const rulesOf = ({ errors }: any) => errors.map(({ rule }) => rule);

const niin = (index: number) => `0197${String(index).padStart(5, '0')}`;

const identities = (count: number) =>
  tempFile(
    ['FSC,NIIN,INC,ITEM_NAME', ...times(count, (item) => `5305,${niin(item)},77777,SCREW`)].join(
      '\n',
    ),
  );

const parts = (rows: string[]) => tempFile(['NIIN,PART_NUMBER,CAGE_CODE,MSDS', ...rows].join('\n'));

describe.each([
  ['SQLite', () => ''],
  ['EventStoreDB', server],
])('on %s', (_, url) => {
  let flis: Sandbox;
  beforeEach(async () => {
    flis = await catalogOn(keepOn(url(), tempDir()));
  });

  it('an LSR with too many matches is returned, and a part of it is answered', async () => {
    const numbers = times(24, (index) => `MIL-SPEC-${index}`);
    await flis.import(
      identities(50),
      parts(times(50, (item) => numbers.map((each) => `${niin(item)},${each},0ZZ01,`)).flat()),
    );
    const lsr = (some: string[]) =>
      send(flis, {
        dic: 'LSR',
        references: some.map((partNumber) => ({ cage: '0ZZ01', partNumber })),
      });

    const whole = await lsr(numbers);
    expect(whole).toMatchObject({
      status: 'returned',
      outputs: [{ dic: 'KRE' }],
      errors: [{ rule: 'answer.size', message: expect.stringMatching(/KiB.*Send less/) }],
    });
    expect(await flis.entry(whole.dcn)).toMatchObject({ status: 'reject' });
    expect((await lsr(numbers.slice(0, 6))).outputs).toHaveLength(2 + 6 * 51);
    await audited(flis);
  });

  it('changes that are too large leave their item as it was, and free', async () => {
    await flis.import(tempFile(RULE_TABLE));
    await setRange(flis, '019500001', '019509999');
    const replies = (letter: string, count: number) =>
      times(count, (index) => ({ mrc: `${letter}${100 + index}`, reply: '鋼'.repeat(990) }));

    expect(rulesOf(await send(flis, lnk('A', { characteristics: replies('A', 200) })))).toEqual([
      'answer.size',
    ]);
    await approved(flis, lnk('A', { characteristics: replies('A', 100) }));
    const lcc = { dic: 'LCC', nsn: nth(1), characteristics: replies('B', 100) };
    expect(rulesOf(await send(flis, lcc))).toEqual(['answer.size']);
    expect((await flis.item(nth(1))).characteristics).toHaveLength(100);
    await approved(flis, { dic: 'LAR', nsn: nth(1), references: [part('B')] });
    await audited(flis);
  });

  it('the largest input is stored whole, with its errors cut short', async () => {
    const long = '鋼'.repeat(261_000);
    const unknown = Object.fromEntries(
      times(1_900, (index) => [`${index}${long.slice(0, 125)}`, 1]),
    );
    const yba = { dic: 'YBA', action: 'D', inputDic: 'LCD', nsn: nth(1), requester: 'OKE' };
    for (const [input, count] of [
      [lcd(1, { dcn: long }), 1],
      [lcd(2, { [long]: 1 }), 1],
      [lcd(3, unknown), 101],
      [numbered({ ...yba, ...unknown }), 101],
      [numbered({ dic: 'LTI', nsn: lcd(1).nsn, ...unknown }), 101],
    ] as const) {
      const { errors } = await flis.submit(input);
      expect(errors).toHaveLength(count);
      expect(JSON.stringify(errors[0]).length).toBeLessThan(1_000);
      expect((await flis.log()).findLast(({ data }) => data.transaction).data.transaction).toEqual(
        input,
      );
    }
    expect((await flis.submit(lcd(3, unknown))).errors.at(-1)).toMatchObject({
      rule: 'answer.errors',
      message: expect.stringContaining('1800 of them'),
    });
    await audited(flis);
  });

  it('an import skips a table entry or a CAGE code with a huge cell', async () => {
    const huge = 'X'.repeat(1_000_000);
    const { skippedRows, tableEntries } = await flis.import(
      tempFile(`FSC,NAME\n5305,Screws\n5306,${huge}\n`),
      tempFile(`CAGE_CODE,COMPANY\n0ZZ01,${huge}\n`),
    );
    expect(skippedRows.map(({ message }) => message)).toEqual(
      times(2, () => expect.stringContaining('at most 3000 bytes')),
    );
    expect(tableEntries).toBe(1);
  });

  it("an import skips an item's rows when they are too many, and takes them in parts", async () => {
    const rows = times(1_000, (index) => `${niin(0)},P${index},0ZZ01,${'M'.repeat(900)}`);
    await flis.import(identities(2));
    const { skippedRows } = await flis.import(parts([...rows, `${niin(1)},A,0ZZ01,`]));
    expect(skippedRows).toHaveLength(rows.length);
    expect(skippedRows[0].message).toMatch(/019700000 come to \d+ KiB.*in parts/);
    expect((await flis.item(niin(1))).references).toHaveLength(1);

    for (const half of [rows.slice(0, 500), rows.slice(500)]) await flis.import(parts(half));
    expect((await flis.item(niin(0))).references).toHaveLength(rows.length);
    expect(rulesOf(await send(flis, { dic: 'LTI', nsn: niin(0) }))).toEqual(['answer.size']);
    await approved(flis, { dic: 'LTI', nsn: niin(0), segments: 'A' });
  });
});

it('a reference number is checked against two of its bearers, however many there are', async () => {
  const flis = await catalogOf([]);
  for (const each of ['A', 'B', 'C', 'D'])
    await approved(flis, lnk(each, { references: [part('SHARED', { rnjc: '1' })] }));
  const { basis } = (await flis.log()).findLast(({ type }) => type === 'KNA').metadata;
  expect(basis.facts['identified:0ZZ01/SHARED']).toEqual([{ nsn: nth(1) }, { nsn: nth(2) }]);
});
