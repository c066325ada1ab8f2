import { sequenceNumber } from '../../../../src/formats/cards/sequence';
import { linesOf, submitFile, transactionsOf } from '../../../support/files';
import { lcd, sandbox, SCREW } from '../../../support/sandbox';
import { card, header, LINE, lineTwin, PRICE, priceTwin } from './cards-kit';

describe("the manuals' positions", () => {
  it.each([
    ['segment R', 'cards', [PRICE], priceTwin],
    ['segment H and its phrases', 'cards', LINE, lineTwin],
    [
      'a price of ten million (note QQ)',
      'cards',
      [card('LCD', 'Z01', { 40: 'R2128 27060#7075 10000000D#' })],
      { ...priceTwin, cmd: { unitPrice: '10000000.00' } },
    ],
    [
      'a group that does not fit, on a new card (note QH)',
      'cards',
      [
        card('LCD', 'A01', { 40: 'R2128 27060#2507 D#3690 SMS#', 80: '-' }),
        card('LCD', 'Z02', { 40: 'R7075 000001310#8925   9#' }),
      ],
      { ...priceTwin, cmd: { aac: 'D', sos: 'SMS', unitPrice: '13.10', managementControl: '  9' } },
    ],
    [
      'segment B',
      'cards',
      [card('LAU', 'Z01', { 40: 'BA901', 47: '1G5', 55: 'ZCT', 59: 'AJBF', 80: '1' })],
      {
        ...{ dic: 'LAU', ...header, effectiveDate: undefined },
        moeRules: [
          {
            rule: 'A901',
            amc: '1',
            amsc: 'G',
            nimsc: '5',
            imc: 'Z',
            imca: 'CT',
            collaborators: ['AJ', 'BF'],
          },
        ],
      },
    ],
    [
      'segment T',
      'cards',
      [card('LDU', 'Z01', { 40: 'T A901', 49: '27060' })],
      { dic: 'LDU', ...header, moeRules: [{ rule: 'A901' }] },
    ],
    [
      'segments A and C, with a long number on a second card',
      'cards',
      [
        card('LBC', 'A01', { 40: 'AA003B077777SCREW,MACHINE', 72: '29A' }),
        card('LBC', 'A02', { 40: 'C', 44: '3 2 6 KZ', 54: '10ZZ01ABCDEFGHIJKLMNOPAA', 80: 'J' }),
        card('LBC', 'A03', { 40: 'C', 60: 'QR', 80: '2' }),
        card('LBC', 'A04', { 40: 'H', 80: 'J' }),
        card('LBC', 'Z05', { 40: 'H', 80: '2' }),
      ],
      {
        ...{ dic: 'LBC', ...header, effectiveDate: undefined },
        identification: {
          ...{ fiig: 'A003B0', inc: '77777', itemName: 'SCREW,MACHINE' },
          ...{ typeOfIdentification: '2', rpdmrc: '9', demil: 'A' },
        },
        references: [
          {
            ...{ rncc: '3', rnvc: '2', dac: '6', rnaac: 'KZ', rnjc: '1', cage: '0ZZ01' },
            ...{ partNumber: 'ABCDEFGHIJKLMNOPQR', sadc: 'AA' },
          },
        ],
      },
    ],
    [
      'segment E',
      'cards',
      [card('LAS', 'Z01', { 40: 'E1KZ27005', 50: '53050190000043' })],
      {
        ...{ dic: 'LAS', ...header, effectiveDate: undefined },
        standardization: {
          ...{ isc: '1', originator: 'KZ', decided: '27005' },
          replaced: [{ nsn: '5305-01-900-0004', isc: '3' }],
        },
      },
    ],
    [
      'a cancellation in segment T',
      'cards',
      [card('LKD', 'Z01', { 40: 'T', 49: '27060 5305019000004' })],
      { dic: 'LKD', ...header, replacementNsn: '5305-01-900-0004' },
    ],
    [
      'variable-length segment C',
      'wire',
      ['0043LARA014KZKZ27005OKE0001   5305019000001', '0039 32Z02C6KZ  0ZZ01ABCDEFGHIJKLMNOPQR'],
      {
        ...{ dic: 'LAR', ...header, effectiveDate: undefined },
        references: [
          {
            rncc: '3',
            rnvc: '2',
            dac: '6',
            rnaac: 'KZ',
            cage: '0ZZ01',
            partNumber: 'ABCDEFGHIJKLMNOPQR',
          },
        ],
      },
    ],
    [
      'a YBA',
      'cards',
      ['YBADKZKZ27005OKE0003   5305019000001LCDOKE  41'.padEnd(80)],
      {
        dic: 'YBA',
        action: 'D',
        dcn: 'KZKZ27005OKE0003',
        nsn: SCREW,
        inputDic: 'LCD',
        requester: 'OKE',
        priority: 4,
      },
    ],
    [
      'variable-length segment R',
      'wire',
      [
        '0043LCDA014KZKZ27005OKE0001   5305019000001',
        '0020   A02R212827060',
        '0024   Z03R7075000001310',
      ],
      priceTwin,
    ],
    [
      'variable-length segment H',
      'wire',
      [
        '0043LCMA014KZKZ27005OKE0001   5305019000001',
        `0105S9IZ02H27060  DBX0000018541U0   N        20025  2${'K10000000125FT'.padEnd(26)}${'Q5305019000004'.padEnd(21)}002EA`,
      ],
      lineTwin,
    ],
  ])('hold in both directions for %s', async (_, form, lines, twin) => {
    expect(await transactionsOf(lines.join('\n'))).toEqual([twin]);
    expect(linesOf(twin, form)).toEqual(lines);
  });

  it("include E-424's form of an LFU", async () => {
    const form =
      'LFUA014KZKZ27005OKE0009       019000001\n   A02R0131KZKZ27005OKE0001*\n   Z03R3921LCD*\n';
    const flis = await sandbox();
    await flis.submit(lcd(1));
    expect(await submitFile(flis, form)).toMatchObject([
      { status: 'approved', outputs: [{ dic: 'KNA' }, { dic: 'KFU', condition: 'AX' }] },
    ]);
  });

  it('include a header card, a source modifier and the unit of issue change data', async () => {
    const cards = [
      card('LCD', 'A01', {}),
      card('LCD', 'A02', { 40: 'R0137 #2948 JDS#0218 BX000001854120025#', 80: '-' }),
      card('LCD', 'Z03', { 40: 'R8575 00000000012EA#' }),
    ];
    const [{ cmd, mac }] = await transactionsOf(cards.join('\n'));
    expect([mac, cmd]).toEqual([
      undefined,
      {
        ...{
          sos: 'JDS',
          unitOfIssue: 'BX',
          unitPrice: '18.54',
          qup: '1',
          conversionFactor: '0.25',
        },
        phrases: [{ code: 'K', quantitativeExpression: '12 EA' }],
      },
    ]);
  });

  it.each([
    [1, true, 'Z01'],
    [99, false, 'A99'],
    [100, false, 'B00'],
    [101, true, 'Z01'],
    [2499, false, 'Y99'],
    [2600, false, 'Y99'],
    [2601, true, 'Z00'],
  ])('number record %i (last: %s) %s', (place, isLast, expected) => {
    expect(sequenceNumber(place, isLast)).toBe(expected);
  });

  it('give the outputs of a screening letters (vol. 8, note DA; app. E-413 P, I.5.b)', () => {
    expect([1, 2, 9, 10, 11, 100].map((place) => sequenceNumber(place, false, 'letters'))).toEqual([
      'A0A',
      'A0B',
      'A0I',
      'A1{',
      'A1A',
      'B0{',
    ]);
    expect(sequenceNumber(3, true, 'letters')).toBe('Z0C');
  });

  it.each([99, 100, 101, 250])('carry a package of %i cards', async (count) => {
    const phrases = Array.from({ length: count - 2 }, () => ({ code: 'N' }));
    const twin = { dic: 'LAM', ...header, cmd: { phrases } };
    expect(linesOf(twin)).toHaveLength(count);
    expect(await transactionsOf([...linesOf(twin), PRICE].join('\n'))).toEqual([twin, priceTwin]);
  });
});
