import { readSurchargeFile } from '../../../../src/contexts/catalog/surcharge/surcharge-file';
import { fileOf } from '../../../support/files';

const prices = (count: number) =>
  Array.from({ length: count }, (_, at) => `KZDS  5305019000001${String(at + 1).padStart(9, '0')}`);

it('refuses a file of prices that would fill the log with one NIIN', async () => {
  await expect(readSurchargeFile(fileOf(prices(101).join('\n')))).rejects.toThrow(
    'the file has 101 different records for NIIN 019000001, from line 1',
  );
  const repeated = await readSurchargeFile(fileOf([...prices(100), ...prices(100)].join('\n')));
  expect(repeated.about('019000001')).toEqual(prices(100));
  repeated.close();
});
