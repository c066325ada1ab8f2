import { FlisClient, type InputDic, type TransactionOf } from 'flis-ledger';

const dcn = 'KZKZ27005OKE0001';
const nsn = '5305-01-900-0001';

export const sound: TransactionOf[] = [
  { dic: 'LCD', dcn, nsn, effectiveDate: '27060', mac: 'MS', cmd: { unitPrice: 13.1 } },
  { dic: 'LCD', dcn, nsn, moeRules: [{ rule: 'A901', collaborators: ['AJ'], receivers: 'HD,BF' }] },
  { dic: 'LDD', dcn, nsn, priority: 2, identification: { demil: null } },
  { dic: 'LSR', dcn, screening: 'F', references: [{ cage: '0ZZ01', partNumber: 'MS-100-4' }] },
  { dic: 'LMD', dcn, nsn, transactions: [{ dic: 'LCG', fsc: '5306' }, { dic: 'LDM' }] },
  { dic: 'YBA', dcn, nsn, action: '*', inputDic: 'LCD', requester: 'OKE' },
];

export const submit = (flis: FlisClient, transaction: TransactionOf) => flis.submit(transaction);

// @ts-expect-error There is no such DIC.
export const unknownDic: InputDic = 'LXX';
// @ts-expect-error The field is unitPrice.
export const misspelt: TransactionOf<'LCD'> = { dic: 'LCD', dcn, nsn, cmd: { price: '1.00' } };
// @ts-expect-error An LKV has no management data.
export const foreign: TransactionOf = { dic: 'LKV', dcn, nsn, cmd: {} };
// @ts-expect-error An LCG must give the new class.
export const incomplete: TransactionOf = { dic: 'LCG', dcn, nsn };
// @ts-expect-error An LCM must name its item.
export const noItem: TransactionOf = { dic: 'LCM', dcn };
// @ts-expect-error An LCI takes effect at once.
export const dated: TransactionOf = { dic: 'LCI', dcn, nsn, status: '6', effectiveDate: '27060' };
// @ts-expect-error Only an LDD names an element with null.
export const nulled: TransactionOf = { dic: 'LCM', dcn, nsn, cmd: { reparability: null } };
// @ts-expect-error There is no such maintenance action code.
export const wrongCode: TransactionOf = { dic: 'LDM', dcn, nsn, mac: 'blank' };
// @ts-expect-error No package holds an interrogation.
export const member: TransactionOf = { dic: 'LMD', dcn, nsn, transactions: [{ dic: 'LTI' }] };
