import {
  line,
  type PhraseSpec,
  rule,
  ruleTable,
  screw,
  wholeLine,
} from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change, given } from '../../../../support/story';

const [DAY, MARCH, MAY] = ['2027-01-05', '2027-03-01', '2027-05-01'];
const [OTHER, MOVED] = ['5305-01-900-0004', '5306-01-900-0001'];
const facts = {
  'item:019000004': {
    revision: 0,
    item: {
      niin: '019000004',
      fsc: '5305',
      status: '0',
      moeRules: [],
      lines: [],
      pending: [],
    },
  },
  'table:fsc/5399': null,
  ...ruleTable(rule('AGX1', 'GX/01', 'CT/5D')),
};
type Cancelling = 'LKD' | 'LKE' | 'LKU' | 'LKV';

const story = (item = screw) => given(item, undefined, facts);
const lku = (more: Partial<Step<Cancelling>> = {}): Step => ({
  dic: 'LKU',
  effectiveDate: MARCH,
  replacementNsn: OTHER,
  ...more,
});
const lcg = (more: Partial<Step<'LCG'>> = {}): Step => ({
  dic: 'LCG',
  effectiveDate: MARCH,
  fsc: '5306',
  ...more,
});
const withPhrase = (step: Step, phrase: PhraseSpec): Step => ({
  dic: 'LMD',
  effectiveDate: MARCH,
  transactions: [step, { dic: 'LCM', cmd: { ...wholeLine, phrases: [phrase] } }],
});

// App. E-413 P, II.1 and III; ch. 28, 228104.c.
it.each([
  ['LKD', OTHER, '7', 'A', 'RA'],
  ['LKE', OTHER, '3', 'C', 'RA'],
  ['LKU', OTHER, '5', 'Z', 'DL'],
  ['LKV', undefined, '4', 'V', 'DD'],
] as const)(
  '%s (%s) sets status %s and phrase %s, after a ZRY with %s',
  (dic, replacementNsn, status, code, typeOfChange) => {
    const told = story()
      .on(DAY, lku({ dic, replacementNsn }))
      .thenOutputs(
        { dic: 'KNA' },
        { dic: 'KIF', to: ['CT', 'HD', 'KZ', 'SU'], status },
        { dic: 'ZRY', to: ['KZ'], typeOfChange, effectiveDate: MARCH },
      );
    expect(told.whenDayComes('2027-02-28').record).toMatchObject({
      status: '0',
      future: [{ status }],
    });
    told
      .whenDayComes(MARCH)
      .thenOutputs(
        { dic: `K${dic.slice(1)}` as 'KKD' | 'KKE' | 'KKU' | 'KKV' },
        { dic: 'KCM', generatedBy: 'system.cancellation.phrase' },
        { dic: 'KSS', action: 'inactivated' },
      );
    expect([told.record.status, told.record.replacementNsn, told.line('DS/I')!.phrases]).toEqual([
      status,
      replacementNsn,
      [{ code, relatedNsn: replacementNsn }],
    ]);
  },
);

it('an LKI cancels at once, when all have withdrawn', () => {
  const told = story({ ...screw, rules: [rule('DKZ1', 'KZ/01')] })
    .on(DAY, { dic: 'LKI' })
    .thenReturned('cancellation.inactive')
    .on(DAY, { dic: 'LDU', effectiveDate: MARCH, moeRules: [{ rule: 'DKZ1' }] })
    .on('2027-03-02', { dic: 'LKI' })
    .thenOutputs(
      { dic: 'KNA' },
      { dic: 'ZRY', to: ['KZ'], typeOfChange: 'DW' },
      { dic: 'KKI' },
      { dic: 'KSS' },
    );
  expect(told.record.status).toBe('8');
});

it.each([
  [lku(), { code: 'Z', relatedNsn: OTHER }],
  [lku({ dic: 'LKD' }), { code: 'A', relatedNsn: OTHER }],
])('takes its phrase from an LCM in the same LMD, and tells DAAS once (%#)', (step, phrase) => {
  const told = story().on(DAY, withPhrase(step, phrase)).thenApproved().whenDayComes(MARCH);
  expect((['KIM', 'KCM', 'KSS'] as const).map((dic) => told.sent(dic).length)).toEqual([1, 1, 1]);
});

it.each<[string, Step]>([
  ['cancellation.window', lku({ effectiveDate: '2027-02-01' })],
  ['cancellation.window', lku({ effectiveDate: '2027-06-01' })],
  ['cancellation.window', lku({ effectiveDate: undefined })],
  ['input.mandatory', lku({ replacementNsn: undefined })],
  ['cancellation.replacement', lku({ replacementNsn: screw.nsn })],
  ['cancellation.replacement', lku({ replacementNsn: '5305-01-900-0099' })],
  ['cancellation.replacement', lku({ dic: 'LKV' })],
  ['cancellation.phrase', withPhrase(lku(), { code: 'V' })],
  ['class-change.window', lcg({ effectiveDate: '2027-08-01' })],
  ['class-change.new', lcg({ fsc: '5305' })],
  ['class.listed', lcg({ fsc: '5399' })],
  ['class-change.phrase', withPhrase(lcg(), { code: 'D', relatedNsn: OTHER })],
])('%s returns %j', (id, step) => {
  story().on(DAY, step).thenReturned(id);
});

it('comes after all that is pending', () => {
  story()
    .on(DAY, lcg({ effectiveDate: MAY }))
    .on(DAY, lku())
    .thenReturned('cancellation.last');
});

it("locks out all but a Service's own line and an urgent source", () => {
  const told = story().on(DAY, lku());
  for (const step of [change({ unitPrice: '1.00' }, MARCH), lku({ effectiveDate: MAY }), lcg()])
    told.on(DAY, step).thenReturned({ rule: 'item.cancellation-pending', code: 'HN' });
  told.on(DAY, { dic: 'LSS', cmd: { sos: 'SMS' } }).thenApproved();
  told
    .on(DAY, {
      dic: 'LAM',
      by: 'HD',
      mac: 'SS',
      effectiveDate: MARCH,
      cmd: { ...wholeLine, sos: 'SMS' },
    })
    .thenApproved();
});

it('takes a later annual price out of the future file', () => {
  const told = story()
    .surcharges('2027-06-29', 'KZDS  5305019000001000001375')
    .on('2027-06-30', lku({ effectiveDate: '2027-08-01' }));
  expect(told.record.future).toMatchObject([{ status: '5' }]);
  expect(told.whenDayComes('2027-08-01').sent('KRE')).toMatchObject([{ errors: [{ code: '6' }] }]);
  expect(told.whenDayComes('2027-10-01').line('DS/I')!.unitPrice).toBe('12.40');
});

it('a change of class writes phrase D unless its LMD did, and the old NSN still takes transactions', () => {
  const phrases = [{ code: 'D', relatedNsn: MOVED }];
  const alone = story().on(DAY, lcg()).whenDayComes(MARCH);
  expect(alone.line('DS/I')).toMatchObject({ phrases, generatedBy: 'system.class-change.phrase' });
  alone.on(MARCH, change({ unitPrice: '1.00' }, MAY)).thenApproved();
  expect(
    story().on(DAY, withPhrase(lcg(), phrases[0])).whenDayComes(MARCH).sent('KCM'),
  ).toMatchObject([{ cmd: { phrases } }]);
});

describe('closeout (ch. 28, 228104.c)', () => {
  const army = { ...screw, rules: [rule('A901', 'KZ/01', 'CT/5D')], lines: [line('DS/I')] };
  const lcu = {
    dic: 'LCU',
    by: 'GX',
    effectiveDate: MAY,
    moeRules: [{ rule: 'AGX1', formerRule: 'A901' }],
  } satisfies Step;
  const ldz = { dic: 'LDZ', by: '9T', effectiveDate: MAY, requester: 'KZ' } satisfies Step;

  it.each([
    ['DM', { code: 'M' }],
    ['DP', { code: 'P' }],
    ['DQ', { code: 'Q', quantityPerAssembly: 2, unitOfMeasure: 'EA' }],
  ])('%s follows its phrase', (typeOfChange, phrase) => {
    const told = story().on(DAY, {
      ...change({ phrases: [{ ...phrase, relatedNsn: OTHER }] }, MARCH),
      dic: 'LAD',
    });
    expect(told.sent('ZRY')).toMatchObject([{ to: ['KZ'], typeOfChange, effectiveDate: MARCH }]);
  });

  it('RM tells the losing center of a transfer, and RL of one with a new class, which no LDZ withdraws', () => {
    expect(story(army).on(DAY, lcu).sent('ZRY')).toMatchObject([
      { to: ['KZ'], typeOfChange: 'RM' },
    ]);
    const told = story(army)
      .on(DAY, lcg({ effectiveDate: MAY }))
      .on(DAY, lcu);
    expect(told.sent('ZRY')).toContainEqual(
      expect.objectContaining({ to: ['KZ'], typeOfChange: 'RL', relatedNsn: MOVED }),
    );
    told.on(DAY, ldz).thenReturned('transfer.withdraw.same-class');
  });

  it("an LDZ puts the rest of the transfer's LMD into effect (vol. 6, 6.3.3.d)", () => {
    const { by, ...transfer } = lcu;
    const told = story({ ...army, rules: [...army.rules, rule('B481', 'GX/48')] })
      .on(DAY, {
        dic: 'LMD',
        by,
        effectiveDate: MAY,
        transactions: [transfer, { dic: 'LAD', moeRules: [{ rule: 'B481', amc: '1' }] }],
      })
      .thenApproved()
      .on(DAY, ldz);
    expect(told.record).toMatchObject({
      future: [],
      moeRules: [{ rule: 'A901' }, { rule: 'B481', amc: '1' }],
    });
  });
});
