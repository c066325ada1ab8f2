import { catalogColumns } from '../../../../src/contexts/catalog/transaction-files/transaction-columns';
import { catalogLayouts } from '../../../../src/contexts/catalog/cards/layouts';
import { OUTPUT_DICS, SUPPORTED_DICS } from '../../../../domain/catalog/registry';
import { withIsoDates } from '../../../../src/contexts/catalog/cards/iso-dates';
import { outputLines } from '../../../../src/contexts/catalog/cards/output-lines';
import { packageLines } from '../../../../src/contexts/catalog/cards/write-package';
import { transactionsOf } from '../../../support/files';
import { lcd, sandbox } from '../../../support/sandbox';

describe('writing a package', () => {
  it.each([
    [lcd(1, { dic: 'LSA' }), /"LSA" has no layout/],
    [lcd(1, { note: 'x', cmd: { unitPrce: '1' } }), /no place for cmd.unitPrce, note/],
    [lcd(1, { cmd: { unitPrice: '1.234' } }), /part of a cent/],
    [lcd(1, { dic: 'LCM', cmd: { sos: 'LONG' } }), /does not fit its 3 positions/],
    [lcd(1, { cmd: { phrases: [{ code: 'R', technicalDocument: 'A\nB' }] } }), /cannot hold/],
    [lcd(1, { cmd: 'D' }), /no place for cmd/],
  ])('loses nothing in silence (%#)', (transaction, problem) => {
    for (const form of ['cards', 'wire'] as const)
      expect(packageLines(transaction, form)).toEqual({
        ok: false,
        problem: expect.stringMatching(problem),
      });
  });

  it('is possible for every DIC, and each input has a template', () => {
    expect([...SUPPORTED_DICS, ...OUTPUT_DICS].filter((dic) => !catalogLayouts().has(dic))).toEqual(
      [],
    );
    expect(SUPPORTED_DICS.filter((dic) => !catalogColumns().templates.has(dic))).toEqual([]);
  });

  it.each(['cards', 'wire'] as const)(
    'gives each recipient all of an output, as %s',
    async (form) => {
      const flis = await sandbox();
      await flis.submit(lcd(1));
      await flis.submit(
        lcd(2, { cmd: { sos: 'SMS', phrases: [{ code: 'R', technicalDocument: 'TM #1' }] } }),
      );
      await flis.submit(lcd(3, { effectiveDate: '2027-04-01' }));
      await flis.submit(lcd(4, { nsn: '' }));
      await flis.submit({
        dic: 'LFU',
        dcn: lcd(5).dcn,
        nsn: '019000001',
        originalDcn: lcd(1).dcn,
        inputDic: 'LCD',
      });
      await flis.advance('2027-03-01');
      const outputs = await flis.outputs();
      expect(outputs.map(({ dic }) => dic)).toEqual(
        expect.arrayContaining(['KNA', 'KIF', 'KRE', 'KRU', 'KFU', 'KIM', 'KCM', 'KSS']),
      );
      for (const output of outputs) {
        const read = await transactionsOf(outputLines(output, form).join('\n'));
        const errors = output.errors?.map(({ code, drn, value }: any) => ({
          code,
          drn,
          value: value || undefined,
        }));
        expect(read.map((each) => withIsoDates(each, '2027-03-01' as any))).toEqual(
          output.to.map((to: string) => ({
            ...output,
            id: undefined,
            cursor: undefined,
            errors,
            to: [to],
          })),
        );
      }
      const kim = outputs.find(({ dic }) => dic === 'KIM');
      expect(outputLines(kim, 'cards', ['GM'])[0].trimEnd()).toBe(
        'KIMA01 KZKZ27005OKE0001   5305019000001  LCM GM',
      );
    },
  );
});
