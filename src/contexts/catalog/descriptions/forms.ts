// The console's form for each transaction: the fields that its description offers.
import { HEADER } from '../../../../domain/catalog/intake/header';
import type { Field, Fields } from '../../../../domain/kernel/shape';
import { compact } from '../../../../domain/kernel/values/objects';
import { groupIn, offered } from '../../../../domain/kernel/walk-shape';
import { type DescribedDic, idOf, inListedOrder, membersOf } from './described';
import type { Dictionary } from './dictionary';
import type { Form, FormField } from './dictionary-answer';

const isList = ([, { kind }]: [string, Field]): number => Number(kind === 'list');

function formField(field: string, shape: Field, dictionary: Dictionary): FormField {
  const inner = groupIn(shape);
  if (!inner) {
    const key = dictionary.keyOf(field, shape);
    return compact({ field, kind: 'value', element: key === field ? undefined : key });
  }
  // A group's values are shown together, above its lists.
  const fields = offered(inner.fields)
    .sort((a, b) => isList(a) - isList(b))
    .map((each) => formField(...each, dictionary));
  return { field, kind: shape.kind === 'list' ? 'list' : 'group', fields };
}

/** Each member of a package has the form of its own DIC, after those fields of the header that it may give. */
function formFields(body: Fields, dictionary: Dictionary): FormField[] {
  const [member] = membersOf(body) ?? [];
  return offered(body).map(([field, shape]) => {
    if (!member || field !== 'transactions') return formField(field, shape, dictionary);
    const header = offered(member.fields).filter(([name]) => name in HEADER && name !== 'dic');
    return {
      field,
      kind: 'transactions',
      fields: header.map((each) => formField(...each, dictionary)),
    };
  });
}

export const formsOf = (inputs: readonly DescribedDic[], dictionary: Dictionary): Form[] =>
  inListedOrder(inputs).map((described) => {
    const { dic, topic, title, namesNoItem, filled, body } = described;
    const fields = formFields(body, dictionary);
    return compact({
      id: idOf(described),
      dic,
      topic,
      title,
      namesItem: !namesNoItem,
      filled,
      fields,
    });
  });
