import { omit, same } from '../../../kernel/values/objects';
import type { Price } from '../../../kernel/values/price';
import { MOE } from '../../codes/organizations';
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
import { currentLine, lineOn } from '../../model/line-schedule';
import { linesFor } from '../../model/standing';
import { predecessorOf } from '../../timeline/line-steps';
import {
  COMPARED,
  type Conflict,
  conflictsWith,
  isMended,
  mend,
} from '../../timeline/service-lines/vertical-check';
import { surchargeFor } from './annual-price';
import { type CmdBody, givesWholeLine } from './body';
import { managersShare } from './both-lines';
import { isAirForceLine, priceValidationOf, withPriceValidation } from './price-validation';
import { managersLineFor, type Submission, takesEffectOn, unitLeaderFor } from './submission';

/** What a submission would do to one line. The rules judge proposals. */
export interface Proposal {
  readonly key: LineKey;
  /** The line on the eve of the effective date. For a gaining manager's first, it is the loser's. */
  readonly before?: CmdLine;
  /** The line as it will be on that date without this transaction. */
  readonly recorded?: CmdData;
  /** The same with only what was submitted for the line, and not what the system will write. */
  readonly submitted?: CmdData;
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

const dataOn = (submission: Submission, line: CmdLine | undefined): CmdData | undefined =>
  line && carriedForward(line, takesEffectOn(submission));

const recordedLine = (submission: Submission, key: LineKey): CmdData | undefined =>
  dataOn(submission, currentLine(submission.then, key));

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

/**
 * Whether this is an LCM of the Army's or JN's, in an LMD with an LDU. Its AAC then reaches the
 * manager's line unchanged (vol. 6, 6.2.3.c(2)(a) and (b)).
 */
export const withdrawsWithLine = ({ body, packaged, standing }: Submission): boolean =>
  body.dic === 'LCM' &&
  packaged?.includes('LDU') === true &&
  (standing.moe === MOE.army || standing.activity === 'JN');

/** The line that this one must agree with, and the elements on which it must (vol. 6, 6.2.2.e). */
function comparisonFor(
  submission: Submission,
  { key, before, given }: Pick<Proposal, 'key' | 'before' | 'given'>,
): [model: CmdData, fields: readonly string[]] {
  const { body, then } = submission;
  if (body.dic === 'LDD') return [{}, []];
  const stated = [...body.stated, ...(quantityPhrase(given) ? ['quantitativeExpression'] : [])];
  const managers = managersLineFor(submission, key);
  if (managers) return [currentLine(then, managers) ?? {}, stated];
  const changesUnit = given.unitOfIssue && given.unitOfIssue !== before?.unitOfIssue;
  const leader = changesUnit ? unitLeaderFor(submission, key) : undefined;
  // Each of several managers has its own price, unless it gave that for the wrong unit.
  return [
    leader ?? {},
    leader?.unitOfIssue === given.unitOfIssue
      ? ['quantitativeExpression']
      : COMPARED.filter((field) => field !== 'shelfLife'),
  ];
}

function proposeLine(submission: Submission, key: LineKey): Proposal {
  const { body, item, eve, then, standing, mac } = submission;
  const before = predecessorOf(eve, then, key);
  const submitted = dataOn(submission, lineOn(item, key, takesEffectOn(submission)));
  const recorded = recordedLine(submission, key);
  const shared = mac === 'MS' && sameLine(key, standing.managerLine);
  const given = shared
    ? managersShare(body.cmd, standing, recorded, withdrawsWithLine(submission))
    : body.cmd;
  const applied = applyTransaction(body.dic, startingPoint(submission, key), given, body.stated);
  if (!applied) return { key, before, recorded, submitted, given, conflicts: [] };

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

  const [manager, fields] = comparisonFor(submission, { key, before, given });
  const priced = surchargeFor(submission, key, intended);
  const compared = fields.filter((field) => !(priced && field === 'unitPrice'));
  const conflicts = conflictsWith(manager, intended, compared);
  const mended = conflicts.filter((conflict) => isMended(standing.moe, conflict));
  // Until phase 1 has passed the annual price, the line keeps its own in case that fails.
  const proposed = validated(
    mend(item.surcharge?.announced ? { ...intended, ...priced } : intended, manager, mended),
  );
  const surcharged = priced?.unitPrice;
  return { key, before, recorded, submitted, given, intended, proposed, conflicts, surcharged };
}

export const propose = (submission: Submission): Proposal[] =>
  linesFor(submission.standing, submission.mac).map((key) => proposeLine(submission, key));

const differs = (recorded: CmdData | undefined, intended: CmdData | undefined): boolean =>
  !same(
    recorded && omit(recorded, 'conversionFactor'),
    intended && omit(intended, 'conversionFactor'),
  ) ||
  (intended?.conversionFactor !== undefined &&
    recorded?.conversionFactor !== undefined &&
    intended.conversionFactor !== recorded.conversionFactor);

/**
 * Whether the line would change. With MS, one of the two may not, and is left alone (6.2.3.c(5)). A
 * Service may submit what the system would have written for it.
 */
export function altersLine({ recorded, submitted, given, intended }: Proposal): boolean {
  if (differs(recorded, intended)) return true;
  if (!intended || same(recorded, submitted)) return false;
  const { phrases: addPhrases, ...set } = given;
  return !submitted || differs(submitted, amend(submitted, { kind: 'amend', set, addPhrases }));
}

export function proposesUnit({ before, recorded = before, proposed }: Proposal): boolean {
  const [from, to] = [recorded?.unitOfIssue, proposed?.unitOfIssue];
  return Boolean(from && to && from !== to);
}
