import { Parser } from '@asyncapi/parser';
import { OUTPUT_DICS } from '../../../domain/catalog/registry';
import { becomes, environment, receiver, served, WEBHOOKS } from '../../support/delivery';
import { client } from '../../support/http';
import { MADE_DICS, makeEveryOutput } from '../../support/every-output';
import { checkerFor, closed } from '../../support/schemas';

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

it('the messages of a webhook fit their schemas, which name every field that they have', async () => {
  environment(WEBHOOKS);
  const [{ store, as }, inbox] = [await served(), await receiver()];
  const admin = await as('operator');
  await makeEveryOutput(store);
  await admin.send('PUT', '/v1/webhooks/all', { url: inbox.url });
  const outputs = await store.outputs();
  expect(outputs.map(({ dic }) => dic)).toEqual(expect.arrayContaining(MADE_DICS));
  await becomes(() => inbox.requests.length, outputs.length);

  const { body: document } = await admin.get('/asyncapi.json');
  const [open, strict] = [document, closed(document)].map(checkerFor);
  for (const { data: output, headers, body } of inbox.requests) {
    const message = ['components', 'messages', `${output.dic}Webhook`];
    expect([
      ...strict([...message, 'payload'], JSON.parse(body)),
      ...open([...message, 'headers'], headers),
    ]).toEqual([]);
  }
  const kss = outputs.find(({ dic }) => dic === 'KSS');
  expect(open(['components', 'schemas', 'KSS'], { ...kss, action: undefined })).not.toEqual([]);
});
