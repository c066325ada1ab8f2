import { TRANSACTION_FAMILIES } from '../../../domain/catalog/registry';
import { REQUEST_FAMILIES } from '../../../domain/catalog/request-families';
import { compact } from '../../../domain/kernel/values/objects';
import { type FormField, shapeOf } from './shapes';
import { rankOf, titleOf } from './titles';

export interface Form {
  /** The DIC, and after a hyphen the field that chooses it where a DIC has several forms. */
  readonly id: string;
  readonly dic: string;
  readonly topic: string;
  readonly title: string;
  readonly namesItem: boolean;
  /** The group that starts from the record, and whether all of it is sent or only what changes. */
  readonly filled?: { readonly field: string; readonly whole: boolean };
  readonly fields: readonly FormField[];
}

const whole = (field: string): Form['filled'] => ({ field, whole: true });
const changes = (field: string): Form['filled'] => ({ field, whole: false });

const FILLED: Readonly<Record<string, Form['filled']>> = {
  LAM: whole('cmd'),
  LBM: whole('cmd'),
  LCM: whole('cmd'),
  LAD: changes('cmd'),
  LCD: changes('cmd'),
  LSS: changes('cmd'),
  LCF: whole('freight'),
  LDF: whole('freight'),
  'LAD-identification': changes('identification'),
  'LCD-identification': changes('identification'),
};

interface Taker {
  readonly dics: readonly string[];
  readonly fields: readonly string[];
  readonly chosenBy?: string;
  readonly undated?: boolean;
}

/** Their families read a date only to refuse it. */
const AT_ONCE = /^(LN.|LB[CKRW]|L[AD]S|LSS)$/;

function formsOf({ dics, fields, chosenBy, undated }: Taker, namesItem: boolean): Form[] {
  return dics.map((dic) => {
    const id = chosenBy ? `${dic}-${chosenBy}` : dic;
    const unused = (undated ?? AT_ONCE.test(dic)) ? ['nsn', 'effectiveDate'] : ['nsn'];
    return compact<Form>({
      id,
      dic,
      ...titleOf(id),
      namesItem,
      filled: FILLED[id],
      fields: fields
        .filter((field) => !unused.includes(field))
        .flatMap((field) => shapeOf(field, dic) ?? []),
    });
  });
}

/** Every transaction of the two registries has a form, with the fields that its family takes. */
export const FORMS: readonly Form[] = [
  ...TRANSACTION_FAMILIES.flatMap((family) => formsOf(family, true)),
  ...REQUEST_FAMILIES.flatMap((family) => formsOf(family, family.fields.includes('nsn'))),
].sort((a, b) => rankOf(a.id) - rankOf(b.id));
