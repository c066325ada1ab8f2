import { Webhook } from 'standardwebhooks';
import { anyObject, choice, instant, standIn, text } from '../../../../domain/kernel/element';
import { OUTPUT_PLACE, type PublishedOutput } from '../../../../domain/kernel/output';
import {
  described,
  group,
  type Group,
  required,
  type ValuesOf,
} from '../../../../domain/kernel/shape';
import { VERSION } from '../../version';

export const CLOUD_EVENT = 'application/cloudevents+json';
export const SOURCE = '/flis/outputs';
export const typeOf = (dic: string): string => `flis.output.${dic}`;

export const MESSAGE_HEADERS = {
  'webhook-id': required(described(OUTPUT_PLACE.id, "It is the output's, on every try.")),
  'webhook-timestamp': required(
    text('time of this try', '1799971200', { description: 'In seconds since 1970.' }),
  ),
  'webhook-signature': required(
    text('signatures', 'v1,...', { description: 'As Standard Webhooks specifies.' }),
  ),
};

const ENVELOPE = {
  specversion: required(choice('version of CloudEvents', ['1.0'])),
  id: OUTPUT_PLACE.id,
  source: required(choice('source', [SOURCE])),
  type: required(text('type', typeOf('KIM'))),
  subject: text('NSN', '5305-01-900-0001'),
  time: required(instant('instant at which the output was written')),
  datacontenttype: required(choice('media type of the data', ['application/json'])),
  data: required(anyObject<object>('output')),
};

/** The body that carries an output with this DIC. */
export const envelopeOf = (dic: string): Group =>
  group({
    ...ENVELOPE,
    type: required(choice('type', [typeOf(dic)])),
    data: required(standIn(dic)),
  });

export interface Message {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** CloudEvents 1.0 in structured mode, so that the signature covers its attributes too. */
export function signedMessage(
  output: PublishedOutput,
  recordedAt: string,
  secrets: readonly string[],
  sentAt: Date,
): Message {
  const body = JSON.stringify({
    specversion: '1.0',
    id: output.id,
    source: SOURCE,
    type: typeOf(output.dic),
    subject: output.nsn,
    time: recordedAt,
    datacontenttype: 'application/json',
    data: output,
  } satisfies ValuesOf<typeof ENVELOPE>);
  const signatures = secrets.map((secret) => new Webhook(secret).sign(output.id, sentAt, body));
  const headers: ValuesOf<typeof MESSAGE_HEADERS> & Message['headers'] = {
    'content-type': `${CLOUD_EVENT}; charset=utf-8`,
    'user-agent': `flis/${VERSION}`,
    'webhook-id': output.id,
    'webhook-timestamp': String(Math.floor(sentAt.getTime() / 1_000)),
    'webhook-signature': signatures.join(' '),
  };
  return { headers, body };
}
