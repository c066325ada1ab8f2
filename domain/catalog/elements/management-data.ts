import type { CodeTable } from '../../kernel/code-table';
import {
  ACQUISITION_ADVICE,
  CONTROLLED_INVENTORY,
  SHELF_LIVES,
  UNIT_PACKS,
} from '../codes/management-codes';
import { FAMILY_MASTER } from '../codes/phrase-codes';
import { UNITS_OF_ISSUE } from '../codes/units-of-issue';
import { bad, code, ok, type Parser, quote, wholeNumber } from '../../kernel/values/parsed';
import { parsePrice } from '../../kernel/values/price';
import { parseConversionFactor, parseQuantitativeExpression } from './quantity';
import { parseNsn } from '../../kernel/values/stock-number';

/** A data element, described once for validation, imports, OpenAPI and messages. */
export interface Element<T = unknown> {
  readonly name: string;
  /** Its Data Record Number. */
  readonly drn: string;
  readonly example: string;
  /** Checks the form alone, which is all that an imported record must pass. */
  readonly parse: Parser<T>;
  /** The values that a transaction may give. */
  readonly table?: CodeTable;
}

const element = <T>(
  name: string,
  drn: string,
  example: string,
  parse: Parser<T>,
  table?: CodeTable,
): Element<T> => ({ name, drn, example, parse, table });

const character = code(/^[A-Z0-9$]$/, 'a code of one letter or digit');
const twoLetters = code(/^[A-Z]{2}$/, 'a code of two letters');
const threeLetters = code(/^[A-Z]{3}$/, 'a code of three letters');

/** Each position has its own meaning, so leading blanks are kept. */
const positions: Parser<string> = (text) => {
  const value = text.trimEnd().toUpperCase();
  return /^[ -~]{1,7}$/.test(value)
    ? ok(value)
    : bad(`${quote(text)} does not fit the seven positions of management control data.`);
};

const phraseCode: Parser<string> = (text) => (text === FAMILY_MASTER ? ok(text) : character(text));

/** The elements of a CMD line (DLAM 4140.2 app. E-413 P, II.1.g). */
export const CMD_ELEMENTS = {
  aac: element('acquisition advice code', '2507', 'D', character, ACQUISITION_ADVICE),
  sos: element('source of supply', '3690', 'S9I', code(/^[A-Z0-9]{3}$/, 'three letters or digits')),
  unitOfIssue: element('unit of issue', '3050', 'EA', twoLetters, UNITS_OF_ISSUE),
  conversionFactor: element('conversion factor', '3053', '100', parseConversionFactor),
  unitPrice: element('unit price', '7075', '13.10', parsePrice),
  qup: element('quantity per unit pack code', '6106', '1', character, UNIT_PACKS),
  ciic: element('controlled inventory item code', '2863', 'U', character, CONTROLLED_INVENTORY),
  shelfLife: element('shelf-life code', '2943', '0', character, SHELF_LIVES),
  reparability: element('reparability code', '2934', 'N', character),
  managementControl: element('management control data', '8925', 'SF 9  N', positions),
};

/** Position 7 of the Air Force's management control data, which can be submitted alone. */
export const PRICE_VALIDATION_ELEMENT = element('price validation code', '0858', 'N', character);

export const PHRASE_ELEMENTS = {
  code: element('phrase code', '2862', 'K', phraseCode),
  relatedNsn: element('related NSN', '2895', '5305-01-900-0004', parseNsn),
  quantitativeExpression: element(
    'quantitative expression',
    '8575',
    '12 EA',
    parseQuantitativeExpression,
  ),
  technicalDocument: element(
    'technical document number',
    '2893',
    'TM 9-2840-001',
    code(/^[ -~]{1,20}$/, 'a document number of up to 20 plain characters'),
  ),
  quantityPerAssembly: element('quantity per assembly', '0106', '2', wholeNumber(1, 999)),
  unitOfMeasure: element('unit of measure', '0107', 'EA', twoLetters),
  orderOfUse: element('order of use', '0793', 'AAA', threeLetters),
  jumpTo: element('jump-to code', '0792', 'ABA', threeLetters),
  /** An extract's own words, kept only where the related data could not be read from them. */
  statement: element('statement', '2862', 'U/I CONTAINS ONE SET', (text) => ok(text.trim())),
};

/** The values that a set of elements parse to. */
export type ValuesOf<Elements> = {
  readonly [Field in keyof Elements]?: Elements[Field] extends Element<infer T> ? T : never;
};

const DRNS = new Map<string, string>([
  ...Object.entries({ ...CMD_ELEMENTS, ...PHRASE_ELEMENTS }).map(
    ([field, { drn }]): [string, string] => [field, drn],
  ),
  ['priceValidation', PRICE_VALIDATION_ELEMENT.drn],
  ['phrases', PHRASE_ELEMENTS.code.drn],
  ['cmd', '9108'],
  ['moeRules', '8290'],
  ['rule', '8290'],
  ['formerRule', '8280'],
  ['dic', '3920'],
  ['dcn', '1015'],
  ['nsn', '4000'],
  ['priority', '2867'],
  ['effectiveDate', '2128'],
  ['mac', '0137'],
  ['originalDcn', '0131'],
  ['inputDic', '3921'],
]);

export const drnOf = (field: string): string | undefined => DRNS.get(field);
