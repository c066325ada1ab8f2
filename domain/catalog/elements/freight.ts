// Segment G: how an item is shipped.
import { codes } from '../../kernel/code-table';
import { choice, type Element, element } from '../../kernel/element';
import { group, requiring } from '../../kernel/shape';
import { coded, words } from './formats';

const rating = (name: string, cardCode: string): Element<string> =>
  coded(name, 'B', /^[A-HJ-NP-XZ]$/, 'a letter other than I, O and Y', { cardCode });

/** SAMMS PC data entry manual, ch. 7, 3.3.2.b. The lengths are those of its screens. */
export const FREIGHT_ELEMENTS = {
  nmfc: coded('motor freight classification', '999999', /^\d{6}$/, 'six digits', {
    cardCode: 'XNMF',
    width: 6,
  }),
  sic: coded('sub-item number', 'A', /^[A-Z]$/, 'one letter', { cardCode: 'XSBI' }),
  ufc: coded(
    'uniform freight classification',
    '11111',
    /^(?!0{5})\d{5}$/,
    'five digits, not all zero',
    { cardCode: 'XUFC', width: 5 },
  ),
  hmc: coded('hazardous material code', 'HH', /^[A-Z]{2}$/, 'two letters', { cardCode: 'XHMC' }),
  crc: rating('class rating', 'XCRC'),
  lcl: rating('less than carload rating', 'XLCL'),
  rvc: choice('rail variation code', codes('1'), { example: '1', cardCode: 'XRVC' }),
  wcc: coded(
    'water commodity code',
    '22R',
    /^[1-9]\d[A-Z0-9]$/,
    'two digits from 10, then a letter or digit',
    { cardCode: 'XWCC' },
  ),
  tcc: coded('type cargo code', 'M', /^[A-Z1-3]$/, 'a letter, 1, 2 or 3', { cardCode: 'XTCC' }),
  shc: coded('special handling code', 'T', /^[B-IK-Z1-9]$/, 'B to Z except J, or 1 to 9', {
    cardCode: 'XSHC',
  }),
  adcd: choice('air dimension code', codes('A C D Z'), { example: 'C', cardCode: 'XADC' }),
  acsh: coded(
    'air commodity and special handling code',
    '24',
    /^[A-HJ-NP-VX-Z2-4][A-NP-Z1-9]$/,
    'a letter other than I, O and W, or 2 to 4; then a letter other than O, or 1 to 9',
    { cardCode: 'XACS' },
  ),
  description: element('freight description', 'SCREWS, IRON OR STEEL', words(35), {
    cardCode: 'XDSC',
  }),
};

export const FREIGHT = group(
  requiring(
    FREIGHT_ELEMENTS,
    'nmfc',
    'sic',
    'ufc',
    'wcc',
    'tcc',
    'shc',
    'adcd',
    'acsh',
    'description',
  ),
  { title: 'Freight' },
);
