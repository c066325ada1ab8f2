import { type InputDescription, TOPICS } from '../../../domain/catalog/intake/input-type';
import { ITEM_TYPES, REQUEST_TYPES } from '../../../domain/catalog/registry';
import type { Fields, Shape } from '../../../domain/kernel/shape';
import { compact } from '../../../domain/kernel/values/objects';

/** A value, a group of fields, a list of such groups, or the members of a package. */
export interface FormField {
  readonly field: string;
  readonly kind: 'value' | 'group' | 'list' | 'transactions';
  /** Its entry in the dictionary, where that has another name. */
  readonly element?: string;
  readonly fields?: readonly FormField[];
}

export interface Form extends Pick<InputDescription, 'topic' | 'title' | 'filled'> {
  /** The DIC, and after a hyphen the field that chooses it where a DIC has several forms. */
  readonly id: string;
  readonly dic: string;
  readonly namesItem: boolean;
  readonly fields: readonly FormField[];
}

const ENTRIES: Readonly<Record<string, string>> = {
  'NIIN status': 'niinStatus',
  'freight description': 'freightDescription',
};

function formField(field: string, shape: Shape, dic: string): FormField {
  if (shape.kind === 'group')
    return { field, kind: 'group', fields: formFields(shape.fields, dic) };
  if (shape.kind === 'element')
    return compact({ field, kind: 'value', element: ENTRIES[shape.name] });
  if (shape.kind === 'list' && shape.of.kind === 'group')
    return { field, kind: 'list', fields: formFields(shape.of.fields, dic) };
  return {
    field,
    kind: 'transactions',
    fields: dic === 'LMX' ? [{ field: 'nsn', kind: 'value' }] : [],
  };
}

const formFields = (fields: Fields, dic: string): FormField[] =>
  Object.entries(fields)
    .filter(([, shape]) => !shape.unused)
    .map(([field, shape]) => formField(field, shape, dic));

/** Every L-series transaction has a form, with the fields that its description offers. */
export const FORMS: readonly Form[] = [...ITEM_TYPES, ...REQUEST_TYPES]
  .map(({ dic, chosenBy, topic, title, namesNoItem, filled, body }) =>
    compact<Form>({
      id: chosenBy ? `${dic}-${chosenBy}` : dic,
      dic,
      topic,
      title,
      namesItem: !namesNoItem,
      filled,
      fields: formFields(body, dic),
    }),
  )
  .sort((a, b) => TOPICS.indexOf(a.topic) - TOPICS.indexOf(b.topic));
