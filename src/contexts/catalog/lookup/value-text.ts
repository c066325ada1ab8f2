// A value of any element, in one cell.
import type { ElementChange } from '../../../../domain/catalog/audit/changes';
import { isObject, same } from '../../../../domain/kernel/values/objects';

export function valueText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(valueText).join('; ');
  if (!isObject(value)) return value === undefined ? '' : JSON.stringify(value);
  if ('reply' in value)
    return `${valueText(value.requirement ?? value.mrc)}: ${valueText(value.reply)}`;
  return Object.values(value).map(valueText).join(' ');
}

/** Of a list, such as an item's reference numbers, only the entries that go and those that come. */
export function oldAndNew(change: ElementChange): [old: string, now: string] {
  const without = (value: unknown, other: unknown): unknown =>
    Array.isArray(value) && Array.isArray(other)
      ? value.filter((entry) => !other.some((each) => same(each, entry)))
      : value;
  return [valueText(without(change.old, change.new)), valueText(without(change.new, change.old))];
}
