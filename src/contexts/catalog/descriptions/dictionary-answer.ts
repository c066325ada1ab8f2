import { DIC } from '../../../../domain/catalog/elements/header';
import { TOPICS } from '../../../../domain/catalog/intake/input-type';
import { choice, standIn, text, yesOrNo } from '../../../../domain/kernel/element';
import {
  group,
  keyed,
  list,
  required,
  type ValueOf,
  type ValuesOf,
} from '../../../../domain/kernel/shape';

const CODE = group({
  code: required(text('code', 'EA')),
  meaning: required(text('meaning', 'Each')),
  takes: list(text('field', 'relatedNsn'), {
    description: 'The fields that go with this code, where it decides that.',
  }),
});

const ELEMENT_ENTRY = group({
  name: required(text('name', 'unit of issue')),
  drn: text('Data Record Number', '3050'),
  example: text('example', 'EA'),
  codes: list(CODE),
  choices: list(text('value', 'A'), {
    description: 'The values that a transaction may give, where they have no meanings in `codes`.',
  }),
});

const PLAIN_FIELD = {
  field: required(text('field', 'cmd')),
  kind: required(choice('kind of field', ['value', 'group', 'list', 'transactions'])),
  element: text('element', 'niinStatus', {
    description: 'Its entry in `elements`, where that has another name.',
  }),
};

/** A value, a group of fields, a list of such groups, or the members of a package. */
export interface FormField extends ValuesOf<typeof PLAIN_FIELD> {
  readonly fields?: readonly FormField[];
}

const FORM_FIELD = group(
  {
    ...PLAIN_FIELD,
    fields: list(standIn<FormField>('FormField'), {
      description: 'Those of a group, or of each member of a list.',
    }),
  },
  { title: 'FormField' },
);

const FORM = group({
  id: required(
    text('id', 'LCM', {
      description:
        'The DIC, and after a hyphen the field that chooses the form where a DIC has several.',
    }),
  ),
  dic: required(DIC),
  topic: required(choice('topic', TOPICS)),
  title: required(text('title', 'Replace a line')),
  namesItem: required(yesOrNo('names an item', 'Whether it has an `nsn`.')),
  filled: group({
    field: required(text('group that starts from the record', 'cmd')),
    whole: required(yesOrNo('whole', 'Whether all of it is sent, or only what changes.')),
  }),
  fields: required(list(FORM_FIELD)),
});

export const DICTIONARY = group({
  elements: required(keyed(ELEMENT_ENTRY)),
  forms: required(
    list(FORM, { description: 'For the console alone. Their shape may change in any release.' }),
  ),
  outputs: required(keyed(text('title of the output', 'Notification of approval'))),
  listings: required(keyed(text('title of the listing', 'Approvals'))),
});

export type Code = ValueOf<typeof CODE>;
export type ElementEntry = ValueOf<typeof ELEMENT_ENTRY>;
export type Form = ValueOf<typeof FORM>;
export type DictionaryAnswer = ValueOf<typeof DICTIONARY>;
