// LMD: several transactions on one item, under one DCN. All of them are approved, or none.
// An LMX reads its members here too, and decides each item's share as an LMD.
import { isAnswer, type OutputEvent } from '../../model/outputs';
import { rule, type RuleInfo, type Violation, violations } from '../../../kernel/rule';
import { e413, vol6 } from '../../sources';
import { type FieldReader, missingField } from '../../../kernel/field-reader';
import {
  type Control,
  HEADER_FIELDS,
  namesItem,
  parseInputDic,
  replyTo,
} from '../../intake/header';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { parseDcn } from '../../../kernel/values/dcn';
import { compact, sortedSet } from '../../../kernel/values/objects';
import { parseStockNumber, type StockNumber } from '../../../kernel/values/stock-number';
import { LOCKED } from '../../intake/admission';
import { effectiveDateOn, givesWholeLine } from '../cmd/body';
import type { ItemEvent } from '../../model/events';
import { type Case, chooseFamily, type Family } from '../../intake/family';
import { evolveAll } from '../../model/item';

interface Member {
  /** Its place in the package, from 1. */
  readonly place: number;
  readonly dic: string;
  readonly number: StockNumber;
  readonly family: Family<unknown>;
  readonly effectiveDate?: CalendarDate;
  readonly body: unknown;
}

export type Package = readonly Member[];

const MOST_MEMBERS = 50;

const memberRule: RuleInfo = {
  id: 'package.member',
  source: e413('I.5.d'),
  code: 'UV',
  summary:
    'A package holds up to 50 transactions under its DCN. An LMD has at least 2, all for its own item.',
};

const oneLine = rule<Package>({
  id: 'package.one-line',
  source: vol6('6.2.3.e'),
  code: 'SM',
  field: 'transactions',
  summary: 'A package has at most one segment H for an item.',
  check: (members) =>
    members.filter(({ dic }) => givesWholeLine(dic) || dic === 'LDM').length > 1
      ? 'A package has only one LAM, LBM, LCM or LDM. Send the others by themselves.'
      : undefined,
});

const placed = (place: number, dic: string | undefined, error: Violation): Violation => ({
  ...error,
  message: `Transaction ${place}${dic ? ` (${dic})` : ''}: ${error.message}`,
});

function readNumber(reader: FieldReader, header: Control & StockNumber): StockNumber {
  const dcn = reader.optional('dcn', parseDcn);
  const given = reader.optional('nsn', parseStockNumber);
  if (dcn && dcn !== header.dcn)
    reader.refuse(memberRule, 'dcn', "It has the package's DCN. Leave dcn out.");
  if (given && header.dic === 'LMX') return given;
  const { niin = header.niin, fsc = header.fsc } = given ?? {};
  if (niin !== header.niin || (header.fsc && fsc !== header.fsc))
    reader.refuse(memberRule, 'nsn', 'An LMD is for one item. Leave nsn out.');
  return compact({ fsc: header.fsc, niin: header.niin });
}

/** In the order of `families`, which is the order in which they are decided. */
export function readMembers(
  families: readonly Family<unknown>[],
  outer: FieldReader,
  header: Control,
  today: CalendarDate,
): Package {
  if (!namesItem(header)) return [];
  const readMember = (given: FieldReader, index: number): Member | [] => {
    const place = index + 1;
    const own = given.apart();
    const dic = own.required('dic', parseInputDic);
    const family = chooseFamily(families, dic, (field) => own.names(field));
    if (dic && !family)
      own.refuse(
        memberRule,
        'dic',
        `An ${header.dic} holds only ${sortedSet(families.flatMap(({ dics }) => dics)).join(', ')}.`,
      );
    const number = readNumber(own, header);
    const reader = own.inheriting(
      outer,
      ['effectiveDate', 'mac'].filter((field) => family?.fields.includes(field) && !family.undated),
    );
    if (family) reader.allowOnly([...HEADER_FIELDS, ...family.fields]);
    const effectiveDate = reader.apart().optional('effectiveDate', effectiveDateOn(today));
    const body = dic && family?.read(reader, { dcn: header.dcn, dic, ...number }, today);
    outer.errors.push(...reader.errors.map((error) => placed(place, dic, error)));
    return dic && family ? compact({ place, dic, number, family, effectiveDate, body }) : [];
  };

  const given = outer.objects('transactions');
  const least = header.dic === 'LMX' ? 1 : 2;
  if (!outer.has('transactions'))
    outer.refuse(missingField, 'transactions', 'Give transactions, as a list.');
  else if (
    !outer.unreadable.has('transactions') &&
    (given.length < least || given.length > MOST_MEMBERS)
  ) {
    const message = `An ${header.dic} holds ${least} to ${MOST_MEMBERS} transactions, not ${given.length}.`;
    outer.report(memberRule, { field: 'transactions', message });
  }
  return given
    .slice(0, MOST_MEMBERS)
    .flatMap(readMember)
    .sort((a, b) => families.indexOf(a.family) - families.indexOf(b.family));
}

export const packageFamily = (families: readonly Family<unknown>[]): Family<Package> => ({
  dics: ['LMD'],
  fields: ['effectiveDate', 'mac', 'transactions'],
  rules: [memberRule, oneLine],
  read: (reader, header, today) => readMembers(families, reader, header, today),
  claims: (members) => members.flatMap(({ family, body }) => family.claims?.(body) ?? []),
  needs: (members, item) =>
    sortedSet(members.flatMap(({ family, body }) => family.needs(body, item))),
  decide: decidePackage,
});

/** Each member is decided on the item as the earlier ones leave it. */
export function decidePackage({
  header,
  body: members,
  errors: found,
  item,
  today,
  facts,
}: Case<Package>): ItemEvent[] {
  const reply = replyTo(header, today);
  const errors = [...found, ...violations([oneLine], members)];
  if (errors.length > 0) return [{ type: 'KRE', data: { ...reply, errors } }];

  const packaged = [header.dic, ...members.map(({ dic }) => dic)];
  const events: ItemEvent[] = [];
  const approvals: OutputEvent<'KNA'>['data'][] = [];
  for (const { place, dic, family, effectiveDate, body } of members) {
    const dated = members.some(
      (other) => other.family.datesPackage && other.effectiveDate === effectiveDate,
    );
    const member = {
      header: { ...header, dic },
      body,
      item: evolveAll(item, events),
      today,
      facts,
    };
    const decided = family.decide({
      ...member,
      errors: violations([LOCKED], member),
      packaged,
      dated,
    });
    const answer = decided.find(isAnswer);
    if (answer?.type === 'KNA') approvals.push(answer.data);
    else errors.push(...(answer?.data.errors ?? []).map((error) => placed(place, dic, error)));
    // What follows may rest on this member, and would only echo its errors.
    if (answer?.type !== 'KNA' && family.datesPackage) break;
    events.push(...decided.filter((event) => event !== answer));
  }
  if (errors.length > 0) return [{ type: 'KRE', data: { ...reply, errors } }];

  const adjustments = approvals.flatMap((each) => each.adjustments ?? []);
  const approval = compact({
    ...reply,
    effectiveDate: approvals.find(({ effectiveDate }) => effectiveDate)?.effectiveDate,
    indicator: approvals.find(({ indicator }) => indicator)?.indicator,
    adjustments: adjustments.length > 0 ? adjustments : undefined,
  });
  return [{ type: 'KNA', data: approval }, ...events];
}
