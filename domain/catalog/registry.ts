import { REQUEST_FAMILIES } from './request-families';
import { reinstatementFamily } from './families/assignment/reinstate';
import { cancellationFamily } from './families/cancellation/family';
import { classChangeFamily } from './families/class-change/family';
import { cmdFamily } from './families/cmd/family';
import { urgentSourceFamily } from './families/cmd/urgent-source';
import { chooseFamily, type Family } from './intake/family';
import { followUpFamily } from './families/follow-up/family';
import { moeRuleFamily, ruleElementFamily } from './families/moe-rules/family';
import { withdrawTransferFamily } from './families/moe-rules/withdraw-transfer';
import { packageFamily } from './families/package/family';
import { characteristicsFamily } from './families/characteristics/family';
import { freightFamily } from './families/freight/family';
import { identificationFamily, statusFamily } from './families/identification/family';
import { referenceFamily } from './families/references/family';
import { standardizationFamily } from './families/standardization/family';

/** Those that an LMD may hold, in the order in which it decides them. */
const PACKAGED: readonly Family<unknown>[] = [
  moeRuleFamily,
  ruleElementFamily,
  identificationFamily,
  referenceFamily,
  characteristicsFamily,
  standardizationFamily,
  freightFamily,
  statusFamily,
  cmdFamily,
  classChangeFamily,
  cancellationFamily,
];

/** The registry of the transactions that one item decides. The others are requests. */
export const TRANSACTION_FAMILIES: readonly Family<unknown>[] = [
  ...PACKAGED,
  packageFamily(PACKAGED),
  withdrawTransferFamily,
  followUpFamily,
  urgentSourceFamily,
  reinstatementFamily,
];

export const SUPPORTED_DICS = [
  ...new Set([...TRANSACTION_FAMILIES, ...REQUEST_FAMILIES].flatMap(({ dics }) => dics)),
].sort();

/** `fields` are those that the transaction gives. They choose among families that share a DIC. */
export function familyOf(dic: string, fields: readonly string[] = []): Family<unknown> {
  const family = chooseFamily(TRANSACTION_FAMILIES, dic, (field) => fields.includes(field));
  if (!family) throw new Error(`No family of transactions takes ${dic}.`);
  return family;
}
