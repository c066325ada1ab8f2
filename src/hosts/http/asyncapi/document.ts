import { OUTPUT_DICS, OUTPUT_NAMES, type OutputDic } from '../../../../domain/catalog/registry';
import { OutputParameters } from '../../../platform/delivery/outputs/list-outputs';
import { parameterSchema } from '../../../platform/delivery/schemas';
import { CLOUD_EVENT, SOURCE, typeOf } from '../../../platform/delivery/webhooks/message';
import { choice, instant, object, type Properties, ref, text } from '../../../platform/http/schema';
import { VERSION } from '../../../platform/version';
import { CATALOG_SCHEMAS, nsn } from '../openapi/catalog-schemas';
import { TRANSACTION_SCHEMAS } from '../openapi/transaction-schemas';
import { outputSchema } from './output-schemas';

const byDic = <T>(make: (dic: OutputDic) => T, suffix = ''): Record<string, T> =>
  Object.fromEntries(OUTPUT_DICS.map((dic) => [dic + suffix, make(dic)]));

/** Adds the parts of the OpenAPI document that these schemas refer to, however deeply. */
function withParts(schemas: Properties): Properties {
  const json = JSON.stringify(schemas);
  const missing = Object.entries({ ...CATALOG_SCHEMAS, ...TRANSACTION_SCHEMAS }).filter(
    ([name]) => !(name in schemas) && json.includes(JSON.stringify(ref(name))),
  );
  return missing.length > 0 ? withParts({ ...schemas, ...Object.fromEntries(missing) }) : schemas;
}

const plainMessage = (dic: OutputDic): object => ({
  name: dic,
  title: OUTPUT_NAMES[dic],
  payload: ref(dic),
});

const webhookMessage = (dic: OutputDic): object => ({
  name: typeOf(dic),
  title: OUTPUT_NAMES[dic],
  contentType: CLOUD_EVENT,
  headers: object({
    'webhook-id': text('0c0f7a52-7c53-4a53-9d0b-0f2f4f1d9a10', "The output's id, on every try."),
    'webhook-timestamp': text('1799971200', 'When this try was sent, in seconds since 1970.'),
    'webhook-signature': text('v1,...', 'As Standard Webhooks specifies.'),
  }),
  payload: object(
    {
      specversion: choice(['1.0']),
      id: { type: 'string', format: 'uuid' },
      source: choice([SOURCE]),
      type: choice([typeOf(dic)]),
      time: instant,
      datacontenttype: choice(['application/json']),
      data: ref(dic),
    },
    { subject: nsn },
  ),
});

export const asyncApiDocument = (): object => ({
  asyncapi: '3.0.0',
  info: {
    title: 'flis outputs',
    version: VERSION,
    description: 'K-series outputs, in log order and at least once.',
  },
  defaultContentType: 'application/json',
  channels: {
    stream: {
      address: '/v1/outputs/stream',
      description:
        "Server-sent events. An event's data is an output, and its id is the cursor to send as Last-Event-ID.",
      messages: byDic((dic) => ({ $ref: `#/components/messages/${dic}` })),
    },
    webhook: {
      address: null,
      description: 'The URL that an operator registered. Answer 2xx to get the next output.',
      messages: byDic((dic) => ({ $ref: `#/components/messages/${dic}Webhook` })),
    },
  },
  operations: {
    streamOutputs: {
      action: 'send',
      channel: { $ref: '#/channels/stream' },
      security: [{ type: 'http', scheme: 'bearer' }],
      bindings: { http: { method: 'GET', query: parameterSchema(OutputParameters) } },
    },
    postOutputs: {
      action: 'send',
      channel: { $ref: '#/channels/webhook' },
      bindings: { http: { method: 'POST' } },
    },
  },
  components: {
    messages: { ...byDic(plainMessage), ...byDic(webhookMessage, 'Webhook') },
    schemas: withParts(byDic((dic) => outputSchema(dic))),
  },
});
