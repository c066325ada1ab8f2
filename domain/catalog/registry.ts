// The one list of the catalog's families, and all that follows from it.
import type { EventOf, OutputType, Published } from '../kernel/output';
import { sortedSet } from '../kernel/values/objects';
import { assignmentFamily } from './families/assignment/assign';
import { reinstatementFamily } from './families/assignment/reinstate';
import { cancellationFamily } from './families/cancellation/family';
import { characteristicsFamily } from './families/characteristics/family';
import { classChangeFamily } from './families/class-change/family';
import { cmdFamily } from './families/cmd/family';
import { urgentSourceFamily } from './families/cmd/urgent-source';
import { followUpFamily, followUpWithoutItem } from './families/follow-up/family';
import { freightElementFamily } from './families/freight/elements';
import { freightFamily } from './families/freight/family';
import { identificationFamily } from './families/identification/family';
import { interchangeFamily } from './families/interchange/family';
import { moeRuleFamily, ruleElementFamily } from './families/moe-rules/family';
import { withdrawTransferFamily } from './families/moe-rules/withdraw-transfer';
import { statusFamily } from './families/niin-status/family';
import { packageFamily } from './families/package/family';
import { referenceFamily } from './families/references/family';
import { interrogationFamily } from './families/screening/interrogation';
import { referenceScreeningFamily } from './families/screening/reference-screening';
import { standardizationFamily } from './families/standardization/family';
import { relationshipFamily } from './families/standardization/relationship';
import { type DicLookUp, type DicTraits, inputDicParser, UNPROCESSED_DICS } from './intake/dic';
import {
  chooseType,
  type Described,
  type Family,
  type TransactionType,
  typesOf,
} from './intake/family';
import type { InputDescription } from './intake/input-type';
import type { RequestFamily } from './intake/request';
import { YBA_INPUT } from './intake/yba';
import type { Header } from './model/header';
import { ANSWERS } from './model/outputs/answers';
import { SHARED_NOTICES } from './model/outputs/notices';

/** Those that an LMD may hold, in the order in which it decides them. */
const PACKAGED = [
  moeRuleFamily,
  ruleElementFamily,
  identificationFamily,
  referenceFamily,
  characteristicsFamily,
  standardizationFamily,
  freightFamily,
  freightElementFamily,
  statusFamily,
  cmdFamily,
  classChangeFamily,
  cancellationFamily,
] as const;

/** The transactions that one item decides. */
const ITEM_FAMILIES = [
  ...PACKAGED,
  packageFamily(PACKAGED),
  withdrawTransferFamily,
  followUpFamily,
  urgentSourceFamily,
  reinstatementFamily,
] as const;

/** The transactions that name no item, change several, or only ask. */
const REQUEST_FAMILIES = [
  assignmentFamily,
  relationshipFamily,
  interchangeFamily,
  interrogationFamily,
  referenceScreeningFamily,
] as const;

export const FAMILIES: readonly (Family | RequestFamily)[] = [
  ...ITEM_FAMILIES,
  ...REQUEST_FAMILIES,
];
export const ITEM_TYPES = typesOf<Family>(ITEM_FAMILIES);
export const REQUEST_TYPES = typesOf<RequestFamily>(REQUEST_FAMILIES);

/** Every input that the catalog takes. A DIC that several families share is here once for each. */
export const INPUTS: readonly (InputDescription & { readonly dic: string })[] = [
  ...ITEM_TYPES,
  ...REQUEST_TYPES,
  { ...YBA_INPUT, dic: 'YBA' },
];

type AnyFamily = (typeof ITEM_FAMILIES)[number] | (typeof REQUEST_FAMILIES)[number];

type BodiesIn<Of> =
  Of extends Described<infer Bodies, unknown>
    ? { [Dic in keyof Bodies]: { dic: Dic; body: Bodies[Dic] } }[keyof Bodies]
    : never;
type OutputsIn<Of> = Of extends Described<unknown, readonly (infer Type)[]> ? Type : never;

/** Each DIC with the shape of its body, for types that follow the descriptions. */
export type DescribedInput = BodiesIn<AnyFamily> | { dic: 'YBA'; body: typeof YBA_INPUT.body };
export type ItemInput = BodiesIn<(typeof ITEM_FAMILIES)[number]>;
export type PackagedInput = BodiesIn<(typeof PACKAGED)[number]>;
export type InputDic = DescribedInput['dic'];

/** The L-series DICs that a family takes. */
export const SUPPORTED_DICS: readonly string[] = sortedSet(
  [...ITEM_TYPES, ...REQUEST_TYPES].map(({ dic }) => dic),
);

const TRAITS = new Map<string, DicTraits>([
  ...Object.entries(UNPROCESSED_DICS),
  ...[...ITEM_TYPES, ...REQUEST_TYPES].map((type) => [type.dic, type] as const),
]);

/** Every L-series DIC that we know, whether or not a family takes it. */
export const L_SERIES: readonly string[] = [...TRAITS.keys()].sort();

export const traitsOf: DicLookUp = (dic) => TRAITS.get(dic);
export const parseInputDic = inputDicParser(traitsOf);
export const isKnownDic = (dic: string): boolean => dic === 'YBA' || TRAITS.has(dic);

/** It asks for a new NIIN, so its header has none. */
export function isAssignment(dic: string): boolean {
  const { namesNoItem, asksOnly } = traitsOf(dic) ?? {};
  return Boolean(namesNoItem && !asksOnly);
}

/** `fields` are those that the transaction gives. They choose among the families that share its DIC. */
export function itemTypeOf(dic: string, fields: readonly string[] = []): TransactionType {
  const type = chooseType(ITEM_TYPES, dic, (field) => fields.includes(field));
  if (!type) throw new Error(`No family of transactions takes ${dic}.`);
  return type;
}

/** These are their item's to decide, and are requests only when their header names none. */
const WITHOUT_ITEM = [...REQUEST_TYPES, ...typesOf<RequestFamily>([followUpWithoutItem])];

export const requestTypeOf = ({
  dic,
  niin,
}: Pick<Header, 'dic' | 'niin'>): TransactionType<RequestFamily> | undefined =>
  (niin ? REQUEST_TYPES : WITHOUT_ITEM).find((type) => type.dic === dic);

/** Every output that the catalog sends. */
export const OUTPUTS: readonly OutputType[] = [
  ...new Set([...ANSWERS, ...SHARED_NOTICES, ...FAMILIES.flatMap(({ outputs }) => outputs)]),
];

type AnyOutput = EventOf<(typeof ANSWERS | typeof SHARED_NOTICES)[number] | OutputsIn<AnyFamily>>;
export type OutputDic = AnyOutput['type'];

/** A K-series output as subscribers read it. */
export type Output<Dic extends OutputDic = OutputDic> = Published<
  Extract<AnyOutput, { readonly type: Dic }>
>;

export const OUTPUT_DICS = OUTPUTS.map(({ dic }) => dic) as readonly OutputDic[];
export const OUTPUT_NAMES = Object.fromEntries(
  OUTPUTS.map(({ dic, title }) => [dic, title]),
) as Readonly<Record<OutputDic, string>>;
