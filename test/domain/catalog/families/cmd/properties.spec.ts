import fc from 'fast-check';
import { blade, line, screw, wholeLine } from '../../../../support/catalog';
import { type Cmd, cmdStep, given, type Story } from '../../../../support/story';

const OPTIONS = { seed: 410039, numRuns: 50 };
const HORIZON = 260;
const day = (offset: number) => new Date(Date.UTC(2027, 0, 1 + offset)).toISOString().slice(0, 10);
const firstOfMonth = (offset: number, ahead: number) =>
  new Date(Date.UTC(2027, Number(day(offset).slice(5, 7)) - 1 + ahead, 1))
    .toISOString()
    .slice(0, 10);

const elements = fc.constantFrom<Cmd>(
  { unitPrice: '13.10' },
  { aac: 'Z' },
  { aac: 'J' },
  { sos: 'SMS' },
  { ciic: 'J' },
  { reparability: 'N' },
  { unitOfIssue: 'PR', conversionFactor: '50' },
  { phrases: [{ code: 'T' }] },
  { qup: 'I' },
);

const cases = [
  {
    item: { ...screw, lines: [...screw.lines, line('DN/N'), line('DF/F')] },
    who: ['KZ', 'KZ', 'KZ', 'HD/SS', 'SU/SS', 'CT/SS', 'TX'],
  },
  { item: blade, who: ['CT/MS', 'CT/MS', 'CT/MM', 'CT/SS', 'HD/SS'] },
];

const scenarios = fc.constantFrom(...cases).chain(({ item, who }) =>
  fc
    .array(
      fc.record({
        wait: fc.nat(14),
        dic: fc.constantFrom('LCD', 'LCD', 'LAD', 'LDD', 'LAM', 'LBM', 'LCM', 'LDM'),
        submitter: fc.constantFrom(...who),
        monthsAhead: fc.constantFrom(0, 1, 2, 2, 2, 3),
        cmd: elements,
      }),
      { minLength: 4, maxLength: 12 },
    )
    .map((drawn) => {
      let offset = 1;
      const steps = drawn.map(({ wait, dic, submitter, monthsAhead, cmd }) => {
        offset += wait;
        const [by, mac] = submitter.split('/');
        const effectiveDate = monthsAhead ? firstOfMonth(offset, monthsAhead) : undefined;
        const content = dic.endsWith('M') ? { ...wholeLine, ...cmd } : cmd;
        return {
          offset,
          step: cmdStep(dic, { by, mac, effectiveDate, cmd: dic === 'LDM' ? undefined : content }),
        };
      });
      return { item, steps };
    }),
);

type Scenario = typeof scenarios extends fc.Arbitrary<infer Value> ? Value : never;

const always = (check: (scenario: Scenario) => void) =>
  fc.assert(fc.property(scenarios, check), OPTIONS);

function play({ item, steps }: Scenario): Story {
  const story = given(item);
  for (const { offset, step } of steps) story.on(day(offset), step);
  return story;
}

describe('any sequence of CMD transactions (vol. 6, 6.2.11.i and l, 6.2.12.b)', () => {
  it('is drawn with both approvals and returns, so that the checks below mean something', () => {
    const types = fc
      .sample(scenarios, OPTIONS)
      .flatMap((each) => play(each).history.map(({ type }) => type));
    for (const answer of ['KNA', 'KRE']) {
      expect(types.filter((type) => type === answer).length).toBeGreaterThan(OPTIONS.numRuns / 2);
    }
  });

  it('gets one answer for each, sent to its submitter', () => {
    always(({ item, steps }) => {
      const story = given(item);
      for (const { offset, step } of steps) {
        const { outputs } = story.on(day(offset), step);
        const answers = outputs.filter(({ dic }) => ['KNA', 'KRE', 'KFS'].includes(dic));
        expect(answers).toMatchObject([{ to: [step.by] }]);
      }
    });
  });

  it('keeps the record as it was when one is returned', () => {
    always(({ item, steps }) => {
      const story = given(item);
      for (const { offset, step } of steps) {
        const before = story.whenDayComes(day(offset)).record;
        if (story.on(day(offset), step).sent('KNA').length > 0) continue;
        expect(story.record).toEqual(before);
        expect(story.outputs).toHaveLength(1);
      }
    });
  });

  it('adds nothing when a day is settled twice', () => {
    always((scenario) => {
      const story = play(scenario);
      for (const offset of [scenario.steps.at(-1)!.offset + 20, HORIZON]) {
        const { length } = story.whenDayComes(day(offset)).history;
        expect(story.whenDayComes(day(offset)).history).toHaveLength(length);
      }
      expect(story.record.future).toEqual([]);
    });
  });

  it('has the same history whether it is settled day by day or late', () => {
    always((scenario) => {
      const daily = given(scenario.item);
      for (let today = 1; today <= HORIZON; today += 1) {
        daily.whenDayComes(day(today));
        for (const { offset, step } of scenario.steps) {
          if (offset === today) daily.on(day(today), step);
        }
      }
      expect(play(scenario).whenDayComes(day(HORIZON)).history).toEqual(daily.history);
    });
  });
});
