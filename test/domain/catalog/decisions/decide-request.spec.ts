// One story for each family of requests, so that each is held to the facts that it declares.
import { freeNiin, RANGE_ID } from '../../../../domain/catalog/families/assignment/range';
import { bearers } from '../../../../domain/catalog/families/references/bearers';
import { type PhraseSpec, screw, wholeLine } from '../../../support/catalog';
import type { Step } from '../../../support/described';
import { DAY, TABLE } from '../../../support/moe-rules';
import { given } from '../../../support/story';

const OTHER = '5305-01-900-0004';
const reference = { cage: '0ZZ01', partNumber: 'MS100', rncc: '3', rnvc: '2' };

const story = () =>
  given(screw, undefined, {
    ...TABLE,
    ...given({ ...screw, nsn: OTHER }).asFact,
    [freeNiin.key(RANGE_ID)]: { first: '019500001', last: '019509999', free: '019500007' },
    [bearers.key('0ZZ01/MS100')]: [{ nsn: OTHER, ...reference, references: 1 }],
  });

it('an assignment takes the free NIIN', () => {
  const told = story().on(DAY, {
    dic: 'LNK',
    fsc: '5305',
    identification: { itemName: 'SCREW,MACHINE', demil: 'A' },
    references: [{ ...reference, partNumber: 'MS200' }],
    moeRules: [{ rule: 'A901' }],
    cmd: wholeLine,
  });
  expect(told.thenApproved().sent('KNA')).toMatchObject([{ nsn: '5305-01-950-0007' }]);
});

it('an LMX changes the phrases of two items', () => {
  const adding = (nsn: string, ...phrases: PhraseSpec[]): Step => ({
    dic: 'LAD',
    nsn,
    cmd: { phrases },
  });
  const told = story().on(DAY, {
    dic: 'LMX',
    effectiveDate: '2027-03-01',
    transactions: [
      adding(
        screw.nsn,
        { code: ' ', orderOfUse: 'AAB' },
        { code: 'G', relatedNsn: OTHER, orderOfUse: 'AAA' },
      ),
      adding(OTHER, { code: 'E', relatedNsn: screw.nsn }),
    ],
  });
  expect(
    told
      .thenApproved()
      .sent('KIF')
      .map(({ nsn }) => nsn),
  ).toEqual([screw.nsn, OTHER]);
});

it('an LAS makes one item the standard for another', () => {
  const { record } = story()
    .on(DAY, { dic: 'LAS', standardization: { isc: '1', replaced: [{ nsn: OTHER }] } })
    .thenApproved();
  expect(record.standardization).toMatchObject({ isc: '1', relatedNsns: [OTHER] });
});

it.each(['LTI', 'LSF'] as const)('an %s is answered from the item that it names', (dic) => {
  const { outputs } = story().on(DAY, { dic, nsn: OTHER }).thenApproved();
  expect(outputs.at(-1)).toMatchObject({ nsn: OTHER, fileData: { cmd: [{ unitPrice: '12.40' }] } });
});

it('an LSR finds the item that bears a number', () => {
  const told = story().on(DAY, { dic: 'LSR', references: [reference] });
  expect(told.thenApproved().sent('KMH')).toMatchObject([{ nsn: OTHER }]);
});

it("an LSR does not read the record of another NATO country's item", () => {
  given(screw, undefined, {
    [bearers.key('0ZZ01/MS100')]: [{ nsn: '5305-12-900-0004', ...reference, references: 1 }],
  })
    .on(DAY, { dic: 'LSR', references: [reference] })
    .thenOutputs({ dic: 'KNA' }, { dic: 'KSR' }, { dic: 'KMR' }, { dic: 'KMN' });
});
