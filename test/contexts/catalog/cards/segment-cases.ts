// Each segment against the provisioning screening manual, ch. III, 3.300. Every number here is a
// position from that manual, and none comes from the layouts. The items are made up.
import { SCREW } from '../../../support/sandbox';

type Positions = Record<number, string>;

const DCN = 'KZKZ27005OKE0001';
export const [NUMBER, OTHER, THIRD] = ['5305019000001', '5305019000004', '5305019000005'];
export const [OTHER_NSN, THIRD_NSN] = ['5305-01-900-0004', '5305-01-900-0005'];

const laid = (positions: Positions) =>
  Object.entries(positions).reduce(
    (text, [at, value]) =>
      text.padEnd(Number(at) - 1).slice(0, Number(at) - 1) +
      value +
      text.slice(Number(at) - 1 + value.length),
    '',
  );

const sequence = (index: number, count: number, isLettered: boolean) => {
  const digits = String(index + 1).padStart(2, '0');
  return (
    (index === count - 1 ? 'Z' : 'A') +
    digits[0] +
    (isLettered ? '{ABCDEFGHI'[Number(digits[1])] : digits[1])
  );
};

/** A package from the positions of each record. 3.300.1 and 3.300.21 give those of the header. */
export function packageOf(form: string, twin: any, records: Positions[]) {
  const { dic, inputDic, to } = twin;
  const isLettered = Boolean(to) && ['LSF', 'LSR', 'LTI'].includes(inputDic);
  const nsn = twin.nsn ? NUMBER : '';
  if (form === 'cards')
    return [...(to ? [{ 42: inputDic, 46: to[0] }] : []), ...records].map(
      (record, index, { length }) =>
        laid({ 1: dic, 4: sequence(index, length, isLettered), 8: DCN, 27: nsn, ...record }).padEnd(
          80,
        ),
    );
  const header = {
    5: dic,
    12: DCN,
    ...(nsn && { 31: nsn }),
    ...(to && { 44: inputDic, 47: to[0] }),
  };
  return [header, ...records].map((record, index, { length }) => {
    const text = laid({ ...record, 8: sequence(index, length, isLettered) });
    return String(text.length).padStart(4, '0') + text.slice(4);
  });
}

export const input = (dic: string, body: object) => ({ dic, dcn: DCN, nsn: SCREW, ...body });
export const output = (dic: string, inputDic: string, body: object) => ({
  dic,
  to: ['KZ'],
  dcns: [DCN],
  nsn: SCREW,
  inputDic,
  ...body,
});
export const screened = (fileData: object) =>
  output('KIS', 'LSF', { fileData: { status: '0', ...fileData } });

/** Segments L and K, with which file data starts. */
const OPENING = {
  cards: [{ 40: 'L' }, { 40: 'K', 42: '0' }],
  wire: [
    { 5: 'KIS', 11: 'L', 15: NUMBER },
    { 5: '0', 6: '0', 11: 'K', 16: ' ' },
  ],
};
export const NO_CLASS = { 27: `    ${NUMBER.slice(4)}` };
const NO_ITEM = { 27: ' '.repeat(13) };
const NO_LINE = [
  { 40: 'H', 80: 'J' },
  { 40: 'H', 80: '2' },
];
export const nines = {
  rncc: '9',
  rnvc: '9',
  dac: '9',
  rnaac: '99',
  rnjc: '9',
  cage: '99999',
  partNumber: '9',
  sadc: '99',
};
const number = { cage: '0ZZ01', partNumber: 'MS-1' };

export const CASES: [string, object, { cards?: Positions[]; wire?: Positions[] }][] = [
  [
    'A, with the start of a long name (3.300.3, 3.300.23)',
    screened({
      identification: {
        ...{ fiig: 'A003B0', inc: '13393', itemName: 'SCREW,CAP,SOCKET HEAD', demil: 'B' },
        ...{ typeOfIdentification: '4', rpdmrc: '9', niinAssigned: '06060' },
      },
    }),
    {
      cards: [
        ...OPENING.cards,
        {
          40: 'A',
          41: 'A003B0',
          47: '13393',
          52: 'SCREW,CAP,SOCKET HE',
          72: '4',
          73: '9',
          74: 'B',
          75: '06060',
        },
        { 40: 'R', 41: '5010', 46: 'SCREW,CAP,SOCKET HEAD#' },
      ],
      wire: [
        ...OPENING.wire,
        {
          6: '4',
          7: '9',
          11: 'A',
          12: 'B',
          13: 'A003B0',
          19: '06060',
          24: '13393',
          29: 'SCREW,CAP,SOCKET HE',
        },
        { 11: 'R', 12: '5010', 16: 'SCREW,CAP,SOCKET HEAD' },
      ],
    },
  ],
  [
    'B, with its second card and a tenth receiver (3.300.4, 3.300.5, 3.300.24)',
    input('LAU', {
      moeRules: [
        {
          ...{ rule: 'A901', amc: '1', amsc: 'G', nimsc: '5', imc: 'Z', imca: 'CT' },
          collaborators: 'C1 C2 C3 C4 C5 C6 C7 C8 C9'.split(' '),
          receivers: 'R1 R2 R3 R4 R5 R6 R7 R8 R9 RA'.split(' '),
        },
      ],
    }),
    {
      cards: [
        {
          40: 'B',
          41: 'A901',
          47: '1',
          48: 'G',
          49: '5',
          55: 'Z',
          56: 'CT',
          59: 'C1C2C3',
          66: 'R1R2R3',
          80: 'J',
        },
        {
          40: 'B',
          41: 'C4',
          44: 'C5',
          47: 'C6',
          50: 'C7',
          53: 'C8',
          56: 'C9',
          64: 'R4',
          67: 'R5',
          70: 'R6',
          73: 'R7',
          76: 'R8',
          78: 'R9',
          80: '2',
        },
        { 40: 'R2534 RA#' },
      ],
      wire: [
        {
          7: '1',
          11: 'B',
          12: 'A901',
          16: 'G',
          17: '5',
          23: 'Z',
          24: 'CT',
          32: '9',
          33: '9',
          34: 'C1C2C3C4C5C6C7C8C9R1R2R3R4R5R6R7R8R9',
        },
        { 11: 'R2534RA' },
      ],
    },
  ],
  [
    'B, with receivers alone (3.300.24, note)',
    input('LAU', { moeRules: [{ rule: 'A901', receivers: ['HD'] }] }),
    { cards: [{ 40: 'BA901', 66: 'HD', 80: '1' }], wire: [{ 11: 'BA901', 33: '1', 34: 'HD' }] },
  ],
  [
    'C, filled with nines where an item has more numbers (3.260.1, 3.300.6, 3.300.25)',
    screened({ references: [number], moreReferences: true }),
    {
      cards: [
        ...OPENING.cards,
        { 40: 'C', 55: '0ZZ01', 60: 'MS-1', 80: '1' },
        {
          40: 'C',
          44: '9',
          46: '9',
          48: '9',
          50: '99',
          54: '9',
          55: '99999',
          60: '9',
          76: '99',
          80: '1',
        },
      ],
      wire: [
        ...OPENING.wire,
        { 11: 'C', 17: '0ZZ01', 22: 'MS-1', 55: ' ' },
        { 6: '9', 7: '9', 11: 'C', 12: '9', 13: '99', 16: '9', 17: '99999', 22: '9', 54: '99' },
      ],
    },
  ],
  [
    'E, with two related items (3.300.8, 3.300.26)',
    screened({
      standardization: {
        isc: '1',
        originator: 'KZ',
        decided: '27004',
        relatedNsns: [OTHER_NSN, THIRD_NSN],
      },
    }),
    {
      cards: [
        ...OPENING.cards,
        ...[OTHER, THIRD].map((nsn) => ({
          40: 'E',
          41: '1',
          42: 'KZ',
          44: '27004',
          49: '0',
          50: nsn,
        })),
      ],
      wire: [
        ...OPENING.wire,
        { 5: '1', 6: 'KZ', 11: 'E', 12: '27004', 17: '0', 23: '02', 25: OTHER, 47: THIRD },
      ],
    },
  ],
  [
    'H, with the PMIC and the ADPE code (3.300.9, 3.300.10, 3.300.27)',
    screened({
      identification: { pmic: 'G', adpe: '1' },
      cmd: [
        {
          ...{
            effectiveDate: '27060',
            moe: 'DF',
            aac: 'D',
            sos: 'S9I',
            unitOfIssue: 'BX',
            unitPrice: '18.54',
          },
          ...{
            qup: '1',
            ciic: 'U',
            shelfLife: '0',
            reparability: 'N',
            managementControl: 'SF 9  N',
          },
          ...{ usingService: 'F', conversionFactor: '0.25', formerUnitOfIssue: 'HD' },
        },
      ],
    }),
    {
      cards: [
        ...OPENING.cards,
        {
          40: 'H',
          49: '27060',
          55: 'DF',
          57: 'G',
          58: '1',
          60: 'D',
          61: 'S9I',
          64: 'BX',
          70: '000001854',
          80: 'J',
        },
        {
          40: 'H',
          42: '1',
          44: 'U',
          46: '0',
          48: 'N',
          49: 'SF 9  N',
          58: 'F',
          60: '20025',
          66: 'HD',
          80: '2',
        },
      ],
      wire: [
        ...OPENING.wire,
        {
          5: 'S9I',
          11: 'H',
          12: '27060',
          17: 'DF',
          19: 'D',
          20: 'BX',
          22: '000001854',
          31: '1',
          32: 'U',
          33: '0',
          34: 'G',
          35: '1',
          37: 'N',
          38: 'SF 9  N',
          45: 'F',
          46: '20025',
          51: 'HD',
        },
      ],
    },
  ],
  [
    "H, with a family's phrases, whose orders of use have no place (3.300.11)",
    input('LCM', {
      identification: { pmic: 'A' },
      cmd: {
        phrases: [
          { code: '7', relatedNsn: OTHER_NSN, orderOfUse: 'AAA' },
          { code: ' ', orderOfUse: 'ABA' },
        ],
      },
    }),
    {
      cards: [
        { 40: 'H', 57: 'A', 80: 'J' },
        { 40: 'H', 80: 'K' },
        { 40: 'H', 41: '7', 43: OTHER, 80: 'L' },
        { 40: 'H', 80: '3' },
        { 40: 'RXPHR 1#0793 AAA#XPHR 2#0793 ABA#' },
      ],
      wire: [
        { 11: 'H', 34: 'A', 53: '2', 54: '7', 55: OTHER, 80: ' ' },
        ...['XPHR1', '0793AAA', 'XPHR2', '0793ABA'].map((group) => ({ 11: 'R', 12: group })),
      ],
    },
  ],
  [
    'J (3.300.12, 3.300.28)',
    output('KNR', 'LSR', { nsn: undefined, reference: { ...number, rncc: '3', rnvc: '2' } }),
    {
      cards: [{ 30: '3', 32: '2', 40: 'J', 42: '0ZZ01', 48: 'MS-1', 80: '1' }],
      wire: [{ 5: 'KNR', 11: 'J', 13: '3', 14: '2', 15: '0ZZ01', 20: '04', 22: '00', 24: 'MS-1' }],
    },
  ],
  [
    'K (3.300.13, 3.300.29)',
    output('KKU', 'LKU', {
      status: '5',
      effectiveDate: '27060',
      demil: 'B',
      replacementNsn: OTHER_NSN,
    }),
    {
      cards: [{ 40: 'K', 42: '5', 44: '27060', 53: 'B', 54: OTHER }],
      wire: [{ 5: '5', 6: '1', 11: 'K', 12: 'B', 13: '27060', 22: OTHER }],
    },
  ],
  [
    'L, alone past the twentieth match (3.260.2)',
    output('KMQ', 'LSR', { reference: number }),
    { cards: [{ ...NO_ITEM, 40: 'J', 42: '0ZZ01', 48: 'MS-1', 80: '1' }, { 40: 'L' }] },
  ],
  [
    'L, which points to the number of an association match (3.250.5, 3.300.14, 3.300.30)',
    output('KMA', 'LSR', {
      reference: { ...number, cage: '0ZZ02' },
      matched: number,
      fileData: { status: '0', references: [{ ...number, partNumber: 'A' }, number] },
    }),
    {
      cards: [
        { ...NO_ITEM, 40: 'J', 42: '0ZZ02', 48: 'MS-1', 80: '1' },
        { 40: 'RXMAT 0ZZ01#3570 MS-1#' },
        { 40: 'L', 43: 'Z0G' },
        OPENING.cards[1],
        ...['A', 'MS-1'].map((part) => ({ 40: 'C', 55: '0ZZ01', 60: part, 80: '1' })),
      ],
      wire: [
        { 5: 'KMA', 11: 'J', 15: '0ZZ02', 20: '0400', 24: 'MS-1' },
        { 11: 'RXMAT0ZZ01' },
        { 11: 'R3570MS-1' },
        { 5: 'KMA', 11: 'L', 15: NUMBER, 28: '1', 29: 'Z0H' },
        OPENING.wire[1],
        ...['A', 'MS-1'].map((part) => ({ 11: 'C', 17: '0ZZ01', 22: part, 55: ' ' })),
      ],
    },
  ],
  [
    'P, with three errors on a card (3.300.15, 3.300.31)',
    output('KRE', 'LCD', {
      errors: ['2507', '3050', '7075', '2128'].map((drn) => ({ code: 'MI', drn })),
    }),
    {
      cards: [
        {
          ...NO_CLASS,
          40: 'P',
          51: '2507',
          56: 'MI',
          63: '3050',
          68: 'MI',
          74: '7075',
          78: 'MI',
          80: '-',
        },
        { ...NO_CLASS, 40: 'P', 51: '2128', 56: 'MI' },
      ],
      wire: [{ 5: '04', 11: 'P', 20: '2507', 24: 'MI', 29: '3050MI', 38: '7075MI', 47: '2128MI' }],
    },
  ],
  [
    'Q (3.300.16, 3.300.32)',
    output('KRE', 'LCD', {
      errors: [
        { code: 'IV', drn: '2507', value: '?' },
        { code: 'IV', drn: '2943', value: '??' },
      ],
    }),
    {
      cards: [
        { ...NO_CLASS, 40: 'Q', 51: '2507', 56: 'IV', 59: '?', 80: '-' },
        { ...NO_CLASS, 40: 'Q', 51: '2943', 56: 'IV', 59: '??' },
      ],
      wire: [
        { 11: 'Q', 17: '2507', 21: 'IV', 23: '?' },
        { 11: 'Q', 17: '2943', 21: 'IV', 23: '??' },
      ],
    },
  ],
  [
    'R, with the DRNs of segment A (3.300.17)',
    input('LCD', {
      identification: { itemName: 'NUT', fiig: 'A003B0', typeOfIdentification: '2' },
    }),
    { cards: [{ 40: 'R5020 NUT#4065 A003B0#4820 2#' }] },
  ],
  [
    'T, for a MOE Rule (3.300.18, 3.300.34)',
    input('LDU', { effectiveDate: '27060', moeRules: [{ rule: 'A901', deletionReason: '1' }] }),
    {
      cards: [{ 40: 'T', 42: 'A901', 47: '1', 49: '27060' }],
      wire: [{ 5: '1', 6: '1', 11: 'T', 12: '27060', 17: 'A901' }],
    },
  ],
  [
    'T, for a cancellation',
    input('LKD', { effectiveDate: '27060', deletionReason: '2', replacementNsn: OTHER_NSN }),
    {
      cards: [{ 40: 'T', 47: '2', 49: '27060', 55: OTHER }],
      wire: [{ 5: '2', 6: '1', 11: 'T', 12: '27060', 17: OTHER }],
    },
  ],
  [
    'Z, before each B, H, R and T (3.240.16, 3.300.20)',
    screened({
      future: [
        { inputDic: 'LCU', moeRules: [{ rule: 'A912' }], removedRules: [{ rule: 'A911' }] },
        { inputDic: 'LCM', cmd: {} },
        { inputDic: 'LCG', newNsn: '5306-01-900-0001' },
        { inputDic: 'LKU', status: '5', replacementNsn: OTHER_NSN },
      ].map((change) => ({ effectiveDate: '27060', dcns: [DCN], ...change })),
    }),
    {
      cards: [
        ...OPENING.cards,
        { 40: 'Z', 41: '27060', 46: 'LCU', 50: 'KZ', 53: '9101' },
        { 40: 'BA912', 80: '1' },
        { 40: 'Z27060LCU KZ 9117' },
        { 40: 'T A911', 49: '27060' },
        { 40: `R1015 ${DCN}#` },
        { 40: 'Z27060LCM KZ 9108' },
        ...NO_LINE,
        { 40: `R1015 ${DCN}#` },
        { 40: 'Z27060LCG KZ 9115' },
        { 40: 'R3990 5306#XNNS 5306019000001#', 80: '-' },
        { 40: `R1015 ${DCN}#` },
        { 40: 'Z27060LKU KZ 9117' },
        { 40: 'T', 49: '27060', 55: OTHER },
        { 40: `R2670 5#1015 ${DCN}#` },
      ],
    },
  ],
  [
    'Z, whose length includes the segment that it announces (3.300.36)',
    screened({
      future: [
        { effectiveDate: '27060', dcns: [DCN], inputDic: 'LAU', moeRules: [{ rule: 'A912' }] },
      ],
    }),
    {
      wire: [
        ...OPENING.wire,
        { 5: 'LAU', 11: 'Z', 12: '27060', 17: 'KZ', 19: '9101', 23: '0015      BA912' },
        { 11: `R1015${DCN}` },
      ],
    },
  ],
];
