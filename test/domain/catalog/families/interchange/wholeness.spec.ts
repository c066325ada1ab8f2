// DLAM 4140.2 app. E-413 P, II.4 and III.3.a. The story's item is a member, and its master a fact.
import {
  type ItemSpec,
  line,
  type PhraseSpec,
  rule,
  ruleTable,
  wholeLine,
} from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change, given, type Story } from '../../../../support/story';

const [DAY, MARCH, MAY] = ['2027-01-05', '2027-03-01', '2027-05-01'];
const [MEMBER, MASTER] = ['5305-01-900-0001', '5305-01-900-0002'];
const toMaster = [{ code: 'F', relatedNsn: MASTER }];
const toMember = [
  { code: ' ', orderOfUse: 'ABA' },
  { code: '7', relatedNsn: MEMBER, orderOfUse: 'AAA' },
];
const table = ruleTable(rule('AGX1', 'GX/01', 'CT/5D'), rule('A902', 'CT/06'));

const item = (nsn: string, phrases: PhraseSpec[], more: Partial<ItemSpec> = {}): ItemSpec => ({
  nsn,
  rules: [rule('A901', 'KZ/01', 'CT/5D')],
  lines: [line('DS/I', { phrases })],
  ...more,
});
const masterWith = (phrases: PhraseSpec[] = toMember, more: Partial<ItemSpec> = {}) =>
  given(item(MASTER, phrases, more), undefined, table);
const member = (master: Story = masterWith(), phrases: PhraseSpec[] = toMaster, more = {}) =>
  given(item(MEMBER, phrases, more), undefined, { ...table, ...master.asFact });

const lmx = (effectiveDate: string, transactions: object[], by = 'KZ') =>
  ({ dic: 'LMX', by, effectiveDate, transactions }) as Step;
const both = (dic: string, cmd: object = {}) => [
  { dic, cmd: { ...cmd, phrases: toMaster } },
  { dic, nsn: MASTER, cmd: { phrases: toMember } },
];
const lcu = { dic: 'LCU', moeRules: [{ rule: 'AGX1', formerRule: 'A901' }] } satisfies Step;
const transfer = { ...lcu, by: 'GX', effectiveDate: MAY } satisfies Step;
const lcg = { dic: 'LCG', fsc: '5306', effectiveDate: MAY } satisfies Step;
const adding = (phrase: PhraseSpec): Step => ({
  ...change({ phrases: [phrase] }, MARCH),
  dic: 'LAD',
});
const toTheArmy = (phrases: PhraseSpec[]): Step => ({
  dic: 'LMD',
  by: 'CT',
  effectiveDate: MAY,
  mac: 'MS',
  transactions: [
    { dic: 'LCU', moeRules: [{ rule: 'A902', formerRule: 'A901' }] },
    { dic: 'LAM', cmd: { ...wholeLine, sos: 'B17', phrases } },
  ],
});

describe('a transaction on one item of a family', () => {
  const steps: [string, Step][] = [
    ['family.same-manager', transfer],
    ['family.kept-whole', toTheArmy([])],
    ['family.same-nsn', lcg],
    ['family.not-discontinued', adding({ code: 'Z', relatedNsn: MASTER })],
    ['family.not-discontinued', adding({ code: 'V' })],
  ];

  it.each(steps)('is returned by %s, and is approved once the item has left', (id, step) => {
    member()
      .on(DAY, step)
      .thenReturned(id)
      .on(DAY, lmx(MARCH, both('LDD')))
      .thenApproved()
      .on(DAY, step)
      .thenApproved();
  });

  it.each(steps)('is returned by %s while the family is still pending', (id, step) => {
    member(masterWith([]), [])
      .on(DAY, lmx(MARCH, both('LAD')))
      .thenApproved()
      .on(DAY, step)
      .thenReturned(id);
  });

  it('may not move it to another manager with its phrases either', () => {
    member().on(DAY, toTheArmy(toMaster)).thenReturned('family.same-manager');
  });

  it('may not leave it without a manager', () => {
    member(masterWith(), toMaster, { rules: [rule('DKZ1', 'KZ/01')] })
      .on(DAY, { dic: 'LDU', effectiveDate: MARCH, moeRules: [{ rule: 'DKZ1' }] })
      .thenReturned('family.kept-whole');
  });

  it('may not give it phrase J', () => {
    member()
      .on(DAY, adding({ code: 'J', relatedNsn: MASTER }))
      .thenReturned('cmd.phrase.family');
  });

  it("may change all else, and the last Service's withdrawal leaves the center its manager", () => {
    const told = member(masterWith(), [...toMaster, { code: 'V' }])
      .on(DAY, change({ unitPrice: '1.00' }, MARCH))
      .thenApproved()
      .on(DAY, { dic: 'LDU', effectiveDate: MARCH, moeRules: [{ rule: 'A901' }] })
      .thenApproved();
    expect(told.warnings).toEqual([]);
  });

  it("keeps a generic master's AAC W", () => {
    const phrases = [toMember[0], { ...toMember[1], code: 'S' }];
    masterWith([], { lines: [line('DS/I', { aac: 'W', phrases })] })
      .on(DAY, change({ aac: 'D' }, MARCH))
      .thenReturned('family.generic-advice');
  });
});

describe('an LMX', () => {
  it.each<[string[], Step]>([
    [['family.one-class', 'family.related-item'], lcg],
    [['family.one-manager'], transfer],
  ])('makes no family that a pending change would break (%s)', (ids, step) => {
    const { errors } = member(masterWith([]).on(DAY, step), []).on(DAY, lmx(MARCH, both('LAD')));
    expect([...new Set(errors.map((error) => error.rule))].sort()).toEqual(ids);
  });

  it('warns of a member that keeps an active AAC', () => {
    const formed = (cmd: object) =>
      member(masterWith([]), []).on(DAY, lmx(MARCH, both('LAD', cmd)));
    expect(formed({}).warnings).toEqual(['family.usual-advice']);
    expect(formed({ aac: 'V' }).thenApproved().warnings).toEqual([]);
  });

  it('transfers all of a family and not a part, and an LDZ for one item warns of the others', () => {
    const told = member()
      .on(DAY, lmx(MAY, [lcu], 'GX'))
      .thenReturned('family.one-manager')
      .on(DAY, lmx(MAY, [lcu, { ...lcu, nsn: MASTER }], 'GX'))
      .thenApproved()
      .on(DAY, { dic: 'LDZ', by: '9T', effectiveDate: MAY, requester: 'KZ' });
    expect(told.warnings).toEqual(['family.transfer-withdrawn']);
  });

  describe('on a family that an extract has damaged', () => {
    const divided = () => member(masterWith(toMember, { rules: [rule('AGX1', 'GX/01', 'CT/5D')] }));

    it.each(['KZ', 'GX'])('ends it for either of two managers (%s)', (by) => {
      const told = divided()
        .on(DAY, lmx(MARCH, both('LDD'), by))
        .thenApproved();
      expect(told.sent('KIF').map(({ nsn, cmd }) => [nsn, cmd?.phrases])).toEqual([
        [MEMBER, undefined],
        [MASTER, undefined],
      ]);
    });

    it("does no more to the other manager's item, and nothing for a third", () => {
      const [own, other] = both('LDD');
      const more = { ...other, cmd: { ...other.cmd, reparability: null } };
      const price = { dic: 'LCD', nsn: MASTER, cmd: { unitPrice: '1.00' } };
      for (const step of [
        lmx(MARCH, [own, more]),
        lmx(MARCH, [own, other, price]),
        lmx(MARCH, both('LDD'), 'TX'),
      ])
        expect(divided().on(DAY, step).errors).toContainEqual(
          expect.objectContaining({ code: 'NR' }),
        );
    });

    it('lets a member leave a cancelled master by itself', () => {
      const alone = lmx(MARCH, both('LDD').slice(0, 1));
      member().on(DAY, alone).thenReturned('family.pairs');
      member(masterWith(toMember, { status: '4' }))
        .on(DAY, alone)
        .thenApproved();
    });

    it('lets a member leave although another is missing from the catalog', () => {
      const absent = { code: '7', relatedNsn: '5305-01-900-0099', orderOfUse: 'ACA' };
      const [own] = both('LDD');
      member(masterWith([...toMember, absent]))
        .on(DAY, lmx(MARCH, [own, { dic: 'LDD', nsn: MASTER, cmd: { phrases: [toMember[1]] } }]))
        .thenApproved();
    });
  });
});
