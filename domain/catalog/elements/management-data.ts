import { codes } from '../../kernel/code-table';
import { element, type Element, text, whole } from '../../kernel/element';
import { carriedAs, described, group, list, rare, required, requiring } from '../../kernel/shape';
import { bad, code, ok, oneOf, type Parser, quote } from '../../kernel/values/parsed';
import { parsePrice } from '../../kernel/values/price';
import { parseConversionFactor, parseQuantitativeExpression } from '../../kernel/values/quantity';
import { parseNsn } from '../../kernel/values/stock-number';
import {
  ACQUISITION_ADVICE,
  CONTROLLED_INVENTORY,
  MAINTENANCE_ACTIONS,
  SHELF_LIVES,
  UNIT_PACKS,
} from '../codes/management-codes';
import { ORGANIZATIONS, USING_SERVICES } from '../codes/organizations';
import { I_AND_S_MASTER, PHRASE_CODES } from '../codes/phrase-codes';
import { UNITS_OF_ISSUE } from '../codes/units-of-issue';
import { EFFECTIVE_DATE, GENERATED_BY } from './header';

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
  text === I_AND_S_MASTER ? ok(text) : oneCharacter(text);

/** The elements of a CMD line (DLAM 4140.2 app. E-413 P, II.1.g). */
export const CMD_ELEMENTS = {
  aac: element('acquisition advice code', 'D', oneCharacter, {
    drn: '2507',
    table: ACQUISITION_ADVICE,
    headings: ['acquisition advice'],
  }),
  sos: element('source of supply', 'S9I', code(/^[A-Z0-9]{3}$/, 'three letters or digits'), {
    drn: '3690',
    otherDrns: ['2948'],
    headings: ['source', 'sosm'],
  }),
  unitOfIssue: element('unit of issue', 'EA', twoLetters, {
    drn: '3050',
    table: UNITS_OF_ISSUE,
    codec: 'unit',
    headings: ['ui', 'unit', 'uoi'],
  }),
  conversionFactor: element('conversion factor', '100', parseConversionFactor, {
    drn: '3053',
    codec: 'conversionFactor',
    headings: ['ui conv fac', 'ui conversion factor'],
  }),
  unitPrice: element('unit price', '13.10', parsePrice, {
    drn: '7075',
    codec: 'price',
    headings: ['price', 'standard price', 'unit cost'],
  }),
  qup: element('quantity per unit pack code', '1', oneCharacter, {
    drn: '6106',
    table: UNIT_PACKS,
    width: 1,
    headings: ['quantity per unit pack', 'quantity unit pack'],
  }),
  ciic: element('controlled inventory item code', 'U', oneCharacter, {
    drn: '2863',
    table: CONTROLLED_INVENTORY,
    width: 1,
    headings: [],
  }),
  shelfLife: element('shelf-life code', '0', oneCharacter, {
    drn: '2943',
    table: SHELF_LIVES,
    width: 1,
    headings: ['slc'],
  }),
  reparability: element('reparability code', 'N', oneCharacter, {
    drn: '2934',
    otherDrns: codes('2892 2832 2655 2891 0704 0709'),
    headings: ['rep rec code', 'recoverability'],
  }),
  managementControl: element('management control data', 'SF 9  N', positions, {
    drn: '8925',
    otherDrns: codes('8930 8935 8940 0707'),
    codec: 'positional',
    headings: ['mgmt ctl'],
  }),
};

/** Position 7 of the Air Force's management control data, which can be submitted alone. */
export const PRICE_VALIDATION_ELEMENT = rare(
  element('price validation code', 'N', oneCharacter, {
    drn: '0858',
    headings: ['pvc'],
  }),
);

const PHRASES = [...PHRASE_CODES];

export const PHRASE_ELEMENTS = {
  code: element('phrase code', 'K', phraseCode, {
    drn: '2862',
    table: new Map(PHRASES.map(([each, { meaning }]) => [each, meaning])),
    takes: new Map(PHRASES.map(([each, { needs, allows }]) => [each, [...needs, ...allows]])),
    codec: 'codeOrBlank',
    column: 'phraseCode',
    headings: ['phrs cd', 'phrase'],
  }),
  relatedNsn: element('related NSN', '5305-01-900-0004', parseNsn, {
    drn: '2895',
    codec: 'stockNumber',
  }),
  quantitativeExpression: element('quantitative expression', '12 EA', parseQuantitativeExpression, {
    drn: '8575',
    codec: 'quantitativeExpression',
  }),
  technicalDocument: element(
    'technical document number',
    'TM 9-2840-001',
    code(/^[ -~]{1,20}$/, 'a document number of up to 20 plain characters'),
    { drn: '2893', headings: ['tech doc nbr'] },
  ),
  quantityPerAssembly: rare(
    whole('quantity per assembly', 2, [1, 999], { drn: '0106', width: 3, headings: ['qpa'] }),
  ),
  unitOfMeasure: rare(
    element('unit of measure', 'EA', twoLetters, { drn: '0107', codec: 'unit', headings: ['um'] }),
  ),
  orderOfUse: rare(element('order of use', 'AAA', threeLetters, { drn: '0793' })),
  jumpTo: rare(element('jump-to code', 'ABA', threeLetters, { drn: '0792', headings: [] })),
  /** An extract's own words, kept only where the related data could not be read from them. */
  statement: element('statement', 'U/I CONTAINS ONE SET', (given) => ok(given.trim()), {
    drn: '2862',
    cardCode: 'XSTM',
  }),
};

/** Maintenance action codes: which of the submitter's lines a transaction is for (vol. 6, 6.2.3). */
export const MACS = ['MM', 'MS', 'SS', 'TG', 'VA'] as const;

export type Mac = (typeof MACS)[number] | 'blank';

/** Its type keeps the choices, since `blank` is no code that a caller may give. */
export const MAC: Element<Mac> & { readonly choices: typeof MACS } = {
  ...element<Mac>(
    'maintenance action code',
    'MS',
    (given) => (given.trim() === '' ? ok('blank') : oneOf(MACS)(given)),
    {
      drn: '0137',
      description:
        'It says which of its lines a Service means. DLA and GSA, as integrated managers, give none.',
      otherDrns: ['2833'],
      table: MAINTENANCE_ACTIONS,
      headings: [],
    },
  ),
  choices: MACS,
};

export const MOE_CODE = text('organization', 'DS', {
  description: "The organization's MOE code.",
  drn: '2833',
  table: ORGANIZATIONS,
});

/** `DS`/`I` is DLA as manager, `DA`/`I` the Army as manager, `DA`/`A` the Army's own line. */
export const LINE_KEY = {
  moe: required(MOE_CODE),
  usingService: required(
    text('using service', 'I', { description: 'It is I for a manager.', table: USING_SERVICES }),
  ),
};

export const PHRASE = group(requiring(PHRASE_ELEMENTS, 'code'), { title: 'Phrase' });

/** How the dictionary and errors name a field that holds a line. */
export const MANAGEMENT_DATA = { name: 'management data', drn: '9108' };

/** What a submitter controls on a line. */
export const CMD_DATA = {
  ...CMD_ELEMENTS,
  phrases: list(PHRASE, { name: 'phrases', drn: PHRASE_ELEMENTS.code.drn }),
};

/** One organization's catalog management data (CMD) for an item: a segment H. */
export const LINE = group(
  {
    ...LINE_KEY,
    effectiveDate: described(
      EFFECTIVE_DATE,
      'It is absent when the line came from an extract that has no dates.',
    ),
    ...CMD_DATA,
    formerUnitOfIssue: text('former unit of issue', 'HD', { drn: '8472' }),
    generatedBy: described(
      carriedAs('XLGN', GENERATED_BY),
      'The id of the rule by which the system last wrote the line.',
    ),
  },
  { title: 'Line' },
);
