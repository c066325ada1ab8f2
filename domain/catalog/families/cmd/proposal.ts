import { type CalendarDate, firstOfMonth } from '../../../kernel/values/calendar-date';
import { omit, same } from '../../../kernel/values/objects';
import type { Price } from '../../../kernel/values/price';
import { MOE } from '../../codes/organizations';
import type { Mac } from '../../elements/management-data';
import type { Item } from '../../model/item';
import {
  type CmdData,
  type CmdLine,
  dataOf,
  type LineKey,
  matchesPhrase,
  quantityPhrase,
  sameLine,
} from '../../model/line';
import { amend, carriedForward } from '../../model/line-change';
import { currentLine, lineBefore, lineOn } from '../../model/line-schedule';
import { linesFor, managerOf, type Standing } from '../../model/standing';
import { surchargeInForce, takesSurcharge } from '../../model/surcharge';
import { isPriced } from '../../timeline/service-lines/case';
import { type CmdBody, givesWholeLine } from './body';
import { managersShare } from './both-lines';
import { isAirForceLine, priceValidationOf, withPriceValidation } from './price-validation';
import { type Conflict, conflictsWith, isMended, mend } from './vertical-check';

/** A transaction from a submitter with standing on the item. */
export interface Submission {
  readonly body: CmdBody;
  readonly item: Item;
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

/** What a submission would do to one line. The rules judge proposals. */
export interface Proposal {
  readonly key: LineKey;
  /** The line on the eve of the effective date. */
  readonly before?: CmdLine;
  /** The line with the changes that are already approved for that date. */
  readonly recorded?: CmdData;
  /** The submitted data that is meant for this line. */
  readonly given: CmdData;
  /** The line as the submitter would have it. */
  readonly intended?: CmdData;
  /** The line as it would be recorded, after the system's own corrections. */
  readonly proposed?: CmdData;
  readonly conflicts: readonly Conflict[];
  /** The annual price, where it is laid over the submitted one. */
  readonly surcharged?: Price;
}

/** A zero date is recorded as the first of the month of processing (vol. 6, 6.2.12.c). */
export const takesEffectOn = ({ body, today }: Submission): CalendarDate =>
  body.effectiveDate ?? firstOfMonth(today);

function recordedLine(submission: Submission, key: LineKey): CmdData | undefined {
  const date = takesEffectOn(submission);
  const line = lineOn(submission.item, key, date);
  return line && carriedForward(line, date);
}

/** An LAD adds phrases. An LCD replaces those whose codes it gives. An LDD removes those it names. */
function applyTransaction(
  dic: string,
  line: CmdData | undefined,
  given: CmdData,
  stated: CmdBody['stated'],
): CmdData | undefined {
  if (givesWholeLine(dic)) return dataOf(given);
  if (dic === 'LDM' || !line) return undefined;
  const [phrases = [], old = []] = [given.phrases, line.phrases];
  if (dic === 'LDD') {
    const unset = stated.filter((field) => field !== 'phrases' && field !== 'priceValidation');
    const removePhrases = old.filter((phrase) =>
      phrases.some((each) => matchesPhrase(each, phrase)),
    );
    return amend(line, { kind: 'amend', unset, removePhrases });
  }
  const replaced = old.filter(
    ({ code }) => dic === 'LCD' && phrases.some((each) => each.code === code),
  );
  return amend(line, {
    kind: 'amend',
    set: omit(given, 'phrases'),
    addPhrases: phrases,
    removePhrases: replaced,
  });
}

/** With MS, a line that is missing is built from the other one (vol. 6, 6.2.3.c(4)). */
function startingPoint(submission: Submission, key: LineKey): CmdData | undefined {
  const { standing, mac } = submission;
  const own = recordedLine(submission, key);
  const other = linesFor(standing, mac).find((each) => !sameLine(each, key));
  if (own || !other) return own;
  const model = recordedLine(submission, other);
  return model && sameLine(key, standing.managerLine)
    ? managersShare(model, standing, undefined)
    : model;
}

/** The manager's line, if the line `key` is a Service's that must agree with it. */
export function managersLineFor(submission: Submission, key: LineKey): LineKey | undefined {
  const { item, standing, mac } = submission;
  const follows =
    standing.role === 'retail' || (standing.role === 'service-manager' && mac === 'SS');
  const line = follows ? managerOf(item)?.line : undefined;
  return sameLine(key, line) ? undefined : line;
}

/**
 * Whether this is an LCM of the Army's or JN's, in an LMD with an LDU. Its AAC then reaches the
 * manager's line unchanged (vol. 6, 6.2.3.c(2)(a) and (b)).
 */
export const withdrawsWithLine = ({ body, packaged, standing }: Submission): boolean =>
  body.dic === 'LCM' &&
  packaged?.includes('LDU') === true &&
  (standing.moe === MOE.army || standing.activity === 'JN');

/**
 * The annual price, if it overrides the price of this line (vol. 6, 6.9.3.e). It does not override
 * a zero price, which the line's AAC calls for, or a price for another unit of issue.
 */
function surchargeFor(submission: Submission, key: LineKey, line: CmdData): Price | undefined {
  const { item, today } = submission;
  const surcharge = surchargeInForce(item, today);
  if (!surcharge || takesEffectOn(submission) < surcharge.effectiveDate) return undefined;
  const sameUnit =
    line.unitOfIssue === lineOn(item, surcharge.line, surcharge.effectiveDate)?.unitOfIssue;
  return takesSurcharge(item, surcharge.line, key) && sameUnit && isPriced(line.unitPrice)
    ? surcharge.unitPrice
    : undefined;
}

function proposeLine(submission: Submission, key: LineKey): Proposal {
  const { body, item, standing, mac } = submission;
  const date = takesEffectOn(submission);
  const before = body.effectiveDate ? lineBefore(item, key, date) : currentLine(item, key);
  const recorded = recordedLine(submission, key);
  const shared = mac === 'MS' && sameLine(key, standing.managerLine);
  const given = shared
    ? managersShare(body.cmd, standing, recorded, withdrawsWithLine(submission))
    : body.cmd;
  const applied = applyTransaction(body.dic, startingPoint(submission, key), given, body.stated);
  if (!applied) return { key, before, recorded, given, conflicts: [] };

  const validated = (line: CmdData): CmdData =>
    isAirForceLine(key)
      ? withPriceValidation(
          line,
          body.priceValidation,
          priceValidationOf(given),
          priceValidationOf(recorded),
        )
      : line;
  const intended = body.priceValidation || given.managementControl ? validated(applied) : applied;

  const managersKey = body.dic === 'LDD' ? undefined : managersLineFor(submission, key);
  const manager = (managersKey && lineOn(item, managersKey, date)) ?? {};
  const surcharged = surchargeFor(submission, key, intended);
  const compared = [
    ...body.stated.filter((field) => !(surcharged && field === 'unitPrice')),
    ...(quantityPhrase(given) ? ['quantitativeExpression'] : []),
  ];
  const conflicts = conflictsWith(manager, intended, compared);
  const mended = conflicts.filter((conflict) => isMended(standing.moe, conflict));
  const proposed = validated(
    mend(surcharged ? { ...intended, unitPrice: surcharged } : intended, manager, mended),
  );
  return { key, before, recorded, given, intended, proposed, conflicts, surcharged };
}

export const propose = (submission: Submission): Proposal[] =>
  linesFor(submission.standing, submission.mac).map((key) => proposeLine(submission, key));

/**
 * Whether the line would change. With MS, one of the two may not, and is left alone (6.2.3.c(5)).
 */
export const altersLine = ({ recorded, intended }: Proposal): boolean =>
  !same(
    recorded && omit(recorded, 'conversionFactor'),
    intended && omit(intended, 'conversionFactor'),
  ) ||
  (intended?.conversionFactor !== undefined &&
    recorded?.conversionFactor !== undefined &&
    intended.conversionFactor !== recorded.conversionFactor);

export const proposesUnit = ({ recorded, proposed }: Proposal): boolean =>
  Boolean(
    recorded?.unitOfIssue && proposed?.unitOfIssue && recorded.unitOfIssue !== proposed.unitOfIssue,
  );
