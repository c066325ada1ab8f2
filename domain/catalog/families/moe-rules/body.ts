import type { Facts } from '../../../kernel/facts';
import type { FieldReader } from '../../../kernel/field-reader';
import { readField, readFields } from '../../../kernel/read-shape';
import {
  type Fields,
  type Group,
  group,
  type List,
  list,
  type Mandatory,
  orNull,
  required,
} from '../../../kernel/shape';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { compact } from '../../../kernel/values/objects';
import { DELETION_REASON, REQUESTED_DATE } from '../../elements/header';
import {
  FORMER_RULE,
  RULE_ELEMENTS,
  RULE_FIELDS,
  RULE_NUMBER,
  type RuleData,
  type RuleField,
} from '../../elements/moe-rules';
import { MOE_RULE_TABLE, type MoeRule } from '../../model/moe-rule';
import { lookUp, tableFact } from '../../model/reference-table';

/** One member of `moeRules`. */
export interface RuleEntry {
  readonly rule: string;
  readonly formerRule?: string;
  readonly data: RuleData;
  /** The elements that it gives or, in an LDD, names. */
  readonly stated: readonly RuleField[];
}

/** The body of a transaction on segment B, as far as it could be read. */
export interface RuleBody {
  readonly dic: string;
  /** Absent for a zero effective date. */
  readonly effectiveDate?: CalendarDate;
  readonly entries: readonly RuleEntry[];
  readonly unreadable: readonly string[];
}

export const ELEMENT_DICS = ['LAD', 'LCD', 'LDD'];

export type RuleShape = ReturnType<typeof bodyWith>;

const NUMBERED = { rule: required(RULE_NUMBER) };

const bodyWith = <Of extends Fields>(
  entry: Of,
): { effectiveDate: typeof REQUESTED_DATE; moeRules: Mandatory<List<Group<Of>>> } => ({
  effectiveDate: REQUESTED_DATE,
  moeRules: required(list(group(entry))),
});

export const STATING_RULES = bodyWith({ ...NUMBERED, ...RULE_ELEMENTS });
export const REPLACING_RULES = bodyWith({
  ...NUMBERED,
  formerRule: required(FORMER_RULE),
  ...RULE_ELEMENTS,
});
export const DELETING_RULES = bodyWith({ ...NUMBERED, deletionReason: DELETION_REASON });
export const DELETING_RULE_DATA = bodyWith({ ...NUMBERED, ...orNull(RULE_ELEMENTS) });

function readEntry(entry: FieldReader, dic: string, fields: Fields): RuleEntry | [] {
  const reader = entry.withLists('collaborators', 'receivers');
  reader.allowOnly(Object.keys(fields));
  const rule = readField(reader, 'rule', NUMBERED.rule);
  const replaces = 'formerRule' in fields;
  const formerRule = replaces ? reader.required('formerRule', FORMER_RULE.parse) : undefined;
  if ('deletionReason' in fields) readField(reader, 'deletionReason', DELETION_REASON);
  const data = readFields(reader, RULE_ELEMENTS);
  const stated = RULE_FIELDS.filter((field) =>
    dic === 'LDD' ? reader.names(field) : reader.has(field),
  );
  if (ELEMENT_DICS.includes(dic) && stated.length === 0) {
    reader.missing('moeRules', `Give the rule one of ${RULE_FIELDS.join(', ')}.`);
  }
  return rule && (formerRule || !replaces) ? compact({ rule, formerRule, data, stated }) : [];
}

/** Unlike the ordinary reader, it notes which elements are stated and which fields could not be read. */
export function readRuleBody(reader: FieldReader, dic: string, body: RuleShape): RuleBody {
  const effectiveDate = readField(reader, 'effectiveDate', body.effectiveDate);
  const given = reader.objects('moeRules');
  if (given.length === 0 && !reader.unreadable.has('moeRules')) {
    reader.missing('moeRules', 'Give moeRules, such as [{ "rule": "A901" }].');
  }
  const entries = given.flatMap((entry) => readEntry(entry, dic, body.moeRules.of.fields));
  if (entries.length < given.length) reader.unreadable.add('moeRules');
  return compact({ dic, effectiveDate, entries, unreadable: [...reader.unreadable].sort() });
}

export const addsRules = (dic: string): boolean => dic === 'LAU' || dic === 'LCU';

export const rulesToLookUp = ({ dic, entries }: RuleBody): string[] =>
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
