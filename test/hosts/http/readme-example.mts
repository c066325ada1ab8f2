// The README's example, through the types that openapi-typescript makes of /docs-json.
import createClient from 'openapi-fetch';
import type { components, paths } from './flis.mjs';

declare const process: { argv: string[] };
type Transaction = components['schemas']['Transaction'];

const [baseUrl, token] = process.argv.slice(2);
const flis = createClient<paths>({ baseUrl, headers: { authorization: `Bearer ${token}` } });
const nsn = '5305-01-900-0001';

const transactions: Transaction[] = [
  {
    dic: 'LCD',
    dcn: 'KZKZ27005OKE0001',
    nsn,
    effectiveDate: '2027-03-01',
    cmd: { unitPrice: 13.1 },
  },
  { dic: 'LCD', dcn: 'KZKZ27005OKE0002', nsn, effectiveDate: '2027-03-01', cmd: { sos: 'SMS' } },
  {
    dic: 'LCD',
    dcn: 'KZKZ27005OKE0003',
    nsn,
    effectiveDate: '2027-04-01',
    cmd: { shelfLife: '4' },
  },
];
for (const body of transactions) {
  const { data, error } = await flis.POST('/v1/transactions', {
    body,
    params: { query: { dryRun: false } },
  });
  if (data) console.log(data.status);
  else if ('errors' in error)
    console.log(`${error.status}: ${error.errors.map(({ code }) => code).join()}`);
}

await flis.POST('/v1/clock/advance', { body: { to: '2027-01-15' } });
const { data: page } = await flis.GET('/v1/outputs', {
  params: { query: { dic: ['KIM', 'KCM'], limit: 10 } },
});
for (const output of typeof page === 'object' ? page.items : []) {
  if (output.dic !== 'KIM') continue;
  const { moe, usingService, unitPrice, unitOfIssue, sos, aac } = output.cmd;
  const content = `${output.effectiveDate} ${moe}/${usingService} price ${unitPrice} unit ${unitOfIssue} source ${sos} AAC ${aac}`;
  console.log([output.date, output.dic, output.nsn, output.to.join(' '), content].join('  '));
}

await flis.POST('/v1/clock/advance', { body: { to: '2027-03-01' } });
const { data: record } = await flis.GET('/v1/items/{nsn}', { params: { path: { nsn } } });
const line = record?.cmd.find(({ usingService }) => usingService === 'I');
console.log(`On record: ${line?.unitPrice} from ${line?.sos}`);

export function mistakes(output: components['schemas']['Output']) {
  const header = { dcn: 'KZKZ27005OKE0004', nsn };
  // @ts-expect-error An LCG must give the new class.
  const incomplete: Transaction = { dic: 'LCG', ...header };
  // @ts-expect-error An LKV has no management data.
  const mixed: Transaction = { dic: 'LKV', ...header, cmd: {} };
  // @ts-expect-error A limit is a number.
  void flis.GET('/v1/outputs', { params: { query: { limit: 'ten' } } });
  // @ts-expect-error A KRE has no line.
  return [incomplete, mixed, output.dic === 'KRE' && output.cmd];
}
