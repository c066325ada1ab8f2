import type { Element } from '../../kernel/element';
import { CHARACTERISTIC_ELEMENTS } from './characteristics';
import {
  CONTROL_NUMBER,
  DCN,
  DELETION_REASON,
  DIC,
  EFFECTIVE_DATE,
  FSC,
  INPUT_DIC,
  NSN,
  ORIGINAL_DCN,
  PRIORITY,
  REPLACEMENT_NSN,
} from './header';
import { IDENTIFICATION_ELEMENTS, NIIN_STATUS } from './identification';
import {
  CMD_ELEMENTS,
  MAC,
  MANAGEMENT_DATA,
  PHRASE_ELEMENTS,
  PRICE_VALIDATION_ELEMENT,
} from './management-data';
import { FORMER_RULE, RULE_ELEMENTS, RULE_NUMBER } from './moe-rules';
import { REFERENCE_ELEMENTS, SCREENING_TYPE } from './references';
import { STANDARDIZATION_ELEMENTS } from './standardization';

/** The fields whose errors cite a Data Record Number, and the element that has the number. */
const CITED: Readonly<Record<string, Pick<Element, 'drn'>>> = {
  ...IDENTIFICATION_ELEMENTS,
  ...RULE_ELEMENTS,
  ...REFERENCE_ELEMENTS,
  ...STANDARDIZATION_ELEMENTS,
  ...CHARACTERISTIC_ELEMENTS,
  ...CMD_ELEMENTS,
  ...PHRASE_ELEMENTS,
  priceValidation: PRICE_VALIDATION_ELEMENT,
  phrases: PHRASE_ELEMENTS.code,
  cmd: MANAGEMENT_DATA,
  moeRules: RULE_NUMBER,
  rule: RULE_NUMBER,
  formerRule: FORMER_RULE,
  references: REFERENCE_ELEMENTS.partNumber,
  standardization: STANDARDIZATION_ELEMENTS.isc,
  // The replaced NSN of a standardization relationship (app. A-162, note AC).
  replaced: { drn: '8977' },
  characteristics: CHARACTERISTIC_ELEMENTS.mrc,
  fsc: FSC,
  status: NIIN_STATUS,
  replacementNsn: REPLACEMENT_NSN,
  deletionReason: DELETION_REASON,
  screening: SCREENING_TYPE,
  controlNumber: CONTROL_NUMBER,
  dic: DIC,
  dcn: DCN,
  nsn: NSN,
  priority: PRIORITY,
  effectiveDate: EFFECTIVE_DATE,
  mac: MAC,
  originalDcn: ORIGINAL_DCN,
  inputDic: INPUT_DIC,
};

export const drnOf = (field: string): string | undefined =>
  Object.hasOwn(CITED, field) ? CITED[field]?.drn : undefined;
