import {
  line,
  type PhraseSpec,
  rule,
  ruleTable,
  screw,
  wholeLine,
} from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change, given, type Story } from '../../../../support/story';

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
  ...ruleTable(rule('AGX1', 'GX/01', 'CT/5D'), rule('N901', 'KZ/01', 'HD/5D')),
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
const withPhrase = (step: Step, phrase: PhraseSpec, aac = 'D'): Step => ({
  dic: 'LMD',
  effectiveDate: MARCH,
  transactions: [step, { dic: 'LCM', cmd: { ...wholeLine, aac, phrases: [phrase] } }],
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
    .thenOutputs(
      { dic: 'KNA' },
      { dic: 'KIF' },
      { dic: 'ZRY', to: ['KZ'], typeOfChange: 'DW', effectiveDate: MARCH },
    )
    .on('2027-03-02', { dic: 'LKI' })
    // The center closed its records when it withdrew.
    .thenOutputs({ dic: 'KNA' }, { dic: 'KKI' }, { dic: 'KSS' });
  expect(told.record.status).toBe('8');
});

it.each([
  [lku(), { code: 'Z', relatedNsn: OTHER }],
  [lku({ dic: 'LKD' }), { code: 'A', relatedNsn: OTHER }],
])('takes its phrase from an LCM in the same LMD, and tells DAAS once (%#)', (step, phrase) => {
  const told = story()
    .on(DAY, withPhrase(step, phrase, 'Y'))
    .thenApproved()
    .whenDayComes(MARCH);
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

// App. E-413 P, III.3.a(15).
it('sets AAC Y although its package gave the phrase with another', () => {
  const told = story().on(DAY, withPhrase(lku(), { code: 'Z', relatedNsn: OTHER }));
  expect(told.whenDayComes(MARCH).line('DS/I')).toMatchObject({
    aac: 'Y',
    phrases: [{ code: 'Z' }],
  });
});

describe('its window (app. A-162, note PS)', () => {
  it("is 150 to 180 days for the program manager's", () => {
    story()
      .on(DAY, lku({ by: '9T' }))
      .thenReturned({
        rule: 'cancellation.window',
        message: expect.stringMatching('Use 2027-07-01'),
      })
      .on(DAY, lku({ by: '9T', effectiveDate: '2027-07-01' }))
      .thenApproved();
  });

  it('allows a zero date where the only recordings are of interest', () => {
    const interest = rule('X071', 'XA/07');
    const told = story({ ...screw, rules: [interest], lines: [] }).on(DAY, { dic: 'LKV' });
    expect(told.record.status).toBe('4');
    story({ ...screw, rules: [...screw.rules, interest] })
      .on(DAY, { dic: 'LKV' })
      .thenReturned('cancellation.window');
  });
});

describe('its replacement (app. E-413 P, III.3.b(4))', () => {
  const other = (more = {}) => given({ ...screw, nsn: OTHER, ...more });
  const warnings = (replacement: Story) =>
    given(screw, undefined, replacement.asFact).on(DAY, lku()).thenApproved().warnings;

  it('is doubted if nobody manages it, or it is inactive on that day', () => {
    expect(warnings(other())).toEqual([]);
    const discontinued = { ...change({ phrases: [{ code: 'V' }] }, MARCH), dic: 'LAD' } as Step;
    for (const doubtful of [
      other({ rules: [] }),
      other({ status: '6' }),
      other().on(DAY, discontinued),
    ])
      expect(warnings(doubtful)).toEqual(['cancellation.replacement-suits']);
  });

  it('is named by the NSN that it has on that day', () => {
    const told = given(screw, undefined, other().on(DAY, lcg()).asFact).on(DAY, lku());
    expect(told.whenDayComes(MARCH).record.replacementNsn).toBe('5306-01-900-0004');
  });
});

// App. A-162, note 36.
it('an LCG renames the item on the day that its class changes, and says so', () => {
  const identification = { itemName: 'BOLT,MACHINE', inc: '01234' };
  const told = story().on(DAY, lcg({ identification }));
  expect(told.sent('KIF')).toMatchObject([{ identification }]);
  expect(told.whenDayComes('2027-02-28').record).toMatchObject({ future: [{ identification }] });
  expect(told.record.itemName).toBeUndefined();
  expect(told.whenDayComes(MARCH).sent('KCG')).toMatchObject([{ identification }]);
  expect(told.record).toMatchObject({ nsn: MOVED, ...identification });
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
    ['DM', { code: 'M' }, { aac: 'Y' }],
    ['DP', { code: 'P' }, { aac: 'V' }],
    [
      'DQ',
      { code: 'Q', quantityPerAssembly: 2, unitOfMeasure: 'EA' },
      { aac: 'F', sos: 'JCL', unitPrice: '0.00' },
    ],
  ])('%s follows its phrase', (typeOfChange, phrase, advice) => {
    const told = story().on(DAY, {
      ...change({ ...advice, phrases: [{ ...phrase, relatedNsn: OTHER }] }, MARCH),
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

  const closeouts = (told: Story) =>
    told
      .sent('ZRY')
      .map(({ to, typeOfChange, revoked }) =>
        [...to, typeOfChange, revoked ?? []].flat().join(' '),
      );

  it('tells a gaining center nothing of the day of its gain, and all of what comes later', () => {
    expect(
      closeouts(
        story(army)
          .on(DAY, lcu)
          .on(DAY, lcg({ effectiveDate: MAY })),
      ),
    ).toEqual(['KZ RM true', 'KZ RL']);
    expect(
      closeouts(
        story(army)
          .on(DAY, lcu)
          .on(DAY, lku({ effectiveDate: MAY })),
      ),
    ).toEqual(['KZ RM true', 'KZ DL']);
    const later = lcg({ effectiveDate: '2027-06-01' });
    expect(closeouts(story(army).on(DAY, lcu).on(DAY, later))).toEqual(['GX RB']);
  });

  it("sends none while the center's own rule keeps the item, and revokes a DW when a Service adopts it", () => {
    const withdrawal = (number: string): Step => ({
      dic: 'LDU',
      effectiveDate: MARCH,
      moeRules: [{ rule: number }],
    });
    expect(closeouts(story(army).on(DAY, withdrawal('A901')).thenApproved())).toEqual([]);
    const told = story({ ...army, rules: [rule('DKZ1', 'KZ/01')] })
      .on(DAY, withdrawal('DKZ1'))
      .on(DAY, { dic: 'LAU', by: 'HD', effectiveDate: MARCH, moeRules: [{ rule: 'N901' }] })
      .thenApproved();
    expect(closeouts(told)).toEqual(['KZ DW true']);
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
