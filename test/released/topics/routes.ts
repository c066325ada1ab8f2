// HTTP: each route's declaration, its real answers and its refusals.
import { type Answer, type Call, ROLES } from '../api';
import { type Build, linesOf, shared } from '../build';
import { groupBy, mapValues, shapeOf } from '../shapes';
import { APPROVED_DCN, SCREW, story } from '../story';

/** OpenAPI's operations, by method and path. */
const operations = shared(async (build): Promise<Record<string, any>> => {
  const { api } = await story(build);
  const [{ paths }] = (await api.call('GET /docs-json', { role: 'nobody' })).values;
  return Object.fromEntries(
    Object.entries<object>(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, each]) => [`${method.toUpperCase()} ${path}`, each]),
    ),
  );
});

const namesOf = ({ parameters = [] }: any, place: string): string[] =>
  parameters.filter((each: any) => each.in === place).map(({ name }: any) => name);

/** Sound values for a route's path. No subscription or webhook has this name. */
function pathOf(route: string) {
  const name = route.includes('statistics') ? 'submitter' : 'nobody';
  const values = Object.entries({ nsn: SCREW, dcn: APPROVED_DCN, cage: '0ZZ01', name });
  return Object.fromEntries(values.filter(([part]) => route.includes(`{${part}}`)));
}

export async function routes(build: Build) {
  const { api } = await story(build);
  const found: Record<string, object> = {};
  for (const [route, operation] of Object.entries(await operations(build))) {
    // A caller who is let in is then refused for the parameter, so that nothing changes.
    const parameters = { ...pathOf(route), nonsense: '1' };
    const admitted = [];
    for (const role of ['nobody', ...ROLES])
      if (![401, 403].includes((await api.call(route, { parameters, role })).status))
        admitted.push(role);
    const declared: any[] = operation.parameters ?? [];
    found[route] = {
      operationId: operation.operationId,
      roles: admitted.includes('nobody') ? 'needs no token' : admitted.join(' '),
      parameters: declared.map((each) => `${each.name} in ${each.in}`).sort(),
      required: declared
        .flatMap((each) => (each.required ? each.name : []))
        .sort()
        .join(' '),
      takes: Object.keys(operation.requestBody?.content ?? {}).sort(),
      gives: Object.entries<any>(operation.responses)
        .flatMap(([status, { content = {} }]) =>
          Object.keys(content).map((type) => `${status} ${type}`),
        )
        .sort(),
    };
  }
  return found;
}

const OWN_HEADERS = /^(flis-|x-request-id|www-authenticate)/;

const ownHeaders = (answers: Answer[]) =>
  [...new Set(answers.flatMap(({ headers }) => [...headers.keys()]))]
    .filter((name) => OWN_HEADERS.test(name))
    .sort();

export async function routeAnswers(build: Build) {
  const { answers } = await story(build);
  const groups = groupBy(answers, (each) => `${each.route} ${each.status} ${each.mediaType}`);
  return mapValues(groups, (group) => ({
    headers: ownHeaders(group),
    ...shapeOf(group.flatMap(({ values }) => values)),
  }));
}

export async function statistics(build: Build) {
  const { api } = await story(build);
  const found: Record<string, object> = {};
  for (const { name, ...entry } of (await api.call('GET /v1/statistics')).values[0].items) {
    const route = 'GET /v1/statistics/{name}';
    const { values } = await api.call(route, { parameters: { name } });
    const { text } = await api.call(route, { parameters: { name, format: 'csv' } });
    found[name] = { ...entry, csv: linesOf(text)[0].split(','), ...shapeOf(values) };
  }
  return found;
}

/** The fields of each JSON body that is not a transaction or a seal. */
const BODIES: Record<string, string> = {
  'PUT /v1/niin-range': 'first last',
  'POST /v1/clock/advance': 'to',
  'PUT /v1/subscriptions/{name}': 'to dic nsn fsc after',
  'POST /v1/subscriptions/{name}/ack': 'cursor generation',
  'POST /v1/subscriptions/{name}/rewind': 'after',
  'PUT /v1/webhooks/{name}': 'url to dic nsn fsc after',
  'POST /v1/webhooks/{name}/rewind': 'after',
};

const all = (names: string[], value: unknown) =>
  Object.fromEntries(names.map((name) => [name, value])) as Record<string, string>;

/** The ways to get one route wrong, by their names in the recording. */
function mistakesFor(route: string, operation: any): Record<string, Call> {
  const asking = (query: Call['parameters']) => ({ parameters: { ...pathOf(route), ...query } });
  const sending = (body: unknown) => ({ ...asking({}), body });
  const mistakes: Record<string, Call> = { '?nonsense=1': asking({ nonsense: '1' }) };
  for (const name of namesOf(operation, 'path'))
    mistakes[`{${name}} is ?`] = asking({ [name]: '?' });
  for (const name of namesOf(operation, 'query')) mistakes[`?${name}=?`] = asking({ [name]: '?' });
  if (!operation.requestBody) return mistakes;

  const bodies = {
    'no body': '',
    'body []': [],
    'body null': 'null',
    'body {nonsense}': { nonsense: 1 },
  };
  for (const [name, body] of Object.entries(bodies)) mistakes[name] = sending(body);
  const fields = BODIES[route]?.split(' ');
  for (const value of fields ? ['?', ['?'], {}, true, null, -1] : [])
    mistakes[`each field is ${JSON.stringify(value)}`] = sending({
      nonsense: 1,
      ...all(fields, value),
    });
  return mistakes;
}

const OTHER_MISTAKES: [route: string, call: Call][] = [
  ['GET /v1/nowhere', {}],
  ['DELETE /v1/clock', {}],
  ['GET /v1/clock', { role: 'nobody' }],
  ['GET /v1/clock', { role: 'stranger' }],
  ['GET /v1/statistics', { role: 'submitter' }],
  ['GET /v1/outputs', { role: 'subscriber', parameters: { to: 'HD' } }],
  ['GET /v1/outputs', { parameters: { limit: '0' } }],
  ['GET /v1/outputs', { parameters: { limit: '1001' } }],
  ['GET /v1/outputs', { parameters: { limit: '1.5' } }],
  ['GET /v1/outputs', { parameters: { limit: ['1', '2'] } }],
  ['GET /v1/outputs', { parameters: { dic: ['KIM', 'KSS'], nsn: '', limit: '' } }],
  ['GET /v1/outputs', { parameters: { limit: '?', one: '1', to: '?', two: '2', fsc: '?' } }],
  ['GET /v1/outputs/stream', { headers: { 'last-event-id': '?' } }],
  ['GET /v1/items', {}],
  ['GET /v1/items', { parameters: { q: '' } }],
  ['GET /v1/items/5305-01-999-9999', {}],
  ['GET /v1/items/5305-01-950-0007', { role: 'subscriber', parameters: { knownAt: '2020-01-01' } }],
  ['GET /v1/items/5305-01-950-0007', { role: 'subscriber', parameters: { asOf: '2027-02-30' } }],
  ['GET /v1/cages/0ZZ99', {}],
  ['GET /v1/suspense/KZKZ27005NONE001', {}],
  ['GET /v1/suspense', { parameters: { listing: 'F-304', status: 'reject' } }],
  ['GET /v1/subscriptions/nobody', {}],
  ['GET /v1/subscriptions/daas/outputs', { parameters: { wait: '61' } }],
  ['PUT /v1/subscriptions/daas', { body: { dic: 'KIM' } }],
  ['PUT /v1/subscriptions/daas', { body: { dic: [] } }],
  ['POST /v1/subscriptions/daas/ack', { body: { cursor: '0'.repeat(20), generation: '1' } }],
  ['POST /v1/clock/advance', { body: { to: '2020-01-01' } }],
  ['PUT /v1/niin-range', { body: { first: '019500009', last: '019500001' } }],
  ['POST /v1/transactions', { parameters: { dryRun: '' }, body: {} }],
  ['POST /v1/transactions', { role: 'submitter', body: { dic: 'LTI', dcn: 'HDHD27274TRY0001' } }],
];

/** A problem's four members on one line. Any other answer is known by its status. */
function problemIn({ status, mediaType, values: [body] }: Answer) {
  if (mediaType !== 'application/problem+json') return String(status);
  const isUsual = body.type === 'about:blank' && body.status === status;
  return `${status} ${isUsual ? `${body.title}: ${body.detail}` : JSON.stringify(body)}`;
}

export async function routeErrors(build: Build) {
  const { api } = await story(build);
  const errors: Record<string, Record<string, string>> = {};
  const attempt = async (route: string, name: string, call: Call) =>
    ((errors[route] ??= {})[name] = problemIn(await api.call(route, call)));
  for (const [route, operation] of Object.entries(await operations(build)))
    for (const [name, call] of Object.entries(mistakesFor(route, operation)))
      await attempt(route, name, call);
  for (const [route, call] of OTHER_MISTAKES)
    await attempt(route, JSON.stringify(call).replaceAll('"', ''), call);
  const tooLarge = { body: ' '.repeat(262_145) };
  await attempt('POST /v1/previews', 'a body of over 256 KiB', tooLarge);
  return errors;
}
