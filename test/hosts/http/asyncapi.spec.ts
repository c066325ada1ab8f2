import { Parser } from '@asyncapi/parser';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { OUTPUT_DICS } from '../../../domain/catalog/registry';
import { outputSchema } from '../../../src/hosts/http/asyncapi/output-schemas';
import { becomes, environment, receiver, served, WEBHOOKS } from '../../support/delivery';
import { client } from '../../support/http';
import { lcd, sandbox } from '../../support/sandbox';
import { MADE_DICS, makeEveryOutput } from '../../support/every-output';

function faults(schema: object, value: unknown, components = {}) {
  const ajv = addFormats(new Ajv({ strict: false }));
  ajv.validate({ ...schema, components }, value);
  return ajv.errors ?? [];
}

const closed = (schema: any): object =>
  schema.anyOf ? { anyOf: schema.anyOf.map(closed) } : { ...schema, additionalProperties: false };

it('the official parser finds no fault in the document', async () => {
  const { text } = await client((await served()).url).get('/asyncapi.json');
  const { document, diagnostics } = await new Parser().parse(text);
  // Severities 0 and 1 are errors and warnings.
  expect(diagnostics.filter(({ severity }) => severity <= 1)).toEqual([]);
  expect(
    document
      ?.channels()
      .get('stream')
      ?.messages()
      .map((each) => each.name()),
  ).toEqual(OUTPUT_DICS);
});

it('real outputs fit their schemas, which name every field that they have', async () => {
  environment(WEBHOOKS);
  const [{ store, as }, inbox] = [await served(), await receiver()];
  const admin = await as('operator');
  await makeEveryOutput(store);
  await admin.send('PUT', '/v1/webhooks/all', { url: inbox.url });
  const outputs = await store.outputs();
  expect(outputs.map(({ dic }) => dic)).toEqual(expect.arrayContaining(MADE_DICS));
  await becomes(() => inbox.requests.length, outputs.length);

  const { components } = (await admin.get('/asyncapi.json')).body;
  for (const { data: output, headers, body } of inbox.requests) {
    const [schema, message] = [
      components.schemas[output.dic],
      components.messages[`${output.dic}Webhook`],
    ];
    expect([
      ...faults(closed(schema), output, components),
      ...faults(message.payload, JSON.parse(body), components),
      ...faults(message.headers, headers),
    ]).toEqual([]);
  }
  const kss = outputs.find(({ dic }) => dic === 'KSS');
  expect(faults(components.schemas.KSS, { ...kss, action: undefined }, components)).not.toEqual([]);
});

it('a DIC whose body is not described has the header, and is open', async () => {
  const store = await sandbox();
  await store.submit(lcd(1));
  const [kif] = await store.outputs({ dic: 'KIF' });
  expect(faults(outputSchema('KIF', []), kif)).toEqual([]);
  expect(faults(outputSchema('KIF', []), { ...kif, to: 'KZ' })).not.toEqual([]);
});
