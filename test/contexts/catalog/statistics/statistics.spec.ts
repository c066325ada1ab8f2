import { evolveAll } from '../../../../domain/catalog/model/fold';
import { unassigned } from '../../../../domain/catalog/model/item';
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

const HOUR = 3_600_000;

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

// The independent count. It gives a row for each thing in the log, and shares only `evolve`.
const managerOf = (item: any) =>
  item.moeRules.find(({ picaLoa }: any) => ['01', '02', '06'].includes(picaLoa));

function itemsAt(log: any[], isBefore: (date: string) => boolean): any[] {
  const events = log.filter(
    ({ stream, data }) => stream.startsWith('item-') && isBefore(data.date),
  );
  return [...new Set(events.map(({ stream }) => stream))].map((stream) => {
    const own = events.filter((event) => event.stream === stream);
    const item = evolveAll(unassigned(stream.slice(5)), own);
    return { ...item, activity: managerOf(item)?.pica, loa: managerOf(item)?.picaLoa };
  });
}

function countsOver(log: any[], from: string, to: string): Record<string, any[]> {
  const inPeriod = log.filter(({ data }) => data.date >= from && data.date <= to);
  const answers = inPeriod
    .filter(({ type }) => ['KNA', 'KRE', 'KRU', 'KFS'].includes(type))
    .map(({ type, data, metadata, position }) => {
      const input = log.findLast((event) => event.data.transaction && event.position < position);
      const priority = String(input.data.transaction.priority ?? 4);
      const milliseconds = Date.parse(metadata.recordedAt) - Date.parse(input.metadata.recordedAt);
      const goal = { 1: 4, 2: 12, 3: 48, 4: 72 }[priority] ?? 0;
      return {
        activity: data.to[0],
        originator: data.dcns[0]?.slice(0, 2),
        inputDic: data.inputDic,
        outputDic: type,
        returnCode: data.errors?.[0]?.code,
        total: 1,
        received: 1,
        processed: type !== 'KRU',
        approved: !data.errors?.length,
        returned: type === 'KRE',
        unprocessable: type === 'KRU',
        priority,
        [`priority${priority}`]: 1,
        milliseconds,
        onTime: milliseconds <= goal * HOUR,
        late: milliseconds > goal * HOUR,
      };
    });
  const all = itemsAt(log, (date) => date <= to).map((item) => ({ ...item, items: 1 }));
  const live = all.filter(({ status }) => status === '0');
  const earlier = itemsAt(log, (date) => date < from).filter(({ status }) => status === '0');
  const each = (parts: (item: any) => any[] | undefined) =>
    live.flatMap((item) =>
      (parts(item) ?? []).filter(Boolean).map((part) => ({ ...item, ...part })),
    );
  const references = (field: string) =>
    each((item) =>
      item.references?.map((one: any, at: number) => ({
        ...one,
        references: 1,
        items: item.references.findIndex((other: any) => other[field] === one[field]) === at,
      })),
    );
  const steps = inPeriod
    .filter(({ stream }) => stream.startsWith('item-'))
    .map(({ stream, revision }) =>
      [revision, revision + 1].map(
        (count) =>
          itemsAt(log.filter((one) => one.stream === stream).slice(0, count), () => true)[0],
      ),
    );
  const methods = (item: any): any[] =>
    item?.status === '0'
      ? item.moeRules
          .filter(({ amc }: any) => amc)
          .map(({ pica, amc }: any) => ({ activity: pica, amc }))
      : [];
  const methodMoves = (own: any, other: any, changed: string, otherwise: string) =>
    methods(own).flatMap((one) => {
      const twin = methods(other).find(({ activity }) => activity === one.activity);
      return twin?.amc === one.amc ? [] : { ...one, [twin ? changed : otherwise]: 1 };
    });
  const graded = ({
    typeOfIdentification: type = '?',
    inc = '77777',
    references: numbers = [],
  }: any) => ({
    fullDescriptive: '1KL'.includes(type),
    partialDescriptive: '4MN'.includes(type),
    descriptive: '1KL4MN'.includes(type),
    referenceType: type === '2',
    approvedNames: inc !== '77777',
    approvedNamesWithSeveralReferences: inc !== '77777' && numbers.length > 1,
    references: numbers.length,
  });
  const moves = steps.flatMap((step) => {
    const [was, is] = step.map((item) => (item?.status === '0' ? item.activity : undefined));
    return [
      { activity: is, additions: 1, [was ? 'transferredIn' : 'added']: 1 },
      { activity: was, deletions: 1, [is ? 'transferredOut' : 'withdrawn']: 1 },
    ].filter(({ activity }) => activity && was !== is);
  });
  return {
    dic: answers,
    'invalid-dic': answers.filter(({ inputDic }) => !/^(L|YBA)/.test(inputDic)),
    submitter: answers,
    originator: answers.map((answer) => ({ ...answer, activity: answer.originator })),
    priority: answers,
    timing: answers.filter(({ processed }) => processed),
    'dic-output': inPeriod
      .filter(({ type }) => /^K..$/.test(type))
      .flatMap(({ type, data }) =>
        data.to.map((activity: string) => ({ activity, outputDic: type, total: 1 })),
      ),
    screening: [
      ...answers
        .filter(({ inputDic }) => /LS[FR]/.test(inputDic))
        .map((answer) => {
          const found = answer.inputDic === 'LSF' && answer.approved;
          const notMatched = answer.returnCode === 'FN';
          const rejects = answer.returned && !notMatched;
          return { ...answer, requests: 1, matched: found, nsns: found, notMatched, rejects };
        }),
      ...inPeriod
        .filter(({ data }) => data.reference)
        .map(({ type, data }) => ({
          ...{ activity: data.to[0], inputDic: 'LSR' },
          ...{ matched: type === 'KMR', notMatched: type === 'KNR', nsns: Boolean(data.nsn) },
        })),
    ],
    aac: each(({ lines }) => lines.filter(({ usingService }: any) => usingService === 'I')),
    amc: each(({ moeRules }) => moeRules.filter(({ amc }: any) => amc)),
    cage: references('cage'),
    dac: references('dac'),
    demil: all,
    'item-name': live,
    class: each(({ fsc }) => [{ group: fsc.slice(0, 2) }]),
    'moe-rule': each(({ moeRules }) =>
      moeRules.map((one: any) => ({ ...one, activity: one.pica })),
    ),
    commonality: each(({ moeRules }) => [
      {
        users: moeRules
          .map((one: any) => one.moe ?? { A1: 'DA', D1: 'DS' }[one.rule as string])
          .join(' '),
      },
    ]),
    standardization: each(({ standardization }) => [standardization ?? {}]),
    families: each(({ lines: [{ phrases }] }) => [
      phrases && { families: 1, items: phrases.length },
    ]),
    freight: each(({ freight }) => [freight]),
    reparability: each((item) =>
      item.lines.map((line: any) => line.reparability && { ...line, loa: managerOf(item).picaLoa }),
    ),
    population: all,
    'cage-class': references('cage'),
    'dac-type': references('dac'),
    'moe-class': each(({ moeRules, fsc }) =>
      [
        ...new Set(
          moeRules.map((one: any) => one.moe ?? { A1: 'DA', D1: 'DS' }[one.rule as string]),
        ),
      ].map((moe) => ({ moe, group: fsc.slice(0, 2) })),
    ),
    collaborators: each(({ moeRules: [{ collaborators = [], receivers = [] }] }) =>
      [...new Set([...collaborators, ...receivers])].map((activity) => ({
        ...{ activity, asCollaborator: collaborators.includes(activity) },
        asReceiver: receivers.includes(activity),
      })),
    ),
    'standardization-class': each(({ standardization, fsc }) => [
      { ...standardization, group: fsc.slice(0, 2) },
    ]),
    'freight-inc': each(({ freight }) => [freight]),
    'class-inc': live,
    fiig: live.filter(({ fiig }) => fiig),
    mrc: each(({ characteristics }) => characteristics),
    'identification-type': live,
    goals: each((item) => [graded(item)]),
    quality: each((item) => [graded(item)]),
    'new-items': inPeriod
      .filter(({ type }) => type === 'KAD')
      .map(({ data: { segments } }) => ({
        ...{ activity: 'KZ', kind: 'new', items: 1 },
        ...graded({ ...segments, ...segments.identification }),
      })),
    'type-transfers': steps
      .map(([was, is]) => ({ ...is, formerType: was?.typeOfIdentification, items: 1 }))
      .filter(
        ({ formerType, typeOfIdentification }) => formerType && formerType !== typeOfIdentification,
      ),
    'amc-changes': [
      ...steps.flatMap(([was, is]) => [
        ...methodMoves(is, was, 'changedTo', 'additions'),
        ...methodMoves(was, is, 'changedFrom', 'deletions'),
      ]),
      ...earlier.flatMap(methods).map((one) => ({ ...one, beginning: 1 })),
      ...live.flatMap(methods).map((one) => ({ ...one, ending: 1 })),
    ],
    'management-changes': moves,
    'management-responsibility': [
      ...moves,
      ...earlier.map(({ activity }) => ({ activity, beginning: 1 })),
      ...live.map(({ activity }) => ({ activity, ending: 1 })),
    ],
  };
}

function summed(things: any[], dimensions: readonly string[], counts: string[]) {
  const sums: Record<string, number[]> = {};
  for (const thing of things) {
    const key = dimensions.map((field) => thing[field]).join('|');
    sums[key] = counts.map((count, at) => (sums[key]?.[at] ?? 0) + Number(thing[count] ?? 0));
  }
  return sums;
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
