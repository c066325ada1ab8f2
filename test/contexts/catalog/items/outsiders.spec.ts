// An activity that is not recorded on a classified item gets the same answers whatever state it is in.
import fc from 'fast-check';
import { parseStockNumber } from '../../../../domain/kernel/values/stock-number';
import { must } from '../../../../domain/kernel/values/parsed';
import { GetIAndSFamily } from '../../../../src/contexts/catalog/items/get-i-and-s-family';
import { GetItem } from '../../../../src/contexts/catalog/items/get-item';
import { SubmitSurcharge } from '../../../../src/contexts/catalog/surcharge/submit-surcharge';
import { readSurchargeFile } from '../../../../src/contexts/catalog/surcharge/surcharge-file';
import { SubmitTransaction } from '../../../../src/contexts/catalog/transactions/submit-transaction';
import { collect } from '../../../support/audit';
import { serverOn } from '../../../support/http';
import {
  approved,
  audited,
  catalogOf,
  lmx,
  lnk,
  nth,
  part,
  phrasing,
  RULE_TABLE,
  send,
} from '../../../support/life';
import { type Sandbox, tempFile } from '../../../support/sandbox';

/** KZ manages all but OWN, which is the outsider TX's. */
const [SECRET, REPLACED, NONSTANDARD, OWN] = [nth(1), nth(2), nth(3), nth(4)];
const [SOON, TODAY, LATER] = ['2027-03-01', '2027-03-02', '2027-05-01'];

/** Of the secret item's numbers, an item in use shares one, and a cancelled item another. */
const [ALONE, SHARED, FORMER] = [part('ALONE'), part('SHARED'), part('FORMER')];
const justified = (reference: object) => ({ ...reference, rnjc: '1' });

/** TX originated it and KZ submitted it, so TX may follow it up. */
const ORIGINATED = 'TXKZ27061ORG0001';

async function catalog() {
  const flis = await catalogOf([]);
  await flis.import(tempFile(`${RULE_TABLE}A912,DA,TX,01,AJ,5D,\nX071,DH,KZ,07,,,\n`));
  for (const transaction of [
    lnk('', { references: [ALONE, SHARED, FORMER] }),
    // With interest only, it can be cancelled at once, and so before anything is done to the secret item.
    lnk('', { references: [justified(FORMER)], moeRules: [{ rule: 'X071' }], cmd: undefined }),
    lnk('', { references: [justified(SHARED)] }),
    lnk('OWN', { by: 'TX', moeRules: [{ rule: 'A912' }] }),
    { dic: 'LAS', nsn: SECRET, standardization: { isc: '1', replaced: [{ nsn: NONSTANDARD }] } },
    { dic: 'LKU', nsn: REPLACED, replacementNsn: SECRET },
    { dic: 'LCI', nsn: SECRET, status: 'S' },
  ])
    await approved(flis, transaction);
  return flis;
}

const price = (flis: Sandbox, records: string[], caller, dryRun: boolean) =>
  readSurchargeFile({ path: tempFile(records.join('\n')), name: 'prices' }).then((staged) =>
    flis.app.commands
      .execute(new SubmitSurcharge(staged, caller, dryRun))
      .then(collect)
      .finally(() => staged.close()),
  );

const priceRecord = (by: string, cents: string, nsn = SECRET) =>
  `${by}DS  ${nsn.replaceAll('-', '')}${cents.padStart(9, '0')}`;

const callerFor = (by: string) => ({ id: by, role: 'submitter', activities: [by] }) as const;

const onSecret = (transaction: object) => async (flis: Sandbox) =>
  (await send(flis, { nsn: SECRET, ...transaction })).status;

/** What the manager may do to the secret item. What is dated SOON has taken effect by TODAY. */
const CHANGES = {
  'a price': onSecret({ dic: 'LCD', effectiveDate: SOON, cmd: { unitPrice: '13.10' } }),
  'an annual price': async (flis: Sandbox) =>
    (await price(flis, [priceRecord('KZ', '1375')], callerFor('KZ'), false))[0].status,
  'another number': onSecret({ dic: 'LAR', references: [part('MORE')] }),
  'numbers that do not identify it': onSecret({
    dic: 'LCR',
    references: [ALONE, SHARED, FORMER].map((each) => ({ ...each, rnvc: '9' })),
  }),
  'another class': onSecret({ dic: 'LCG', fsc: '5306', effectiveDate: SOON }),
  'a withdrawal': onSecret({ dic: 'LDU', moeRules: [{ rule: 'A901' }], effectiveDate: SOON }),
  'a cancellation': onSecret({ dic: 'LKV', effectiveDate: SOON }),
  'a pending cancellation': onSecret({ dic: 'LKU', replacementNsn: OWN, effectiveDate: LATER }),
};
type Change = keyof typeof CHANGES;

const joining = (own: string) => phrasing(own, 'LAD', { code: 'E', relatedNsn: SECRET });

/** Transactions that name the secret item, or reach it through another item or a number. */
const questions = (own: string) => [
  ...[SECRET, nth(1, '5306')].flatMap((nsn) => [
    { dic: 'LCD', nsn, effectiveDate: LATER, cmd: { unitPrice: '13.10' } },
    { dic: 'LKU', nsn: own, replacementNsn: nsn, effectiveDate: LATER },
    { dic: 'LAS', nsn: own, standardization: { isc: '1', replaced: [{ nsn }] } },
    { dic: 'YBA', action: 'A', inputDic: 'LCG', nsn, requester: 'ABC' },
  ]),
  {
    dic: 'LMD',
    nsn: own,
    effectiveDate: LATER,
    transactions: [
      { dic: 'LKU', replacementNsn: SECRET },
      { dic: 'LCD', cmd: { unitPrice: '1.00' } },
    ],
  },
  { dic: 'LDS', nsn: SECRET, standardization: { replaced: [{ nsn: NONSTANDARD }] } },
  lmx(LATER, joining(own)),
  lmx(LATER, joining(own), phrasing(SECRET, 'LAD', { code: ' ', orderOfUse: 'AAB' })),
  ...['LTI', 'LSF'].flatMap((dic) => [SECRET, REPLACED, NONSTANDARD].map((nsn) => ({ dic, nsn }))),
  ...['P', 'F'].flatMap((screening) =>
    [[ALONE], [SHARED], [FORMER], [ALONE, SHARED, FORMER]].map((references) => ({
      dic: 'LSR',
      screening,
      references,
    })),
  ),
  ...[ALONE, SHARED, FORMER].map((each) => ({ dic: 'LAR', nsn: own, references: [each] })),
  lnk('ALONE', { moeRules: [{ rule: 'A912' }] }),
  { dic: 'LFU', nsn: own, originalDcn: ORIGINATED, inputDic: 'LCD' },
];

/** Everything that an activity is told, in dry runs and queries. */
async function answersTo(by: string, own: string, flis: Sandbox) {
  const { commands, queries } = flis.app;
  const caller = callerFor(by);
  const numbered = (transaction: object) => ({ dcn: `${by}${by}27061ASK0001`, ...transaction });
  const answers: Record<string, any> = {};
  for (const each of questions(own))
    answers[JSON.stringify(each)] = await commands.execute(
      new SubmitTransaction(numbered(each), caller, true),
    );
  answers.prices = await price(flis, [priceRecord(by, '1400')], caller, true);
  for (const nsn of [SECRET, REPLACED, NONSTANDARD])
    for (const Query of [GetItem, GetIAndSFamily])
      answers[`${Query.name} ${nsn}`] = await queries
        .execute(new Query(must(parseStockNumber(nsn)), {}, caller))
        .catch(({ message }) => message);
  return answers;
}

async function catalogAfter(changes: readonly Change[], made = new Set<Change>()) {
  const flis = await catalog();
  for (const change of changes) if ((await CHANGES[change](flis)) === 'approved') made.add(change);
  await flis.advance(TODAY);
  await flis.submit({
    dic: 'LCD',
    dcn: ORIGINATED,
    nsn: SECRET,
    effectiveDate: LATER,
    cmd: { unitPrice: '13.10' },
  });
  return flis;
}

/** The open items' records hold DCNs, which the test's helpers number from one run to the next. */
const withoutSerials = (answers: object) =>
  JSON.parse(JSON.stringify(answers).replaceAll(/L\d{6}/g, 'L'));

it('tells an outsider the same, whatever has been done to the item', async () => {
  const toOutsider = async (flis: Sandbox) => withoutSerials(await answersTo('TX', OWN, flis));
  const untouched = await toOutsider(await catalogAfter([]));
  const all = Object.keys(CHANGES) as Change[];
  const made = new Set<Change>();
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(all, { minLength: 1, maxLength: 4 }), async (changes) => {
      expect(await toOutsider(await catalogAfter(changes, made))).toEqual(untouched);
    }),
    {
      seed: 322,
      numRuns: 8,
      examples: [
        [['an annual price', 'another class']],
        [['a price', 'a withdrawal']],
        [['another number', 'a cancellation']],
        [['numbers that do not identify it', 'a pending cancellation']],
      ],
    },
  );
  expect(made).toEqual(new Set(all));
});

it('tells an outsider that the item is classified, and its manager what is wrong', async () => {
  const flis = await catalogAfter(['numbers that do not identify it', 'a pending cancellation']);
  const ask = async (by: string, transaction: object) => {
    const { errors, outputs } = await send(flis, { by, ...transaction });
    return errors.length > 0 ? errors.map(({ rule }) => rule) : outputs.map(({ dic }) => dic);
  };
  const replacing = { dic: 'LKU', replacementNsn: SECRET, effectiveDate: LATER };
  expect(await ask('TX', { ...replacing, nsn: OWN })).toEqual(['item.classified']);
  expect(await ask('KZ', { ...replacing, nsn: NONSTANDARD })).toEqual(['cancellation.replacement']);

  const screening = { dic: 'LSR', references: [SHARED], segments: ['A'] };
  expect(await ask('TX', screening)).toEqual(['KNA', 'KSR', 'KMR', 'KMH', 'KMS']);
  expect(await ask('KZ', screening)).toEqual(['KNA', 'KSR', 'KMR', 'KMH']);

  expect(await ask('TX', { dic: 'LAR', nsn: OWN, references: [ALONE] })).toEqual([
    'reference.duplicate',
  ]);
  expect(await ask('TX', { dic: 'LAR', nsn: OWN, references: [justified(ALONE)] })).toContain(
    'KNA',
  );

  const followUp = { dic: 'LFU', nsn: OWN, originalDcn: ORIGINATED, inputDic: 'LCD' };
  expect(await ask('TX', followUp)).toEqual(['item.classified']);
  expect(await ask('KZ', followUp)).toEqual(['KNA', 'KFU']);
  await audited(flis);
});

it("withholds from an originator the answer about a submitter's classified replacement", async () => {
  const flis = await catalogAfter(['a pending cancellation']);
  const originalDcn = 'TXKZ27061ORG0002';
  await flis.submit({
    dic: 'LKU',
    dcn: originalDcn,
    nsn: NONSTANDARD,
    replacementNsn: SECRET,
    effectiveDate: LATER,
  });
  const followUp = { dic: 'LFU', by: 'TX', nsn: NONSTANDARD, originalDcn, inputDic: 'LKU' };
  expect((await send(flis, followUp)).errors).toMatchObject([{ rule: 'item.classified' }]);
});

it.each<[string, Change[]]>([
  ['identifies', []],
  ['is on, but does not identify,', ['numbers that do not identify it']],
])(
  'withholds from an originator the answer about a number that %s the item',
  async (_, changes) => {
    const flis = await catalogAfter(changes);
    const followUp = async (originalDcn: string, reference: object) => {
      await flis.submit({
        dic: 'LAR',
        dcn: originalDcn,
        nsn: NONSTANDARD,
        references: [reference],
      });
      const asked = { dic: 'LFU', by: 'TX', nsn: NONSTANDARD, originalDcn, inputDic: 'LAR' };
      return (await send(flis, asked)).errors.map(({ rule }) => rule);
    };
    expect(await followUp('TXKZ27061ORG0002', ALONE)).toEqual(['item.classified']);
    expect(await followUp('TXKZ27061ORG0003', part('OPEN'))).toEqual([]);
  },
);

it('previews the same for an outsider before and after a cancellation is scheduled', async () => {
  const flis = await catalog();
  const outsider = await (await serverOn(flis.dir)).as('submitter', 'TX');
  const replacing = {
    dic: 'LKU',
    dcn: 'TXTX27005ASK0001',
    nsn: OWN,
    replacementNsn: SECRET,
    effectiveDate: SOON,
  };
  const previews = async () => [
    (await outsider.post('/v1/previews', replacing)).body,
    (await outsider.post('/v1/previews/effective-dates', replacing)).body,
  ];
  const before = await previews();
  expect(before).toMatchObject([
    { result: { errors: [{ rule: 'item.classified' }] } },
    { dates: expect.arrayContaining([SOON]) },
  ]);
  expect(await CHANGES['a cancellation'](flis)).toBe('approved');
  expect(await previews()).toEqual(before);
});

it('does not tell by a YBA that a classified item has no manager', async () => {
  const flis = await catalog();
  await flis.import(tempFile('NIIN,FSC,NIIN_STAT_CD\n019600001,5305,S\n019600002,5305,0\n'));
  const broken = async (nsn: string) =>
    (
      await send(flis, {
        dic: 'YBA',
        by: 'TX',
        action: 'A',
        inputDic: 'LCG',
        nsn,
        requester: 'ABC',
      })
    ).errors.map(({ rule }) => rule);
  expect(await broken(SECRET)).toEqual(['yba.class-manager']);
  expect(await broken('5305-01-960-0001')).toEqual(['yba.class-manager']);
  expect(await broken('5305-01-960-0002')).toEqual([]);
});
