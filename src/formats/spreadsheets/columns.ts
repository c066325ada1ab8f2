// The columns of a table of transactions: JSON's fields, flattened, and people's names for them.
import { distance } from 'fastest-levenshtein';
import { CHARACTERISTIC_ELEMENTS } from '../../../domain/catalog/elements/characteristics';
import { FREIGHT_ELEMENTS } from '../../../domain/catalog/elements/freight';
import { IDENTIFICATION_ELEMENTS } from '../../../domain/catalog/elements/identification';
import {
  CMD_ELEMENTS,
  PHRASE_ELEMENTS,
  PRICE_VALIDATION_ELEMENT,
} from '../../../domain/catalog/elements/management-data';
import { REFERENCE_ELEMENTS } from '../../../domain/catalog/elements/references';
import { columnKey } from '../files/table';

/** The inner objects and lists of a transaction, each with the object that holds it. */
export const PARTS = {
  cmd: { isList: false },
  phrases: { isList: true, holder: 'cmd' },
  moeRules: { isList: true },
  identification: { isList: false },
  references: { isList: true },
  characteristics: { isList: true },
  freight: { isList: false },
  standardization: { isList: false },
  replaced: { isList: true, holder: 'standardization' },
} as const;
export type Part = keyof typeof PARTS;

export interface Column {
  /** As a template heads it. */
  readonly name: string;
  readonly field: string;
  readonly within?: Part;
  /** For a list's member. `Phrase code 2` belongs to the second phrase. */
  readonly place?: number;
}

/** Other names, besides a field's own and its element's. */
const ALIASES: Readonly<Record<string, string>> = {
  dic: 'document identifier code, document identifier',
  dcn: 'document control number, document number',
  nsn: 'national stock number, stock number',
  niin: 'national item identification number',
  fsc: 'federal supply class, supply class',
  priority: 'priority indicator code',
  effectiveDate: 'effective, eff date, eff dt',
  mac: 'maintenance action code',
  aac: 'acquisition advice',
  sos: 'source, sosm',
  unitOfIssue: 'ui, unit, uoi',
  conversionFactor: 'ui conv fac, ui conversion factor',
  unitPrice: 'price, standard price, unit cost',
  qup: 'quantity per unit pack, quantity unit pack',
  shelfLife: 'slc',
  reparability: 'rep rec code, recoverability',
  managementControl: 'mgmt ctl',
  priceValidation: 'pvc',
  phraseCode: 'phrs cd, phrase',
  technicalDocument: 'tech doc nbr',
  quantityPerAssembly: 'qpa',
  unitOfMeasure: 'um',
  rule: 'moe rule, moe rl, moe rule number, moe rules',
  formerRule: 'former moe rule, fmr moe rl',
};

const OWN_FIELDS =
  'dic dcn nsn niin fsc priority effectiveDate mac originalDcn inputDic action requester replacementNsn screening segments';
const RULE_FIELDS = 'rule formerRule amc amsc nimsc imc imca collaborators receivers';
const LINE_ELEMENTS = { ...CMD_ELEMENTS, priceValidation: PRICE_VALIDATION_ELEMENT };

const named = (fields: readonly string[], within?: Column['within']): Column[] =>
  fields.map((field) => ({ name: field === 'code' ? 'phraseCode' : field, field, within }));

/** A sheet often has an item's name or part number beside a change. Only these headings submit them. */
const qualified = (within: Part, fields: readonly string[]): Column[] =>
  fields.map((field) => ({ name: `${within}.${field}`, field, within }));

export const COLUMNS: readonly Column[] = [
  ...named(OWN_FIELDS.split(' ')),
  ...named(Object.keys(LINE_ELEMENTS), 'cmd'),
  ...named(Object.keys(PHRASE_ELEMENTS), 'phrases'),
  ...named(RULE_FIELDS.split(' '), 'moeRules'),
  { name: 'newStatus', field: 'status' },
  ...qualified('identification', Object.keys(IDENTIFICATION_ELEMENTS)),
  ...qualified('references', Object.keys(REFERENCE_ELEMENTS)),
  ...qualified('characteristics', Object.keys(CHARACTERISTIC_ELEMENTS)),
  ...qualified('freight', Object.keys(FREIGHT_ELEMENTS)),
  ...qualified('standardization', ['isc', 'originator', 'decided']),
  ...qualified('replaced', ['nsn', 'isc']),
];

const ELEMENT_NAMES = new Map(
  Object.entries({ ...LINE_ELEMENTS, ...PHRASE_ELEMENTS }).map(([field, { name }]) => [
    field,
    name,
  ]),
);

const BY_KEY = new Map(
  COLUMNS.flatMap((column) =>
    [column.name, ELEMENT_NAMES.get(column.field) ?? [], ALIASES[column.name]?.split(', ') ?? []]
      .flat()
      .map((name): [string, Column] => [columnKey(name), column]),
  ),
);

/** Without what only qualifies a name: `New unit price (USD)`, `cmd.unitPrice`. */
const keyOf = (heading: string): string =>
  columnKey(heading.slice(0, 100).replace(/\(.*\)|^\s*(new[\s_]|cmd\.)/gi, ''));

export const isList = ({ within }: Column): boolean => within !== undefined && PARTS[within].isList;

export function columnNamed(heading: string): Column | undefined {
  const [, key = '', place] = /^(.*?)([1-9]\d?)?$/.exec(keyOf(heading)) ?? [];
  const column = BY_KEY.get(key);
  if (!column || !isList(column)) return place ? undefined : column;
  return { ...column, place: Number(place ?? 1) };
}

const sorted = (key: string): string => Array.from(key).sort().join('');

/** Short codes are all near each other, so only swapped or doubled letters count as a slip in one. */
function isSlipFor(key: string, known: string, isPresent: boolean): boolean {
  const apart = distance(key, known);
  if (known.length <= 4) {
    const isSwap = apart <= 2 && sorted(key) === sorted(known) && known.length > 2;
    return !isPresent && (isSwap || key.replace(/(.)\1/, '$1') === known);
  }
  if (isPresent) return apart === 1 && !/\d$/.test(key);
  return apart <= (known.length < 8 ? 1 : 2) || (apart === 2 && sorted(key) === sorted(known));
}

/** The column that a heading was probably meant to be. Any other unknown heading is an extra column. */
export function meantBy(
  heading: string,
  present: readonly (Column | undefined)[],
): Column | undefined {
  const key = keyOf(heading);
  const isPresent = (column: Column): boolean => present.some((each) => each?.name === column.name);
  return [...BY_KEY]
    .filter(([known, column]) =>
      isSlipFor(key.replace(isList(column) ? /\d+$/ : /$^/, ''), known, isPresent(column)),
    )
    .sort(([a], [b]) => distance(key, a) - distance(key, b))[0]?.[1];
}
