import { CARD_RULES } from '../cards/package-rules';
import { ADMISSION_RULES } from '../item/admission';
import { CANCELLATION_PHRASE } from '../item/cancellation/take-effect';
import { CLASS_PHRASE } from '../item/class-change/take-effect';
import { TRANSACTION_FAMILIES } from '../item/families';
import { ITEM_RULES } from '../item/item-rules';
import { SYSTEM } from '../item/moe-rules/system-rules';
import { UNDATED } from '../item/segments/reading';
import { SERVICE_LINE_RULES } from '../item/service-lines/outcomes';
import { SURCHARGE_EDITS } from '../item/surcharge/edits';
import { SURCHARGE } from '../item/surcharge/in-force';
import { REQUEST_FAMILIES } from '../request/families';
import { CONTROL_RULES } from '../suspense/control-rules';
import { dcnTaken } from '../suspense/receive';
import { FORM_RULES } from '../transaction/field-reader';
import { GATE_RULES } from '../transaction/gate';
import { HEADER_RULES } from '../transaction/header';
import { LIMIT_RULES } from '../transaction/limits';
import { compact } from '../values/objects';
import type { SystemRule } from './rule';

/** Recorded with every decision. Raise it when a rule would decide an old input otherwise. */
export const RULE_SET_VERSION = 1;

/** Every rule that can return a transaction, and those by which the system acts on its own. */
export const RULES: readonly SystemRule[] = [
  ...GATE_RULES,
  ...HEADER_RULES,
  ...CARD_RULES,
  ...FORM_RULES,
  ...LIMIT_RULES,
  dcnTaken,
  ...ITEM_RULES,
  ...ADMISSION_RULES,
  UNDATED,
  ...[...TRANSACTION_FAMILIES, ...REQUEST_FAMILIES].flatMap((family) => family.rules),
  ...CONTROL_RULES,
  ...SURCHARGE_EDITS,
  ...Object.values(SURCHARGE),
  ...Object.values(SYSTEM),
  CLASS_PHRASE,
  CANCELLATION_PHRASE,
  ...SERVICE_LINE_RULES,
].map(({ id, code, field, source, summary }: SystemRule) =>
  compact({ id, code, field, source, summary }),
);
