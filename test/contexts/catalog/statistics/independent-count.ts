// The independent count. It gives a row for each thing in the log, and shares only `evolve`.
import { evolveAll } from '../../../../domain/catalog/model/fold';
import { unassigned } from '../../../../domain/catalog/model/item';

export const HOUR = 3_600_000;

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

export function countsOver(log: any[], from: string, to: string): Record<string, any[]> {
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

export function summed(things: any[], dimensions: readonly string[], counts: string[]) {
  const sums: Record<string, number[]> = {};
  for (const thing of things) {
    const key = dimensions.map((field) => thing[field]).join('|');
    sums[key] = counts.map((count, at) => (sums[key]?.[at] ?? 0) + Number(thing[count] ?? 0));
  }
  return sums;
}
