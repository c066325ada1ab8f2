import { rule } from '../../../../kernel/rule';
import {
  type CalendarDate,
  daysBetween,
  firstOfMonth,
} from '../../../../kernel/values/calendar-date';
import { sortedSet } from '../../../../kernel/values/objects';
import { either } from '../../../../kernel/wording';
import { datesIn } from '../../../intake/window';
import { pendingOn } from '../../../model/line-schedule';
import { isSurchargeOnly } from '../../../model/surcharge';
import { e413, vol6 } from '../../../sources';
import { addsOverRecordedLine, barToZeroDate, mustBeZeroDated, windowFor } from '../window';
import type { BodyContext, SubmissionContext } from './context';

const MOST_PENDING_DATES = 4;
const FREEZE_DAYS = 75;

const suggestDates = (context: SubmissionContext): string =>
  `Use ${either(datesIn(windowFor(context), context.today))}.`;

/** The dates that are pending on each of the transaction's lines. */
const pendingDates = ({ item, proposals }: SubmissionContext): CalendarDate[][] =>
  proposals.map(({ key }) =>
    pendingOn(item, key)
      .filter((entry) => !isSurchargeOnly(entry))
      .map(({ effectiveDate }) => effectiveDate),
  );

/**
 * Whether CMD may be dated sooner than its own window allows. In an LMD, it may share the date of a
 * member such as an LCU, whose window then applies (vol. 6, 6.2.12.e, note 1). An LAU can be dated
 * 0 days ahead, though, so with an LAU and no LDU a change to a recorded line keeps its own
 * minimum. Otherwise adding any MOE Rule would let a manager skip its 48 days' notice.
 */
const isExcusedFromMinimum = ({ dated, packaged = [], proposals }: SubmissionContext): boolean =>
  dated === true &&
  !(
    packaged.includes('LAU') &&
    !packaged.includes('LDU') &&
    proposals.some(({ recorded }) => recorded)
  );

export const FIRST_OF_MONTH = rule<BodyContext>({
  id: 'cmd.effective-date.first-of-month',
  source: e413('II.3.d'),
  code: 'IV',
  field: 'effectiveDate',
  summary: 'An effective date is the first of a month.',
  check: ({ body: { effectiveDate } }) =>
    effectiveDate && effectiveDate !== firstOfMonth(effectiveDate)
      ? `${effectiveDate} is not the first of a month. Every change takes effect on a first.`
      : undefined,
});

export const DATE_RULES = [
  rule<SubmissionContext>({
    id: 'cmd.effective-date.window',
    source: vol6('6.2.12.e'),
    code: 'IV',
    field: 'effectiveDate',
    summary:
      "The effective date lies in the submitter's window: 48 to 78, 0 to 75 or 0 to 60 days.",
    check: (context) => {
      const { effectiveDate } = context.body;
      if (!effectiveDate || mustBeZeroDated(context)) return undefined;
      const { min, max, of } = windowFor(context);
      const days = daysBetween(context.today, effectiveDate);
      if (days >= min ? days <= max || context.dated : isExcusedFromMinimum(context))
        return undefined;
      const distance = `${Math.abs(days)} ${Math.abs(days) === 1 ? 'day' : 'days'} ${days < 0 ? 'ago' : 'away'}`;
      return `${effectiveDate} is ${distance}; ${of} needs ${min} to ${max}. ${suggestDates(context)}`;
    },
  }),
  rule<SubmissionContext>({
    id: 'cmd.effective-date.zero',
    source: vol6('6.2.12.a and e'),
    code: 'IV',
    field: 'effectiveDate',
    summary:
      'Only a first line, or a SICA or sole user with nothing pending, takes effect at once.',
    check: (context) => {
      const { effectiveDate, unreadable } = context.body;
      const bar =
        effectiveDate || unreadable.includes('effectiveDate') || addsOverRecordedLine(context)
          ? undefined
          : barToZeroDate(context);
      return bar && `${bar} ${suggestDates(context)}`;
    },
  }),
  rule<SubmissionContext>({
    id: 'cmd.effective-date.coast-guard',
    source: vol6('6.2.12.a'),
    code: 'IV',
    field: 'effectiveDate',
    summary: "The Coast Guard's LAM, LBM, LCM and LCD have a zero effective date.",
    check: (context) =>
      context.body.effectiveDate && !context.dated && mustBeZeroDated(context)
        ? "The Coast Guard's changes take effect at once. Leave the effective date out, or give 00000."
        : undefined,
  }),
  rule<SubmissionContext>({
    id: 'cmd.effective-date.four-pending',
    source: vol6('6.2.12.f(1)'),
    code: 'IV',
    field: 'effectiveDate',
    summary: 'A line has at most four pending dates.',
    check: (context) => {
      const date = context.body.effectiveDate;
      const full = pendingDates(context).find((dates) => dates.length >= MOST_PENDING_DATES);
      return date && full && !full.includes(date)
        ? `The line has its limit of four pending dates: ${full.join(', ')}. Join one, or wait for the first.`
        : undefined;
    },
  }),
  rule<SubmissionContext>({
    id: 'cmd.effective-date.order',
    source: vol6('6.2.12.f(2)'),
    code: 'IV',
    field: 'effectiveDate',
    summary:
      'A change is not dated before one that is due within 75 days, nor a deletion before any.',
    check: (context) => {
      const { effectiveDate, dic } = context.body;
      const overtaken = sortedSet(pendingDates(context).flat())
        .filter((date) => effectiveDate && date > effectiveDate)
        .filter((date) => dic === 'LDM' || daysBetween(context.today, date) <= FREEZE_DAYS)
        .at(-1);
      return (
        overtaken &&
        `A change to this line is pending for ${overtaken}. Use that date or a later one.`
      );
    },
  }),
];
