// What the routes of subscriptions and webhooks take and give, for OpenAPI.
import {
  choice,
  instant,
  list,
  object,
  type Properties,
  type Schema,
  text,
  whole,
} from '../http/schema';
import { type Documentation, documentationOf, type Dto } from '../parameters/constraints';
import { parameterFields } from '../parameters/parameter-fields';
import { WEBHOOK_STATUSES } from './subscriptions/view';

export const name = text('daas-table');
export const cursor = text('00000000000000000042', 'The last output that was acknowledged.');
export const generation = whole(1, 'It rises with each rewind.');

const subscription: Properties = {
  name,
  filter: object(
    {},
    {
      to: list(text('DAAS')),
      dic: list(text('KSS')),
      nsn: text('01-900-0001', "The item's NIIN."),
      fsc: list(text('5305')),
    },
  ),
  cursor,
  generation,
  lag: whole(3, 'How many outputs wait.'),
};
const webhook: Properties = {
  ...subscription,
  url: text('https://supply.example/flis'),
  status: choice(WEBHOOK_STATUSES),
};
const trouble: Properties = {
  waitingSince: instant,
  reason: text('The receiver answered 503.'),
  attempts: whole(2),
  retryAt: instant,
  lease: object({ holder: text('host:41:9f2c0a9d'), until: instant }),
};

export const SUBSCRIPTION = object(subscription, { waitingSince: instant });
export const WEBHOOK = object(webhook, trouble);
export const WEBHOOK_WITH_SECRET = object({ ...webhook, secret: text('whsec_...') }, trouble);

/** In JSON these may also be what they are, and not only text. */
const BESIDES_TEXT: Properties = {
  to: list(text('DAAS')),
  dic: list(text('KSS')),
  fsc: list(text('5305')),
  generation,
};

/** A query string or a body, from the class that reads it. */
export function parameterSchema(type: object, besidesText: Properties = {}): Schema {
  const schemaOf = ({ name, example = '', description }: Documentation): Schema => {
    const other = besidesText[name];
    return other ? { anyOf: [other, text(example)], description } : text(example, description);
  };
  const properties = (areRequired: boolean): Properties =>
    Object.fromEntries(
      documentationOf(type)
        .filter(({ name }) => Boolean(parameterFields(type as Dto)[name]?.required) === areRequired)
        .map((each) => [each.name, schemaOf(each)]),
    );
  return object(properties(true), properties(false));
}

export const bodySchema = (type: object): Schema => parameterSchema(type, BESIDES_TEXT);
