import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { emptySandbox } from '../../support/audit';
import { importWith, transactionsOf } from '../../support/files';
import { EXAMPLE, lcd, SCREW } from '../../support/sandbox';

const read = (column: string, dates: string[]) =>
  transactionsOf(
    [`dic,dcn,nsn,${column}`, ...dates.map((date) => `LCD,${lcd(1).dcn},${SCREW},${date}`)].join(
      '\n',
    ),
  );

describe('dates with slashes, in transactions', () => {
  it.each([
    [['3/1/2027', '4/1/2027']],
    [['03/01/2027', '04/01/2027']],
    [['01/03/2027', '01/04/2027']],
    [['1/03/2027', '01-04-2027']],
    [['01/03/2027 00:00', '2027-04-01']],
    [['01/03/2027', '01/04/2027', '25/12/2027']],
  ])('take the order that gives the first of a month: %j', async (dates) => {
    expect((await read('effectiveDate', dates)).slice(0, 2)).toMatchObject([
      { effectiveDate: '2027-03-01' },
      { effectiveDate: '2027-04-01' },
    ]);
  });

  it('stay month first where a day above 12 says so', async () => {
    expect((await read('effectiveDate', ['01/05/2027', '12/25/2027']))[0]).toMatchObject({
      effectiveDate: '2027-01-05',
    });
  });

  it.each([
    ['effectiveDate', ['01/03/2027', '04/01/2027'], /mix day-first and month-first/],
    ['effectiveDate', ['03/04/2027'], /"03\/04\/2027" may be month first or day first/],
    ['effectiveDate', ['1/3/2027'], /line 2, column effectiveDate: .* Write it as/],
    ['standardization.decided', ['01/03/2026'], /may be month first or day first/],
  ])('are refused where nothing settles it: %s %j', async (column, dates, problem) => {
    expect(await read(column, dates)).toEqual(dates.map(() => expect.stringMatching(problem)));
  });
});

describe('dates with slashes, in an extract', () => {
  const items = readFileSync(join(EXAMPLE, 'catalog/P_FLIS_NSN.CSV'));
  const rules = (...dates: string[]) =>
    [
      'NIIN,MOE_RL,PICA,PICA_LOA,DT_ASGND',
      ...dates.map((date, at) => `019000001,A90${at},KZ,01,${date}`),
    ].join('\n');

  it('take the order that gives the first of a month', async () => {
    const flis = await emptySandbox();
    const lines = 'NIIN,MOE,USC,EFFECTIVE_DATE\n019000001,DS,I,01/10/2025';
    expect((await importWith(flis, {}, items, lines)).reported).toEqual([]);
    expect((await flis.item()).cmd).toMatchObject([{ effectiveDate: '2025-10-01' }]);
  });

  it('are read month first where nothing settles it, with one warning for the column', async () => {
    const flis = await emptySandbox();
    expect(await importWith(flis, {}, items, rules('03/04/2020', '05/06/2020'))).toMatchObject({
      skipped: 0,
      reported: [
        {
          kind: 'warning',
          column: 'DT_ASGND',
          message: expect.stringMatching(/"03\/04\/2020".* read month first/),
        },
      ],
    });
    expect((await flis.item()).moeRules[0].assigned).toBe('2020-03-04');
  });

  it('need no warning beside a day above 12', async () => {
    const content = rules('3/4/2020', '5/16/2020');
    expect((await importWith(await emptySandbox(), {}, items, content)).reported).toEqual([]);
  });
});
