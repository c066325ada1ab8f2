import type { Facts } from '../../../kernel/facts';
import { lookUp, tableFact } from '../../model/reference-table';
import { type FieldReader, missingField } from '../../../kernel/field-reader';
import type { Header } from '../../intake/header';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { compact } from '../../../kernel/values/objects';
import { effectiveDateOn } from '../cmd/body';
import { MOE_RULE_TABLE } from '../../import/rule-table';
import type { MoeRule } from '../../model/moe-rule';
import {
  parseRuleNumber,
  RULE_ELEMENTS,
  RULE_FIELDS,
  type RuleData,
  type RuleField,
} from '../../elements/moe-rules';

/** One member of `moeRules`. */
export interface RuleEntry {
  readonly rule: string;
  readonly formerRule?: string;
  readonly data: RuleData;
  /** The elements that it gives or, in an LDD, names. */
  readonly stated: readonly RuleField[];
}

/** The body of a transaction on segment B, as far as it could be read. */
export interface RuleRequest {
  readonly dic: string;
  /** Absent for a zero effective date. */
  readonly effectiveDate?: CalendarDate;
  readonly entries: readonly RuleEntry[];
  readonly unreadable: readonly string[];
}

export const ELEMENT_DICS = ['LAD', 'LCD', 'LDD'];

function readEntry(entry: FieldReader, dic: string): RuleEntry | [] {
  const reader = entry.withLists('collaborators', 'receivers');
  reader.allowOnly([
    'rule',
    ...(dic === 'LCU' ? ['formerRule'] : []),
    ...(dic === 'LDU' ? [] : RULE_FIELDS),
  ]);
  const rule = reader.required('rule', parseRuleNumber);
  const formerRule = dic === 'LCU' ? reader.required('formerRule', parseRuleNumber) : undefined;
  const data = reader.elements(RULE_ELEMENTS);
  const stated = RULE_FIELDS.filter((field) =>
    dic === 'LDD' ? reader.names(field) : reader.has(field),
  );
  if (ELEMENT_DICS.includes(dic) && stated.length === 0) {
    reader.refuse(missingField, 'moeRules', `Give the rule one of ${RULE_FIELDS.join(', ')}.`);
  }
  return rule && (formerRule || dic !== 'LCU') ? compact({ rule, formerRule, data, stated }) : [];
}

export function readRuleRequest(
  reader: FieldReader,
  { dic }: Pick<Header, 'dic'>,
  today: CalendarDate,
): RuleRequest {
  const effectiveDate = reader.optional('effectiveDate', effectiveDateOn(today));
  const given = reader.objects('moeRules');
  if (given.length === 0 && !reader.unreadable.has('moeRules')) {
    reader.refuse(missingField, 'moeRules', 'Give moeRules, such as [{ "rule": "A901" }].');
  }
  const entries = given.flatMap((entry) => readEntry(entry, dic));
  if (entries.length < given.length) reader.unreadable.add('moeRules');
  return compact({ dic, effectiveDate, entries, unreadable: [...reader.unreadable].sort() });
}

export const addsRules = (dic: string): boolean => dic === 'LAU' || dic === 'LCU';

export const rulesToLookUp = ({ dic, entries }: RuleRequest): string[] =>
  addsRules(dic) ? entries.map(({ rule }) => tableFact(MOE_RULE_TABLE, rule)) : [];

/** What the MOE Rule table says that a number means (vol. 6, 6.3.2). */
export function ruleFromTable(facts: Facts, rule: string): MoeRule | undefined {
  const { moe, pica, picaLoa, sica, sicaLoa, submitters, miltMmc } =
    lookUp(facts, MOE_RULE_TABLE, rule) ?? {};
  if (!pica || !picaLoa) return undefined;
  return compact({
    rule,
    moe,
    pica,
    picaLoa,
    sica,
    sicaLoa,
    submitters: submitters?.split(','),
    miltMmc,
  });
}
