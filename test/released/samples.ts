// A made-up transaction of each kind, with every field that the kind takes.

const NSN = '5305-01-900-0001';
const OTHER_NSN = '5305-01-950-0011';
const effectiveDate = '2027-12-01';

const cmd = {
  aac: 'D',
  sos: 'S9I',
  unitOfIssue: 'BX',
  conversionFactor: '0.01',
  unitPrice: '13.10',
  qup: '1',
  ciic: 'U',
  shelfLife: '0',
  reparability: 'N',
  managementControl: 'SF 9',
  priceValidation: 'N',
  phrases: [
    { code: 'K', quantitativeExpression: '12 EA' },
    { code: 'R', technicalDocument: 'TM 9-2840-001' },
    { code: 'Q', relatedNsn: OTHER_NSN, quantityPerAssembly: 2, unitOfMeasure: 'EA' },
    { code: '7', relatedNsn: OTHER_NSN, orderOfUse: 'AAA', jumpTo: 'ABA' },
    { code: ' ', orderOfUse: 'ABB' },
  ],
};
const moeRule = {
  rule: 'A901',
  amc: '1',
  amsc: 'G',
  nimsc: '5',
  imc: 'Z',
  imca: 'CT',
  collaborators: ['AJ', 'BF'],
  receivers: ['HD'],
};
const identification = {
  itemName: 'SCREW,MACHINE',
  inc: '77777',
  description: 'Steel, #4 pan head.',
  fiig: 'A003B0',
  typeOfIdentification: '4',
  rpdmrc: '9',
  criticality: 'X',
  demil: 'B',
  pmic: 'A',
  adpe: '0',
  hmic: 'N',
  esd: 'D',
};
const number = { cage: '0ZZ01', partNumber: 'MS-200-8' };
const references = [
  {
    ...number,
    rncc: '3',
    rnvc: '2',
    dac: '5',
    rnaac: 'KZ',
    rnfc: '4',
    rnsc: 'A',
    rnjc: '1',
    sadc: 'AA',
  },
];
const freightClass = { nmfc: '999999', sic: 'A', ufc: '11111' };
const freight = {
  ...freightClass,
  hmc: 'HH',
  crc: 'B',
  lcl: 'D',
  rvc: '1',
  wcc: '22R',
  tcc: 'M',
  shc: 'T',
  adcd: 'C',
  acsh: '24',
  description: 'SCREWS, IRON OR STEEL',
};
const characteristics = [{ mrc: 'MATT', requirement: 'MATERIAL', reply: 'STEEL' }];
const decision = { isc: '1', originator: 'KZ', decided: '2020-01-05' };
const segments = ['B', 'H'];
const moeRules = [moeRule];
const item = {
  status: 'S',
  identification,
  references,
  characteristics,
  freight,
  moeRules,
  mac: 'MM',
  cmd,
};

/** A DIC with several kinds has the field that chooses the kind after a hyphen. */
const BODIES: Record<string, object> = {
  'LAM LBM LCM LAD LCD': { effectiveDate, mac: 'MM', cmd },
  LDM: { effectiveDate, mac: 'SS' },
  LDD: {
    effectiveDate,
    mac: 'SS',
    cmd: { reparability: null, managementControl: 'SF 9', phrases: [cmd.phrases[1]] },
  },
  LSS: { mac: 'MM', cmd: { sos: 'SMS' } },
  'LAU LAD-moeRules LCD-moeRules': { effectiveDate, moeRules },
  'LDD-moeRules': { effectiveDate, moeRules: [{ rule: 'A901', amc: '1', receivers: null }] },
  LCU: { effectiveDate, moeRules: [{ ...moeRule, rule: 'A905', formerRule: 'A901' }] },
  LDU: { effectiveDate, moeRules: [{ rule: 'A901' }, { rule: 'N901' }] },
  LDZ: { effectiveDate, requester: 'GX' },
  'LAD-identification LCD-identification': { identification },
  'LDD-identification': { identification: { demil: null, pmic: 'A' } },
  'LAR LCR LAB': { references },
  LDR: { references: [number] },
  LCC: { characteristics },
  LCG: { effectiveDate, fsc: '5306' },
  LCI: { status: '6' },
  LAS: { standardization: { ...decision, replaced: [{ nsn: OTHER_NSN, isc: '3' }] } },
  LCS: { standardization: decision },
  LDS: { standardization: { replaced: [{ nsn: OTHER_NSN }] } },
  'LAF LCF': { freight },
  LDF: { freight: freightClass },
  'LNC LNK LNP LNR LNW': { nsn: undefined, fsc: '5305', ...item },
  'LBC LBK LBR LBW': { nsn: '5305-01-950-0009', ...item },
  'LKD LKE LKU': { effectiveDate, replacementNsn: OTHER_NSN },
  LKV: { effectiveDate },
  LKI: {},
  LMD: {
    effectiveDate,
    mac: 'MM',
    transactions: [
      { dic: 'LDU', moeRules: [{ rule: 'N901' }] },
      { dic: 'LCD', cmd: { aac: 'V' } },
    ],
  },
  LMX: {
    effectiveDate,
    mac: 'MM',
    transactions: [
      { dic: 'LAD', cmd: { phrases: [{ code: 'G', relatedNsn: OTHER_NSN, orderOfUse: 'AAA' }] } },
      { dic: 'LAD', nsn: OTHER_NSN, cmd: { phrases: [{ code: 'E', relatedNsn: NSN }] } },
    ],
  },
  'LTI LSF': { segments },
  LSR: {
    nsn: undefined,
    screening: 'F',
    segments,
    references: [{ ...number, rncc: '3', rnvc: '2' }],
  },
  LFU: { originalDcn: 'KZKZ27005OKE0001', inputDic: 'LCD' },
  YBA: { priority: undefined, action: 'A', inputDic: 'LCD', requester: 'OKE' },
};

export const SAMPLES: Record<string, any> = Object.fromEntries(
  Object.entries(BODIES).flatMap(([kinds, body]) =>
    kinds.split(' ').map((kind) => {
      const header = { dic: kind.slice(0, 3), dcn: 'KZKZ27274TRY0001', nsn: NSN, priority: 2 };
      return [kind, JSON.parse(JSON.stringify({ ...header, ...body }))];
    }),
  ),
);

export const INPUT_DICS = Object.keys(SAMPLES).filter((kind) => !kind.includes('-'));
