import { readPackage, RECORDS } from '../../../../src/contexts/catalog/cards/read-package';
import { SCREW } from '../../../support/sandbox';

/** A card from the manual's positions, independently of the layouts. */
export function card(dic: string, psn: string, fields: Record<number, string>, serial = 1) {
  const text = Array.from(`${dic}${psn}4KZKZ27005OKE000${serial}   5305019000001`.padEnd(80));
  for (const [position, value] of Object.entries(fields))
    text.splice(Number(position) - 1, value.length, ...value);
  return text.join('');
}

/** What the lines of one package give, or else the words of their fault. */
export function readLines(lines: string[]): any {
  const records: any = lines.flatMap((text) => [...RECORDS.recordsOn({ number: 1, text })]);
  const { transaction, error } = readPackage({ records });
  return error?.message ?? transaction;
}

export const header = { dcn: 'KZKZ27005OKE0001', nsn: SCREW, priority: 4, effectiveDate: '27060' };
export const PRICE = card('LCD', 'Z01', { 40: 'R2128 27060#7075 000001310#' });
export const priceTwin = { dic: 'LCD', ...header, cmd: { unitPrice: '13.10' } };

export const LINE = [
  card('LCM', 'A01', { 40: 'H', 49: '27060', 60: 'DS9IBX', 70: '000001854', 80: 'J' }),
  card('LCM', 'A02', { 40: 'H', 42: '1', 44: 'U', 46: '0', 48: 'N', 60: '20025', 80: 'K' }),
  card('LCM', 'A03', { 40: 'HK', 43: '10000000125FT', 80: 'L' }),
  card('LCM', 'Z04', { 40: 'HQ', 43: '5305019000004', 63: '002', 67: 'EA', 80: '3' }),
];
export const lineTwin = {
  dic: 'LCM',
  ...header,
  cmd: {
    ...{ aac: 'D', sos: 'S9I', unitOfIssue: 'BX', unitPrice: '18.54', qup: '1', ciic: 'U' },
    ...{ shelfLife: '0', reparability: 'N', conversionFactor: '0.25' },
    phrases: [
      { code: 'K', quantitativeExpression: '12.5 FT' },
      { code: 'Q', relatedNsn: '5305-01-900-0004', quantityPerAssembly: 2, unitOfMeasure: 'EA' },
    ],
  },
};
