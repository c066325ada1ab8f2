import { rule } from '../../../../kernel/rule';
import type { CalendarDate } from '../../../../kernel/values/calendar-date';
import { CMD_ELEMENTS, PHRASE_ELEMENTS } from '../../../elements/management-data';
import { sameLine } from '../../../model/line';
import { lineOn, beforeAndAfter, pendingOn } from '../../../model/line-schedule';
import { managerOf } from '../../../model/standing';
import { changesUnit } from '../../../notices/line-notices';
import { vol6 } from '../../../sources';
import { takesEffectOn, managersLineFor } from '../proposal';
import { isMended } from '../vertical-check';
import { mustBeZeroDated } from '../window';
import type { LineContext } from './context';

const ELEMENTS = { ...CMD_ELEMENTS, ...PHRASE_ELEMENTS };

/** The date on which the manager will take up the submitted unit, if that is still to come. */
function managersChangeOfUnit(context: LineContext): CalendarDate | undefined {
  const { item, key, given, conflicts } = context;
  const line = managersLineFor(context, key);
  if (!line || mustBeZeroDated(context) || !conflicts.some(({ field }) => field === 'unitOfIssue'))
    return undefined;
  return pendingOn(item, line)
    .map(({ effectiveDate }) => effectiveDate)
    .find(
      (date) =>
        date > takesEffectOn(context) &&
        lineOn(item, line, date)?.unitOfIssue === given.unitOfIssue,
    );
}

/**
 * With no integrated manager, the first activity to change the unit sets the date for the others
 * (vol. 6, 6.2.2.d(2)). This is that date, if the transaction's is earlier.
 */
function firstChangeOfUnit(context: LineContext): CalendarDate | undefined {
  const { item, key, standing, before, given } = context;
  const follows =
    standing.role === 'nonintegrated' && !managerOf(item) && !mustBeZeroDated(context);
  if (!follows || !given.unitOfIssue || given.unitOfIssue === before?.unitOfIssue) return undefined;
  const first = item.pending.find((entry) => {
    const change = beforeAndAfter(item, entry);
    return (
      !sameLine(entry, key) &&
      changesUnit(change) &&
      change.after?.unitOfIssue === given.unitOfIssue
    );
  });
  return first && first.effectiveDate > takesEffectOn(context) ? first.effectiveDate : undefined;
}

export const VERTICAL_RULES = [
  rule<LineContext>({
    id: 'cmd.vertical.date',
    source: vol6('6.2.2.e'),
    code: 'IV',
    field: 'effectiveDate',
    summary: "A Service does not take up the manager's new unit before the manager does.",
    check: (context) => {
      const date = managersChangeOfUnit(context) ?? firstChangeOfUnit(context);
      return date && `The manager changes to this unit on ${date}. Use that date.`;
    },
  }),
  rule<LineContext>({
    id: 'cmd.vertical.agree',
    source: vol6('6.2.2.e'),
    code: 'UV',
    summary:
      'A Service agrees with the manager on unit, shelf life, unit pack, price and phrase K.',
    check: (context) =>
      context.conflicts
        .filter(
          (conflict) => !isMended(context.standing.moe, conflict) && !managersChangeOfUnit(context),
        )
        .map(({ field, submitted, managers = '' }) => ({
          field,
          value: submitted,
          message: `The manager's ${ELEMENTS[field].name} on ${takesEffectOn(context)} is ${managers}. Give the same.`,
        })),
  }),
];
