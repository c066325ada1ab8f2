// What a package's members may not do between them, although each passes by itself.
import { rule } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { type Dcn, submitterOf } from '../../../kernel/values/dcn';
import type { ItemEvent } from '../../model/events';
import type { Item } from '../../model/item';
import { lineName } from '../../model/line';
import { managerOf } from '../../model/standing';
import { vol6 } from '../../sources';
import { itemOn } from '../../timeline/item-on';
import { managersLineOf } from '../../timeline/line-steps';
import { MOST_RULES } from '../moe-rules/rules/entries';

/** A member that was approved, and its events. */
export interface DecidedMember {
  readonly dic: string;
  readonly effectiveDate?: CalendarDate;
  readonly events: readonly ItemEvent[];
}

interface PackageResult {
  readonly dcn: Dcn;
  readonly decided: readonly DecidedMember[];
  /** The item today, without the package and with it. */
  readonly item: Item;
  readonly approved: Item;
  readonly today: CalendarDate;
}

/** The MOE Rules that an event puts on the item or in its future file, but not the system's own. */
function rulesAddedBy({ type, data }: ItemEvent): readonly unknown[] {
  if (type === 'MoeRulesScheduled') return data.generatedBy ? [] : (data.added ?? []);
  return type === 'MoeRulesChanged' && !data.generatedBy ? data.recorded : [];
}

export const PACKAGE_RESULT_RULES = [
  rule<PackageResult>({
    id: 'package.ten-rules',
    since: 2,
    source: vol6('6.3.5.a and 6.3.6'),
    code: 'IV',
    field: 'transactions',
    summary: 'A package adds at most ten MOE Rules to an item, and replaces at most ten.',
    check: ({ decided }) =>
      ['LAU', 'LCU'].flatMap((dic) => {
        const { length } = decided
          .filter((member) => member.dic === dic)
          .flatMap(({ events }) => events.flatMap(rulesAddedBy));
        return length > MOST_RULES
          ? `The ${dic}s here have ${length} rules. Send at most ten under one DCN.`
          : [];
      }),
  }),
  rule<PackageResult>({
    id: 'package.managers-line',
    since: 2,
    source: vol6('6.3.5.d'),
    code: 'MI',
    field: 'transactions',
    summary: 'A manager that records itself on an item has its line as manager from the same date.',
    check: ({ dcn, decided, item, approved, today }) =>
      decided
        .filter(({ dic }) => dic === 'LAU')
        .flatMap(({ effectiveDate = today }) => {
          const then = itemOn(approved, effectiveDate);
          const manager = managerOf(itemOn(item, effectiveDate)) ? undefined : managerOf(then);
          return manager?.activity === submitterOf(dcn) && !managersLineOf(then)
            ? `The package makes ${manager.activity} the item's manager, and gives it no line ${lineName(manager.line)} on that date. Send its LAM for that line and date.`
            : [];
        }),
  }),
];
