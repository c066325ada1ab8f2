import { element, text, whole } from '../../kernel/element';
import { described, group, list, required, requiring } from '../../kernel/shape';
import { bad, code, ok, oneOf, type Parser, quote } from '../../kernel/values/parsed';
import { parsePrice } from '../../kernel/values/price';
import { parseNsn } from '../../kernel/values/stock-number';
import {
  ACQUISITION_ADVICE,
  CONTROLLED_INVENTORY,
  SHELF_LIVES,
  UNIT_PACKS,
} from '../codes/management-codes';
import { FAMILY_MASTER } from '../codes/phrase-codes';
import { UNITS_OF_ISSUE } from '../codes/units-of-issue';
import { EFFECTIVE_DATE, GENERATED_BY } from './header';
import { parseConversionFactor, parseQuantitativeExpression } from './quantity';

const oneCharacter = code(/^[A-Z0-9$]$/, 'a code of one letter or digit');
const twoLetters = code(/^[A-Z]{2}$/, 'a code of two letters');
const threeLetters = code(/^[A-Z]{3}$/, 'a code of three letters');

/** Each position has its own meaning, so leading blanks are kept. */
const positions: Parser<string> = (text) => {
  const value = text.trimEnd().toUpperCase();
  return /^[ -~]{1,7}$/.test(value)
    ? ok(value)
    : bad(`${quote(text)} does not fit the seven positions of management control data.`);
};

const phraseCode: Parser<string> = (text) =>
  text === FAMILY_MASTER ? ok(text) : oneCharacter(text);

/** The elements of a CMD line (DLAM 4140.2 app. E-413 P, II.1.g). */
export const CMD_ELEMENTS = {
  aac: element('acquisition advice code', 'D', oneCharacter, {
    drn: '2507',
    table: ACQUISITION_ADVICE,
  }),
  sos: element('source of supply', 'S9I', code(/^[A-Z0-9]{3}$/, 'three letters or digits'), {
    drn: '3690',
  }),
  unitOfIssue: element('unit of issue', 'EA', twoLetters, { drn: '3050', table: UNITS_OF_ISSUE }),
  conversionFactor: element('conversion factor', '100', parseConversionFactor, { drn: '3053' }),
  unitPrice: element('unit price', '13.10', parsePrice, { drn: '7075' }),
  qup: element('quantity per unit pack code', '1', oneCharacter, {
    drn: '6106',
    table: UNIT_PACKS,
  }),
  ciic: element('controlled inventory item code', 'U', oneCharacter, {
    drn: '2863',
    table: CONTROLLED_INVENTORY,
  }),
  shelfLife: element('shelf-life code', '0', oneCharacter, { drn: '2943', table: SHELF_LIVES }),
  reparability: element('reparability code', 'N', oneCharacter, { drn: '2934' }),
  managementControl: element('management control data', 'SF 9  N', positions, { drn: '8925' }),
};

/** Position 7 of the Air Force's management control data, which can be submitted alone. */
export const PRICE_VALIDATION_ELEMENT = element('price validation code', 'N', oneCharacter, {
  drn: '0858',
});

export const PHRASE_ELEMENTS = {
  code: element('phrase code', 'K', phraseCode, { drn: '2862' }),
  relatedNsn: element('related NSN', '5305-01-900-0004', parseNsn, { drn: '2895' }),
  quantitativeExpression: element('quantitative expression', '12 EA', parseQuantitativeExpression, {
    drn: '8575',
  }),
  technicalDocument: element(
    'technical document number',
    'TM 9-2840-001',
    code(/^[ -~]{1,20}$/, 'a document number of up to 20 plain characters'),
    { drn: '2893' },
  ),
  quantityPerAssembly: whole('quantity per assembly', 2, [1, 999], { drn: '0106' }),
  unitOfMeasure: element('unit of measure', 'EA', twoLetters, { drn: '0107' }),
  orderOfUse: element('order of use', 'AAA', threeLetters, { drn: '0793' }),
  jumpTo: element('jump-to code', 'ABA', threeLetters, { drn: '0792' }),
  /** An extract's own words, kept only where the related data could not be read from them. */
  statement: element('statement', 'U/I CONTAINS ONE SET', (given) => ok(given.trim()), {
    drn: '2862',
  }),
};

/** Maintenance action codes: which of the submitter's lines a transaction is for (vol. 6, 6.2.3). */
export const MACS = ['MM', 'MS', 'SS', 'TG', 'VA'] as const;

export type Mac = (typeof MACS)[number] | 'blank';

export const MAC = element<Mac>(
  'maintenance action code',
  'MS',
  (given) => (given.trim() === '' ? ok('blank') : oneOf(MACS)(given)),
  {
    drn: '0137',
    choices: MACS,
    description:
      'It says which of its lines a Service means. DLA and GSA, as integrated managers, give none.',
  },
);

export const MOE_CODE = text('organization', 'DS', { description: "The organization's MOE code." });

/** `DS`/`I` is DLA as manager, `DA`/`I` the Army as manager, `DA`/`A` the Army's own line. */
export const LINE_KEY = {
  moe: required(MOE_CODE),
  usingService: required(text('using service', 'I', { description: 'It is I for a manager.' })),
};

export const PHRASE = group(requiring(PHRASE_ELEMENTS, 'code'), { title: 'Phrase' });

/** What a submitter controls on a line. */
export const CMD_DATA = { ...CMD_ELEMENTS, phrases: list(PHRASE) };

/** One organization's catalog management data (CMD) for an item: a segment H. */
export const LINE = group(
  {
    ...LINE_KEY,
    effectiveDate: described(
      EFFECTIVE_DATE,
      'It is absent when the line came from an extract that has no dates.',
    ),
    ...CMD_DATA,
    formerUnitOfIssue: text('former unit of issue', 'HD'),
    generatedBy: described(
      GENERATED_BY,
      'The id of the rule by which the system last wrote the line.',
    ),
  },
  { title: 'Line' },
);
