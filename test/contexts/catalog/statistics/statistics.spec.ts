import { STATISTICS } from '../../../../projections/catalog/statistics/statistics';
import {
  GetStatistic,
  statisticNamed,
  StatisticsParameters,
} from '../../../../src/contexts/catalog/statistics/get-statistic';
import { RebuildReadModels } from '../../../../src/platform/read-models/rebuild-read-models';
import { readParameters } from '../../../../src/platform/parameters/read-parameters';
import { rule } from '../../../support/catalog';
import { flis as cli } from '../../../support/cli';
import { serverOn } from '../../../support/http';
import { catalogOf, described, lnk, nth, part, send } from '../../../support/life';
import { lcd, sandbox, type Sandbox, SCREW } from '../../../support/sandbox';
import { record } from '../../../support/statistics';
import { countsOver, HOUR, summed } from './independent-count';

const rows = async (flis: Sandbox, name: string, parameters = {}): Promise<any[]> => [
  ...(
    await flis.app.queries.execute(
      new GetStatistic(statisticNamed(name), readParameters(StatisticsParameters, parameters)),
    )
  ).items,
];

/** Made-up history over two fiscal quarters. Five hours pass whenever the time is asked for. */
async function history() {
  let instant = Date.UTC(2027, 0, 5);
  const flis = await sandbox('2027-01-05', { now: () => new Date((instant += 5 * HOUR)) });
  const phrases = [
    { code: ' ', orderOfUse: 'ZZZ' },
    { code: 'G', relatedNsn: SCREW },
  ];
  const references = [
    { cage: '96906', partNumber: 'A', dac: '1' },
    { cage: '96906', partNumber: 'B', dac: '2' },
  ];
  await record(
    flis,
    '019000004',
    '2027-01-05',
    ['ItemIdentified', { identity: { fsc: '5305', status: '0', itemName: '=1+1', demil: 'A' } }],
    [
      'MoeRulesChanged',
      {
        recorded: [
          rule('D1', 'KZ/01', '', {
            amc: '1',
            amsc: 'G',
            collaborators: ['AJ', 'BF'],
            receivers: ['BF'],
          }),
        ],
        removed: [],
      },
    ],
    ['ItemIdentified', { identity: { fiig: 'A003B0', inc: '13393', typeOfIdentification: 'M' } }],
    [
      'CharacteristicsChanged',
      { characteristics: ['MATT', 'AAJD'].map((mrc) => ({ mrc, reply: 'X' })) },
    ],
    [
      'KAD',
      {
        to: ['KZ'],
        dcns: ['KZKZ27005OKE0099'],
        inputDic: 'LNW',
        segments: {
          status: '0',
          identification: { inc: '13393', typeOfIdentification: 'M' },
          references,
        },
      },
    ],
    ['CmdRecorded', { cmd: { moe: 'DS', usingService: 'I', aac: 'J', phrases }, dcns: [] }],
    ['ReferencesChanged', { recorded: references, removed: [] }],
    ['StandardizationChanged', { standardization: { isc: '1' } }],
    ['FreightChanged', { freight: { nmfc: '093490', sic: 'X', ufc: '41940' } }],
  );
  await flis.submit(lcd(1, { priority: 1, cmd: { aac: 'Z' } }));
  await flis.submit(lcd(1, { priority: 1, cmd: { aac: 'Z' } }));
  await flis.submit(lcd(1));
  await flis.submit(lcd(2, { priority: '2', dcn: 'CTKZ27005OKE0002', cmd: { aac: '5' } }));
  await flis.submit(lcd(3, { dic: 'XYZ', priority: 9 }));
  await flis.submit({ dic: 'LCD' });
  await flis.submit({ dic: 'YBA', action: 'D', dcn: 'CTKZ27005OKE0002', requester: 'OKE' });
  const screened = ['A', 'NONE'].map((partNumber) => ({ cage: '96906', partNumber }));
  await send(flis, { dic: 'LSR', by: 'HD', references: screened });
  await send(flis, { dic: 'LSR', by: 'HD' });
  for (const nsn of [SCREW, '019000099']) await send(flis, { dic: 'LSF', by: 'HD', nsn });
  await rows(flis, 'dic');
  await flis.advance('2027-04-02');
  await flis.submit(lcd(4, { priority: 3, effectiveDate: '2027-06-01' }));
  const transfer = {
    recorded: [rule('A1', 'CT/06', '', { amc: '3', receivers: ['HD'] })],
    removed: ['D1'],
  };
  const recoded = { recorded: [rule('D1', 'KZ/01', '', { amc: '2' })], removed: [] };
  await record(
    flis,
    '019000004',
    '2027-04-02',
    ['MoeRulesChanged', recoded],
    ['ItemIdentified', { identity: { typeOfIdentification: '1' } }],
  );
  await record(flis, '019000004', '2027-04-02', ['MoeRulesChanged', transfer]);
  await record(flis, '019000003', '2027-04-02', ['ItemIdentified', { identity: { status: '4' } }]);
  await send(flis, { dic: 'LSF', by: 'HD', nsn: '019000003' });
  return flis;
}

it('each statistic equals an independent count over the log, before and after a rebuild', async () => {
  const flis = await history();
  const log = await flis.log();
  const periods = [
    ['', '2000-01-01', '2999-12-31'],
    ['2027-01', '2027-01-01', '2027-01-31'],
    ['2027-02', '2027-02-01', '2027-02-28'],
    ['FY2027-Q2', '2027-01-01', '2027-03-31'],
    ['FY2027-Q3', '2027-04-01', '2027-06-30'],
    ['FY2027', '2026-10-01', '2027-09-30'],
    ['2026', '2026-01-01', '2026-12-31'],
  ];
  const compare = async () => {
    for (const [period, from, to] of periods) {
      const expected = countsOver(log, from, to);
      for (const { name, dimensions, counts } of STATISTICS) {
        const found = await rows(flis, name, { period });
        const sum = (things: any[]) => summed(things, dimensions, Object.keys(counts));
        expect([name, period, sum(found)]).toEqual([name, period, sum(expected[name])]);
        expect(found).toHaveLength(Object.keys(sum(found)).length);
        if (!period) expect([name, found.length > 0]).toEqual([name, true]);
      }
    }
  };
  await compare();
  await flis.app.commands.execute(new RebuildReadModels());
  await compare();
});

it('counts new and reinstated items as they were approved, and gives their percentages', async () => {
  const flis = await catalogOf(['P1']);
  const identification = { itemName: 'SCREW,MACHINE', inc: '13393', typeOfIdentification: 'K' };
  await send(flis, lnk('P2', { identification, references: [part('P2'), part('P3')] }));
  await send(flis, { dic: 'LKV', nsn: nth(1), effectiveDate: '2027-04-01' });
  await flis.advance('2027-04-01');
  await send(flis, { dic: 'LBK', nsn: nth(1), ...described('P1') });
  expect(await rows(flis, 'new-items')).toMatchObject([
    {
      ...{ activity: 'KZ', kind: 'new', items: 2, fullDescriptive: 1, percentFullDescriptive: 50 },
      ...{
        approvedNamesWithSeveralReferences: 1,
        nonapprovedNames: 1,
        percentNonapprovedNames: 50,
      },
    },
    { activity: 'KZ', kind: 'reinstated', items: 1, approvedNames: 0 },
  ]);
});

it('groups by department and time, and totals on request', async () => {
  const flis = await history();
  expect(await rows(flis, 'dic', { by: 'quarter,department' })).toEqual([
    { quarter: 'FY2027-Q2', total: 1 },
    { quarter: 'FY2027-Q2', department: 'DN', total: 4 },
    { quarter: 'FY2027-Q2', department: 'DS', total: 4 },
    { quarter: 'FY2027-Q3', department: 'DN', total: 1 },
    { quarter: 'FY2027-Q3', department: 'DS', total: 1 },
  ]);
  expect(await rows(flis, 'dic', { by: 'fiscalYear', activity: 'KZ' })).toEqual([
    { fiscalYear: 'FY2027', total: 5 },
  ]);
  // Only the MOE Rules say that SU is the Air Force's.
  expect(await rows(flis, 'dic-output', { department: 'DF', by: 'activity' })).toMatchObject([
    { activity: 'SU' },
  ]);
  expect(await rows(flis, 'timing', { by: 'total', activity: 'KZ' })).toMatchObject([
    { processed: 4, late: 1, percentOnTime: 75 },
  ]);
  expect(await rows(flis, 'priority', { by: 'total' })).toMatchObject([
    { received: 11, percentPriority1: 9.1 },
  ]);
});

it('is served as pages and as CSV in which no cell is a formula', async () => {
  const { as } = await serverOn((await history()).dir);
  const { get } = await as('auditor');
  const { items } = (await get('/v1/statistics')).body;
  expect(items).toHaveLength(STATISTICS.length);
  for (const { name, dimensions, measures } of items) {
    const fields = [...dimensions, ...measures];
    const { body } = await get(`/v1/statistics/${name}`);
    expect(fields).toEqual(expect.arrayContaining(body.items.flatMap(Object.keys)));
    const first = (await get(`/v1/statistics/${name}?limit=1`)).body;
    const rest = (await get(`/v1/statistics/${name}?after=${first.next}`)).body;
    expect([...first.items, ...rest.items]).toEqual(body.items);
    const { text } = await get(`/v1/statistics/${name}?format=csv`);
    expect(text.split('\n')).toHaveLength(body.items.length + 2);
    expect(text.split('\n')[0]).toBe(fields.join());
  }
  expect(await get('/v1/statistics/item-name?format=csv')).toMatchObject({
    type: 'text/csv; charset=utf-8',
    text: expect.stringContaining("\nDA,CT,13393,'=1+1,1\n"),
  });
  const { text } = await get('/v1/statistics/management-responsibility?format=csv&period=2027-04');
  expect(text).toContain('\nDS,KZ,2,0,1,1,-1,-50\n');
  expect(await get('/v1/statistics/none')).toMatchObject({ status: 404 });
  for (const path of ['dic?period=FY27', 'dic?by=fsc', 'dic?after=x', 'cage?activity=KZ'])
    expect(await get(`/v1/statistics/${path}`)).toMatchObject({ status: 400 });
});

it('gives a person a table with its total', async () => {
  const { dir } = await history();
  expect((await cli(dir, ['stats', 'class', '--by', 'fsc'])).stdout).toBe(
    'FSC    Items\n2840   1\n5305   2\nTotal  3\n',
  );
});
