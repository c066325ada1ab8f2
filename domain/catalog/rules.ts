import type { SystemRule } from '../kernel/rule';
import { compact } from '../kernel/values/objects';
import { HEADER_RULES } from './decisions/read-header';
import { RESULT_RULES } from './decisions/judge-result';
import { dcnTaken } from './decisions/receive';
import { YBA_RULES } from './decisions/yba-rules';
import { ADMISSION_RULES } from './intake/admission';
import { CARD_RULES } from './intake/card-rules';
import { GATE_RULES } from './intake/gate';
import { ITEM_RULES } from './intake/item-rules';
import { LIMIT_RULES } from './intake/limits';
import { FORMAT_RULES, UNDATED } from './intake/reading';
import { SURCHARGE } from './model/surcharge';
import { SYSTEM } from './model/system-rules';
import { FAMILIES } from './registry';
import { SURCHARGE_EDITS } from './timeline/annual-price/edits';
import { CANCELLATION_PHRASE } from './timeline/cancellation';
import { CLASS_PHRASE } from './timeline/class-change';
import { SERVICE_LINE_RULES } from './timeline/service-lines/service-updates';

/** Recorded with every decision. Raise it when a rule would decide an old input otherwise. */
export const RULE_SET_VERSION = 2;

/**
 * The earliest rule set whose families had the rules that they list today. Raise it to
 * `RULE_SET_VERSION` when a family loses or restates a rule. A new rule gives its own `since`.
 */
export const EARLIEST_DESCRIBED_RULE_SET = 1;

/** Every rule that can return a transaction, and those by which the system acts on its own. */
export const RULES: readonly SystemRule[] = [
  ...GATE_RULES,
  ...HEADER_RULES,
  ...CARD_RULES,
  ...FORMAT_RULES,
  ...LIMIT_RULES,
  dcnTaken,
  ...ITEM_RULES,
  ...ADMISSION_RULES,
  UNDATED,
  ...RESULT_RULES,
  ...FAMILIES.flatMap((family) => family.rules),
  ...YBA_RULES,
  ...SURCHARGE_EDITS,
  ...Object.values(SURCHARGE),
  ...Object.values(SYSTEM),
  CLASS_PHRASE,
  CANCELLATION_PHRASE,
  ...SERVICE_LINE_RULES,
].map(({ id, code, field, source, summary, warns }: SystemRule) =>
  compact({ id, code, field, source, summary, warns }),
);
