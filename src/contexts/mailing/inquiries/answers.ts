// The shapes of the inquiries' answers. The console takes its types from them, so this imports no Nest.
import { choice, date, instant, text, whole } from '../../../../domain/kernel/element';
import { described, group, list, required, type ValueOf } from '../../../../domain/kernel/shape';
import { DLN, ENTITY, TITLE } from '../../../../domain/mailing/elements/elements';
import { ADDRESS } from '../../../../domain/mailing/model/address';
import { LABEL_FORMAT } from '../../../../domain/mailing/model/label-format';
import { SERVICE_ENTITY } from '../../../../domain/mailing/model/register';
import { REPORT_NAMES, REQUEST_STATUSES } from '../../../../domain/mailing/model/request';

export const LISTED_ADDRESS = group(
  { entity: required(ENTITY), ...ADDRESS },
  { title: 'MailingAddress' },
);

export type ListedAddress = ValueOf<typeof LISTED_ADDRESS>;

export const ADDRESS_VIEW = group({
  ...LISTED_ADDRESS.fields,
  addresses: list(LISTED_ADDRESS, { description: 'Those under it, if it is a master address.' }),
  label: required(
    list(text('row', 'D000001'), { description: "Its label in the entity's own format." }),
  ),
});

export type AddressView = ValueOf<typeof ADDRESS_VIEW>;

export const PRODUCT_VIEW = group({
  dln: required(DLN),
  title: required(TITLE),
  addresses: required(whole('addresses that receive it', 12)),
  copies: required(whole('copies in all', 30)),
});

export type ProductView = ValueOf<typeof PRODUCT_VIEW>;

export const REGISTER_VIEW = group({
  entities: required(list(group(SERVICE_ENTITY))),
  formats: required(list(group(LABEL_FORMAT))),
  lists: required(list(ENTITY, { description: 'The entities whose lists have addresses.' })),
});

export type RegisterView = ValueOf<typeof REGISTER_VIEW>;

export const REQUEST_VIEW = group({
  request: required(text('name', 'DL.january')),
  kind: required(choice('what it asks for', ['labels', 'extract', ...REPORT_NAMES])),
  priority: required(whole('priority', 4)),
  status: required(choice('status', REQUEST_STATUSES)),
  caller: required(text('who asked', 'token:5f2c0a9d41be')),
  date: required(date('day of submission', '2027-01-05')),
  submittedAt: required(instant('time of submission')),
  closedOn: date('day of processing or deletion', '2027-01-06'),
  closedAt: instant('time of processing or deletion'),
  addresses: described(whole('addresses', 12), 'How many it selected, once it is processed.'),
});

export type RequestView = ValueOf<typeof REQUEST_VIEW>;
