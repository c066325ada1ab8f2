// DoD 4100.39-M vol. 6, chapter 9, and the delinquency listing, over a real store.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decideSurchargeAgain } from '../../../../domain/catalog/families/surcharge/decide-again';
import { evolveAll } from '../../../../domain/catalog/model/fold';
import { unassigned } from '../../../../domain/catalog/model/item';
import {
  DelinquencyParameters,
  ListDelinquencies,
} from '../../../../src/contexts/catalog/items/list-delinquencies';
import {
  FutureFileParameters,
  ListFutureFile,
} from '../../../../src/contexts/catalog/items/list-future-file';
import { SubmitSurcharge } from '../../../../src/contexts/catalog/surcharge/submit-surcharge';
import { readSurchargeFile } from '../../../../src/contexts/catalog/surcharge/surcharge-file';
import { wholeLine } from '../../../support/catalog';
import { flis } from '../../../support/cli';
import { serverOn } from '../../../support/http';
import {
  operator,
  type Sandbox,
  sandbox,
  SCREW,
  tempDir,
  tempFile,
} from '../../../support/sandbox';

const PRICE = 'KZDS  5305019000001000001375';
const BLADE = 'CTDAMS2840019000002000065000000060000';

async function send(
  store: Sandbox,
  content: string | Buffer,
  caller: any = operator,
  dryRun = false,
) {
  const lines = await readSurchargeFile({ path: tempFile(content), name: 'prices' });
  const results: any[] = [];
  for await (const result of await store.app.commands.execute(
    new SubmitSurcharge(lines, caller, dryRun),
  ))
    results.push(result);
  return results;
}

describe('the annual price change', () => {
  it.each([
    ['lines', `${PRICE}\n${BLADE}\n`],
    ['no line ends', PRICE.padEnd(37) + BLADE],
    ['cards with no line ends', PRICE.padEnd(80) + BLADE.padEnd(80)],
    [
      'a byte-order mark, blank lines and an end-of-file mark',
      `\uFEFF${PRICE}\r\n\r\n${BLADE}\r\n\x1a`,
    ],
    ['UTF-16', Buffer.from(`\uFEFF${PRICE}\r\n${BLADE}`, 'utf16le')],
  ])('reads %s', async (_, content) => {
    expect(await send(await sandbox('2027-07-15'), content)).toMatchObject([
      { status: 'approved', unitPrice: '13.75', dcn: 'KZKZ271960000001' },
      { status: 'approved', unitPrice: '650.00', dcn: 'CTCT271960000002' },
    ]);
  });

  it('takes effect once, though the file comes twice, and numbers the next file on', async () => {
    const store = await sandbox('2027-07-15');
    await send(store, PRICE);
    const events = (await store.log()).length;
    expect(await send(store, PRICE)).toMatchObject([{ status: 'approved', duplicate: true }]);
    expect(await send(store, BLADE, operator, true)).toMatchObject([{ status: 'approved' }]);
    expect(await store.log()).toHaveLength(events);
    expect(await send(store, BLADE)).toMatchObject([{ dcn: 'CTCT271960000002' }]);
    await store.advance('2027-10-01');
    expect((await store.item()).cmd).toMatchObject([
      { unitPrice: '13.75', effectiveDate: '2027-10-01' },
    ]);
    expect(await store.outputs({ dic: 'KCD', nsn: SCREW })).toHaveLength(4);
  });

  it('returns both of two prices with code 5, and keeps every returned record in the log', async () => {
    const store = await sandbox('2027-07-15');
    const records = [PRICE, 'KZDS  5305019000001000001400', 'KZDS  53050190XX001000001400'];
    expect((await send(store, records.join('\n'))).map(({ errorRecord }) => errorRecord)).toEqual(
      records.map((text, at) => text.padEnd(37) + '553'[at]),
    );
    const returned = (await store.log()).filter(({ type }) => type === 'SurchargeReturned');
    expect(returned.map(({ data }) => data.record.trim()).sort()).toEqual([...records].sort());
  });

  it("stores nothing of another kind of file, another activity's records, or a file after September", async () => {
    const store = await sandbox('2027-10-01');
    const events = (await store.log()).length;
    await expect(send(store, `${PRICE}\n${BLADE}5`)).rejects.toThrow(
      'Line 2 of prices has 38 positions',
    );
    await expect(send(store, '\n')).rejects.toThrow('no records');
    await expect(
      send(store, BLADE, { id: 'kz', role: 'submitter', activities: ['KZ'] }),
    ).rejects.toThrow('line 1 names another submitter');
    await expect(send(store, PRICE)).rejects.toThrow('took effect on 2027-10-01');
    expect(await store.log()).toHaveLength(events);
  });

  it('comes over HTTP from its own submitter', async () => {
    const server = await serverOn((await sandbox('2027-07-15')).dir);
    const center = await server.as('submitter', 'KZ');
    expect(await center.post('/v1/surcharges', BLADE)).toMatchObject({ status: 403 });
    expect(JSON.parse((await center.post('/v1/surcharges', PRICE)).text)).toMatchObject({
      status: 'approved',
      nsn: SCREW,
    });
  });

  it('can be decided again from the log alone', async () => {
    const store = await sandbox('2027-08-02');
    await send(store, `${PRICE}\nKZDS  5305019000001000001400`);
    await send(store, PRICE);
    const history = (await store.log()).filter(({ stream }) => stream === 'item-019000001');
    const recorded = history.filter(({ metadata }) => metadata.cause.kind !== 'import');
    const imported = evolveAll(unassigned('019000001' as any), history.slice(0, -recorded.length));
    expect(recorded.slice(0, 3).map(({ type }) => type)).toEqual([
      'SurchargeReturned',
      'SurchargeReturned',
      'SurchargeAccepted',
    ]);
    const appends = [recorded.slice(0, 1), recorded.slice(1, 2), recorded.slice(2)];
    // A return changes nothing, so each is decided on the imported item.
    expect(appends.flatMap((append) => decideSurchargeAgain(imported, append))).toEqual(
      recorded.map(({ type, data }) => ({ type, data })),
    );
  });

  it('flis surcharge reads a pipe, and writes the error records', async () => {
    const { dir } = await sandbox('2027-07-15');
    const [errors, unknown] = [join(tempDir(), 'errors'), 'KZDS  5305019999999000001400'];
    const { stdout } = await flis(dir, ['surcharge', '/dev/stdin', '--errors', errors], {
      input: `${PRICE}\n${unknown}\n`,
    });
    expect(stdout).toContain('approved  13.75 from 2027-10-01');
    expect(readFileSync(errors, 'utf8')).toBe(`${unknown}         3\n`);
  });
});

it('a Service that adopts an item is listed from its second KIM until its CMD comes', async () => {
  const store = await sandbox();
  const lau = {
    dic: 'LAU',
    dcn: 'PAPA27005OKE0001',
    nsn: SCREW,
    effectiveDate: '2027-02-01',
    moeRules: [{ rule: 'M901' }],
  };
  const listed = () => store.list(ListDelinquencies, DelinquencyParameters);
  expect(
    (await store.submit({ ...lau, dcn: 'PAPA27005OKE0002', nsn: '019999999' })).errors,
  ).toMatchObject([{ rule: 'item.on-file' }]);
  await store.import(
    tempFile('MOE_RL,MOE_CD,PICA,PICA_LOA,SICA,SICA_LOA\nM901,DM,KZ,01,PA,5D\n', 'rules.csv'),
  );
  expect(await store.submit(lau)).toMatchObject({ status: 'approved' });
  expect(await store.submit({ ...lau, effectiveDate: '27032' })).toMatchObject({ duplicate: true });
  expect(await store.list(ListFutureFile, FutureFileParameters)).toMatchObject([
    { nsn: SCREW, moeRules: [{ rule: 'M901' }] },
  ]);
  await store.advance('2027-04-01');
  expect(await listed()).toEqual([]);
  await store.advance('2027-04-02');
  expect(await listed()).toMatchObject([
    {
      nsn: SCREW,
      activity: 'PA',
      headquarters: 'USMC-CSY-10/1',
      firstKim: '2027-02-01',
      secondKim: '2027-04-02',
    },
  ]);
  await store.submit({
    dic: 'LAM',
    dcn: 'PAPA27092OKE0001',
    nsn: SCREW,
    mac: 'SS',
    cmd: wholeLine,
  });
  expect(await listed()).toEqual([]);
});
