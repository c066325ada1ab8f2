// Whatever the manager and the Services send, the last word that each has had of a date is true.
import fc from 'fast-check';
import { type CmdLine, lineName } from '../../../../domain/catalog/model/line';
import { KIF, KIM } from '../../../../domain/catalog/model/outputs/notices';
import { itemAsOf } from '../../../../domain/catalog/timeline/as-of';
import {
  addDays,
  type CalendarDate,
  firstOfNextMonth,
} from '../../../../domain/kernel/values/calendar-date';
import { line, rule, ruleTable, screw, wholeLine } from '../../../support/catalog';
import { malformed } from '../../../support/described';
import { day, given, type Story } from '../../../support/story';

const RULES = [
  rule('A901', 'KZ/01', 'CT/5D', { miltMmc: 'E' }),
  rule('F901', 'KZ/01', 'SU/5D'),
  rule('M901', 'KZ/01', 'PA/5D', { miltMmc: '9I' }),
  rule('C901', 'KZ/01', 'XF/5D'),
];
const LINES = [
  line('DS/I'),
  line('DA/A', { managementControl: 'E2200X' }),
  line('DF/F', { reparability: 'N', managementControl: 'SF 9  N' }),
];
const elements = fc.constantFrom<object>(
  { unitPrice: '13.10' },
  { sos: 'SMS' },
  { ciic: 'M' },
  { aac: 'W' },
  { reparability: 'T' },
  { unitOfIssue: 'EA', conversionFactor: '100', unitPrice: '0.12' },
  { phrases: [{ code: 'V' }] },
);
const cmdFrom = (who: object, months: fc.Arbitrary<number>) =>
  fc.tuple(elements, fc.boolean(), months).map(([cmd, isWhole, ahead]) => ({
    ahead,
    sent: isWhole
      ? { dic: 'LCM', ...who, cmd: { ...wholeLine, ...cmd } }
      : { dic: 'LCD', ...who, cmd },
  }));
const step = fc.oneof(
  { weight: 4, arbitrary: cmdFrom({}, fc.constantFrom(2, 3)) },
  { weight: 2, arbitrary: cmdFrom({ by: 'SU', mac: 'SS' }, fc.nat(2)) },
  { weight: 2, arbitrary: cmdFrom({ by: 'CT', mac: 'SS' }, fc.constant(2)) },
  {
    weight: 3,
    arbitrary: fc.constantFrom<{ ahead: number; sent: object }>(
      { ahead: 0, sent: { dic: 'LSS', cmd: { sos: 'S9G' } } },
      { ahead: 1, sent: { dic: 'LAU', by: 'PA', moeRules: [{ rule: 'M901' }] } },
      { ahead: 0, sent: { dic: 'LAU', by: 'XF', moeRules: [{ rule: 'C901' }] } },
      { ahead: 2, sent: { dic: 'LCG', fsc: '5306' } },
      { ahead: 3, sent: { dic: 'LKV' } },
      { ahead: 0, sent: { dic: 'price' } },
    ),
  },
);
const history = fc.array(fc.tuple(step, fc.nat(12)), { minLength: 6, maxLength: 14 });
const END = day('2028-06-01');

const firstOf = (today: CalendarDate, months: number): CalendarDate =>
  months === 0 ? today : firstOf(firstOfNextMonth(today), months - 1);

function tell(steps: typeof history extends fc.Arbitrary<infer Steps> ? Steps : never) {
  let today = day('2027-06-20');
  const story = given(
    { ...screw, rules: RULES.slice(0, 2), lines: LINES },
    today,
    ruleTable(...RULES),
  );
  for (const [{ ahead, sent }, wait] of steps) {
    today = addDays(today, wait);
    // An input on the first of a month changes that very day, of which the KCM then tells.
    if (today.endsWith('-01')) today = addDays(today, 1);
    const effectiveDate = ahead > 0 ? firstOf(today, ahead) : undefined;
    if (!('dic' in sent) || sent.dic !== 'price')
      story.on(today, malformed({ ...sent, effectiveDate } as never));
    else if (today < '2027-10-01') story.surcharges(today, 'KZDS  5305019000001000001375');
  }
  return story.whenDayComes(END);
}

/** The last that each recipient was told of each line for a later date. */
function lastWords({ history: events }: Story) {
  const words = new Map<string, { date: CalendarDate; cmd: CmdLine; deleted?: boolean }>();
  for (const event of events) {
    if (!(KIF.is(event) || KIM.is(event)) || !('cmd' in event.data)) continue;
    const { to, effectiveDate: date, cmd, deleted, serviceCmd } = event.data;
    if (date <= event.data.date) continue;
    for (const activity of to) {
      const key = `${event.type} ${activity} ${date} ${lineName(cmd)}`;
      words.set(key, { date, cmd, deleted });
      words.delete(`${key} own`);
      if (serviceCmd) words.set(`${key} own`, { date, cmd: serviceCmd });
    }
  }
  return words;
}

/** The lines at the end of a date's own work, before any change with a zero date later that month. */
const linesOn = ({ history: events }: Story, date: CalendarDate) =>
  itemAsOf(
    '019000001' as never,
    events.filter(({ data }) => data.date <= date),
    date,
  ).lines;

it('the last KIF or KIM of a date gives the line that the record has on it', () => {
  let [words, corrected] = [0, 0];
  fc.assert(
    fc.property(history, (steps) => {
      const story = tell(steps);
      const records = new Map<CalendarDate, readonly CmdLine[]>();
      for (const [key, { date, cmd, deleted }] of lastWords(story)) {
        const lines = records.get(date) ?? linesOn(story, date);
        records.set(date, lines);
        const recorded = lines.find((each) => lineName(each) === lineName(cmd));
        expect([key, recorded]).toEqual([key, deleted ? undefined : cmd]);
        words += 1;
      }
      corrected += story.history.filter(
        ({ data }) => 'generatedBy' in data && data.generatedBy === 'system.notice.corrected',
      ).length;
    }),
    { seed: 15, numRuns: 30 },
  );
  expect(Math.min(words, corrected)).toBeGreaterThan(10);
});
