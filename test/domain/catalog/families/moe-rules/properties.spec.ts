// Whatever is sent, in whatever order, over MOE Rules, CMD and the annual price together.
import fc from 'fast-check';
import {
  addDays,
  type CalendarDate,
  firstOfNextMonth,
} from '../../../../../domain/kernel/values/calendar-date';
import { line, rule, ruleTable, screw, wholeLine } from '../../../../support/catalog';
import { malformed, type Step } from '../../../../support/described';
import { change, day, given } from '../../../../support/story';

const RULES = [
  rule('A901', 'KZ/01', 'CT/5D', { miltMmc: 'T' }),
  rule('M901', 'KZ/01', 'PA/5D', { miltMmc: '9I' }),
  rule('C901', 'KZ/01', 'XF/5D'),
  rule('N901', 'KZ/01', 'HD/5D'),
  rule('DKZ1', 'KZ/01'),
  rule('TPA1', 'PA/04'),
  rule('AGX1', 'GX/01', 'CT/5D'),
  rule('A922', 'CT/22'),
];
const number = fc.constantFrom(...RULES.map((each) => each.rule));
const transaction = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      dic: fc.constantFrom('LAU', 'LDU'),
      by: fc.constant('KZ'),
      moeRules: number.map((each) => [{ rule: each }]),
    }),
  },
  fc.constantFrom<
    Step<'LCU' | 'LMD' | 'LAD'> | Omit<Step<'LDZ'>, 'effectiveDate'> | { dic: 'surcharge' }
  >(
    { dic: 'LCU', by: 'GX', moeRules: [{ rule: 'AGX1', formerRule: 'A901' }] },
    {
      dic: 'LMD',
      by: 'CT',
      mac: 'SS',
      transactions: [
        { dic: 'LCU', moeRules: [{ rule: 'A922', formerRule: 'A901' }] },
        { dic: 'LAM', cmd: wholeLine },
      ],
    },
    { dic: 'LDZ', by: '9T', requester: 'KZ' },
    { dic: 'LAD', by: 'CT', mac: 'SS', cmd: { phrases: [{ code: 'V' }] } },
    { dic: 'surcharge' },
  ),
  fc.integer({ min: 1, max: 99 }).map((dollars) => change({ unitPrice: `${dollars}.00` })),
);
const steps = fc.array(fc.record({ transaction, wait: fc.nat(25), months: fc.nat(4) }), {
  minLength: 4,
  maxLength: 12,
});
const END = '2029-01-01';

type Drawn = typeof steps extends fc.Arbitrary<infer Value> ? Value : never;

function run(sent: Drawn, cyclesDaily: boolean) {
  const story = given(
    { ...screw, rules: [RULES[0]], lines: [line('DS/I')] },
    '2027-05-01',
    ruleTable(...RULES),
  );
  let today = day('2027-05-01');
  for (const { transaction: each, wait, months } of sent) {
    for (let left = wait; left > 0; left -= 1) {
      today = addDays(today, 1);
      if (cyclesDaily) story.whenDayComes(today);
    }
    const effectiveDate =
      months === 0
        ? undefined
        : Array.from({ length: months }).reduce<CalendarDate>(
            (date) => firstOfNextMonth(date),
            today,
          );
    // An LDZ that draws the zero date lacks a field that it requires.
    if (each.dic !== 'surcharge') story.on(today, malformed({ ...each, effectiveDate }));
    else if (today < '2027-10-01') story.surcharges(today, 'KZDS  5305019000001000001375');
  }
  return story.whenDayComes(END);
}

it('a late cycle changes nothing, the future file empties, and the rules that are left fit together', () => {
  fc.assert(
    fc.property(steps, (sent) => {
      const story = run(sent, false);
      expect(story.history).toEqual(run(sent, true).history);
      const dates = story.history.map(({ data }) => data.date);
      expect(dates).toEqual([...dates].sort());
      expect(story.record.future).toEqual([]);

      const { rules } = story;
      const managing = story.record.moeRules.filter(({ picaLoa }) => picaLoa !== '04');
      expect(new Set(managing.map(({ pica }) => pica)).size).toBeLessThanOrEqual(1);
      expect(rules.filter((each) => each.startsWith('A')).length).toBeLessThanOrEqual(1);
      if (rules.includes('DKZ1')) expect(managing).toHaveLength(1);
      if (rules.includes('TPA1'))
        expect([managing.length > 0, rules.includes('M901')]).toEqual([true, false]);
      expect(story.line('GP/C') !== undefined).toBe(rules.includes('C901'));
    }),
    { seed: 63, numRuns: 60 },
  );
});
