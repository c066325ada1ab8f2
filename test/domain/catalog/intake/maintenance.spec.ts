import type { CatalogRecord } from '../../../../domain/catalog/model/record';
import type { OutputDic } from '../../../../domain/catalog/registry';
import { line, rule, screw } from '../../../support/catalog';
import type { FieldOf, Step } from '../../../support/described';
import { given } from '../../../support/story';

const DAY = '2027-01-05';
const RECORDED = ['CT', 'HD', 'KZ', 'SU', 'ZK'];
const number = { cage: '0ZZ01', partNumber: 'MS-100-4' };
const reference = { ...number, rncc: '3', rnvc: '2' };
/** The values of the freight manual's screen, 3.3.2. */
const freight = {
  nmfc: '999999',
  sic: 'A',
  ufc: '11111',
  hmc: 'HH',
  crc: 'B',
  lcl: 'C',
  rvc: '1',
  wcc: '22R',
  tcc: 'M',
  shc: 'T',
  adcd: 'C',
  acsh: '24',
  description: 'CLEAR TEXT',
};
const laf = (more: Partial<FieldOf<'LAF', 'freight'>> = {}, dic: 'LAF' | 'LCF' = 'LAF'): Step => ({
  dic,
  dcn: 'KZKZ27005S000001',
  freight: { ...freight, ...more },
});
const ldf = (nmfc: string): Step => ({
  ...laf(),
  dic: 'LDF',
  freight: { nmfc, sic: 'A', ufc: '11111' },
});
const lcc = (...characteristics: FieldOf<'LCC', 'characteristics'>): Step => ({
  dic: 'LCC',
  characteristics,
});
const refs = <Dic extends 'LAR' | 'LCR' | 'LDR' | 'LAB'>(
  dic: Dic,
  ...references: FieldOf<Dic, 'references'> & readonly unknown[]
) => ({ dic, references }) as Step;

const FILLING: Step[] = [
  { dic: 'LAD', identification: { itemName: 'SCREW', demil: 'A' } },
  refs('LAR', reference),
  laf(),
  lcc({ mrc: 'MATT', reply: 'STEEL' }, { mrc: 'SURF', requirement: 'FINISH', reply: 'ZINC' }),
  { dic: 'LCS', standardization: { isc: '5' } },
];
const full = () =>
  FILLING.reduce((story, step) => story.on(DAY, step).thenApproved(), given(screw));

it.each<[Step, OutputDic, keyof CatalogRecord, unknown]>([
  [{ dic: 'LAD', identification: { pmic: 'g' } }, 'KAD', 'pmic', 'G'],
  [{ dic: 'LCD', identification: { demil: 'B' } }, 'KCD', 'demil', 'B'],
  [{ dic: 'LDD', identification: { demil: null } }, 'KDD', 'demil', undefined],
  [
    refs('LCR', { ...number, partNumber: 'MS1004', rnvc: '9' }),
    'KCR',
    'references',
    [{ ...reference, rnvc: '9' }],
  ],
  [refs('LDR', number), 'KDR', 'references', undefined],
  [
    refs('LAB', { cage: '99999', partNumber: '019000002' }),
    'KAR',
    'references',
    [reference, { cage: '99999', partNumber: '019000002', rncc: '6', rnvc: '9' }],
  ],
  [laf({ sic: 'B' }, 'LCF'), 'KCF', 'freight', { ...freight, sic: 'B' }],
  [ldf('999999'), 'KDF', 'freight', undefined],
  [
    lcc({ mrc: 'MATT' }, { mrc: 'SURF', reply: 'TIN' }),
    'KCC',
    'characteristics',
    [{ mrc: 'SURF', requirement: 'FINISH', reply: 'TIN' }],
  ],
  [
    lcc({ mrc: '9118' }, { mrc: 'HEAD', reply: 'PAN' }),
    'KCC',
    'characteristics',
    [{ mrc: 'HEAD', reply: 'PAN' }],
  ],
  [
    { dic: 'LCS', standardization: { isc: '2', originator: 'KZ' } },
    'KCS',
    'standardization',
    { isc: '2', originator: 'KZ' },
  ],
  [{ dic: 'LCI', status: '6' }, 'KCI', 'status', '6'],
])('%j is announced by %s, and takes effect at once', (step, dic, field, value) => {
  const { record } = full().on(DAY, step).thenOutputs({ dic: 'KNA' }, { dic, to: RECORDED });
  expect(record[field]).toEqual(value);
});

it.each<[string, Step]>([
  ['item.custodian', { dic: 'LCI', status: '6', by: 'CT' }],
  ['segment.at-once', { dic: 'LCI', status: '6', effectiveDate: '2027-03-01' }],
  ['status.changes', { dic: 'LCI', status: '0' }],
  ['input.format', { dic: 'LCI', status: '4' }],
  ['identification.changes', { dic: 'LCD', identification: { demil: 'A' } }],
  ['identification.deletable', { dic: 'LDD', identification: { pmic: null } }],
  ['identification.deletable', { dic: 'LDD', identification: { itemName: null } }],
  ['reference.new', refs('LAR', reference)],
  [
    'reference.once',
    refs('LAR', { ...reference, partNumber: 'B-1' }, { ...reference, partNumber: 'B1' }),
  ],
  ['reference.codes', refs('LCR', { ...number, rncc: '6' })],
  ['reference.recorded', refs('LDR', { ...number, cage: '0ZZ02' })],
  ['reference.niin', refs('LAB', { ...number, partNumber: 'BOLT' })],
  ['characteristics.delete-all', lcc({ mrc: 'HEAD', reply: 'PAN' }, { mrc: '9118' })],
  ['characteristics.recorded', lcc({ mrc: 'HEAD' })],
  ['characteristics.changes', lcc({ mrc: 'MATT', reply: 'STEEL' })],
  ['standardization.changes', { dic: 'LCS', standardization: { isc: '5' } }],
  ['freight.new', laf({ sic: 'B' })],
  ['freight.recorded', ldf('111111')],
  ['freight.serial', { ...ldf('999999'), dcn: 'KZKZ27005Q000001' }],
  ['urgent-source.scope', { dic: 'LSS', cmd: { sos: 'SMS', unitPrice: '1.00' } }],
  ['cmd.aac.source', { dic: 'LSS', cmd: { sos: 'JCL' } }],
])('%s returns %j', (id, step) => {
  full().on(DAY, step).thenReturned(id);
});

it.each(
  Object.entries({
    nmfc: '12345A',
    sic: '1',
    ufc: '00000',
    hmc: '12',
    crc: 'I',
    lcl: 'Y',
    rvc: '2',
    wcc: '02R',
    tcc: '4',
    shc: 'J',
    adcd: 'B',
    acsh: 'W4',
    description: 'X'.repeat(36),
  }),
)('the freight manual, 3.3.2.b, refuses %s %s', (field, value) => {
  given(screw)
    .on(DAY, laf({ [field]: value }))
    .thenReturned({ field, code: 'IV' });
});

it('an LSS changes the source today, and tells the Services and DAAS', () => {
  given(screw)
    .on(DAY, { dic: 'LSS', cmd: { sos: 'SMS' } })
    .thenOutputs(
      { dic: 'KNA' },
      { dic: 'KIM' },
      { dic: 'KCM', inputDic: 'LSS' },
      { dic: 'KSS', date: DAY, sos: 'SMS', formerSos: 'S9I' },
    );
});

it('an LMD deletes a number with its characteristic (note NH), or neither', () => {
  const lmd = (mrc: string): Step<'LMD'> => ({
    dic: 'LMD',
    transactions: [refs('LDR', number), lcc({ mrc })],
  });
  expect(
    full().on(DAY, lmd('ELRN')).thenReturned('characteristics.recorded').record.references,
  ).toHaveLength(1);
  expect(full().on(DAY, lmd('MATT')).thenApproved().record.references).toBeUndefined();
});

it('a cancelled item answers with a KFS', () => {
  given({ ...screw, status: '4', rules: [rule('A901', 'KZ/01')], lines: [line('DS/I')] })
    .on(DAY, refs('LAR', reference))
    .thenReturned('item.in-use')
    .thenOutputs({ dic: 'KFS', status: '4' });
});
