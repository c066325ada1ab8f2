// What the changes of one date make of a line.
import type { Item } from '../model/item';
import { type CmdLine, isIntegrated, keyOf, type LineKey, sameLine } from '../model/line';
import { lineAfter } from '../model/line-change';
import { currentLine, type LineChanges } from '../model/line-schedule';
import { managerOf } from '../model/standing';
import type { LineStep } from '../notices/line-notices';

export const managersLineOf = (item: Item): CmdLine | undefined => {
  const key = managerOf(item)?.line;
  return key && currentLine(item, key);
};

/** The manager's line or, until a gaining manager has one, that of the manager before it. */
export const lineToFollow = (item: Item): CmdLine | undefined =>
  managersLineOf(item) ?? item.lines.find(isIntegrated);

/**
 * The line against which a change of unit is measured. A gaining manager's first line takes the
 * place of the losing manager's. `eve` is the item before the day, and `ruled` has the day's rules.
 */
export const predecessorOf = (eve: Item, ruled: Item, key: LineKey): CmdLine | undefined =>
  currentLine(eve, key) ?? (sameLine(key, managerOf(ruled)?.line) ? lineToFollow(eve) : undefined);

export function stepOf(item: Item, entry: LineChanges, eve: Item = item): LineStep {
  const { effectiveDate, changes } = entry;
  const key = keyOf(entry);
  const from = (line: CmdLine | undefined): CmdLine | undefined =>
    lineAfter(
      key,
      line,
      changes.map(({ change }) => change),
      effectiveDate,
    );
  const before = currentLine(item, key);
  const after = before ? from(before) : from(undefined) && from(predecessorOf(eve, item, key));
  return { key, effectiveDate, changes, before, after };
}
