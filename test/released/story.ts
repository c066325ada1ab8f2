// Nine months of a made-up catalog, told to one server. It has every input and output DIC, and
// calls every route. Recordings depend on what story/ has now, so only ever add to it.
import { on, once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Answer, type Api, type Call, serve } from './api';
import { jsonLines, shared } from './build';

export const SCREW = '5305-01-900-0001';
export const FAMILY_MASTER = '5305-01-950-0001';
const CANCELLED = '5305-01-950-0003';
const RECLASSED = '01-950-0008';
const FULLY_DESCRIBED = '5305-01-950-0010';
export const APPROVED_DCN = 'KZKZ27005R000054';
export const RETURNED_DCN = 'KZKZ27182ERR0003';

const ITEMS = [
  SCREW,
  FAMILY_MASTER,
  CANCELLED,
  RECLASSED,
  FULLY_DESCRIBED,
  '01-950-0007',
  '01-900-0003',
];

type Ask = (route: string, parameters?: Call['parameters'], body?: unknown) => Promise<any>;

/** What can be read at any time. Much of it is there on some dates only. */
async function browse(ask: Ask) {
  for (const nsn of ITEMS) {
    for (const view of ['', '/family', '/submitters', '/history'])
      await ask(`GET /v1/items/{nsn}${view}`, { nsn });
    await ask('GET /v1/items/{nsn}/explain', { nsn, field: 'unitPrice' });
    await ask('GET /v1/items/{nsn}/compare', { nsn, from: '2027-01-05', to: '2027-12-01' });
  }
  for (const list of ['future-file', 'future-file/months', 'roll-ups', 'delinquencies', 'rejects'])
    await ask(`GET /v1/${list}`);
  await ask('GET /v1/suspense');
}

async function lookBack(ask: Ask) {
  for (const listing of ['300', '302', '304', '307', '308', '309', '314', '322'])
    await ask('GET /v1/suspense', { listing: `F-${listing}` });
  for (const dcn of [APPROVED_DCN, RETURNED_DCN, 'KZKZ27182ERR0001']) {
    await ask('GET /v1/suspense/{dcn}', { dcn });
    await ask('GET /v1/suspense/{dcn}/trace', { dcn });
  }
  await ask('GET /v1/items/{nsn}', { nsn: SCREW, asOf: '2027-03-01', knownAt: '2027-01-05' });
  await ask('GET /v1/items/{nsn}/explain', { nsn: SCREW, field: 'aac', line: 'DS/I' });
  await ask('GET /v1/items', { q: 'screw' });
  await ask('GET /v1/items', { q: 'MS-100-4' });
  await ask('GET /v1/cages/{cage}', { cage: '0ZZ01' });
  await ask('GET /v1/statistics');
  await ask('GET /v1/statistics/{name}', { name: 'submitter', by: 'month,department' });
  await ask('GET /v1/statistics/{name}', { name: 'submitter', format: 'csv' });
  for (const format of ['json', 'cards', 'wire'])
    await ask('GET /v1/outputs', { format, limit: '2' });
  await ask('GET /v1/outputs/latest', { dic: 'KIM', also: 'cards' });
  await ask('GET /v1/outputs/stream', { dic: 'KDZ' });
  await ask('GET /v1/outputs', { limit: '1000' });
  for (const path of ['me', 'clock', 'niin-range', 'audit/verify', 'audit/replay'])
    await ask(`GET /v1/${path}`);
  for (const path of ['health/live', 'health/ready', 'docs', '']) await ask(`GET /${path}`);
}

async function subscribe(ask: Ask) {
  const name = { name: 'daas' };
  const filter = { to: ['DAAS'], dic: ['KSS'], nsn: SCREW, fsc: ['53'], after: 'start' };
  await ask('PUT /v1/subscriptions/{name}', name, filter);
  const page = await ask('GET /v1/subscriptions/{name}/outputs', { ...name, wait: '0' });
  const { next: cursor, generation } = page;
  await ask('POST /v1/subscriptions/{name}/ack', name, { cursor, generation });
  await ask('POST /v1/subscriptions/{name}/rewind', name, { after: 'start' });
  await ask('GET /v1/subscriptions/{name}', name);
  await ask('GET /v1/subscriptions');
  await ask('PUT /v1/subscriptions/{name}', { name: 'brief' }, {});
  await ask('DELETE /v1/subscriptions/{name}', { name: 'brief' });
}

async function useLists(ask: Ask) {
  const [name, file] = [
    { name: 'bay-4' },
    `Qty,NSN\n${ITEMS.map((nsn) => `2,${nsn}\n`).join('')}1,nan\n`,
  ];
  await ask('POST /v1/lookups', { columns: 'partNumbers,makers,freight,characteristics' }, file);
  await ask('PUT /v1/lists/{name}', name, file);
  await ask('GET /v1/lists');
  await ask('GET /v1/lists/{name}', name);
  await ask('GET /v1/changes', { since: '2027-01-05', list: name.name, withdrawn: 'true' });
  await ask('GET /v1/changes/stream', { since: '2027-01-05', list: name.name });
  await ask('DELETE /v1/lists/{name}', name);
}

/** A webhook is refused twice and parks. Gives the first message, and the receiver's address. */
async function receiveWebhooks(ask: Ask, api: Api) {
  const receiver = createServer().listen(0, '127.0.0.1').unref();
  await once(receiver, 'listening');
  const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/flis`;
  const signal = AbortSignal.timeout(60_000);
  const requests = on(receiver, 'request', { signal });
  const parameters = { name: 'army' };
  await api.call('PUT /v1/webhooks/{name}', { parameters, body: { url, dic: ['KDZ'] } });

  const [request, response] = (await requests.next()).value;
  const message = { headers: request.headers, body: JSON.parse(await text(request)) };
  await ask('GET /v1/webhooks/{name}', parameters);
  response.writeHead(500, { connection: 'close' }).end();
  (await requests.next()).value[1].writeHead(500, { connection: 'close' }).end();
  const standing = async () =>
    (await api.call('GET /v1/webhooks/{name}', { parameters })).values[0];
  while ((await standing()).status !== 'parked') await sleep(20, undefined, { signal });
  await ask('GET /v1/webhooks/{name}', parameters);
  await ask('GET /v1/webhooks');

  // No output is meant for this one, so its answers do not depend on how far a delivery has come.
  const idle = { name: 'idle' };
  await ask('PUT /v1/webhooks/{name}', idle, { url, to: ['ZZ'] });
  await ask('POST /v1/webhooks/{name}/resume', idle);
  await ask('POST /v1/webhooks/{name}/rotate', idle);
  await ask('POST /v1/webhooks/{name}/rewind', idle, { after: 'start' });
  await ask('DELETE /v1/webhooks/{name}', idle);
  return { url, message };
}

async function keepMailingList(ask: Ask) {
  const submit = (input: object) => ask('POST /v1/mailing/inputs', {}, input);
  const [entity, code, dln] = ['DL', 'D000001', 'FEDLOG0001'];
  await submit({ id: 'product', action: 'addProduct', dln, title: 'FED LOG DISC' });
  const header = 'entity,code,priority,line1,line2,zip,dln,copies';
  await ask(
    'POST /v1/mailing/loads',
    {},
    `${header}\nDL,${code},1,MADE-UP DEPOT,DAYTON OH,45444,${dln},2\nDL,D,,,,,,\n`,
  );
  await submit({
    id: 'move',
    action: 'changeAllAddresses',
    entity,
    state: { from: 'OH', to: 'MI' },
    expect: 1,
  });
  await submit({ id: 'labels', action: 'requestLabels', entity, criteria: [{ dln }], priority: 1 });
  await submit({ id: 'slip', action: 'deleteAddress', entity, code: 'D000002' });
  for (const path of ['addresses', 'products', 'register', 'requests', 'labels', 'extract'])
    await ask(`GET /v1/mailing/${path}`);
  await ask('GET /v1/mailing/addresses/{entity}/{code}', { entity, code });
  await ask('GET /v1/mailing/reports/{report}', { report: 'dln-list' });
}

export const story = shared(async (build) => {
  await build.print('init --clock manual --date 2027-01-05');
  await build.print('import catalog');
  await build.print('associate Z0001 0ZZ01,0ZZ02');
  const api = await serve(build);

  const answers: Answer[] = [];
  const ask: Ask = async (route, parameters, body) => {
    const answer = await api.call(route, { parameters, body });
    answers.push(answer);
    return answer.values[0] ?? {};
  };
  const results: { transaction: any; result: any }[] = [];
  const submit = async (file: string) => {
    for (const transaction of jsonLines(build.read(file)))
      results.push({ transaction, result: await ask('POST /v1/transactions', {}, transaction) });
  };
  const advance = (to: string) => ask('POST /v1/clock/advance', {}, { to });

  await ask('PUT /v1/niin-range', {}, { first: '019500001', last: '019509999' });
  await submit('assignments.jsonl');
  await ask('PUT /v1/niin-range', {}, { first: '129500001', last: '129500009' });
  const change = jsonLines(build.read('january.jsonl')).find(({ dcn }) => dcn === APPROVED_DCN);
  await ask('POST /v1/previews', {}, change);
  await ask('POST /v1/previews/effective-dates', {}, change);
  await ask('POST /v1/transactions', { dryRun: 'true' }, change);
  await submit('january.jsonl');
  await ask('POST /v1/transactions', {}, change);
  await browse(ask);
  build.write('january.export', await build.print('export'));

  await advance('2027-07-01');
  await browse(ask);
  await build.print('import later-edition.csv');
  const weights = `NIIN,DSS_WEIGHT,Notes\n${SCREW.slice(5)},1.25,\nsoon,1,\n`;
  await ask('POST /v1/imports', { dryRun: 'true', kind: 'V_DSS_WEIGHT_AND_CUBE' }, weights);
  await ask('POST /v1/imports', { name: 'names.csv' }, 'INC,COLLOQUIAL_NAME\n77777,WIDGET\n');
  await ask('GET /v1/descriptions/{subject}/{code}', { subject: 'name', code: '77777' });
  await submit('july.jsonl');
  await submit('slips.jsonl');
  await ask('POST /v1/batches', {}, `${JSON.stringify(change)}\n{"dic":"LCD"}\nno JSON\n`);
  const table = `dic,dcn,nsn,remarks\nLTI,KZKZ27182CSV0001,${SCREW},none\n`;
  await ask('POST /v1/batches', { dryRun: 'true' }, table);
  for (const dryRun of ['true', 'false', 'false'])
    await ask('POST /v1/surcharges', { dryRun }, build.read('prices.txt'));
  await ask('GET /v1/future-file');

  await advance('2027-10-01');
  await ask('POST /v1/clock/confirm', {}, { date: '2027-10-01' });
  await browse(ask);
  await lookBack(ask);
  await subscribe(ask);
  await keepMailingList(ask);
  await useLists(ask);
  const webhook = await receiveWebhooks(ask, api);
  const seal = JSON.parse(await build.print('audit seal'));
  await ask('POST /v1/audit/verify', {}, seal);
  await ask('POST /v1/audit/verify', {}, { ...seal, events: seal.events + 1 });
  answers.push(await api.call('GET /v1/me', { role: 'submitter' }));

  const outputs = jsonLines(await build.print('outputs --json'));
  const metrics = (await api.call('GET /metrics')).text;
  const exported = jsonLines(await build.print('export'));
  return { api, answers, results, outputs, webhook, metrics, seal, exported };
});
