import fc from 'fast-check';
import { cursorOf } from '../../../../domain/kernel/cursor';
import { parseStockNumber } from '../../../../domain/kernel/values/stock-number';
import { CompareDates } from '../../../../src/contexts/catalog/audit/trace/compare-dates';
import { ExplainValue } from '../../../../src/contexts/catalog/audit/trace/explain-value';
import { lcd, operator, sandbox, SCREW, tempFile } from '../../../support/sandbox';

const NUMBER = (parseStockNumber(SCREW) as any).value;
const FIELDS = ['unitPrice', 'sos', 'ciic'];
const day = (offset: number) => new Date(Date.UTC(2027, 0, 5 + offset)).toISOString().slice(0, 10);
const firstOfMonth = (offset: number, ahead: number) =>
  new Date(Date.UTC(2027, new Date(day(offset)).getUTCMonth() + ahead, 1))
    .toISOString()
    .slice(0, 10);

/** The naive model: every accepted change, in a list. Filter it by both times, sort it, apply it. */
const inEffect = (changes: any[], asOf: string, isKnown: (change: any) => boolean = () => true) =>
  changes
    .filter((change) => isKnown(change) && change.effectiveDate <= asOf)
    .sort((a, b) => a.effectiveDate.localeCompare(b.effectiveDate));
const valuesOf = (changes: any[]) => Object.assign({}, ...changes.map(({ values }) => values));

const histories = fc.array(
  fc.record({
    wait: fc.nat(25),
    // Zero is an extract, which corrects the present month after the fact.
    monthsAhead: fc.constantFrom(0, 2, 2, 2, 3),
    fields: fc.subarray(FIELDS, { minLength: 1 }),
    sos: fc.constantFrom('S9I', 'SMS'),
    ciic: fc.constantFrom('U', 'J'),
  }),
  { minLength: 5, maxLength: 10 },
);
const questions = fc.array(fc.tuple(fc.integer({ min: -10, max: 300 }), fc.nat(250)), {
  minLength: 8,
  maxLength: 8,
});

async function play(steps) {
  const flis = await sandbox(day(0));
  const changes: any[] = [];
  const accept = async (change) => {
    const cursor = cursorOf((await flis.log()).at(-1));
    changes.push({ ...change, cursor });
  };
  const values = { unitPrice: '12.40', sos: 'S9I', ciic: 'U' };
  await accept({ on: day(0), effectiveDate: '2025-10-01', values });
  let offset = 0;
  for (const [index, { wait, monthsAhead, fields, sos, ciic }] of steps.entries()) {
    await flis.advance(day((offset += wait)));
    const [on, effectiveDate] = [day(offset), firstOfMonth(offset, monthsAhead)];
    const all = { unitPrice: `${20 + index}.00`, sos, ciic };
    if (monthsAhead === 0) {
      // Which stands when an extract and a transaction share a date is the importer's matter.
      if (changes.some((change) => change.dcn && change.effectiveDate === effectiveDate)) continue;
      const header = 'NIIN,MOE,USC,EFFECTIVE_DATE,AAC,SOS,UI,UNIT_PRICE,QUP,CIIC,SLC,REP_REC_CODE';
      const row = `019000001,DS,I,${effectiveDate},D,${sos},HD,${all.unitPrice},1,${ciic},0,N`;
      await flis.import(tempFile(`${header}\n${row}\n`));
      await accept({ on, effectiveDate, values: all });
    } else {
      const cmd = Object.fromEntries(fields.map((field) => [field, all[field]]));
      const { status, dcn } = await flis.submit(lcd(index, { effectiveDate, cmd }));
      if (status === 'approved') await accept({ on, effectiveDate, values: cmd, dcn });
    }
  }
  return { flis, changes, today: day(offset) };
}

it('asOf, knownAt, compare and explain agree with a naive model', async () => {
  let approved = 0;
  const property = fc.asyncProperty(histories, questions, async (steps, asked) => {
    const { flis, changes, today } = await play(steps);
    approved += changes.filter(({ dcn }) => dcn).length;
    const expectLine = async (parameters, expected) =>
      expect((await flis.item(SCREW, parameters)).cmd).toMatchObject([valuesOf(expected)]);

    for (const [a, b] of asked) {
      const [asOf, knownAt, { cursor }] = [day(a), day(b), changes[b % changes.length]];
      const byDate = ({ on }) => on <= knownAt;
      await expectLine({ asOf }, inEffect(changes, asOf));
      await expectLine({ asOf, knownAt }, inEffect(changes, asOf, byDate));
      await expectLine({ knownAt }, inEffect(changes, knownAt < today ? knownAt : today, byDate));
      await expectLine(
        { asOf, knownAt: cursor },
        inEffect(changes, asOf, (each) => each.cursor <= cursor),
      );

      const [was, is] = [asOf, knownAt].map((date) => valuesOf(inEffect(changes, date)));
      const dates: any = { from: asOf, to: knownAt };
      const compared = await flis.app.queries.execute(new CompareDates(NUMBER, dates, operator));
      expect(new Set(compared.changes.filter(({ field }) => FIELDS.includes(field)))).toEqual(
        new Set(
          FIELDS.filter((field) => was[field] !== is[field]).map((field) => ({
            line: 'DS/I',
            field,
            old: was[field],
            new: is[field],
          })),
        ),
      );
    }

    const setter = inEffect(changes, today).findLast(({ values }) => values.unitPrice);
    const query = new ExplainValue(NUMBER, { field: 'unitPrice' });
    expect(await flis.app.queries.execute(query)).toMatchObject([
      {
        value: setter.values.unitPrice,
        setBy: { date: setter.on, dcns: setter.dcn ? [setter.dcn] : [] },
      },
    ]);
  });
  await fc.assert(property, { seed: 410039, numRuns: 20, endOnFailure: true });
  expect(approved).toBeGreaterThan(20);
});

it('knownAt takes an instant, in any time zone', async () => {
  let now = new Date('2027-01-05T09:00:00Z');
  const flis = await sandbox(undefined, { now: () => now });
  now = new Date('2027-01-05T15:00:00Z');
  await flis.submit(lcd(1));
  const price = async (knownAt) =>
    (await flis.item(SCREW, { asOf: '2027-03-01', knownAt })).cmd[0].unitPrice;
  expect(await price('2027-01-05T09:59:59-05:00')).toBe('12.40');
  expect(await price('2027-01-05T10:00:00-05:00')).toBe('13.10');
});
