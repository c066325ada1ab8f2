// The KIM on adoption, and the wait for the Service's CMD (vol. 6, 6.2.11.h and 6.3.5.c).
import { addDays, type CalendarDate, firstOfMonth } from '../../kernel/values/calendar-date';
import { compact, sortedSet } from '../../kernel/values/objects';
import { MILITARY_SERVICES } from '../codes/organizations';
import type { ItemEvent } from '../model/events';
import { type Item, nsnOf } from '../model/item';
import { type CmdLine, isInactive, keyOf } from '../model/line';
import { lineOn, pendingOn } from '../model/line-schedule';
import { moeOf, type MoeRule } from '../model/moe-rule';
import { KIM } from '../model/outputs/notices';
import type { OutputEvent } from '../model/outputs/output';
import type { AwaitedCmd, PendingRules, RuleChange } from '../model/pending';
import { isStorageRule } from '../model/rule-kinds';
import { managerOf } from '../model/standing';
import { SYSTEM } from '../model/system-rules';
import { lineNotice, type LineStep } from '../notices/line-notices';
import { retailManager, supportedServices } from '../notices/line-routing';
import { storageActivitiesOn } from '../notices/rule-routing';
import type { DueWork } from './due-work';
import { rollUpDate, stepOf } from './line-changes';
import { followManager, kimsFor } from './service-lines/follow-manager';
import { serviceUpdatesFor } from './service-lines/service-updates';

/** A change of rules on the day that it takes effect. A zero-dated one has no `effectiveDate`. */
export type DueRuleChange = RuleChange & Partial<PendingRules>;

const SUSPENSE_DAYS = 60;

function activeManagersLine(item: Item, date: CalendarDate): CmdLine | undefined {
  const key = managerOf(item)?.line;
  const line = key && lineOn(item, key, date);
  return isInactive(line) ? undefined : line;
}

/** Whether the organization has a line of its own, now or pending. */
const hasOwnCmd = (item: Item, moe: string): boolean =>
  [...item.lines, ...item.pending].some((key) => key.moe === moe && key.usingService !== 'I');

/**
 * Sends the manager's line to a Service that adopts the item, with any roll-up that it has missed.
 * The system builds the Service's line where app. 6-2-D says so, and otherwise awaits its CMD.
 */
export function adopt(
  item: Item,
  rule: MoeRule,
  change: DueRuleChange,
  date: CalendarDate,
): ItemEvent[] {
  const manager = managerOf(item);
  const line = activeManagersLine(item, date);
  if (!manager || !line || !(rule.sica ?? isStorageRule(rule.rule))) return [];
  const { dcn, inputDic } = change;
  const step: LineStep = {
    key: keyOf(line),
    effectiveDate: firstOfMonth(date),
    changes: [{ dcn, inputDic }],
    before: line,
    after: line,
  };
  const retail = retailManager(rule);
  const told = supportedServices(item, manager, false);
  const to = sortedSet([retail, 'GM', rule.sica, ...storageActivitiesOn([rule])]).filter((each) =>
    told.includes(each),
  );
  const updates = serviceUpdatesFor(item, step).filter((update) => update.rule.rule === rule.rule);
  const missed = pendingOn(item, line).filter(
    (entry) =>
      entry.rolledUp && entry.effectiveDate > date && rollUpDate(entry) <= (change.date ?? date),
  );
  const moe = moeOf(rule) ?? '';
  const awaits =
    inputDic === 'LAU' &&
    retail &&
    to.includes(retail) &&
    MILITARY_SERVICES.includes(moe) &&
    !hasOwnCmd(item, moe) &&
    !updates.some((update) => update.cmd);
  return [
    ...kimsFor(item, step, to, updates, date).map((kim) => ({
      ...kim,
      data: { ...kim.data, generatedBy: SYSTEM.adoption.id },
    })),
    ...followManager(item, step, updates, date),
    ...missed.flatMap((entry) =>
      lineNotice(
        KIM,
        to.filter((each) => each !== 'GM'),
        item,
        stepOf(item, entry),
        date,
      ),
    ),
    ...(awaits
      ? [{ type: 'CmdAwaited', data: { date, moe, activity: retail, dcn } } as const]
      : []),
  ];
}

function remind(item: Item, { moe, activity, dcn }: AwaitedCmd, date: CalendarDate): ItemEvent[] {
  const cmd = activeManagersLine(item, date);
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
