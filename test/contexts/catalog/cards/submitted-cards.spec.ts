// What becomes of the positions that only cards used to have. The items are made up.
import { outputLines } from '../../../../src/contexts/catalog/cards/output-lines';
import { linesOf, submitFile } from '../../../support/files';
import { lcd, sandbox, SCREW } from '../../../support/sandbox';
import { card, readLines } from './cards-kit';

const screening = (control: string, nsn = '5305019000001') => `LSFZ014KZ${control}${nsn}`;

describe("a screening's control number (3.300.1; app. A-162, note PF)", () => {
  it('may be any 17 letters and digits, and each output repeats it', async () => {
    const flis = await sandbox();
    const controls = ['KZ27005ABC0001XYZ', 'KZ27005ABC0001XYA', '99999999999999999'];
    const results = await submitFile(
      flis,
      [...controls, controls[0]].map((each) => screening(each)).join('\n'),
    );
    expect(results.map(({ status, duplicate }) => [status, Boolean(duplicate)])).toEqual([
      ...controls.map(() => ['approved', false]),
      ['approved', true],
    ]);
    const outputs = await flis.outputs();
    expect(outputs).toHaveLength(6);
    for (const output of outputs) {
      expect(output.to).toEqual(['KZ']);
      const lines = outputLines(output, 'cards');
      expect([...new Set(lines.map((line) => line.slice(7, 26)))]).toEqual([
        `KZ${output.controlNumber}`,
      ]);
      expect(outputLines(output, 'wire')[0].slice(11, 30)).toBe(`KZ${output.controlNumber}`);
      expect(readLines(lines)).toMatchObject({
        dcns: output.dcns,
        controlNumber: output.controlNumber,
      });
    }
    expect(new Set(outputs.map(({ controlNumber }) => controlNumber))).toEqual(new Set(controls));
  });

  it('is written back as it came, and names its suspense entry in a YBA', () => {
    const line = screening('00000000000000042');
    expect(linesOf(readLines([line]))).toEqual([line.padEnd(80)]);
    const yba = (inputDic: string) =>
      readLines([`YBA*KZKZ27005OKE0001ABC5305019000001${inputDic}OKE  41`]).dcn;
    expect(yba('LSF')).toBe(readLines([screening('KZ27005OKE0001ABC')]).dcn);
    expect(yba('LCD')).toBe('KZKZ27005OKE0001');
  });
});

describe('the PMIC and the ADPE code in segment H', () => {
  const line = {
    aac: 'D',
    sos: 'S9I',
    unitOfIssue: 'HD',
    unitPrice: '13.10',
    qup: '1',
    ciic: 'U',
    shelfLife: '0',
  };
  const lcm = (serial: number, identification: object, more = {}) =>
    lcd(serial, { dic: 'LCM', cmd: line, identification, ...more });

  it("are the item's from the manager's line on, and a screening of segment H gives them", async () => {
    const flis = await sandbox();
    const [result] = await submitFile(flis, linesOf(lcm(1, { pmic: 'G', adpe: '1' })).join('\n'));
    expect(result).toMatchObject({ status: 'approved' });
    await flis.submit({ dic: 'LSF', dcn: lcd(2).dcn, nsn: SCREW, segments: ['H', 'Z'] });
    const outputs = await flis.outputs();
    expect(outputs.find(({ dic }) => dic === 'KCD').segments).toEqual({
      identification: { pmic: 'G', adpe: '1' },
    });
    const cards = outputLines(outputs.at(-1), 'cards');
    expect(cards.filter((each) => each[39] === 'A')).toEqual([]);
    expect(cards.find((each) => each[39] === 'H')?.slice(56, 58)).toBe('G1');
    expect(cards.map((each) => each.slice(39, 56))).toContain('Z27060LCM KZ 9108');
  });

  it("may be repeated by a Service's line, and not changed (app. A-162, note VM)", async () => {
    const flis = await sandbox();
    await flis.submit(lcm(1, { pmic: 'G' }));
    const rulesBroken = async (serial: number, pmic: string) =>
      (
        await flis.submit(lcm(serial, { pmic }, { dcn: `CTCT27005OKE000${serial}`, mac: 'SS' }))
      ).errors
        .filter(({ field }: any) => field === 'pmic')
        .map(({ rule, drn }: any) => [rule, drn]);
    expect(await rulesBroken(2, 'A')).toEqual([['cmd.item-codes.manager', '0802']]);
    expect(await rulesBroken(3, 'G')).toEqual([]);
  });

  it('may be all that a line changes', async () => {
    const flis = await sandbox();
    const codes = async (serial: number, pmic: string) =>
      (await flis.submit(lcm(serial, { pmic }))).errors.map(({ code }: any) => code);
    expect([await codes(1, 'G'), await codes(2, 'S'), await codes(3, 'S')]).toEqual([
      [],
      [],
      ['SM'],
    ]);
    expect(await flis.item(SCREW)).toMatchObject({ pmic: 'S' });
  });

  it('are not recorded from a line that is returned', async () => {
    const flis = await sandbox();
    await flis.submit(lcm(1, { pmic: 'G' }, { effectiveDate: '2027-01-06' }));
    expect((await flis.outputs()).map(({ dic }) => dic)).toEqual(['KRE']);
  });
});

it('checks the deletion reason of segment T, and names its DRN', async () => {
  const flis = await sandbox();
  const faults = async (dic: string, rest: string, serial: number) =>
    (await submitFile(flis, card(dic, 'Z01', { 40: `T ${rest} 27060` }, serial)))[0].errors
      .filter(({ field }: any) => field === 'deletionReason')
      .map(({ drn }: any) => drn);
  expect(await faults('LDU', 'A901 1', 1)).toEqual([]);
  expect(await faults('LDU', 'A901 ?', 2)).toEqual(['4540']);
  expect(await faults('LKV', '     ?', 3)).toEqual(['4540']);
});

it.each([
  [
    'LCD',
    { identification: { inc: '1', fiig: '?', pmic: '?', adpe: 'X' } },
    ['4080', '4065', '0802', '0801'],
  ],
  [
    'LAR',
    { references: [{ cage: '?', partNumber: 'A', rncc: '9', rnvc: '7', rnaac: '?' }] },
    ['9250', '2910', '4780', '2900'],
  ],
  [
    'LCS',
    { standardization: { isc: '?', originator: '?', decided: '?' } },
    ['2650', '9325', '2300'],
  ],
  [
    'LAU',
    { moeRules: [{ rule: 'A901', amsc: '?', imca: '?', receivers: '?' }] },
    ['2876', '2748', '2534'],
  ],
  ['LCG', { fsc: '?' }, ['3990']],
  ['LKD', { replacementNsn: '?' }, ['8875']],
])('gives each error of an %s its published DRN (3.200.2)', async (dic, body, drns) => {
  const flis = await sandbox();
  const { errors } = await flis.submit({ dic, dcn: lcd(1).dcn, nsn: SCREW, ...body });
  expect(errors.map(({ drn }: any) => drn)).toEqual(expect.arrayContaining(drns));
});
