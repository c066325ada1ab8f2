// DoD 4100.39-M vol. 6, chapter 3. The rules and items are made up.
import { type ItemSpec, rule, type RuleSpec, ruleTable, screw } from './catalog';
import type { FieldOf, Step } from './described';
import { given } from './story';

export const TABLE = ruleTable(
  rule('M901', 'KZ/01', 'PA/5D'),
  rule('A901', 'KZ/01', 'CT/5D'),
  rule('A905', 'KZ/01', 'AJ/5D'),
  rule('DKZ1', 'KZ/01'),
  rule('N901', 'KZ/01', 'HD/5D'),
  rule('A902', 'CT/06'),
  rule('N902', 'CT/06', 'HD/67'),
  rule('F902', 'CT/06', 'SU/67'),
  rule('A922', 'CT/22'),
  rule('A999', 'CT/99'),
  rule('AGX1', 'GX/01', 'CT/5D'),
  rule('FGX1', 'GX/01', 'SU/5D'),
  rule('NGX1', 'GX/01', 'HD/5D'),
  rule('C901', 'KZ/01', 'XF/5D'),
  rule('ZA01', 'ZA/81'),
  rule('TSA1', 'SA/04'),
  rule('TPA1', 'PA/04'),
  rule('TPA2', 'PA/04'),
);
export const story = (item = screw, facts = TABLE) => given(item, '2027-01-01', facts);
export const item = (...rules: RuleSpec[]): ItemSpec => ({ ...screw, rules });
export const army = item(rule('A901', 'KZ/01', 'CT/5D'));

type RuleDic = 'LAU' | 'LCU' | 'LDU' | 'LAD' | 'LCD' | 'LDD';
type Entry = FieldOf<RuleDic, 'moeRules'>[number];

/** An entry of segment B, or only its rule's number. */
export type RuleEntry = string | Entry;

export const entries = <Given extends RuleEntry>(rules: Given[]) =>
  rules.map((each) => (typeof each === 'string' ? { rule: each } : each)) as (
    { rule: string } | Exclude<Given, string>
  )[];
export const step =
  (dic: RuleDic) =>
  (by: string, effectiveDate: string | undefined, ...rules: RuleEntry[]) =>
    ({
      dic,
      by,
      effectiveDate,
      moeRules: entries(rules),
    }) as Step<RuleDic>;
export const [lau, lcu, ldu, lad, lcd, ldd] = (
  ['LAU', 'LCU', 'LDU', 'LAD', 'LCD', 'LDD'] as const
).map(step);
export const NOW = undefined;
export const DAY = '2027-01-05';
export const to = (
  number: string,
  formerRule: string,
  more: Partial<FieldOf<'LCU', 'moeRules'>[number]> = {},
) => ({
  rule: number,
  formerRule,
  ...more,
});
export const daysBefore = (days: number) =>
  new Date(Date.UTC(2027, 8, 1 - days)).toISOString().slice(0, 10);
