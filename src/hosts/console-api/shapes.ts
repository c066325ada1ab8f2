// The inner fields of the groups and lists that a transaction can have.
import { CMD_ELEMENTS, PHRASE_ELEMENTS } from '../../../domain/catalog/elements/management-data';
import { RULE_FIELDS } from '../../../domain/catalog/elements/moe-rules';
import {
  CHARACTERISTIC_ELEMENTS,
  FREIGHT_ELEMENTS,
  IDENTIFICATION_ELEMENTS,
  REFERENCE_ELEMENTS,
} from '../../../domain/catalog/elements/identification';
import { DECISION_FIELDS } from '../../../domain/catalog/families/standardization/family';
import { omit } from '../../../domain/kernel/values/objects';

/** A value, a group of fields, a list of such groups, or the members of a package. */
export interface FormField {
  readonly field: string;
  readonly kind: 'value' | 'group' | 'list' | 'transactions';
  /** Its entry in the dictionary, where that has another name. */
  readonly element?: string;
  readonly fields?: readonly FormField[];
}

type Fields = readonly FormField[];

const values = (...fields: string[]): Fields => fields.map((field) => ({ field, kind: 'value' }));
const valuesOf = (elements: object): Fields => values(...Object.keys(elements));
const describedAs = (field: string, element: string): FormField => ({
  field,
  kind: 'value',
  element,
});
const group = (field: string, fields: Fields): FormField => ({ field, kind: 'group', fields });
const list = (field: string, fields: Fields): FormField => ({ field, kind: 'list', fields });

const PHRASES = list('phrases', valuesOf(omit(PHRASE_ELEMENTS, 'statement')));

function cmdFields(dic: string): Fields {
  if (dic === 'LSS') return values('sos');
  if (dic === 'LDD') return [...values('reparability', 'managementControl'), PHRASES];
  return [...valuesOf(CMD_ELEMENTS), ...values('priceValidation'), PHRASES];
}

function ruleFields(dic: string): Fields {
  if (dic === 'LDU') return values('rule');
  return values('rule', ...(dic === 'LCU' ? ['formerRule'] : []), ...RULE_FIELDS);
}

function standardizationFields(dic: string): Fields {
  const decision = dic === 'LDS' ? [] : values(...DECISION_FIELDS);
  const replaced = list('replaced', dic === 'LDS' ? values('nsn') : values('nsn', 'isc'));
  return dic === 'LCS' ? decision : [...decision, replaced];
}

function freightFields(dic: string): Fields {
  if (dic === 'LDF') return values('nmfc', 'sic', 'ufc');
  return [
    ...valuesOf(omit(FREIGHT_ELEMENTS, 'description')),
    describedAs('description', 'freightDescription'),
  ];
}

/** Undefined where the DIC has no use for a field of its family. */
export function shapeOf(field: string, dic: string): FormField | undefined {
  switch (field) {
    case 'cmd':
      return dic === 'LDM' ? undefined : group(field, cmdFields(dic));
    case 'moeRules':
      return list(field, ruleFields(dic));
    case 'identification':
      return group(field, valuesOf(IDENTIFICATION_ELEMENTS));
    case 'references':
      return list(
        field,
        ['LDR', 'LSR'].includes(dic) ? values('cage', 'partNumber') : valuesOf(REFERENCE_ELEMENTS),
      );
    case 'characteristics':
      return list(field, valuesOf(CHARACTERISTIC_ELEMENTS));
    case 'standardization':
      return group(field, standardizationFields(dic));
    case 'freight':
      return group(field, freightFields(dic));
    case 'transactions':
      return { field, kind: 'transactions', fields: dic === 'LMX' ? values('nsn') : [] };
    case 'status':
      return describedAs(field, 'niinStatus');
    default:
      return { field, kind: 'value' };
  }
}
