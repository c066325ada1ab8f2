// Who submits a CMD transaction, in what capacity, and what the item will be on its date.
import { type CalendarDate, firstOfMonth } from '../../../kernel/values/calendar-date';
import type { Dcn } from '../../../kernel/values/dcn';
import type { Mac } from '../../elements/management-data';
import type { Item } from '../../model/item';
import { type CmdLine, type LineKey, sameLine } from '../../model/line';
import { currentLine } from '../../model/line-schedule';
import {
  formerStandingsOn,
  managerOf,
  type Standing,
  standingAmong,
  standingOf,
  standingsOn,
} from '../../model/standing';
import { daysFrom } from '../../timeline/item-on';
import type { CmdBody } from './body';

/** A transaction from a submitter with standing on the item. */
export interface Submission {
  readonly body: CmdBody;
  /** The item today. */
  readonly item: Item;
  /** What the item will be, without this transaction, when its effective date begins. */
  readonly eve: Item;
  /** The same at the end of that date. With a zero date, all three are the item today. */
  readonly then: Item;
  readonly standing: Standing;
  /**
   * The submitted maintenance action code. If that is wrong, this is the submitter's usual one, so
   * that the other rules can still run and report their errors.
   */
  readonly mac: Mac;
  readonly today: CalendarDate;
  /** `packaged` and `dated` are those of `Case`. */
  readonly packaged?: readonly string[];
  readonly dated?: boolean;
}

/** A zero date is recorded as the first of the month of processing (vol. 6, 6.2.12.c). */
export const takesEffectOn = ({ body, today }: Submission): CalendarDate =>
  body.effectiveDate ?? firstOfMonth(today);

/**
 * The submitter's standing under the MOE Rules of the effective date (vol. 6, 6.2.4.c). One that
 * will have left the item by then may still change and delete its own line (6.2.6.d and 6.2.7.c),
 * and a losing manager may delete its line as manager.
 */
export function standingFor(
  item: Item,
  then: Item,
  dcn: Dcn,
  { dic, mac }: CmdBody,
): Standing | undefined {
  const recorded = standingOf(then, dcn, mac);
  if (recorded?.macs.includes(mac)) return recorded;
  const mayClose = ({ ownLine, managerLine }: Standing): boolean =>
    dic === 'LDM' ||
    (ownLine !== undefined &&
      (!managerLine || mac === 'SS') &&
      (currentLine(then, ownLine) !== undefined || standingOf(item, dcn, mac) !== undefined));
  return standingAmong(
    [...standingsOn(then), ...formerStandingsOn(then).filter(mayClose)],
    dcn,
    mac,
  );
}

/** The manager's line, if the line `key` is a Service's that must agree with it. */
export function managersLineFor(
  { then, standing, mac }: Submission,
  key: LineKey,
): LineKey | undefined {
  const follows =
    standing.role === 'retail' || (standing.role === 'service-manager' && mac === 'SS');
  const line = follows ? managerOf(then)?.line : undefined;
  return sameLine(key, line) ? undefined : line;
}

/**
 * Where several manage the item for themselves: the line of the first to change its unit, as that
 * change leaves it, if the others have yet to follow (vol. 6, 6.2.2.d(2)).
 */
export function unitLeaderFor(submission: Submission, key: LineKey): CmdLine | undefined {
  if (submission.standing.role !== 'nonintegrated') return undefined;
  const led = daysFrom(submission.item, takesEffectOn(submission))
    .map((day) => day.item)
    .find(({ unitLeader }) => unitLeader);
  return led?.unitLeader && !sameLine(key, led.unitLeader)
    ? currentLine(led, led.unitLeader)
    : undefined;
}
