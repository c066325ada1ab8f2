// Made-up descriptions, which no registry has. Their fields are chosen to clash with real ones.
import { EFFECTIVE_DATE, NSN, REQUESTED_DATE } from '../../domain/catalog/elements/header';
import { FREIGHT } from '../../domain/catalog/elements/freight';
import { CMD_ELEMENTS, LINE } from '../../domain/catalog/elements/management-data';
import { REFERENCE_ELEMENTS, REFERENCE_NUMBER } from '../../domain/catalog/elements/references';
import { output } from '../../domain/catalog/model/outputs/output';
import { codeTable } from '../../domain/kernel/code-table';
import { choice, date, flag, text, whole } from '../../domain/kernel/element';
import { group, list, rare, required, requiring, unused } from '../../domain/kernel/shape';
import type { DescribedDic } from '../../src/contexts/catalog/descriptions/described';

const status = choice('inspection status', ['OK', 'NO'], {
  table: codeTable({ OK: 'Passed', NO: 'Failed' }),
});
const lots = list(
  group({
    number: required(text('lot number', 'L1')),
    count: whole('count', 3),
    status,
    place: group({
      depot: text('depot', 'EAST'),
      description: text('description of the place', 'Dry'),
    }),
  }),
);

export const LZZ: DescribedDic = {
  dic: 'LZZ',
  title: 'Report an inspection',
  topic: 'Identification',
  body: {
    effectiveDate: unused(REQUESTED_DATE),
    status: required(status),
    remarks: text('remarks', 'None', { description: 'What the inspector saw.' }),
    price: whole('fee', 20),
    inspected: date('date of the inspection', '2027-01-04'),
    urgent: rare(flag('urgent', 'It cannot wait.')),
    partNumber: REFERENCE_ELEMENTS.partNumber,
    references: list(group(requiring(REFERENCE_ELEMENTS, 'cage', 'partNumber'))),
    lots,
  },
};

export const lzz = {
  dic: 'LZZ',
  dcn: 'KZKZ27005OKE0001',
  nsn: '5305-01-900-0001',
  status: 'OK',
  remarks: 'Lot #2 was damp, and has been moved to a dry place in the depot',
  price: 20,
  inspected: '2027-01-04',
  urgent: true,
  partNumber: 'P-0',
  references: [{ cage: '0ZZ01', partNumber: 'P-1' }],
  lots: [
    { number: 'L1', place: { depot: 'EAST' } },
    { number: 'L2', count: 0, status: 'NO', place: { depot: 'WEST', description: 'Damp' } },
  ],
};

export const KZZ = output('KZZ', 'An item was inspected', {
  status: required(status),
  action: text('action to take', 'Repack'),
  urgent: flag('urgent', 'It cannot wait.'),
  effectiveDate: EFFECTIVE_DATE,
  indicator: whole('score', 9),
  dcn: text('local number', 'X1'),
  oldPrice: CMD_ELEMENTS.unitPrice,
  newPrice: CMD_ELEMENTS.unitPrice,
  notes: list(text('note', 'Dry')),
  others: list(NSN),
  before: LINE,
  after: LINE,
  sample: REFERENCE_NUMBER,
  shipping: FREIGHT,
  lots,
});

export const kzz = {
  dic: 'KZZ',
  to: ['KZ'],
  nsn: lzz.nsn,
  date: '2027-01-05',
  inputDic: 'LZZ',
  dcns: [lzz.dcn],
  status: 'NO',
  action: 'Repack',
  urgent: true,
};
