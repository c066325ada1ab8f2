// Made-up items that are brought into a real store by transactions alone.
import { toJulian } from '../../domain/kernel/values/calendar-date';
import { parseStockNumber } from '../../domain/kernel/values/stock-number';
import {
  IAndSFamilyParameters,
  GetIAndSFamily,
} from '../../src/contexts/catalog/items/get-i-and-s-family';
import { SetNiinRange } from '../../src/contexts/catalog/items/niin-range';
import { logOfStore } from '../../src/platform/audit/log/audited-log';
import { readParameters } from '../../src/platform/parameters/read-parameters';
import { wholeLine } from './catalog';
import { replay, verify } from './proof';
import { emptySandbox, operator, type Sandbox, tempFile } from './sandbox';

export const RULE_TABLE = `MOE_RL,MOE_CD,PICA,PICA_LOA,SICA,SICA_LOA,MILT_MMC
A901,DA,KZ,01,CT,5D,
A9C1,DA,KZ,01,CT,5D,C
N901,DN,KZ,01,HD,5D,
C901,GP,KZ,01,XG,5D,
DKZ1,DS,KZ,01,,,
`;

/** The NSN of the nth item that is assigned. */
export const nth = (place: number, fsc = '5305') =>
  `${fsc}-01-950-${String(place).padStart(4, '0')}`;

export const part = (partNumber: string, more: object = {}) => ({
  cage: '0ZZ01',
  partNumber,
  rncc: '3',
  rnvc: '2',
  ...more,
});

/** What an assignment or a reinstatement carries. DLA (KZ) manages the item for the Army. */
export const described = (partNumber: string, more: object = {}) => ({
  identification: { itemName: 'SCREW,MACHINE', demil: 'A' },
  references: [part(partNumber)],
  moeRules: [{ rule: 'A901' }],
  cmd: wholeLine,
  ...more,
});

export const lnk = (partNumber: string, more: object = {}) => ({
  dic: 'LNK',
  fsc: '5305',
  ...described(partNumber, more),
});

export const phrasing = (nsn: string, dic: string, ...phrases: object[]) => ({
  dic,
  nsn,
  cmd: { phrases },
});

export const lmx = (effectiveDate: string, ...transactions: any[]) => ({
  dic: 'LMX',
  nsn: transactions[0].nsn,
  effectiveDate,
  transactions,
});

/** The first item heads a family. The second is interchangeable with it, and the third a substitute. */
export const familyOfThree = (effectiveDate = '2027-03-01') =>
  lmx(
    effectiveDate,
    phrasing(
      nth(1),
      'LAD',
      { code: ' ', orderOfUse: 'ABB' },
      { code: 'G', relatedNsn: nth(2), orderOfUse: 'ABA' },
      { code: '7', relatedNsn: nth(3), orderOfUse: 'AAA' },
    ),
    phrasing(nth(2), 'LAD', { code: 'E', relatedNsn: nth(1) }),
    phrasing(nth(3), 'LAD', { code: 'F', relatedNsn: nth(1) }),
  );

let serial = 0;

/** Gives a transaction a new DCN, from activity `by`: KZ unless given. */
export const numbered = ({ by = 'KZ', ...fields }: any, date = '2027-01-05') => ({
  dcn: `${by}${by}${toJulian(date as any)}L${String((serial += 1)).padStart(6, '0')}`,
  ...fields,
});

export const send = (flis: Sandbox, transaction: object) => flis.submit(numbered(transaction));

/** Returns the outputs. */
export async function approved(flis: Sandbox, transaction: object): Promise<any[]> {
  const { errors, status, outputs } = await send(flis, transaction);
  expect({ errors, status }).toEqual({ errors: [], status: 'approved' });
  return outputs;
}

/** The ids of the rules that it breaks. */
export const broken = async (flis: Sandbox, transaction: object) => [
  ...new Set((await send(flis, transaction)).errors.map(({ rule }: any) => rule)),
];

export const setRange = (flis: Sandbox, first: string, last: string) =>
  flis.app.commands.execute(new SetNiinRange({ first, last } as any, operator));

/** A store with a MOE Rule table, a range, and an item for each of these part numbers. */
export async function catalogOf(
  parts: string[],
  more: object = {},
  options?: Parameters<typeof emptySandbox>[1],
) {
  const flis = await emptySandbox(undefined, options);
  await flis.import(tempFile(RULE_TABLE));
  await setRange(flis, '019500001', '019509999');
  for (const each of parts) await approved(flis, lnk(each, more));
  return flis;
}

export const familyOf = async (flis: Sandbox, nsn: string, parameters = {}) =>
  (
    await flis.app.queries.execute(
      new GetIAndSFamily(
        (parseStockNumber(nsn) as any).value,
        readParameters(IAndSFamilyParameters, parameters),
        operator,
      ),
    )
  ).members;

/** Each output as its DIC and its recipients. */
export const brief = (outputs: any[]) => outputs.map(({ dic, to }) => [dic, ...to].join(' '));

/** The log verifies, and each decision in it is made again alike. Returns how many there were. */
export async function audited({ store }: Sandbox): Promise<number> {
  expect((await verify(logOfStore(store, new Date()))).findings).toEqual([]);
  const lines: any[] = [];
  for await (const line of replay(logOfStore(store, new Date()))) lines.push(line);
  expect(lines).toMatchObject([{ kind: 'summary', differences: 0, notReplayed: 0 }]);
  return lines[0].same;
}
