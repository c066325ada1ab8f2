// The paragraphs are those of the provisioning screening manual, ch. III.
import { AssociateCages } from '../../../../src/contexts/catalog/items/associate-cages';
import {
  approved,
  audited,
  catalogOf,
  lnk,
  nth,
  part,
  send,
  setRange,
} from '../../../support/life';
import { open, operator, type Sandbox, tempFile } from '../../../support/sandbox';

const bearing = (flis: Sandbox, ...references: object[]) => approved(flis, lnk('', { references }));
const lsr = (flis: Sandbox, screening: string, ...references: object[]) =>
  approved(flis, { dic: 'LSR', by: 'HD', screening, references });
const lsf = (flis: Sandbox, nsn: string, more = {}) =>
  approved(flis, { dic: 'LSF', by: 'HD', nsn, ...more });
const found = (outputs: any[]) =>
  outputs
    .filter(({ dic }) => !['KNA', 'KSR'].includes(dic))
    .map(({ dic, nsn }) => [dic, nsn].join(' ').trim());
const number = (partNumber: string, cage = '0ZZ01') => ({ cage, partNumber });

describe('LSR', () => {
  it('3.230.1: one item that meets the criteria is an actual match, and hides a possible one', async () => {
    const flis = await catalogOf(['A-1']);
    await bearing(flis, part('A-1', { rncc: '5', rnvc: '1' }));
    expect(await lsr(flis, 'P', part('A1'))).toMatchObject([
      { dic: 'KNA' },
      { dic: 'KSR', to: ['HD'] },
      { dic: 'KMR', reference: part('A1'), matches: 1 },
      {
        dic: 'KMH',
        nsn: nth(1),
        matched: part('A-1'),
        fileData: { identification: { itemName: 'SCREW,MACHINE' } },
      },
    ]);
    await audited(flis);
  });

  it('3.230.2: several are probable matches', async () => {
    const flis = await catalogOf(['A']);
    await bearing(flis, part('A', { rnjc: '1' }));
    expect(found(await lsr(flis, 'P', part('A')))).toEqual([
      'KMR',
      `KMQ ${nth(1)}`,
      `KMQ ${nth(2)}`,
    ]);
  });

  it('3.230.3: one that misses the criteria is a possible match', async () => {
    const flis = await catalogOf(['A']);
    expect(found(await lsr(flis, 'P', part('A', { rncc: '5', rnvc: '1' })))).toEqual([
      'KMR',
      `KMG ${nth(1)}`,
    ]);
  });

  it.each(['F', 'S'])(
    '3.230.4 and 5: with type %s, the same numbers are an exact match, and more or fewer a partial one',
    async (type) => {
      const flis = await catalogOf([]);
      await bearing(flis, part('A'), part('B'));
      const [exact, partial] = [
        ['KMR', `KME ${nth(1)}`],
        ['KMR', `KMP ${nth(1)}`],
      ];
      expect(found(await lsr(flis, type, number('A'), number('B')))).toEqual([...exact, ...exact]);
      expect(found(await lsr(flis, type, number('A')))).toEqual(partial);
      expect(found(await lsr(flis, type, number('A'), number('B'), number('C')))).toEqual([
        ...partial,
        ...partial,
        'KNR',
      ]);
    },
  );

  it('3.230.6 and 7: another CAGE is no match, unless it is of the same corporation', async () => {
    const flis = await catalogOf(['A']);
    expect(await lsr(flis, 'P', number('A', '0ZZ02'))).toMatchObject([
      {},
      {},
      { dic: 'KNR', reference: number('A', '0ZZ02') },
    ]);
    await flis.app.commands.execute(
      new AssociateCages({ association: 'Z0001', cages: ['0ZZ01', '0ZZ02'] }, operator),
    );
    expect(await lsr(flis, 'P', number('A', '0ZZ02'))).toMatchObject([
      {},
      {},
      { dic: 'KMR', reference: { cage: '0ZZ02' } },
      { dic: 'KMA', nsn: nth(1), matched: { cage: '0ZZ01' } },
    ]);
  });

  it('3.220.2: a classified item gives back only the number that was submitted', async () => {
    const flis = await catalogOf(['A'], { status: 'S' });
    const outputs = await lsr(flis, 'P', number('A'));
    expect(found(outputs)).toEqual(['KMS']);
    expect(JSON.stringify(outputs)).not.toMatch(/950-0001|SCREW/);
  });

  it("3.250.9: another NATO country's item gives only its stock number", async () => {
    const flis = await catalogOf([]);
    await setRange(flis, '129500001', '129500009');
    await bearing(flis, part('A'));
    for (const outputs of [await lsr(flis, 'P', number('A')), await lsf(flis, '129500001')]) {
      expect(outputs.at(-1)).toMatchObject({ dic: 'KMN', nsn: '5305-12-950-0001' });
      expect(JSON.stringify(outputs)).not.toMatch('SCREW');
    }
  });

  it('3.260.1: gives 25 reference numbers and says that there are more, which an LTI gives', async () => {
    const flis = await catalogOf([]);
    await bearing(flis, ...Array.from({ length: 25 }, (_, index) => part(`A${index}`)));
    const given = async () => (await lsr(flis, 'P', number('A0'))).at(-1).fileData;
    expect((await given()).moreReferences).toBeUndefined();
    await approved(flis, { dic: 'LAR', nsn: nth(1), references: [part('B')] });
    expect(await given()).toMatchObject({ references: { length: 25 }, moreReferences: true });
    expect((await approved(flis, { dic: 'LTI', nsn: nth(1) }))[1].fileData.references).toHaveLength(
      26,
    );
  });

  it('3.260.2: gives file data for 20 matches, and the NSN alone for the rest', async () => {
    const flis = await catalogOf([]);
    for (let count = 0; count < 22; count += 1) await bearing(flis, part('A', { rnjc: '1' }));
    const matches = (await lsr(flis, 'P', number('A'))).slice(3);
    expect(matches.map(({ nsn, fileData }) => (fileData ? 'data' : nsn))).toEqual([
      ...Array(20).fill('data'),
      nth(21),
      nth(22),
    ]);
  });
});

describe('LSF and LTI', () => {
  it('3.210.1 and 4: give the segments that are asked for, or say that there are none', async () => {
    const flis = await catalogOf(['A']);
    const [, kis] = await lsf(flis, nth(1), { segments: ['C', 'G'] });
    expect([kis.dic, kis.fileData]).toEqual(['KIS', { status: '0', references: [part('A')] }]);
    expect(found(await lsf(flis, nth(1), { segments: 'E,G' }))).toEqual([`KTN ${nth(1)}`]);
    expect((await send(flis, { dic: 'LSF', nsn: nth(2) })).errors).toMatchObject([{ code: 'FN' }]);
  });

  it('3.240.16: future data comes when it is asked for, and never to a foreign government', async () => {
    const flis = await catalogOf(['A']);
    await approved(flis, {
      dic: 'LCD',
      nsn: nth(1),
      effectiveDate: '2027-03-01',
      cmd: { unitPrice: '13.10' },
    });
    const future = async (more: object) => (await lsf(flis, nth(1), more))[1].fileData.future;
    for (const more of [{ segments: 'H,Z' }, { dic: 'LTI' }])
      expect(await future(more)).toMatchObject([{ cmd: { unitPrice: '13.10' } }]);
    for (const more of [{}, { segments: 'B,Z' }, { dic: 'LTI', by: 'ZK' }])
      expect(await future(more)).toBeUndefined();
  });

  it('3.250.14: a nonstandard item brings the data of its standard one', async () => {
    const flis = await catalogOf(['A', 'B']);
    await approved(flis, {
      dic: 'LAS',
      nsn: nth(1),
      standardization: { isc: '1', replaced: [{ nsn: nth(2) }] },
    });
    expect(found(await lsf(flis, nth(2)))).toEqual([`KIS ${nth(2)}`, `KMT ${nth(1)}`]);
    expect(found(await lsf(flis, nth(1)))).toEqual([`KIS ${nth(1)}`]);
  });

  it('3.210.2 and 3: a cancelled item leads down its chain, if it has one, and its entry clears', async () => {
    const flis = await catalogOf(['A', 'B', 'C', 'D']);
    const cancel = (dic: string, place: number, by?: number, effectiveDate = '2027-03-01') =>
      approved(flis, {
        dic,
        nsn: nth(place),
        replacementNsn: by && nth(by),
        effectiveDate,
      });
    await cancel('LKD', 1, 2);
    await cancel('LKU', 2, 3, '2027-04-01');
    await cancel('LKV', 4);
    await flis.advance('2027-04-01');
    const outputs = await lsf(flis, nth(1));
    expect(outputs).toMatchObject([
      { dic: 'KFS', status: '7', replacementNsn: nth(2), successors: [nth(2), nth(3)] },
      { dic: 'KFE', nsn: nth(3) },
    ]);
    expect(await flis.entry(outputs[0].dcns[0])).toMatchObject({
      status: 'cleared',
      answerDic: 'KFS',
    });
    expect(await lsf(flis, nth(4))).toMatchObject([{ dic: 'KFS', status: '4' }]);
  });

  it('stops in a cycle that an extract brought', async () => {
    const flis = await catalogOf([]);
    await flis.import(
      tempFile(
        'NIIN,CANCELLED_NIIN_FSC,CANCELLED_NIIN,NIIN_STAT_CD\n019500002,5305,019500001,5\n019500001,5305,019500002,5\n',
      ),
    );
    expect(await lsf(flis, nth(1))).toMatchObject([{ dic: 'KFS', successors: [nth(2)] }]);
    expect((await flis.item(nth(2))).successors).toEqual([nth(1)]);
  });

  it('makes no cycle, even when two instances try at once', async () => {
    const one = await catalogOf(['A', 'B']);
    const two = await open(one.dir);
    const lku = (place: number) => ({
      dic: 'LKU',
      nsn: nth(place),
      replacementNsn: nth(3 - place),
      effectiveDate: '2027-03-01',
    });
    const results = await Promise.all([send(one, lku(1)), send(two, lku(2))]);
    expect(results.flatMap(({ errors }) => errors)).toMatchObject([
      { rule: 'cancellation.still-replaces' },
      { rule: 'cancellation.replacement' },
    ]);
  });
});
