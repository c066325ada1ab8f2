import {
  MACS,
  PRICE_VALIDATION_ELEMENT,
} from '../../../../domain/catalog/elements/management-data';
import { SEGMENT_CODES } from '../../../../domain/catalog/families/screening/file-data';
import { SCREENING_TYPE } from '../../../../domain/catalog/families/screening/outputs';
import { SUSPENSE_STATUSES } from '../../../../domain/catalog/intake/suspense-entry';
import { OUTPUT_DICS, SUPPORTED_DICS } from '../../../../domain/catalog/registry';
import { LISTINGS } from '../../../../projections/catalog/suspense/listings';
import {
  choice,
  cursor,
  date,
  flag,
  list,
  object,
  type Properties,
  ref,
  text,
  whole,
} from '../../../platform/http/schema';
import {
  cmdData,
  dcn,
  effectiveDate,
  elementSchema,
  generatedBy,
  nsn,
  recipients,
  ruleChange,
  ruleData,
} from './catalog-schemas';
import { decision, segments } from './segment-schemas';

const errors = list(ref('Error'));
const listing = choice(Object.keys(LISTINGS));
const inputDic = text('LCD');

export const TRANSACTION_SCHEMAS: Properties = {
  Transaction: object(
    { dic: choice([...SUPPORTED_DICS, 'YBA']), dcn },
    {
      nsn: text('5305-01-900-0001', 'In all but an assignment and an LSR.'),
      priority: whole(4, '1 to 4.'),
      effectiveDate: text('2027-03-01', 'Or YYDDD. "00000" or absent means at once.'),
      mac: choice(MACS, 'Absent for DLA and GSA as integrated managers.'),
      cmd: object({}, { ...cmdData, priceValidation: elementSchema(PRICE_VALIDATION_ELEMENT) }),
      moeRules: list(
        object({ rule: text('A901') }, { formerRule: text('A902', 'LCU.'), ...ruleData }),
        'LAU, LCU and LDU; LAD, LCD and LDD on segment B.',
      ),
      transactions: list(
        object({ dic: text('LAU') }),
        'LMD and LMX: members, which inherit nsn, effectiveDate and mac.',
      ),
      fsc: text('5305', 'An assignment: the class. LCG: the new class.'),
      status: text('S', 'LCI: 0, 1, 6, 9 or S. An assignment or a reinstatement: 0 or S.'),
      identification: ref('Identification'),
      ...segments,
      standardization: object(
        {},
        { ...decision, replaced: list(object({ nsn }, { isc: text('3') }), 'LAS and LDS.') },
      ),
      replacementNsn: text('5305-01-900-0004', 'LKD, LKE and LKU.'),
      segments: list(choice(SEGMENT_CODES), 'LTI, LSF and LSR: what to give. Z is future data.'),
      screening: choice(SCREENING_TYPE.choices ?? [], 'LSR. P unless given.'),
      originalDcn: text('KZKZ27005OKE0001', 'LFU: the transaction that is asked about.'),
      inputDic: text('LCD', "LFU and YBA: that transaction's DIC."),
      action: choice(['A', 'C', 'D', '*'], 'YBA.'),
      requester: text('OKE', 'YBA. In an LDZ, the activity that asked for it.'),
    },
  ),
  Error: object(
    {
      code: text('IV', 'The return code.'),
      rule: text('cmd.effective-date.window'),
      source: text('DoD 4100.39-M vol. 6, 6.2.12.e'),
      message: text(
        "2027-04-01 is 86 days away; a manager's change needs 48 to 78. Use 2027-03-01.",
      ),
    },
    { drn: text('2128'), field: text('effectiveDate'), value: { example: '2027-04-01' } },
  ),
  Output: object(
    {
      dic: choice(OUTPUT_DICS),
      to: recipients,
      date: date('2027-01-15', 'The day on which it was due.'),
      dcns: list(dcn),
    },
    {
      id: { type: 'string', format: 'uuid', description: 'Absent in a dry run.' },
      cursor: cursor('Absent in a dry run.'),
      nsn,
      inputDic,
      effectiveDate,
      indicator: choice(
        ['A', 'C', 'I'],
        "A: a change was processed as an add. C: the reverse. I: the recipient's line is kept for it.",
      ),
      ...ruleChange,
      generatedBy,
      cards: list(
        text('KCDZ024KZKZ272130000001'),
        'The KCD of the annual price change, in 80 positions.',
      ),
      cmd: ref('Line'),
      fileData: ref('FileData'),
      errors,
    },
  ),
  Result: object(
    {
      status: choice(['approved', 'returned', 'unprocessable']),
      outputs: list(ref('Output')),
      errors,
    },
    {
      dcn,
      nsn: text('5305-01-950-0001', 'The NSN that an assignment was given.'),
      duplicate: flag('A repeat: this is the first answer.'),
      dryRun: flag('Nothing was stored.'),
      line: whole(1),
      listing,
    },
  ),
  SurchargeResult: object(
    {
      line: whole(1),
      record: text('KZDS  5305019000001000001375         '),
      status: choice(['approved', 'returned']),
      errors,
      outputs: list(ref('Output')),
    },
    {
      nsn,
      dcn,
      effectiveDate,
      unitPrice: text('13.75'),
      returnCode: text('3'),
      errorRecord: text('KZDS  5305019000009000001375         3'),
      duplicate: flag('The item has this price already.'),
    },
  ),
  SuspenseEntry: object(
    {
      dcn,
      status: choice(SUSPENSE_STATUSES),
      since: date('2027-01-05'),
      ageDays: whole(15),
      inputDic,
      attempts: whole(1),
    },
    { nsn, listing, answerDic: text('KRE'), errors, transaction: object({}) },
  ),
  ListingLine: object(
    { listing, date: date('2027-01-05') },
    { dcn, inputDic, nsn, requester: text('OKE'), errors },
  ),
};

const header = { dcn: 'KZKZ27005OKE0001', nsn: '5305-01-900-0001' };

/** Each is approved on the example catalog on 2027-01-05, in this order. A test holds that. */
export const TRANSACTION_EXAMPLES = {
  price: {
    summary: 'DLA changes a price',
    value: { dic: 'LCD', ...header, effectiveDate: '2027-03-01', cmd: { unitPrice: '13.10' } },
  },
  bothLines: {
    summary: "The Army changes its line as manager and its Service's line",
    value: {
      dic: 'LCD',
      dcn: 'CTCT27005OKE0001',
      nsn: '2840-01-900-0002',
      effectiveDate: '2027-03-01',
      mac: 'MS',
      cmd: { shelfLife: '4' },
    },
  },
  followUp: {
    summary: 'Ask what became of a transaction',
    value: {
      dic: 'LFU',
      dcn: 'KZKZ27005OKE0009',
      nsn: '01-900-0001',
      originalDcn: header.dcn,
      inputDic: 'LCD',
    },
  },
  interrogate: {
    summary: 'Ask the suspense file about an entry',
    value: { dic: 'YBA', action: '*', ...header, inputDic: 'LCD', requester: 'OKE' },
  },
};
