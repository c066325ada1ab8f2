import { SEGMENT_NOTICE } from '../../../../domain/catalog/model/outputs/bodies';
import { output } from '../../../../domain/catalog/model/outputs/output';
import { outputText } from '../../../../src/contexts/catalog/cli/output-text';
import { resultText } from '../../../../src/contexts/catalog/cli/result-text';
import { KZZ, kzz, lzz } from '../../../support/made-up-dics';

const WORDS = 'inspection status NO, action to take Repack, urgent';

describe('a made-up output', () => {
  it('reads by its shape, though worded outputs have a status and an action too', () => {
    expect(outputText(kzz as any, [KZZ])).toBe(WORDS);
  });

  it('shows its groups and lists', () => {
    expect(outputText({ ...kzz, notes: [], lots: lzz.lots.slice(0, 1) } as any, [KZZ])).toBe(
      `${WORDS}, lots (lot number L1, place (depot EAST))`,
    );
  });

  it("has a line in its transaction's result", () => {
    const result: any = { dcn: lzz.dcn, status: 'approved', errors: [], outputs: [kzz] };
    expect(resultText(result, [KZZ])).toBe(`${lzz.dcn}  approved  KZZ to KZ\n  KZZ ${WORDS}`);
  });

  it('has the wording of a body that it shares', () => {
    const notice: any = { dic: 'KZY', segments: { freight: { nmfc: '093490' } } };
    expect(outputText(notice, [output('KZY', 'Made up', SEGMENT_NOTICE)])).toBe('NMFC 093490');
  });
});
