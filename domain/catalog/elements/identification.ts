// The form of each element that a transaction may give in segments A, C, E, G and V.
import { codes } from '../../kernel/code-table';
import { bad, code, ok, oneOf, type Parser, quote } from '../../kernel/values/parsed';

export interface SegmentElement {
  readonly name: string;
  readonly example: string;
  readonly parse: Parser<string>;
}

const element = (name: string, example: string, parse: Parser<string>): SegmentElement => ({
  name,
  example,
  parse,
});
const coded = (name: string, example: string, form: RegExp, expected: string): SegmentElement =>
  element(name, example, code(form, `a valid ${name}: ${expected}`));
const listed = (name: string, example: string, list: string): SegmentElement =>
  element(name, example, oneOf(codes(list)));
const character = (name: string, example: string): SegmentElement =>
  coded(name, example, /^[A-Z0-9]$/, 'one letter or digit');

const words =
  (most: number): Parser<string> =>
  (text) => {
    const value = text.trim();
    return value && value.length <= most && !/\p{Cc}/u.test(value)
      ? ok(value)
      : bad(`${quote(text)} is not one line of 1 to ${most} characters.`);
  };

/** The lists are those of DLA's PUB LOG dictionary. */
export const IDENTIFICATION_ELEMENTS = {
  itemName: element('item name', 'SCREW,MACHINE', words(120)),
  inc: coded('item name code', '77777', /^[A-Z0-9]{5}$/, 'five letters or digits'),
  description: element('description', 'Steel, pan head.', words(2_000)),
  fiig: coded('guide number', 'A003B0', /^[A-Z0-9]{4,6}$/, 'four to six letters or digits'),
  typeOfIdentification: character('type of item identification', '2'),
  rpdmrc: character('reference or partial descriptive method reason code', '9'),
  criticality: character('criticality code', 'X'),
  demil: coded('demilitarization code', 'A', /^[A-Z]$/, 'one letter'),
  pmic: listed('precious metals indicator code', 'A', 'A C G P R S U V'),
  adpe: coded('data processing equipment code', '0', /^\d$/, 'one digit'),
  hmic: listed('hazardous materials indicator code', 'N', 'D N P Y'),
  esd: character('electrostatic discharge code', 'A'),
};

export const parseCage = code(/^[A-Z0-9]{5}$/, 'a CAGE code: five letters or digits');

export const REFERENCE_ELEMENTS = {
  cage: element('CAGE code', '0ZZ01', parseCage),
  partNumber: coded(
    'reference number',
    'MS-100-4',
    /^(?=.*[A-Z0-9])[ -~]{1,32}$/,
    'up to 32 plain characters, with a letter or digit',
  ),
  rncc: listed('reference number category code', '3', '1 2 3 4 5 6 7 8 A C D E'),
  rnvc: listed('reference number variation code', '2', '1 2 3 8 9'),
  dac: character('document availability code', '1'),
  rnaac: coded(
    'reference number action activity code',
    'KZ',
    /^[A-Z0-9]{2}$/,
    'two letters or digits',
  ),
  rnfc: character('reference number format code', '4'),
  rnsc: character('reference number status code', 'A'),
  rnjc: coded('reference number justification code', '1', /^[1-9]$/, 'a digit from 1 to 9'),
  sadc: coded('service or agency designator code', 'AA', /^[A-Z0-9]{2}$/, 'two letters or digits'),
};

export const parseIsc = oneOf(codes('0 1 2 3 5 6 7 8 B C E'));

export const CHARACTERISTIC_ELEMENTS = {
  mrc: coded('master requirement code', 'MATT', /^[A-Z0-9]{4}$/, 'four letters or digits'),
  requirement: element('requirement', 'MATERIAL', words(200)),
  reply: element('reply', 'STEEL', words(2_000)),
};

const rating = (name: string): SegmentElement =>
  coded(name, 'B', /^[A-HJ-NP-XZ]$/, 'a letter other than I, O and Y');

/** SAMMS PC data entry manual, ch. 7, 3.3.2.b. The lengths are those of its screens. */
export const FREIGHT_ELEMENTS = {
  nmfc: coded('motor freight classification', '999999', /^\d{6}$/, 'six digits'),
  sic: coded('sub-item number', 'A', /^[A-Z]$/, 'one letter'),
  ufc: coded(
    'uniform freight classification',
    '11111',
    /^(?!0{5})\d{5}$/,
    'five digits, not all zero',
  ),
  hmc: coded('hazardous material code', 'HH', /^[A-Z]{2}$/, 'two letters'),
  crc: rating('class rating'),
  lcl: rating('less than carload rating'),
  rvc: listed('rail variation code', '1', '1'),
  wcc: coded(
    'water commodity code',
    '22R',
    /^[1-9]\d[A-Z0-9]$/,
    'two digits from 10, then a letter or digit',
  ),
  tcc: coded('type cargo code', 'M', /^[A-Z1-3]$/, 'a letter, 1, 2 or 3'),
  shc: coded('special handling code', 'T', /^[B-IK-Z1-9]$/, 'B to Z except J, or 1 to 9'),
  adcd: listed('air dimension code', 'C', 'A C D Z'),
  acsh: coded(
    'air commodity and special handling code',
    '24',
    /^[A-HJ-NP-VX-Z2-4][A-NP-Z1-9]$/,
    'a letter other than I, O and W, or 2 to 4; then a letter other than O, or 1 to 9',
  ),
  description: element('freight description', 'SCREWS, IRON OR STEEL', words(35)),
};
