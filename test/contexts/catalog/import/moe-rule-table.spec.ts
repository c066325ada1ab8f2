import { join } from 'node:path';
import { emptySandbox, EXAMPLE, sandbox, tempFile } from '../../../support/sandbox';

const HEADER = 'MOE_RL,MOE_CD,PICA,PICA_LOA,SICA,SICA_LOA,SUBMITTERS,MILT_MMC\n';
const tableEvents = async (flis: any) =>
  (await flis.log()).filter(({ stream }: any) => stream === 'reference-moeRule');
const tableOf = async (flis: any) =>
  Object.assign({}, ...(await tableEvents(flis)).map(({ data }: any) => data.entries));

describe('the MOE Rule table', () => {
  it("is learned from items' rules", async () => {
    const flis = await sandbox();
    await flis.import(tempFile('5120-01-900-0010,Hardware,Hammer,Steel.,8.5,PG,H'));
    expect(await tableOf(flis)).toMatchObject({
      A901: { moe: 'DA', pica: 'KZ', picaLoa: '01', sica: 'CT', sicaLoa: '5D' },
      G751: { moe: 'TG', pica: '75', picaLoa: '02' },
    });
  });

  it('keeps what was loaded when it meets the rule on an item', async () => {
    const flis = await emptySandbox();
    await flis.import(tempFile(`${HEADER}A901,DA,KZ,1,CT,5D,"AJ, BF",SX\n`));
    await flis.import(join(EXAMPLE, 'catalog'));
    expect((await tableOf(flis)).A901).toMatchObject({ submitters: 'AJ,BF', miltMmc: 'SX' });
  });

  it('is stored in small events, however long it is', async () => {
    const flis = await emptySandbox();
    const rows = Array.from({ length: 9000 }, (_, n) => `${1000 + n},DA,KZ,01,CT,5D,AJ,SX\n`);
    expect(await flis.import(tempFile(HEADER + rows.join('')))).toMatchObject({
      tableEntries: 9000,
    });
    const sizes = (await tableEvents(flis)).map((event: any) => JSON.stringify(event).length);
    expect(Math.max(...sizes)).toBeLessThan(100_000);
  });
});

it("an imported item's rule gets the table's own columns", async () => {
  const flis = await emptySandbox();
  await flis.import(tempFile(`${HEADER}A901,DA,KZ,01,CT,5D,AJ,SX\n`), join(EXAMPLE, 'catalog'));
  const { data } = (await flis.log()).find(({ type }) => type === 'MoeRulesChanged');
  expect(data.recorded[0]).toMatchObject({ rule: 'A901', submitters: ['AJ'], miltMmc: 'SX' });
});
