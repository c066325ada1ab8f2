import { OUTPUT_PLACE, type OutputType } from '../../../../domain/kernel/output';
import { group } from '../../../../domain/kernel/shape';
import { SchemaBook } from '../../../formats/json-schema/schema-book';
import { OutputParameters } from '../../../platform/delivery/outputs/list-outputs';
import {
  CLOUD_EVENT,
  envelopeOf,
  MESSAGE_HEADERS,
  typeOf,
} from '../../../platform/delivery/webhooks/message';
import { parameterFields } from '../../../platform/parameters/parameter-fields';
import { VERSION } from '../../../platform/version';
import { formsOf } from '../output-forms';

export function asyncApiDocument(outputs: readonly OutputType[]): object {
  const book = new SchemaBook();
  const byDic = (make: (output: OutputType) => object, suffix = ''): object =>
    Object.fromEntries(outputs.map((output) => [output.dic + suffix, make(output)]));

  const messages = {
    ...byDic((output) => ({
      name: output.dic,
      title: output.title,
      payload: book.formsOf(output.dic, formsOf(output, OUTPUT_PLACE)),
    })),
    ...byDic(
      ({ dic, title }) => ({
        name: typeOf(dic),
        title,
        contentType: CLOUD_EVENT,
        headers: book.schemaOf(group(MESSAGE_HEADERS)),
        payload: book.schemaOf(envelopeOf(dic)),
      }),
      'Webhook',
    ),
  };
  return {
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
        messages: byDic(({ dic }) => ({ $ref: `#/components/messages/${dic}` })),
      },
      webhook: {
        address: null,
        description: 'The URL that an operator registered. Answer 2xx to get the next output.',
        messages: byDic(({ dic }) => ({ $ref: `#/components/messages/${dic}Webhook` })),
      },
    },
    operations: {
      streamOutputs: {
        action: 'send',
        channel: { $ref: '#/channels/stream' },
        security: [{ type: 'http', scheme: 'bearer' }],
        bindings: {
          http: {
            method: 'GET',
            query: book.schemaOf(group(parameterFields(OutputParameters, { outputs }))),
          },
        },
      },
      postOutputs: {
        action: 'send',
        channel: { $ref: '#/channels/webhook' },
        bindings: { http: { method: 'POST' } },
      },
    },
    components: { messages, schemas: book.schemas },
  };
}
