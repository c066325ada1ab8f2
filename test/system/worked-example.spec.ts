// One change from its submission to its effective date, through each way in.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flis, json, jsonLines, serve } from '../support/cli';
import { client } from '../support/http';
import { EXAMPLE, SCREW, tempDir } from '../support/sandbox';

const TRANSACTIONS = join(EXAMPLE, 'transactions.jsonl');
const DCNS = ['KZKZ27005OKE0001', 'KZKZ27005OKE0002'];

async function throughCli(dir: string) {
  return {
    submit: () => json(dir, ['submit', TRANSACTIONS], 1),
    advance: async (to: string) => (await json(dir, ['advance', '--to', to]))[0],
    item: async () => (await json(dir, ['item', SCREW]))[0],
    future: () => json(dir, ['future']),
    outputs: (dic: string) => json(dir, ['outputs', '--dic', dic]),
    unanswered: () => json(dir, ['suspense', '--listing', 'F-307']),
    entry: async (dcn: string) => (await json(dir, ['suspense', dcn]))[0],
  };
}

async function throughHttp(dir: string) {
  const { url } = await serve(dir);
  const { get, post } = client(
    url,
    (await flis(dir, ['token', 'create', '--role', 'operator'])).stdout.trim(),
  );
  const items = async (path: string) => (await get(path)).body.items;
  return {
    async submit() {
      const responses = [];
      for (const each of jsonLines(readFileSync(TRANSACTIONS, 'utf8')))
        responses.push(await post('/v1/transactions', each));
      expect(responses.map(({ status }) => status)).toEqual([200, 200, 422]);
      return responses.map(({ body }) => body);
    },
    advance: async (to: string) => (await post('/v1/clock/advance', { to })).body,
    item: async () => (await get(`/v1/items/${SCREW}`)).body,
    future: () => items('/v1/future-file'),
    outputs: (dic: string) => items(`/v1/outputs?dic=${dic}`),
    unanswered: () => items('/v1/suspense?listing=F-307'),
    entry: async (dcn: string) => (await get(`/v1/suspense/${dcn}`)).body,
  };
}

it.each([
  ['the command line', throughCli],
  ['HTTP', throughHttp],
])('the worked example comes out through %s', async (_, connect) => {
  const dir = tempDir();
  await json(dir, ['init', '--clock', 'manual', '--date', '2027-01-05']);
  await json(dir, ['import', join(EXAMPLE, 'catalog')]);
  const service = await connect(dir);

  const results = await service.submit();
  const approved = {
    status: 'approved',
    outputs: [
      { dic: 'KNA', to: ['KZ'] },
      { dic: 'KIF', to: ['KZ'] },
    ],
  };
  expect(results).toMatchObject([
    approved,
    approved,
    { status: 'returned', outputs: [{ dic: 'KRE', to: ['KZ'] }] },
  ]);
  expect(results[2].errors).toEqual([
    {
      code: 'IV',
      drn: '2128',
      field: 'effectiveDate',
      value: '2027-04-01',
      rule: 'cmd.effective-date.window',
      source: 'DoD 4100.39-M vol. 6, 6.2.12.e',
      message: "2027-04-01 is 86 days away; a manager's change needs 48 to 78. Use 2027-03-01.",
    },
  ]);
  const changed = {
    moe: 'DS',
    usingService: 'I',
    unitPrice: '13.10',
    sos: 'SMS',
    aac: 'D',
    unitOfIssue: 'HD',
  };
  expect(await service.future()).toMatchObject([
    { nsn: SCREW, effectiveDate: '2027-03-01', dcns: DCNS, cmd: changed },
  ]);
  expect(await service.entry('KZKZ27005OKE0003')).toMatchObject({ status: 'reject' });

  await service.advance('2027-01-14');
  expect(await service.outputs('KIM')).toEqual([]);
  expect(await service.advance('2027-01-15')).toEqual({ date: '2027-01-15', mode: 'manual' });
  const kim = {
    to: ['CT', 'GM', 'HD', 'TU'],
    date: '2027-01-15',
    effectiveDate: '2027-03-01',
    inputDic: 'LCM',
    dcns: DCNS,
    cmd: changed,
  };
  expect(await service.outputs('KIM')).toMatchObject([kim]);
  expect(await service.item()).toMatchObject({
    itemName: 'SCREW,MACHINE',
    status: '0',
    cmd: [{ unitPrice: '12.40' }],
  });

  await service.advance('2027-01-20');
  expect(await service.unanswered()).toMatchObject([{ dcn: 'KZKZ27005OKE0003', ageDays: 15 }]);

  await service.advance('2027-03-01');
  expect(await service.item()).toMatchObject({ cmd: [changed], future: [] });
  expect(await service.outputs('KIM,KCM,KSS')).toMatchObject([
    kim,
    { dic: 'KCM', date: '2027-03-01', to: ['CT', 'HD', 'KZ', 'SU', 'ZK'], cmd: changed },
    { dic: 'KSS', date: '2027-03-01', to: ['DAAS'], sos: 'SMS', formerSos: 'S9I' },
  ]);
  expect(await service.future()).toEqual([]);
});
