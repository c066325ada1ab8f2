// Old and new values come from comparing records, so no kind of event needs code of its own here.
import { anyValue, text } from '../../kernel/element';
import { group, required, type ValueOf, type ValuesOf } from '../../kernel/shape';
import { compact, omit, same } from '../../kernel/values/objects';
import { flatDetails } from '../model/details';
import { isAssigned, type Item } from '../model/item';
import { lineName } from '../model/line';
import { recordInEffect } from '../model/record';

/** One element of a record: of the item itself, of a CMD line, or of a MOE Rule. */
export const ELEMENT_NAME = {
  line: text('CMD line', 'DS/I'),
  moeRule: text('MOE Rule', 'A901'),
  field: required(text('field', 'unitPrice')),
};

export const OLD_VALUE = anyValue('old value', '12.50', {
  description: 'It is absent when the element was added.',
});

export const ELEMENT_CHANGE = group(
  {
    ...ELEMENT_NAME,
    old: OLD_VALUE,
    new: anyValue('new value', '13.10', {
      description: 'It is absent when the element was removed.',
    }),
  },
  { title: 'Change' },
);

export type ElementName = ValuesOf<typeof ELEMENT_NAME>;
export type ElementChange = ValueOf<typeof ELEMENT_CHANGE>;

export interface ElementValue extends ElementName {
  readonly value: unknown;
}

export const keyOfElement = ({ line = '', moeRule = '', field }: ElementName): string =>
  `${line} ${moeRule} ${field}`;

const valuesIn = (values: object, owner: Omit<ElementName, 'field'> = {}): ElementValue[] =>
  Object.entries(compact(values)).map(([field, value]: [string, unknown]) => ({
    ...owner,
    field,
    value,
  }));

/** What is in effect. */
export function elementsOf(item: Item): ElementValue[] {
  if (!isAssigned(item)) return [];
  const { cmd, moeRules, details, ...own } = recordInEffect(item);
  return [
    ...valuesIn(own),
    ...valuesIn(flatDetails(details)),
    ...moeRules.flatMap((each) => valuesIn(omit(each, 'rule'), { moeRule: each.rule })),
    ...cmd.flatMap((each) => valuesIn(omit(each, 'moe', 'usingService'), { line: lineName(each) })),
  ];
}

export function changesBetween(before: Item, after: Item): ElementChange[] {
  const byKey = (item: Item): Map<string, ElementValue> =>
    new Map(elementsOf(item).map((element) => [keyOfElement(element), element]));
  const [was, is] = [byKey(before), byKey(after)];
  return [...new Map([...was, ...is])].flatMap(([key, element]) => {
    const values = { old: was.get(key)?.value, new: is.get(key)?.value };
    return same(values.old, values.new) ? [] : compact({ ...omit(element, 'value'), ...values });
  });
}
