import type { Element } from '../../kernel/element';
import { DCN, DIC, EFFECTIVE_DATE, INPUT_DIC, NSN, ORIGINAL_DCN, PRIORITY } from './header';
import {
  CMD_ELEMENTS,
  MAC,
  MANAGEMENT_DATA,
  PHRASE_ELEMENTS,
  PRICE_VALIDATION_ELEMENT,
} from './management-data';
import { FORMER_RULE, RULE_NUMBER } from './moe-rules';

/** The fields whose errors cite a Data Record Number, and the element that has the number. */
const CITED: Readonly<Record<string, Pick<Element, 'drn'>>> = {
  ...CMD_ELEMENTS,
  ...PHRASE_ELEMENTS,
  priceValidation: PRICE_VALIDATION_ELEMENT,
  phrases: PHRASE_ELEMENTS.code,
  cmd: MANAGEMENT_DATA,
  moeRules: RULE_NUMBER,
  rule: RULE_NUMBER,
  formerRule: FORMER_RULE,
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
