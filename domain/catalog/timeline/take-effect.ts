// Changes of MOE Rules and of lines take effect, with all that the system does because of them.
import { type CalendarDate, firstOfMonth } from '../../kernel/values/calendar-date';
import { same } from '../../kernel/values/objects';
import type { ItemEvent } from '../model/events';
import { evolveAll, inTurn } from '../model/fold';
import type { Item } from '../model/item';
import { keyOf, sameLine } from '../model/line';
import type { ChangeOrigin, LineChanges } from '../model/line-schedule';
import { isOutput } from '../model/outputs/output';
import { managerOf } from '../model/standing';
import { isSurchargeOnly } from '../model/surcharge';
import { type LineStep, recordStep, rollUpRecipients } from '../notices/line-notices';
import { retailManager } from '../notices/line-routing';
import { adoptersUpdates, welcomeAdopters } from './adoption';
import { phaseTwo } from './annual-price/prices';
import type { DueWork } from './due-work';
import { dropFormerUnits, formerUnitsEnd } from './former-units';
import { lineToFollow, managersLineOf, stepOf } from './line-steps';
import { dropSupersededLines, type DueRuleChange, recordRuleChange } from './rule-changes';
import { followManager, kimsFor } from './service-lines/follow-manager';
import { type ServiceUpdate, serviceUpdatesFor } from './service-lines/service-updates';
import { keptInAgreement } from './service-lines/vertical-check';

/** What takes effect together: all that is due on one day, or one transaction with a zero date. */
interface Changes {
  readonly rules?: readonly DueRuleChange[];
  readonly lines?: readonly LineChanges[];
  /** They come from the future file. */
  readonly due?: true;
}

interface Effect {
  readonly events: ItemEvent[];
  /** The step of the manager's line, if it took one. */
  readonly lead?: LineStep;
  /** What became of each Service's line that had to follow. */
  readonly updates: readonly ServiceUpdate[];
}

/**
 * The order is fixed: MOE Rules, the manager's line, the lines that follow it, and then each
 * Service's own change, which thus lies over what the system wrote. A Service's line follows once,
 * from the manager's line of the day before to that of the day, also across a transfer.
 */
export function takeEffect(
  eve: Item,
  { rules = [], lines = [], due }: Changes,
  date: CalendarDate,
): Effect {
  const events: ItemEvent[] = [];
  let item = eve;
  const add = (more: readonly ItemEvent[]): void => {
    events.push(...more);
    item = evolveAll(item, more);
  };

  for (const change of rules) add(recordRuleChange(item, change, date));
  const managers = lines.find((entry) => sameLine(entry, managerOf(item)?.line));
  const lead = managers && stepOf(item, managers, eve);
  add(dropSupersededLines(item, rules, lead, date));
  const linesBegin = events.length;
  if (lead) add(recordStep(item, lead, date, due));

  const leads = lead && !isSurchargeOnly(lead);
  const all = leads || rules.length > 0 ? updatesSince(eve, item, date, lead?.changes) : [];
  const updates = leads ? all : adoptersUpdates(item, all, rules);
  add(followManager(item, updates, leads ? lead.changes : rules, date));

  for (const entry of lines) {
    // The system may just have deleted the line, and its pending changes with it.
    const isDropped = due && !item.pending.some((each) => sameLine(each, entry));
    if (entry === managers || isDropped) continue;
    const step = stepOf(item, entry);
    add(recordStep(item, due ? keptInAgreement(item, step) : step, date, due));
  }
  if (due) add(inTurn(item, [(now) => phaseTwo(now, date), (now) => dropFormerUnits(now, date)]));

  // An adopter's KIM gives the lines as the day leaves them, and is sent ahead of their notices.
  const welcome = welcomeAdopters(item, rules, updates, date);
  events.splice(linesBegin, 0, ...welcome.filter(isOutput));
  add(welcome.filter((event) => !isOutput(event)));
  if (managers && lead) add(kimsFor(item, lead, wronglyServed(managers, updates), [], date));
  return { events, lead, updates };
}

const updatesSince = (
  eve: Item,
  item: Item,
  date: CalendarDate,
  changes: readonly ChangeOrigin[] = [],
): ServiceUpdate[] =>
  serviceUpdatesFor(item, {
    formerManager: lineToFollow(eve),
    effectiveDate: firstOfMonth(date),
    armyOnFamily: changes.findLast((each) => each.armyOnFamily)?.armyOnFamily,
  });

/** Those whom the roll-up promised a line that the system does not write after all. */
const wronglyServed = ({ served = [] }: LineChanges, updates: readonly ServiceUpdate[]): string[] =>
  updates.flatMap(({ rule, kim }) =>
    kim === 'normal' && served.includes(rule.rule) ? (retailManager(rule) ?? []) : [],
  );

/** The system has changed the manager's line by itself. The Services follow that like any change. */
export function followSystemChange(
  eve: Item,
  item: Item,
  origin: ChangeOrigin,
  date: CalendarDate,
): ItemEvent[] {
  const [before, after] = [managersLineOf(eve), managersLineOf(item)];
  if (!after || same(before, after)) return [];
  const step = {
    key: keyOf(after),
    effectiveDate: firstOfMonth(date),
    changes: [origin],
    before,
    after,
  };
  const updates = updatesSince(eve, item, date);
  return [
    ...followManager(item, updates, [origin], date),
    ...kimsFor(item, step, rollUpRecipients(item, step), updates, date),
  ];
}

/** All that the future file holds for a date takes effect. */
export const takeEffectOn = (eve: Item, date: CalendarDate): Effect =>
  takeEffect(
    eve,
    {
      rules: eve.pendingRules?.filter(({ effectiveDate }) => effectiveDate <= date),
      lines: eve.pending.filter(({ effectiveDate }) => effectiveDate === date),
      due: true,
    },
    date,
  );

export const dueChanges = (item: Item): DueWork[] =>
  [item.pendingRules?.[0]?.effectiveDate, item.pending[0]?.effectiveDate, ...formerUnitsEnd(item)]
    .filter((date) => date !== undefined)
    .map((date) => ({ date, events: () => takeEffectOn(item, date).events }));
