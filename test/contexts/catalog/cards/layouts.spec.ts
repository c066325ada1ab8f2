import { INPUTS, OUTPUTS } from '../../../../domain/catalog/registry';
import { withIsoDates } from '../../../../src/contexts/catalog/cards/iso-dates';
import { layoutsOf } from '../../../../src/contexts/catalog/cards/layouts';
import { readPackage, RECORDS } from '../../../../src/contexts/catalog/cards/read-package';
import { packageLines } from '../../../../src/contexts/catalog/cards/write-package';
import { KZZ, kzz, LZZ, lzz } from '../../../support/made-up-dics';

const hazard = { hazard: LZZ.body.lots };
const layouts = layoutsOf(
  [...INPUTS, LZZ, { ...LZZ, dic: 'LCD', chosenBy: 'hazard', body: hazard }],
  [...OUTPUTS, KZZ],
);

function linesOf(object: any, format: any) {
  const lines = packageLines(object, format, layouts);
  if (!lines.ok) throw new Error(lines.problem);
  return lines.value;
}

function readBack(object: any, format: any) {
  const records: any = linesOf(object, format).flatMap((text) => [
    ...RECORDS.recordsOn({ number: 1, text }),
  ]);
  const { transaction, error } = readPackage({ records }, layouts);
  return error ?? withIsoDates(transaction, '2027-01-05' as any, layouts);
}

const segmentsOf = (object: object) =>
  linesOf(object, 'wire')
    .map((line) => line[10])
    .join('')
    .replace(/[R ]/g, '');

const line = (unitPrice: string) => ({
  moe: 'DS',
  usingService: 'I',
  unitPrice,
  phrases: [{ code: 'N' }],
});
const whole = {
  ...kzz,
  effectiveDate: '2027-03-01',
  indicator: 9,
  dcn: 'X1',
  oldPrice: '1.00',
  newPrice: '2.00',
  notes: ['Dry, for now', ' # '],
  others: ['5305-01-900-0002', '5305-01-900-0003'],
  before: line('1.00'),
  after: line('2.00'),
  sample: { cage: '0ZZ01', partNumber: 'A LONG NUMBER - ON TWO CARDS' },
  shipping: { nmfc: '093490', description: 'SCREWS' },
  lots: lzz.lots,
};

const withoutEach = (object: object, header: string[]) =>
  Object.keys(object)
    .filter((name) => !header.includes(name))
    .map((name) => ({ ...object, [name]: undefined }));

describe.each(['cards', 'wire'])('a made-up DIC as %s', (format) => {
  it('is read as it was written, whichever field is absent', () => {
    const variants = [
      lzz,
      whole,
      ...withoutEach(lzz, ['dic', 'dcn']),
      ...withoutEach(whole, Object.keys(kzz).slice(0, 6)),
    ];
    for (const each of variants) expect(readBack(each, format)).toEqual(each);
  });

  it('may be held by a package', () => {
    const { dcn, nsn, ...member } = lzz;
    const lmd = { dic: 'LMD', dcn, nsn, transactions: [member, { dic: 'LCD', cmd: { aac: 'V' } }] };
    expect(readBack(lmd, format)).toEqual(lmd);
  });

  it('may share a DIC whose layout is fixed', () => {
    const lcd = { dic: 'LCD', dcn: lzz.dcn, nsn: lzz.nsn, hazard: lzz.lots };
    expect(readBack(lcd, format)).toEqual(lcd);
  });
});

it("uses the manual's segment for a known group, unless a reader could mistake it", () => {
  expect(segmentsOf(lzz)).toBe('C');
  // Either of the two lines may be absent, so only the first can be a segment H.
  expect(segmentsOf(whole)).toBe('HC');
});

it('gives an element its DRN, and a derived code where it has none or another field has that DRN', () => {
  const codes = linesOf({ ...kzz, oldPrice: '1.00', newPrice: '2.00' }, 'wire')
    .slice(1)
    .map((record) => record.slice(11, 15));
  const derived = expect.stringMatching(/^Y\w{3}$/);
  expect(codes).toEqual([derived, derived, derived, '7075', derived, '2310']);
});
