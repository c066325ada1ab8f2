import type { TransactionOf } from '../../../../domain/catalog/any-transaction';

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
} satisfies Record<string, { summary: string; value: TransactionOf }>;

const reply = {
  to: ['KZ'],
  nsn: header.nsn,
  date: '2027-01-05',
  inputDic: 'LCD',
  dcns: [header.dcn],
};
const error = {
  code: 'IV',
  drn: '7075',
  field: 'unitPrice',
  value: 'ten',
  rule: 'input.format',
  source: 'DLAM 4140.2 app. A-162, notes NC, QQ, QR and QS',
  message: '"ten" is not a price. Give dollars and cents, as in 13.10.',
};

/** A dry run's answer to the first example, cut to its first output, and to the same with a price of "ten". A test holds that. */
export const ANSWER_EXAMPLES = {
  200: {
    dcn: header.dcn,
    status: 'approved',
    outputs: [{ dic: 'KNA', ...reply, effectiveDate: '2027-03-01' }],
    errors: [],
    dryRun: true,
  },
  422: {
    dcn: header.dcn,
    status: 'returned',
    outputs: [{ dic: 'KRE', ...reply, errors: [error] }],
    errors: [error],
    dryRun: true,
  },
};
