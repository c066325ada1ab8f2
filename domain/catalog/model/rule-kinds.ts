// What kind of rule a MOE Rule is.
import { codes } from '../../kernel/code-table';
import { MOE_OF_RULE_PREFIX } from '../codes/organizations';
import { moeOf, type MoeRule, namesManager } from './moe-rule';

/**
 * A storage rule, or "T rule", names an activity that stores the item without using it. That
 * activity's code follows the T, as in TSA1 (vol. 6, 6.3.4).
 */
export const isStorageRule = (number: string): boolean => number.startsWith('T');

/**
 * The first letter of the Service that owns each storage activity, for a T rule with no MOE code.
 */
const MOE_OF_STORAGE_ACTIVITY = new Map([
  ['AN', 'A'],
  ['SA', 'F'],
  ['PA', 'M'],
  ['GM', 'N'],
]);

/** The organization whose rule or T rule this is. */
export const ownerOf = (rule: MoeRule): string | undefined =>
  moeOf(rule) ??
  (isStorageRule(rule.rule)
    ? MOE_OF_RULE_PREFIX.get(MOE_OF_STORAGE_ACTIVITY.get(rule.rule.slice(1, 3)) ?? '')
    : undefined);

/** A Defense Supply Center's own rule (vol. 6, 6.3.5.e). */
export const isCenterRule = ({ rule, picaLoa, sica }: MoeRule): boolean =>
  rule.startsWith('D') && picaLoa === '01' && !sica;

export const isDlaCustomer = ({ sicaLoa = '' }: MoeRule): boolean =>
  codes('5D 7D 9D').includes(sicaLoa);

export const isForeignRule = ({ picaLoa }: MoeRule): boolean => picaLoa === '81';

/** The rule of a Service that manages the item for others (app. A-162, note UL). */
export const isServiceManagersRule = (rule: MoeRule): boolean =>
  !rule.sica && hasServiceManager(rule);

export const hasServiceManager = ({ picaLoa }: MoeRule): boolean =>
  codes('06 22 23').includes(picaLoa);

/** Whether the change moves the item to, from or between integrated managers and Lead Services. */
export const isTransfer = (former: MoeRule, rule: MoeRule): boolean =>
  (namesManager(former) || namesManager(rule)) &&
  (former.pica !== rule.pica || former.picaLoa !== rule.picaLoa);

export const ruleNumbered = (
  rules: readonly MoeRule[],
  number: string | undefined,
): MoeRule | undefined => rules.find(({ rule }) => rule === number);
