// The KIM on adoption, and the wait for the Service's CMD (vol. 6, 6.2.11.h and 6.3.5.c).
import { addDays, type CalendarDate, firstOfMonth } from '../../kernel/values/calendar-date';
import { compact, sortedSet } from '../../kernel/values/objects';
import { MILITARY_SERVICES, MOE } from '../codes/organizations';
import type { ItemEvent } from '../model/events';
import { type Item, nsnOf } from '../model/item';
import { type CmdLine, isInactive, keyOf } from '../model/line';
import { moeOf, type MoeRule } from '../model/moe-rule';
import { KIM } from '../model/outputs/notices';
import type { OutputEvent } from '../model/outputs/output';
import type { AwaitedCmd, RuleChange } from '../model/pending';
import { isStorageRule } from '../model/rule-kinds';
import { managerOf } from '../model/standing';
import { SYSTEM } from '../model/system-rules';
import type { LineStep } from '../notices/line-notices';
import { retailManager, supportedServices } from '../notices/line-routing';
import { storageActivitiesOn } from '../notices/rule-routing';
import type { DueWork } from './due-work';
import { managersLineOf } from './line-steps';
import { kimsFor, lasting } from './service-lines/follow-manager';
import type { ServiceUpdate } from './service-lines/service-updates';

const SUSPENSE_DAYS = 60;

function activeManagersLine(item: Item): CmdLine | undefined {
  const line = managersLineOf(item);
  return isInactive(line) ? undefined : line;
}

/** Whether the organization has a line of its own, now or pending. */
const hasOwnCmd = (item: Item, moe: string): boolean =>
  [...item.lines, ...item.pending].some((key) => key.moe === moe && key.usingService !== 'I');

/**
 * The lines that the system writes for the Services which these changes put on the item. Only the
 * Coast Guard's is built from an inactive line too (app. 6-2-D part 4, creation 1).
 */
export const adoptersUpdates = (
  item: Item,
  updates: readonly ServiceUpdate[],
  changes: readonly RuleChange[],
): ServiceUpdate[] =>
  updates.filter(
    ({ rule, key }) =>
      (key.moe === MOE.coastGuard || activeManagersLine(item)) &&
      changes.some(({ added }) => added?.some((each) => each.rule === rule.rule)),
  );

/** Sends the manager's line to a Service that adopts the item, and awaits its CMD if it has none. */
function welcome(
  item: Item,
  rule: MoeRule,
  { dcn, inputDic }: RuleChange,
  updates: readonly ServiceUpdate[],
  date: CalendarDate,
): ItemEvent[] {
  const manager = managerOf(item);
  const line = activeManagersLine(item);
  if (!manager || !line || !(rule.sica ?? isStorageRule(rule.rule))) return [];
  const step: LineStep = {
    key: keyOf(line),
    effectiveDate: firstOfMonth(date),
    changes: [{ dcn, inputDic, generatedBy: SYSTEM.adoption.id }],
    before: line,
    after: line,
  };
  const retail = retailManager(rule);
  const told = supportedServices(item, manager, false);
  const to = sortedSet([retail, 'GM', rule.sica, ...storageActivitiesOn([rule])]).filter((each) =>
    told.includes(each),
  );
  const moe = moeOf(rule) ?? '';
  const awaits =
    inputDic === 'LAU' &&
    retail &&
    to.includes(retail) &&
    MILITARY_SERVICES.includes(moe) &&
    !hasOwnCmd(item, moe);
  return [
    ...kimsFor(item, step, to, lasting(updates, [item]), date),
    ...(awaits
      ? [{ type: 'CmdAwaited', data: { date, moe, activity: retail, dcn } } as const]
      : []),
  ];
}

/** `item` has the changes, and the lines that the system wrote because of them. */
export const welcomeAdopters = (
  item: Item,
  changes: readonly RuleChange[],
  updates: readonly ServiceUpdate[],
  date: CalendarDate,
): ItemEvent[] =>
  changes.flatMap((change) =>
    (change.added ?? [])
      .filter(({ rule }) => item.moeRules.some((each) => each.rule === rule))
      .flatMap((rule) => welcome(item, rule, change, updates, date)),
  );

function remind(item: Item, { moe, activity, dcn }: AwaitedCmd, date: CalendarDate): ItemEvent[] {
  const cmd = activeManagersLine(item);
  const header = {
    to: [activity],
    nsn: nsnOf(item),
    date,
    inputDic: 'LAU',
    dcns: [dcn],
    generatedBy: SYSTEM.reminder.id,
  };
  const kim = (line: CmdLine): OutputEvent =>
    KIM.of(
      compact({
        ...header,
        effectiveDate: line.effectiveDate ?? firstOfMonth(date),
        cmd: line,
        reminder: true,
      }),
    );
  return [{ type: 'CmdOverdue', data: { date, moe } }, ...(cmd ? [kim(cmd)] : [])];
}

export const dueReminders = (item: Item): DueWork[] =>
  (item.awaited ?? [])
    .filter(({ overdueOn }) => !overdueOn)
    .map((awaited) => {
      const date = addDays(awaited.date, SUSPENSE_DAYS);
      return { date, events: () => remind(item, awaited, date) };
    });
