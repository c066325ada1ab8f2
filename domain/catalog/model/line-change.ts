import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, omit, same } from '../../kernel/values/objects';
import {
  CMD_FIELDS,
  type CmdData,
  type CmdField,
  type CmdLine,
  type CmdValues,
  dataOf,
  type LineKey,
  type Phrase,
  samePhrase,
} from './line';

/**
 * What a transaction does to a line. The future file holds changes and not finished lines, so that
 * they add up: if a new price is pending for April, and a new source is then approved for March,
 * the April line has both.
 */
export type CmdChange =
  { readonly kind: 'replace'; readonly cmd: CmdData } | Amendment | { readonly kind: 'delete' };

interface Amendment {
  readonly kind: 'amend';
  readonly set?: CmdValues;
  readonly unset?: readonly CmdField[];
  readonly addPhrases?: readonly Phrase[];
  readonly removePhrases?: readonly Phrase[];
}

function applyChange(line: CmdData | undefined, change: CmdChange): CmdData | undefined {
  switch (change.kind) {
    case 'replace':
      return change.cmd;
    case 'delete':
      return undefined;
    case 'amend':
      return line && amend(line, change);
  }
}

export function amend(line: CmdData, change: Amendment): CmdData {
  const { set, unset = [], addPhrases = [], removePhrases = [] } = change;
  const leaving = [...addPhrases, ...removePhrases];
  const kept = (line.phrases ?? []).filter((old) => !leaving.some((each) => samePhrase(each, old)));
  return dataOf(Object.assign(omit(line, ...unset), set, { phrases: [...kept, ...addPhrases] }));
}

/**
 * The amendment that turns one line into another. It also sets each `stated` element whose value is
 * unchanged, so that the submitter's value wins over an earlier-dated change approved later.
 */
export function amendment(from: CmdData, to: CmdData, stated: readonly string[] = []): Amendment {
  const fields = CMD_FIELDS.filter((field) => from[field] !== to[field] || stated.includes(field));
  const [old = [], now = []] = [from.phrases, to.phrases];
  const nonEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);
  const set = nonEmpty(fields.flatMap((field) => (to[field] ? [[field, to[field]] as const] : [])));
  return compact<Amendment>({
    kind: 'amend',
    set: set && Object.fromEntries(set),
    unset: nonEmpty(fields.filter((field) => to[field] === undefined)),
    addPhrases: nonEmpty(now.filter((phrase) => !old.some((each) => same(each, phrase)))),
    removePhrases: nonEmpty(old.filter((phrase) => !now.some((each) => samePhrase(each, phrase)))),
  });
}

/**
 * The data that a change on `date` starts from. A conversion factor and a former unit are published
 * once (vol. 6, 6.2.2.f), so a change for a later month drops them.
 */
export function carriedForward(line: CmdLine, date: CalendarDate): CmdData {
  return dataOf(line.effectiveDate === date ? line : omit(line, 'conversionFactor'));
}

/** The complete line after the changes of one effective date. */
export function lineAfter(
  key: LineKey,
  before: CmdLine | undefined,
  changes: readonly CmdChange[],
  effectiveDate: CalendarDate,
): CmdLine | undefined {
  const data = changes.reduce(applyChange, before && carriedForward(before, effectiveDate));
  if (!data) return undefined;
  const earlierThisMonth = before?.effectiveDate === effectiveDate ? before : undefined;
  const unitChanged = before?.unitOfIssue !== undefined && before.unitOfIssue !== data.unitOfIssue;
  const conversion = unitChanged
    ? { conversionFactor: data.conversionFactor, formerUnitOfIssue: before.unitOfIssue }
    : {
        conversionFactor: earlierThisMonth?.conversionFactor,
        formerUnitOfIssue: earlierThisMonth?.formerUnitOfIssue,
      };
  const { moe, usingService } = key;
  return compact({ moe, usingService, effectiveDate, ...dataOf(data), ...conversion });
}
