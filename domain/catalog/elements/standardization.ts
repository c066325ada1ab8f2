// Segment E: whether an item is a standard one, and which items replace which.
import { codes } from '../../kernel/code-table';
import { date } from '../../kernel/element';
import { group, list } from '../../kernel/shape';
import { listedCode } from './formats';
import { activity, REPLACEMENT_NSN } from './header';

export const ISC = listedCode('item standardization code', codes('0 1 2 3 5 6 7 8 B C E'), {
  drn: '2650',
  otherDrns: ['8525'],
  example: '1',
});

export const STANDARDIZATION_ELEMENTS = {
  isc: ISC,
  originator: activity('originating activity', 'KZ', { drn: '9325' }),
  decided: date('date of the decision', '2027-01-05', { drn: '2300', codec: 'pastDate' }),
};

export const STANDARDIZATION = group(
  {
    ...STANDARDIZATION_ELEMENTS,
    relatedNsns: list(REPLACEMENT_NSN, {
      description: 'With code 3 or E, these replace the item. With 1 or B, it replaces them.',
      cardCode: 'XRLS',
    }),
  },
  { title: 'Standardization' },
);
