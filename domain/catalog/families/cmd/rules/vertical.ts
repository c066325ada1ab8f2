import { rule } from '../../../../kernel/rule';
import type { CalendarDate } from '../../../../kernel/values/calendar-date';
import { CMD_ELEMENTS, PHRASE_ELEMENTS } from '../../../elements/management-data';
import { sameLine } from '../../../model/line';
import { currentLine } from '../../../model/line-schedule';
import { vol6 } from '../../../sources';
import { daysFrom } from '../../../timeline/item-on';
import { isMended } from '../../../timeline/service-lines/vertical-check';
import { managersLineFor, takesEffectOn } from '../submission';
import { mustBeZeroDated } from '../window';
import type { LineContext } from './context';

const ELEMENTS = { ...CMD_ELEMENTS, ...PHRASE_ELEMENTS };

/**
 * The later date on which the initiator of a change takes up the submitted unit. The initiator is
 * the manager or, for one who manages the item for itself, any other (vol. 6, 6.2.2.d and e).
 */
function initiatorsDate(context: LineContext): CalendarDate | undefined {
  const { item, then, key, standing, before, given, proposed, conflicts } = context;
  const managers = managersLineFor(context, key);
  const unit = given.unitOfIssue && (managers ? given : proposed)?.unitOfIssue;
  const responds = managers
    ? conflicts.some(({ field }) => field === 'unitOfIssue')
    : standing.role === 'nonintegrated' && unit !== before?.unitOfIssue;
  if (!unit || !responds || mustBeZeroDated(context)) return undefined;
  const others = managers ? [managers] : then.lines.filter((line) => !sameLine(line, key));
  if (others.some((line) => currentLine(then, line)?.unitOfIssue === unit)) return undefined;
  return daysFrom(item, takesEffectOn(context)).find((day) =>
    others.some((line) => currentLine(day.item, line)?.unitOfIssue === unit),
  )?.date;
}

export const VERTICAL_RULES = [
  rule<LineContext>({
    id: 'cmd.vertical.date',
    source: vol6('6.2.2.e'),
    code: 'IV',
    field: 'effectiveDate',
    summary: "A Service does not take up the manager's new unit before the manager does.",
    check: (context) => {
      const date = initiatorsDate(context);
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
        .filter((conflict) => !isMended(context.standing.moe, conflict) && !initiatorsDate(context))
        .map(({ field, submitted, managers = '' }) => ({
          field,
          value: submitted,
          message:
            context.standing.role === 'nonintegrated'
              ? `Another manager was first to change the unit, and its ${ELEMENTS[field].name} is ${managers}. Give the same.`
              : `The manager's ${ELEMENTS[field].name} on ${takesEffectOn(context)} is ${managers}. Give the same.`,
        })),
  }),
];
