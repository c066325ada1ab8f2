import { INTEGRATED_MANAGER } from '../codes/organizations';
import type { Item } from './item';
import type { CmdLine } from './line';
import { currentLine } from './line-schedule';
import type { MoeRule } from './moe-rule';
import { managerOf } from './standing';

/** The using service codes that an extract gives the line of a manager or a Lead Service. */
const LEADING = [INTEGRATED_MANAGER, 'L', 'D'];

export interface Leading {
  /** The rule that names the item's manager, or else its first. */
  readonly rule?: MoeRule;
  readonly line?: CmdLine;
  /** The line is one of several that are no manager's, so the others may differ. */
  readonly isOneOfSeveral?: boolean;
}

/** The line that someone means by "the item's price": its manager's. An extract may lack the rules. */
export function leadingLine(item: Item): Leading {
  const manager = managerOf(item);
  const rule = manager?.rule ?? item.moeRules[0];
  const line =
    (manager && currentLine(item, manager.line)) ??
    LEADING.map((code) => item.lines.find(({ usingService }) => usingService === code)).find(
      Boolean,
    );
  return line
    ? { rule, line }
    : { rule, line: item.lines[0], isOneOfSeveral: item.lines.length > 1 };
}
