import { resultText } from '../../../../src/contexts/catalog/cli/result-text';
import { audited, catalogOf, lnk, numbered } from '../../../support/life';

it('records a warning with the approval, and gives it to a dry run, a repeat and a person', async () => {
  const flis = await catalogOf([]);
  const transaction = numbered(lnk('A'));
  const warnings = [{ rule: 'identification.pmic', field: 'pmic', message: expect.any(String) }];
  expect(await flis.submit(transaction, true)).toMatchObject({ warnings });
  const result = await flis.submit(transaction);
  expect(result).toMatchObject({ status: 'approved', errors: [], warnings });
  expect(await flis.submit(transaction)).toEqual({ ...result, duplicate: true });
  expect(await flis.outputs({ dic: 'KNA' })).toMatchObject([{ warnings }]);
  expect(resultText(result)).toMatch(/Warning on pmic: .* precious metals.*\n.*note VM/);
  await audited(flis);
});

it('has no warnings field where there is nothing to say', async () => {
  const identification = { itemName: 'SCREW', demil: 'A', pmic: 'A' };
  const result = await (await catalogOf([])).submit(numbered(lnk('A', { identification })));
  expect(Object.keys(result)).toEqual(['dcn', 'status', 'nsn', 'outputs', 'errors']);
});
