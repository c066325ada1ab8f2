// Holds the OpenAPI and AsyncAPI documents to what a real server takes and gives, over the story
// that has every route and every DIC.
import { join } from 'node:path';
import { INPUTS, OUTPUT_DICS } from '../../../domain/catalog/registry';
import { Build } from '../../released/build';
import { SAMPLES } from '../../released/samples';
import { story } from '../../released/story';
import { checkerFor, closed } from '../../support/schemas';

const RELEASED_NAMES =
  `Problem Identification ReferenceNumber Characteristic Freight Phrase Line MoeRule
  Record FileData Family FutureFileEntry Delinquency RollUp HistoryEntry Transaction Error Output Result
  SurchargeResult SuspenseEntry ListingLine`.split(/\s+/);
const INPUT_DICS = [...new Set(INPUTS.map(({ dic }) => dic))];

const named = (name: string) => ['components', 'schemas', name];
const distinct = (values: string[]) => [...new Set(values)].sort();

let build: Build;
let told: Awaited<ReturnType<typeof story>>;
let openApi: any, asyncApi: any;
let open: ReturnType<typeof checkerFor>, strict: typeof open, strictAsync: typeof open;

beforeAll(async () => {
  build = new Build(join(__dirname, '../../..'));
  told = await story(build);
  [openApi] = (await told.api.call('GET /docs-json')).values;
  [asyncApi] = (await told.api.call('GET /asyncapi.json')).values;
  [open, strict, strictAsync] = [openApi, closed(openApi), closed(asyncApi)].map(checkerFor);
});
afterAll(() => build.close());

describe('answers', () => {
  it("of every route fit the route's schema, which names each field that they have", async () => {
    const routes = Object.entries<object>(openApi.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    );
    const more = ['GET /metrics', 'GET /asyncapi.json', 'GET /v1/dictionary'];
    const answers = [
      ...told.answers,
      ...(await Promise.all(more.map((route) => told.api.call(route)))),
    ].filter(({ mediaType }) => mediaType !== 'text/html');
    const served = answers.filter(({ status }) => status === 200);
    expect(distinct(served.map(({ route }) => route))).toEqual(distinct(routes));

    const faults = answers.flatMap(({ route, status, mediaType, values, text }) => {
      const [method, path] = route.split(' ');
      const outcome = mediaType === 'application/problem+json' ? 'default' : status;
      const place = [
        'paths',
        path,
        method.toLowerCase(),
        'responses',
        outcome,
        'content',
        mediaType,
      ];
      const bodies = mediaType.includes('json') ? values : [values[0]?.data ?? text];
      return bodies.flatMap((body) => strict([...place, 'schema'], body));
    });
    expect(distinct(faults)).toEqual([]);
  });

  it('show a log that is sound, and whose every decision replays', () => {
    const valuesOf = (route: string) => told.answers.find((each) => each.route === route)?.values;
    expect(valuesOf('GET /v1/audit/verify')).toMatchObject([{ ok: true, findings: [] }]);
    expect(valuesOf('GET /v1/audit/replay')).toMatchObject([{ differences: 0, notReplayed: 0 }]);
  });
});

describe('outputs', () => {
  it('of every DIC fit its schema in both documents, with no field left unnamed', () => {
    expect(distinct(told.outputs.map(({ dic }) => dic))).toEqual(distinct([...OUTPUT_DICS]));
    const faults = told.outputs.flatMap((output) => [
      ...strict(named(output.dic), output),
      ...strictAsync(named(output.dic), output),
    ]);
    expect(distinct(faults)).toEqual([]);
  });

  it('have the same fields in both documents', () => {
    const fieldsOf = ({ components }: any, dic: string) =>
      (components.schemas[dic].anyOf ?? [components.schemas[dic]]).map(({ properties }: any) =>
        Object.keys(properties),
      );
    for (const dic of OUTPUT_DICS) expect(fieldsOf(openApi, dic)).toEqual(fieldsOf(asyncApi, dic));
  });

  it('may gain a field, and may not lose one or have a wrong value', () => {
    const zry = told.outputs.find(({ dic }) => dic === 'ZRY');
    expect(open(named('Output'), { ...zry, novelty: 1 })).toEqual([]);
    expect(strict(named('Output'), { ...zry, novelty: 1 })).not.toEqual([]);
    for (const change of [{ typeOfChange: 'XX' }, { effectiveDate: undefined }, { to: 'KZ' }]) {
      expect(open(named('Output'), { ...zry, ...change })).not.toEqual([]);
      expect(strictAsync(named('ZRY'), { ...zry, ...change })).not.toEqual([]);
    }
  });

  it('may have a code that an extract brought, and that no transaction may give', () => {
    expect(open(named('Identification'), { pmic: 'Z' })).toEqual([]);
    const reference = { cage: '0ZZ01', partNumber: 'A', rncc: 'Z', rnvc: '2' };
    expect(open(named('ReferenceNumber'), reference)).toEqual([]);
    expect(open(named('LAR'), { ...SAMPLES.LAR, references: [reference] })).not.toEqual([]);
  });
});

describe('transactions', () => {
  it('of every DIC that were approved fit the input schema', () => {
    const approved = told.results
      .filter(({ result }) => result.status === 'approved')
      .map(({ transaction }) => transaction);
    expect(distinct(approved.map(({ dic }) => dic))).toEqual(distinct(INPUT_DICS));
    expect(distinct(approved.flatMap((each) => open(named('Transaction'), each)))).toEqual([]);
  });

  it('with every field of their kind have none that the schema does not name', () => {
    const faults = Object.values(SAMPLES).flatMap((each) => strict(named(each.dic), each));
    expect(distinct(faults)).toEqual([]);
  });

  it.each([
    ['LCD', { cmd: { unitPrice: 13.1 }, effectiveDate: '27335', priority: '2' }],
    ['LCS', { standardization: { isc: 1, originator: 'KZ', decided: '27004' } }],
    ['LDD', { cmd: { reparability: null, phrases: null } }],
    ['LTI', { segments: 'B,H' }],
  ])('such as an %s may have %j, as the server confirms', async (dic, change) => {
    const body = { ...SAMPLES[dic], ...change };
    expect(strict(named(dic), body)).toEqual([]);
    const parameters = { dryRun: 'true' };
    const [{ errors }] = (await told.api.call('POST /v1/transactions', { parameters, body }))
      .values;
    expect(errors.filter(({ rule }: any) => rule.startsWith('input.'))).toEqual([]);
  });

  it.each([
    ['LCM', { cmd: { reparability: null } }],
    ['LAF', { freight: undefined }],
    ['LAF', { effectiveDate: '2027-12-01' }],
    ['LAU', { moeRules: [] }],
    ['LNK', { nsn: '5305-01-900-0001' }],
    ['LMD', { transactions: [{ dic: 'LTI' }] }],
    ['LMD', { transactions: [{ dic: 'LCG' }] }],
  ])('such as an %s are not offered %j', (dic, change) => {
    expect(strict(named(dic), { ...SAMPLES[dic], ...change })).not.toEqual([]);
  });
});

describe('the OpenAPI document', () => {
  it('tells transactions and outputs apart by DIC', () => {
    const { Transaction, Output, LCD } = openApi.components.schemas;
    const byDic = (dics: readonly string[]) => ({
      propertyName: 'dic',
      mapping: Object.fromEntries(dics.map((dic) => [dic, `#/components/schemas/${dic}`])),
    });
    expect(Transaction.discriminator).toEqual(byDic(INPUT_DICS));
    expect(Output.discriminator).toEqual(byDic(OUTPUT_DICS));
    expect(LCD.anyOf).toHaveLength(4);
  });

  it('keeps the names of the released schemas, and refers to none that it lacks', () => {
    expect(Object.keys(openApi.components.schemas)).toEqual(expect.arrayContaining(RELEASED_NAMES));
    for (const document of [openApi, asyncApi]) {
      const used = JSON.stringify(document).match(/(?<=#\/components\/schemas\/)\w+/g)!;
      expect(distinct(used)).toEqual(distinct(Object.keys(document.components.schemas)));
    }
  });

  it('gives parameters and bodies their real types', () => {
    const parametersOf = (path: string, method = 'get') =>
      Object.fromEntries(
        openApi.paths[path][method].parameters.map((each: any) => [each.name, each]),
      );
    expect(parametersOf('/v1/outputs')).toMatchObject({
      limit: { required: false, schema: { type: 'integer', minimum: 1, maximum: 1000 } },
      dic: { explode: false, schema: { type: 'array', items: { enum: OUTPUT_DICS.toSorted() } } },
      format: { schema: { enum: ['json', 'cards', 'wire'] } },
    });
    expect(parametersOf('/v1/items/{nsn}/compare')).toMatchObject({
      nsn: { in: 'path', required: true, schema: { type: 'string' } },
      from: { in: 'query', required: true, schema: { type: 'string', format: 'date' } },
    });
    expect(parametersOf('/v1/items').q.schema).toEqual({ type: 'string', maxLength: 200 });
    expect(parametersOf('/v1/transactions', 'post').dryRun.schema).toEqual({ type: 'boolean' });

    const body = (path: string) => [
      'paths',
      path,
      'post',
      'requestBody',
      'content',
      'application/json',
      'schema',
    ];
    expect(strict(body('/v1/audit/verify'), told.seal)).toEqual([]);
    expect(open(body('/v1/audit/verify'), { ...told.seal, format: 'other' })).not.toEqual([]);
    expect(open(body('/v1/clock/advance'), { to: '2027-12-01' })).toEqual([]);
    for (const wrong of [{}, { to: '27335' }])
      expect(open(body('/v1/clock/advance'), wrong)).not.toEqual([]);
  });
});
