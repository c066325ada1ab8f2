// Old and new values come from comparing records, so no kind of event needs code of its own here.
import { compact, omit, same } from '../../kernel/values/objects';
import { isAssigned, type Item } from '../model/item';
import { lineName } from '../model/line';
import { recordOf } from '../model/record';

/** One element of a record: of the item itself, of a CMD line, or of a MOE Rule. */
export interface ElementName {
  readonly line?: string;
  readonly moeRule?: string;
  readonly field: string;
}

export interface ElementValue extends ElementName {
  readonly value: unknown;
}

/** An element that was added has no `old`, and one that was removed has no `new`. */
export interface ElementChange extends ElementName {
  readonly old?: unknown;
  readonly new?: unknown;
}

export const keyOfElement = ({ line = '', moeRule = '', field }: ElementName): string =>
  `${line} ${moeRule} ${field}`;

const valuesIn = (values: object, owner: Omit<ElementName, 'field'> = {}): ElementValue[] =>
  Object.entries(compact(values)).map(([field, value]: [string, unknown]) => ({
    ...owner,
    field,
    value,
  }));

/** What is in effect. The record's `future...` members are left out. */
export function elementsOf(item: Item): ElementValue[] {
  if (!isAssigned(item)) return [];
  const { cmd, moeRules, ...own } = recordOf(item);
  return [
    ...valuesIn(own).filter(({ field }) => !field.startsWith('future')),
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
