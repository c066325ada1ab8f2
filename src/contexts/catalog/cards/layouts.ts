// The layout of each DIC. It follows from the DIC's shape, except for the parts that are fixed here.
import { FREIGHT_ELEMENTS } from '../../../../domain/catalog/elements/freight';
import { EFFECTIVE_DATE, FSC } from '../../../../domain/catalog/elements/header';
import { IDENTIFICATION } from '../../../../domain/catalog/elements/identification';
import {
  CMD_ELEMENTS,
  PRICE_VALIDATION_ELEMENT,
} from '../../../../domain/catalog/elements/management-data';
import { RULE_ELEMENTS, RULE_NUMBER } from '../../../../domain/catalog/elements/moe-rules';
import { STANDARDIZATION } from '../../../../domain/catalog/elements/standardization';
import { INDICATOR } from '../../../../domain/catalog/model/outputs/answers';
import { OUTPUT_HEADER } from '../../../../domain/catalog/model/outputs/output';
import {
  isAssignment,
  ITEM_TYPES,
  OUTPUTS,
  REQUEST_TYPES,
} from '../../../../domain/catalog/registry';
import { codes } from '../../../../domain/kernel/code-table';
import type { OutputType } from '../../../../domain/kernel/output';
import { carriedAs, type Fields } from '../../../../domain/kernel/shape';
import { omit } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { mergedFields } from '../../../../domain/kernel/walk-shape';
import { deriveLayout } from '../../../formats/cards/derive-layout';
import { LOSSY } from '../../../formats/cards/lossy';
import { LayoutError } from '../../../formats/cards/package';
import {
  elements,
  elementsOf,
  leftOut,
  listOf,
  type Section,
} from '../../../formats/cards/sections';
import { byDic, type DescribedDic, membersOf } from '../descriptions/described';
import { withNameDrn } from './fittings';
import { cancellation, deletedRules, niinStatus } from './item-sections';
import { IDENTIFICATION_FIELDS, KNOWN_GROUPS } from './known-groups';
import { itemCodes, phrases, unitChange } from './line-sections';
import { classApart, matchedNumber, submittedNumber } from './screening-sections';

const identificationElements = withNameDrn(elementsOf('identification', IDENTIFICATION_FIELDS));

/** Among single elements, the code of the freight description would mean the item's description. */
const FREIGHT_GROUPS = {
  ...FREIGHT_ELEMENTS,
  description: carriedAs('XFDS', FREIGHT_ELEMENTS.description),
};

const FIXED: Readonly<Record<string, readonly (Section | string)[]>> = {
  // These give single elements, so they have segment R even for a line or a MOE Rule.
  'LAD LCD LDD LSS': [
    'effectiveDate',
    'mac',
    elementsOf('cmd', { ...CMD_ELEMENTS, priceValidation: PRICE_VALIDATION_ELEMENT }),
    elementsOf('freight', FREIGHT_GROUPS),
    unitChange,
    phrases,
    listOf('moeRules', { rule: RULE_NUMBER, ...RULE_ELEMENTS }, { key: 'rule' }),
    identificationElements,
  ],
  'LAM LBM LCM': [itemCodes(['identification'], true)],
  'LNC LNK LNP LNR LNW LBC LBK LBR LBW': [
    itemCodes([], true),
    ...codes('identification moeRules effectiveDate references freight characteristics cmd status'),
    elements({ fsc: FSC }),
  ],
  LCG: ['effectiveDate', 'fsc', identificationElements],
  LDU: [deletedRules],
  'LKD LKE LKI LKU LKV': [cancellation],

  KNA: [leftOut('adjustments', 'warnings')],
  'KRE KRU': ['errors', classApart],
  'KMR KNR KMS KMN': [submittedNumber],
  'KMH KMQ KMG KME KMP KMA': [submittedNumber, matchedNumber],
  KFS: [niinStatus('replacementNiin')],
  // App. A-162, notes BU to BX.
  KFU: codes('originalDcn originalDic condition answerDic suspenseStatus'),
  KCD: [leftOut('cards')],
  'KKD KKE KKI KKU KKV': [niinStatus('replacementNsn')],
};

const fixedFor = (dic: string): readonly (Section | string)[] | undefined =>
  Object.entries(FIXED).find(([dics]) => codes(dics).includes(dic))?.[1];

export interface Layout {
  /** An assignment's header has a class in place of a stock number. A package holds transactions. */
  readonly kind: 'transaction' | 'assignment' | 'package' | 'output';
  /** The fields that its segments carry. */
  readonly fields: Fields;
  readonly sections: readonly Section[];
}

export type Layouts = ReadonlyMap<string, Layout>;

/** Segments A and E have places for dates that some of the DICs with those segments do not take. */
const PLACED_DATES = { identification: IDENTIFICATION, standardization: STANDARDIZATION };

function inputLayout({ dic, body }: DescribedDic): Layout {
  const isPackage = membersOf(body) !== undefined;
  const fields = isPackage ? omit(body, 'transactions') : body;
  const single = isAssignment(dic) ? 'assignment' : 'transaction';
  return {
    kind: isPackage ? 'package' : single,
    fields: mergedFields([fields, PLACED_DATES]),
    sections: deriveLayout(fields, KNOWN_GROUPS, { first: fixedFor(dic) }),
  };
}

const { date, dcns, controlNumber, origin, generatedBy } = OUTPUT_HEADER;

/** What any output may have besides the places of its header. It follows the output's own elements. */
const CLOSING: Fields = {
  date,
  effectiveDate: EFFECTIVE_DATE,
  indicator: INDICATOR,
  dcns,
  controlNumber,
  origin,
  generatedBy,
  lossy: LOSSY,
};

function outputLayout({ dic, bodies }: OutputType): Layout {
  const body = mergedFields(bodies);
  // An output may use one of these names for an element of its own.
  const closing = Object.fromEntries(
    Object.entries(CLOSING).filter(([name, field]) => (body[name] ?? field).drn === field.drn),
  );
  const last = [elements(closing), leftOut('id', 'cursor')];
  return {
    kind: 'output',
    fields: { ...closing, ...body },
    sections: deriveLayout(body, KNOWN_GROUPS, { first: fixedFor(dic), last }),
  };
}

export const layoutsOf = (
  inputs: readonly DescribedDic[],
  outputs: readonly OutputType[],
): Layouts =>
  new Map([
    ...byDic(inputs).map((each) => [each.dic, inputLayout(each)] as const),
    ...outputs.map((each) => [each.dic, outputLayout(each)] as const),
  ]);

let derived: Layouts | undefined;

/** Those of the registry. They are derived on first use, so that other commands do not wait for them. */
export const catalogLayouts = (): Layouts =>
  (derived ??= layoutsOf([...ITEM_TYPES, ...REQUEST_TYPES], OUTPUTS));

export function layoutOf(dic: string | undefined, layouts: Layouts): Layout {
  const layout = layouts.get(dic ?? '');
  if (!layout) throw new LayoutError(`DIC ${quote(dic)} has no layout as a package. Use JSON.`);
  return layout;
}
