import { OUTPUT_DICS } from '../../../../domain/catalog/registry';
import { withIsoDates } from '../../../../src/contexts/catalog/cards/iso-dates';
import { outputLines } from '../../../../src/contexts/catalog/cards/output-lines';
import { catalogColumns } from '../../../../src/contexts/catalog/transaction-files/transaction-columns';
import { tableBytes } from '../../../../src/formats/spreadsheets/write-table';
import { MADE_DICS } from '../../../support/every-output';
import { entriesOf, linesOf, submitFile, transactionsOf } from '../../../support/files';
import {
  catalogOf,
  described,
  familyOfThree,
  lnk,
  nth,
  numbered,
  part,
} from '../../../support/life';
import { dicStatistics } from '../../../support/statistics';

const freight = {
  ...{ nmfc: '093490', sic: 'X', ufc: '41940', crc: 'B', lcl: 'B', wcc: '22R', tcc: 'M' },
  ...{ shc: 'T', adcd: 'C', acsh: '24', description: 'SCREWS, IRON OR STEEL' },
};
const LONG = 'A LONG NUMBER - ON TWO CARDS';
const about = (place: number, dic: string, more: object = {}) => ({
  dic,
  nsn: nth(place),
  ...more,
});
const cancel = (place: number, dic: string, more = {}) =>
  about(place, dic, { effectiveDate: '2027-04-01', ...more });
const lsr = (screening: string, ...references: object[]) => ({ dic: 'LSR', screening, references });
const replaced = [{ nsn: nth(5) }];

/** Made-up transactions on items 1 to 9, and then those that follow once all has taken effect. */
const BEFORE = [
  lnk(LONG, { freight, characteristics: [{ mrc: 'MATT', requirement: 'MATERIAL', reply: 'TIN' }] }),
  about(1, 'LCD', { identification: { itemName: 'SCREW,CAP,SOCKET HEAD,SELF-LOCKING' } }),
  about(1, 'LDD', { identification: { demil: null } }),
  about(1, 'LAR', { references: [part('X')] }),
  about(1, 'LCR', { references: [part('X', { dac: '1' })] }),
  about(1, 'LDR', { references: [{ cage: '0ZZ01', partNumber: 'X' }] }),
  about(1, 'LAF', { freight }),
  about(1, 'LCF', { freight: { ...freight, tcc: 'A' } }),
  about(1, 'LDF', { freight: { nmfc: '093490', sic: 'X', ufc: '41940' } }),
  about(1, 'LCC', { characteristics: [{ mrc: 'MATT', reply: 'STEEL' }] }),
  about(4, 'LCS', { standardization: { isc: '5' } }),
  about(4, 'LAS', { standardization: { isc: '1', replaced } }),
  about(5, 'LSF'),
  about(4, 'LDS', { standardization: { replaced } }),
  familyOfThree(),
  about(4, 'LCG', { fsc: '5306', effectiveDate: '2027-04-01' }),
  cancel(6, 'LKU', { replacementNsn: nth(1) }),
  cancel(7, 'LKV'),
  about(8, 'LCI', { status: 'S' }),
  ...[1, 4, 6, 10].map((place) => about(place, 'LTI')),
  about(2, 'LTI', { segments: ['G'] }),
  lsr('P', part(LONG), part('NONE'), part('P8'), part('P9', { rncc: '5', rnvc: '1' })),
  lsr('F', part('P2')),
  lsr('F', part('P2'), part('P3')),
];
const AFTER = [about(6, 'LSF'), about(7, 'LBK', described('P7')), about(1, 'LTI')];

const FILES: Record<string, (transaction: object) => Promise<string | Buffer> | string> = {
  cards: (transaction) => linesOf(transaction).join('\n'),
  wire: (transaction) => linesOf(transaction, 'wire').join('\n'),
  csv(transaction) {
    const rows = (catalogColumns().rowsOf(transaction as any) as any).value;
    return tableBytes(
      [...new Set<string>(rows.flatMap((row: any) => [...row.keys()]))],
      rows,
      'csv',
    );
  },
};

it.each(['cards', 'wire', 'csv'] as const)("takes an item's life as %s", async (form) => {
  const flis = await catalogOf(Array.from({ length: 9 }, (_, at) => `P${at + 1}`));
  const submit = async (transactions: object[]) => {
    for (const transaction of transactions.map((each) => numbered(each))) {
      const [{ errors, status }] = await submitFile(flis, await FILES[form](transaction));
      expect([transaction, errors, status]).toEqual([transaction, [], 'approved']);
      expect(await flis.submit(transaction)).toMatchObject({ duplicate: true });
    }
  };
  await submit(BEFORE);
  await flis.advance('2027-04-01');
  await submit(AFTER);
  const counted = await dicStatistics(flis, { by: 'total' });
  expect(counted).toEqual([{ total: 9 + BEFORE.length + AFTER.length }]);
  if (form === 'csv') return;

  const outputs = await flis.outputs();
  for (const output of outputs) {
    const read = await transactionsOf(outputLines(output, form).join('\n'));
    const carried = JSON.parse(JSON.stringify(output), (name, value) =>
      ['id', 'cursor', 'warnings'].includes(name) || value?.length === 0 ? undefined : value,
    );
    expect(read.map((each) => withIsoDates(each, '2027-04-01' as any))).toEqual(
      output.to.map((to: string) => ({ ...carried, to: [to] })),
    );
  }
  // Each of these shares its layout with one that was sent.
  const notSent = 'KKD KKE KKI KMQ KMA KMN KNE KNU'.split(' ');
  const sent = [...outputs.map(({ dic }) => dic), ...MADE_DICS, ...notSent];
  expect(OUTPUT_DICS.filter((dic) => !sent.includes(dic))).toEqual([]);
});

it('reads each template back', async () => {
  for (const headings of catalogColumns().templates.values()) {
    const notes: string[] = [];
    await entriesOf(await tableBytes(headings, [], 'csv'), (note) => notes.push(note));
    expect([headings, notes]).toEqual([headings, []]);
  }
});

it('takes a name or a part number beside a change for a remark', async () => {
  const sheet = `DIC,DCN,NSN,FSC,Item Name,Part Number,Status,Price\nLCD,D,${nth(1)},5305,BOLT,1,0,2.00`;
  expect(await transactionsOf(sheet)).toEqual([
    { dic: 'LCD', dcn: 'D', nsn: nth(1), cmd: { unitPrice: '2.00' } },
  ]);
});
