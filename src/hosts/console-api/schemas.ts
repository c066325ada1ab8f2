import { ROLES } from '../../../domain/kernel/access/caller';
import {
  choice,
  cursor,
  date,
  flag,
  list,
  object,
  ref,
  type Schema,
  text,
  whole,
} from '../../platform/http/schema';

const byName = (value: Schema): Schema => ({ type: 'object', additionalProperties: value });

export const ME = object(
  {
    id: text('token:3f9c2a1b'),
    role: choice(ROLES),
    activities: list(text('KZ')),
    seesFuture: flag('False for a foreign government.'),
  },
  { notice: text('This catalog is made up.') },
);

const code = object(
  { code: text('EA'), meaning: text('Each') },
  { takes: list(text('relatedNsn'), 'The fields that go with this code.') },
);

const field = object(
  { field: text('cmd'), kind: choice(['value', 'group', 'list', 'transactions']) },
  {
    element: text('niinStatus', 'Its entry in `elements`, if that has another name.'),
    fields: list({ type: 'object' }, 'Those of a group, or of each member of a list.'),
  },
);

export const DICTIONARY = object({
  elements: byName(
    object(
      { name: text('unit of issue') },
      { drn: text('3050'), example: text('EA'), codes: list(code) },
    ),
  ),
  forms: list(
    object(
      {
        id: text('LCM'),
        dic: text('LCM'),
        topic: text('Management data'),
        title: text('Replace a line'),
        namesItem: flag('Whether it has an `nsn`.'),
        fields: list(field),
      },
      {
        filled: object({
          field: text('cmd', 'The group that starts from the record.'),
          whole: flag('Whether all of it is sent, or only what changes.'),
        }),
      },
    ),
    'For the console alone. Their shape may change in any release.',
  ),
  outputs: byName(text('Notification of approval')),
  listings: byName(text('Approvals')),
});

export const PREVIEW = object({
  result: ref('Result'),
  notices: list(
    object({ dic: text('KIM'), to: list(text('CT')), date: date('2027-01-15') }),
    'What an approval would send, if nothing else changed on the item.',
  ),
});

export const EFFECTIVE_DATES = object({
  atOnce: flag('Whether the date may be left out.'),
  dates: list(date('2027-03-01')),
});

export const SUBMITTERS = object({
  items: list(object({ activity: text('CT'), lines: list(text('DA/A')) }, { mac: text('SS') })),
});

export const MONTHS = object({
  items: list(
    object(
      {
        effectiveDate: date('2027-03-01'),
        pending: whole(2),
        rollUpsDue: whole(1),
        rollUpsSent: whole(1),
      },
      { rollUpDate: date('2027-01-15', 'When the first that is due goes out.') },
    ),
  ),
});

export const REJECTS = object({
  items: list(ref('SuspenseEntry')),
  next: text('2027-01-05.KZKZ27005OKE0003', 'Pass it as `after`.'),
  total: whole(3),
  unanswered: whole(1, 'How many have waited 15 days or more.'),
});

export const LATEST = object(
  {
    items: list(ref('Output')),
    next: cursor('Pass it as `after`, for older outputs.'),

    end: cursor('The end of the log, from which to follow the stream.'),
  },
  {
    cards: list(
      { type: 'string' },
      'A package for each output and recipient, or a line from # on that says why there is none.',
    ),
  },
);
