// Made-up files and transactions that, between them, bring about every event of an item.
const [MARCH, MAY] = ['2027-03-01', '2027-05-01'];

export const FILES = {
  'rules.csv': `MOE_RL,MOE_CD,PICA,PICA_LOA,SICA,SICA_LOA
A901,DA,KZ,01,CT,5D
A905,DA,KZ,01,AJ,5D
AGX1,DA,GX,01,CT,5D
N901,DN,KZ,01,HD,5D
DKZ1,DS,KZ,01,,
TPA1,DM,KZ,01,,
`,
  'names.csv': 'INC,COLLOQUIAL_NAME\n77777,MADE-UP WIDGET\n',
  'weights.csv': 'FSC,NIIN,DSS_WEIGHT\n5305,019400001,1.25\n',
  'cages.csv': 'CAGE_CODE,COMPANY\n0ZZ01,MADE-UP FASTENERS\n',
};

/** The nth item that is assigned. */
const nth = (place) => `5305-01-950-000${place}`;
const on = (place, dic, more) => ({ dic, nsn: nth(place), ...more });
const part = (partNumber, more) => ({ cage: '0ZZ01', partNumber, rncc: '3', rnvc: '2', ...more });
const rules = (...moeRules) => ({ moeRules });
const lsr = (screening, ...references) => ({ dic: 'LSR', screening, segments: 'A', references });
const phrasing = (place, ...phrases) => on(place, 'LAD', { cmd: { phrases } });

const cmd = {
  aac: 'D',
  sos: 'S9I',
  unitOfIssue: 'EA',
  unitPrice: '1.00',
  qup: '1',
  ciic: 'U',
  shelfLife: '0',
};
const freight = {
  nmfc: '999999',
  sic: 'A',
  ufc: '11111',
  wcc: '22R',
  tcc: 'M',
  shc: 'T',
  adcd: 'C',
  acsh: '24',
  description: 'SCREWS',
};
const replaced = [{ nsn: nth(2) }];

const described = (partNumber, rule = 'A901') => ({
  identification: { itemName: 'SCREW,MACHINE', demil: 'A' },
  references: [part(partNumber)],
  ...rules({ rule }),
  cmd,
});
const lnk = (...what) => ({ dic: 'LNK', fsc: '5305', ...described(...what) });

/** Each is approved. `by` is the submitter, KZ unless it is given. */
export const ASSIGNMENTS = [...'ABCDEFGH'].map((each) => lnk(each)).concat(lnk('I', 'DKZ1'));

export const NATO_ASSIGNMENT = lnk('NATO');

export const JANUARY = [
  on(1, 'LCD', { identification: { demil: 'B' } }),
  on(1, 'LDD', { identification: { demil: null } }),
  on(1, 'LAR', { references: [part('B', { rnjc: '1' }), part('X')] }),
  on(1, 'LCR', { references: [part('X', { dac: '1' })] }),
  on(1, 'LDR', { references: [part('X')] }),
  on(1, 'LAF', { freight }),
  on(1, 'LCF', { freight: { ...freight, sic: 'B' } }),
  on(1, 'LDF', { freight }),
  on(1, 'LCC', { characteristics: [{ mrc: 'MATT', reply: 'STEEL' }] }),
  on(1, 'LAS', { standardization: { isc: '1', replaced } }),
  on(1, 'LCS', { standardization: { isc: '1', originator: 'KZ', decided: '27004' } }),
  on(1, 'LTI'),
  on(2, 'LSF'),
  on(2, 'LSF', { segments: 'G' }),
  on(1, 'LDS', { standardization: { replaced } }),
  on(7, 'LCI', { status: 'S' }),
  lsr(
    'P',
    part('A'),
    part('B'),
    part('C', { rnvc: '1' }),
    part('G'),
    part('NATO'),
    part('NONE'),
    part('D', { cage: '0ZZ02' }),
  ),
  lsr('F', part('A')),
  lsr('F', part('C')),
  on(1, 'LMX', {
    effectiveDate: MARCH,
    transactions: [
      phrasing(
        1,
        { code: ' ', orderOfUse: 'ABB' },
        { code: 'G', relatedNsn: nth(2), orderOfUse: 'ABA' },
      ),
      phrasing(2, { code: 'E', relatedNsn: nth(1) }),
    ],
  }),
  on(1, 'LAU', rules({ rule: 'TPA1' })),
  on(1, 'LAU', { by: 'HD', ...rules({ rule: 'N901' }) }),
  on(2, 'LCU', { by: 'AJ', effectiveDate: MARCH, ...rules({ rule: 'A905', formerRule: 'A901' }) }),
  on(8, 'LCU', { by: 'GX', effectiveDate: MAY, ...rules({ rule: 'AGX1', formerRule: 'A901' }) }),
  on(8, 'LDZ', { by: '9T', effectiveDate: MAY, requester: 'GX' }),
  on(8, 'LMD', {
    effectiveDate: MARCH,
    transactions: [{ dic: 'LCG', fsc: '5306' }, { dic: 'LDM' }],
  }),
  on(3, 'LKD', { effectiveDate: MARCH, replacementNsn: nth(1) }),
  on(4, 'LKE', { effectiveDate: MARCH, replacementNsn: nth(1) }),
  on(5, 'LKU', { effectiveDate: MARCH, replacementNsn: nth(1) }),
  on(6, 'LKV', { effectiveDate: MARCH }),
  on(7, 'LCD', {
    effectiveDate: MARCH,
    cmd: { unitOfIssue: 'PR', conversionFactor: '0.5', unitPrice: '2.00', qup: '1' },
  }),
  on(9, 'LDU', { effectiveDate: MARCH, ...rules({ rule: 'DKZ1' }) }),
];

export const JULY = [on(9, 'LKI'), on(3, 'LSF'), on(6, 'LBK', described('F'))];

const dcn = 'KZKZ27182ERR0001';
const yba = (action) => ({
  dic: 'YBA',
  action,
  dcn,
  inputDic: 'LCD',
  nsn: nth(1),
  requester: 'OKE',
});

/** These go as they are, and some are meant to be returned. */
export const SLIPS = [
  ...[yba('A'), yba('*'), yba('D')],
  on(1, 'LCD', { dcn, cmd: { aac: '5' } }),
  yba('D'),
  on(1, 'LFU', { dcn: 'KZKZ27182ERR0002', originalDcn: dcn, inputDic: 'LCD' }),
  { dic: 'LFU', dcn: 'CTKZ27182ERR0003', originalDcn: 'KZKZ', inputDic: 'LNK' },
  { dic: 'LFU', dcn: 'CTKZ27182ERR0004', originalDcn: dcn, inputDic: 'LCD' },
  { dic: 'XYZ' },
];

/** The second names no item. */
export const PRICES = 'KZDS  5305019500001000000110\nKZDS  NONE         000000110\n';

const everyone = { entity: 'DL', criteria: [{ all: true }] };
const tape = { entity: 'TL', code: 'T000002' };

/** After the example's list has been loaded, these bring about every other event of the mailing lists. */
export const MAILING = [
  { action: 'addAddress', ...tape, priority: '1', lines: ['MADE-UP VAULT', 'OTTAWA CANADA'] },
  { action: 'changeAddress', ...tape, priority: '2', newCode: 'T000003' },
  { action: 'deleteAddress', ...tape, code: 'T000003' },
  { action: 'addDistribution', entity: 'DL', code: 'D000002', dln: 'FIIG*', copies: 1 },
  { action: 'changeAllAddresses', entity: 'DL', state: { from: 'MD', to: 'VA' }, expect: 2 },
  { action: 'changeAllDistribution', entity: 'NV', dln: 'FEDLOG0001', newCopies: 4, expect: 1 },
  { action: 'changeProduct', dln: 'FIIG000001', newDln: 'FIIG000002' },
  { action: 'deleteProduct', dln: 'FIIG000001' },
  { action: 'changeFormat', format: 'CG', across: 2 },
  { action: 'changeEntity', entity: 'CG', format: 'DL' },
  { action: 'deleteFormat', format: 'CG' },
  { action: 'deleteEntity', entity: 'CG' },
  { action: 'requestLabels', ...everyone },
  { action: 'requestExtract', ...everyone, id: 'unwanted' },
  { action: 'deleteRequest', entity: 'DL', request: 'unwanted' },
].map((input) => ({ id: input.action, ...input }));
