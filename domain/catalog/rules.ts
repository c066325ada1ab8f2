import { CARD_RULES } from './intake/card-rules';
import { ADMISSION_RULES } from './intake/admission';
import { CANCELLATION_PHRASE } from './timeline/cancellation';
import { CLASS_PHRASE } from './timeline/class-change';
import { TRANSACTION_FAMILIES } from './registry';
import { ITEM_RULES } from './intake/item-rules';
import { SYSTEM } from './model/system-rules';
import { UNDATED } from './intake/form';
import { SERVICE_LINE_RULES } from './timeline/service-lines/outcomes';
import { SURCHARGE_EDITS } from './families/surcharge/edits';
import { SURCHARGE } from './model/surcharge';
import { REQUEST_FAMILIES } from './request-families';
import { CONTROL_RULES } from './families/suspense-control/rules';
import { dcnTaken } from './decisions/receive';
import { FORM_RULES } from '../kernel/field-reader';
import { GATE_RULES } from './intake/gate';
import { HEADER_RULES } from './intake/header';
import { LIMIT_RULES } from './intake/limits';
import { compact } from '../kernel/values/objects';
import type { SystemRule } from '../kernel/rule';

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
