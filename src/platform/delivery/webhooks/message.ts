import { Webhook } from 'standardwebhooks';
import type { Output } from '../../../../domain/catalog/registry';
import { VERSION } from '../../version';

export const CLOUD_EVENT = 'application/cloudevents+json';
export const SOURCE = '/flis/outputs';
export const typeOf = (dic: string): string => `flis.output.${dic}`;

export interface Message {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** CloudEvents 1.0 in structured mode, so that the signature covers its attributes too. */
export function signedMessage(
  output: Output,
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
  });
  const signatures = secrets.map((secret) => new Webhook(secret).sign(output.id, sentAt, body));
  const headers = {
    'content-type': `${CLOUD_EVENT}; charset=utf-8`,
    'user-agent': `flis/${VERSION}`,
    'webhook-id': output.id,
    'webhook-timestamp': String(Math.floor(sentAt.getTime() / 1_000)),
    'webhook-signature': signatures.join(' '),
  };
  return { headers, body };
}
