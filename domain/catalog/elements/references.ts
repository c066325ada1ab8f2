// Segment C: the makers' numbers for an item.
import { codes } from '../../kernel/code-table';
import { choice, element } from '../../kernel/element';
import { group, rare, requiring } from '../../kernel/shape';
import { code } from '../../kernel/values/parsed';
import { REFERENCE_CATEGORIES, REFERENCE_VARIATIONS } from '../codes/reference-codes';
import { character, coded, fromExtract, listedCode } from './formats';

export const parseCage = code(/^[A-Z0-9]{5}$/, 'a CAGE code: five letters or digits');

export const REFERENCE_ELEMENTS = {
  cage: element('CAGE code', '0ZZ01', parseCage, { drn: '9250', otherDrns: ['4140'], width: 5 }),
  partNumber: coded(
    'reference number',
    'MS-100-4',
    /^(?=.*[A-Z0-9])[ -~]{1,32}$/,
    'up to 32 plain characters, with a letter or digit',
    { drn: '3570', codec: 'partNumber' },
  ),
  rncc: listedCode('reference number category code', codes('1 2 3 4 5 6 7 8 A C D E'), {
    drn: '2910',
    example: '3',
    table: REFERENCE_CATEGORIES,
  }),
  rnvc: listedCode('reference number variation code', codes('1 2 3 8 9'), {
    drn: '4780',
    example: '2',
    table: REFERENCE_VARIATIONS,
  }),
  dac: character('document availability code', '1'),
  rnaac: coded(
    'reference number action activity code',
    'KZ',
    /^[A-Z0-9]{2}$/,
    'two letters or digits',
    { drn: '2900' },
  ),
  rnfc: rare(character('reference number format code', '4', { cardCode: 'XRNF' })),
  rnsc: rare(character('reference number status code', 'A', { cardCode: 'XRNS' })),
  rnjc: rare(coded('reference number justification code', '1', /^[1-9]$/, 'a digit from 1 to 9')),
  sadc: rare(
    coded('service or agency designator code', 'AA', /^[A-Z0-9]{2}$/, 'two letters or digits'),
  ),
};

/** DLAM 4140.2 app. A-162, note BD. */
export const SCREENING_TYPE = choice('type of screening', ['P', 'F', 'S'], {
  drn: '9505',
  formerCardCode: 'XSCR',
});

export const REFERENCE_NUMBER = group(
  {
    ...requiring(REFERENCE_ELEMENTS, 'cage', 'partNumber'),
    hcc: fromExtract('hazard characteristic code', 'N1', { cardCode: 'XHCC' }),
    msds: fromExtract('material safety data sheet number', 'BZZZZ', { cardCode: 'XMSD' }),
  },
  { title: 'ReferenceNumber' },
);
