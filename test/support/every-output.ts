import { SubmitSurcharge } from '../../src/contexts/catalog/surcharge/submit-surcharge';
import { readSurchargeFile } from '../../src/contexts/catalog/surcharge/surcharge-file';
import { lcd, operator, type Sandbox, SCREW, tempFile } from './sandbox';

export const MADE_DICS =
  'KNA KRE KRU KFS KFU KIF KIM KAM KCM KDM KSS KAU KCU KDU KAT KAD KCD KDD KDZ'.split(' ');

const cmd = {
  aac: 'D',
  sos: 'S9I',
  unitOfIssue: 'EA',
  unitPrice: '1.00',
  qup: '1',
  ciic: 'U',
  shelfLife: '0',
};
const [NUT, BOLT] = ['5310-01-900-0008', '5306-01-900-0009'];

/** Real outputs of each of those DICs, from the example catalog and two more made-up items. */
export async function makeEveryOutput(store: Sandbox) {
  await store.import(
    tempFile(
      'FSC,NIIN,INC,ITEM_NAME,NIIN_STAT_CD\n5310,019000008,77777,NUT,0\n5306,019000009,77777,BOLT,4\n',
    ),
    tempFile('NIIN,MOE_RL,MOE_CD,PICA,PICA_LOA,SICA,SICA_LOA\n019000008,A901,DA,KZ,01,CT,5D\n'),
  );
  for (const transaction of [
    lcd(1, { cmd: { sos: 'SMS' } }),
    lcd(2, { cmd: { aac: '5' } }),
    lcd(3, { nsn: 'none' }),
    { dic: 'LFU', dcn: lcd(4).dcn, nsn: lcd(1).nsn, originalDcn: lcd(1).dcn, inputDic: 'LCD' },
    lcd(5, { dic: 'LAM', nsn: NUT, effectiveDate: undefined, cmd }),
    lcd(6, { dic: 'LDM', nsn: NUT, cmd: undefined }),
    lcd(7, { dic: 'LAM', nsn: BOLT, cmd }),
  ])
    await store.submit(transaction);
  await changeRules(store);
  await store.advance('2027-07-15');
  const lines = await readSurchargeFile({
    path: tempFile('KZDS  5305019000001000001375'),
    name: 'prices',
  });
  for await (const result of await store.app.commands.execute(new SubmitSurcharge(lines, operator)))
    expect(result).toMatchObject({ status: 'approved' });
  await store.advance('2027-10-01');
}

async function changeRules(store: Sandbox) {
  await store.import(
    tempFile(
      'MOE_RL,MOE_CD,PICA,PICA_LOA,SICA,SICA_LOA,SUBMITTERS,MILT_MMC\nM901,DM,KZ,01,PA,5D,,9I\nTPA1,DM,KZ,01,,,,\nA905,DA,KZ,01,AJ,5D,,\nAGX1,DA,GX,01,CT,5D,,\n',
    ),
  );
  const steps: [by: string, dic: string, more: object][] = [
    ['KZ', 'LAU', { moeRules: [{ rule: 'TPA1' }] }],
    ['PA', 'LAU', { moeRules: [{ rule: 'M901' }] }],
    ['KZ', 'LAD', { moeRules: [{ rule: 'A901', amc: '1', collaborators: ['BF'] }] }],
    ['KZ', 'LCD', { moeRules: [{ rule: 'A901', amc: '2' }] }],
    ['KZ', 'LDD', { moeRules: [{ rule: 'A901', amc: null }] }],
    ['HD', 'LDU', { effectiveDate: '2027-04-01', moeRules: [{ rule: 'N901' }] }],
    [
      'AJ',
      'LCU',
      { effectiveDate: '2027-04-01', moeRules: [{ rule: 'A905', formerRule: 'A901' }] },
    ],
    [
      'GX',
      'LCU',
      { nsn: NUT, effectiveDate: '2027-05-01', moeRules: [{ rule: 'AGX1', formerRule: 'A901' }] },
    ],
    ['9T', 'LDZ', { nsn: NUT, effectiveDate: '2027-05-01', requester: 'GX' }],
  ];
  for (const [serial, [by, dic, more]] of steps.entries()) {
    const transaction = { dic, dcn: `${by}${by}27005MOE000${serial}`, nsn: SCREW, ...more };
    expect({ transaction, errors: (await store.submit(transaction)).errors }).toEqual({
      transaction,
      errors: [],
    });
  }
}
