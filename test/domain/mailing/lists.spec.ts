import fc from 'fast-check';
import {
  EMPTY_MAP,
  type PersistentMap,
  valueAt,
  valuesIn,
  withValue,
} from '../../../domain/kernel/values/persistent-map';
import { stateOf } from '../../../domain/mailing/model/address';
import { labelRun } from '../../../domain/mailing/print/labels';
import type { ReportOrder } from '../../../domain/mailing/model/request';
import { reportOf } from '../../../domain/mailing/print/reports';
import { select } from '../../../domain/mailing/print/selection';
import { BOLTS, depot, DISC, NUTS, type Office, office, station, TEXT } from './office';

const labels = ({ world }: Office, format: string, ...criteria: object[]) =>
  labelRun(
    { kind: 'labels', format: world.register.formats[format], criteria, form: 'L', sets: 1 },
    { ...world, lists: world.lists.filter(({ entity }) => entity === 'DL') },
  );

it("carries a master's addresses and their distribution to its new code, and deletes them with it", () => {
  const list = office().does('changeMaster', { ...station, newCode: 'N00007' });
  expect(list.address('NV', 'N00007A')?.distribution).toEqual([{ dln: DISC, copies: 1000 }]);
  expect(list.address('NV', 'N00001A')).toBeUndefined();
  expect(
    list.does('deleteMaster', { ...station, code: 'N00007', expect: 1 }).address('NV', 'N00007A'),
  ).toBeUndefined();
});

it('adds by a wildcard only what the address lacks, and deletes every match', () => {
  const list = office().does('addDistribution', { ...depot, dln: 'FIIG*', copies: 9, expect: 1 });
  expect(list.address('DL', depot.code)?.distribution.map(({ copies }) => copies)).toEqual([
    2, 5, 9,
  ]);
  list.does('deleteDistribution', { ...depot, dln: 'FIIG*', expect: 2 });
  expect(list.address('DL', depot.code)?.distribution).toEqual([{ dln: DISC, copies: 2 }]);
});

it("keeps an existing distribution in a merge, and reaches every list with a product's change", () => {
  const list = office().does('changeProduct', { dln: DISC, newDln: NUTS });
  expect(list.address('DL', depot.code)?.distribution).toEqual([{ dln: NUTS, copies: 5 }]);
  expect(list.address('NV', 'N00001A')?.distribution).toEqual([{ dln: NUTS, copies: 1000 }]);
  expect(list.world.register.products).toHaveProperty(DISC);
});

it('replaces text literally, and a state only at the end of the last line', () => {
  const list = office()
    .does('changeAllAddresses', {
      entity: 'DL',
      text: { from: 'MAIN ST', to: 'MD $& ST' },
      expect: 1,
    })
    .does('changeAllAddresses', { entity: 'DL', state: { from: 'MD', to: 'VA' }, expect: 1 });
  expect(list.address('DL', depot.code)?.lines).toEqual([
    'MADE-UP DEPOT',
    '100 MD $& ST',
    'BALTIMORE VA',
  ]);
});

it.each([
  ['Baltimore, MD', 'MD'],
  ['DAYTON OH 45444-1234 USA', 'OH'],
  ['DAYTON OH 454441234', 'OH'],
  ['DAYTON OH 45444 1234', 'OH'],
  ['APO AE', 'AE'],
  ['RIO DE JANEIRO', undefined],
  ['MINSK BELARUS', undefined],
  ['TORONTO ON', undefined],
])('finds in %s the state %s', (last, state) => {
  expect(stateOf({ lines: ['OFFICE', last] })).toBe(state);
});

it('misses Baltimore in a search for BALTIMORE, applies a whole set, and adds sets up', () => {
  const { lists } = office().does('addAddress', {
    ...depot,
    ...TEXT,
    code: 'D000002',
    priority: '2',
    lines: ['Yard', 'Baltimore MD'],
  }).world;
  const found = (...sets: object[]) => select(lists, sets).map(({ address }) => address.code);
  expect(found({ text: 'BALTIMORE' })).toEqual(['D000001', 'N00001A']);
  expect(found({ text: 'BALTIMORE', priority: '1' }, { text: 'Baltimore' })).toEqual([
    'D000001',
    'D000002',
  ]);
});

it('gives format DL 18 rows: the code on 7, the address on 8 to 15, and the contents on 16', () => {
  const lines = ['1', '2', '3', '4', '5', '6', '7', 'BALTIMORE MD'];
  const [{ rows }] = labels(office().does('changeAddress', { ...depot, lines }), 'DL', {
    dln: DISC,
  }).labels(0, 1);
  expect(rows).toEqual([
    '',
    '',
    '',
    '',
    '',
    '',
    'D000001',
    ...lines.slice(0, 7),
    'BALTIMORE MD 21201',
    '1 FED LOG DISC 2',
    '',
    '',
  ]);
});

it('gives format PS 24 rows with the address from 11, and says that its ZIP code is missing', () => {
  const run = labels(office(), 'PS', { all: true });
  const [{ rows }] = run.labels(0, 1);
  expect([rows.length, rows.slice(10, 13), run.incomplete]).toEqual([24, TEXT.lines, [depot.code]]);
});

it('finds nothing missing in format PS when the last line ends in the ZIP code', () => {
  const incomplete = (last: string) =>
    labels(office().does('changeAddress', { ...depot, lines: ['DEPOT', last] }), 'PS', {
      all: true,
    }).incomplete;
  expect(incomplete('BALTIMORE MD 21201')).toEqual([]);
  expect(incomplete('BALTIMORE MD 21299')).toEqual([depot.code]);
});

it.each([
  ['BALTIMORE MD 21201', '21201', '212', '313', 'BALTIMORE MD 31301'],
  ['BALTIMORE MD 21201 USA', '21201-1234', '21201-12', '31301-99', 'BALTIMORE MD 31301 USA'],
  ['BALTIMORE MD 212011234', '21201-1234', '21201-12', '31301-99', 'BALTIMORE MD 313019934'],
  ['BALTIMORE MD 21201-1234', '21201', '212', '313', 'BALTIMORE MD 31301-1234'],
  ['OTTAWA ON K1A 0B1', 'K1A 0B1', 'K1A', 'K2B', 'OTTAWA ON K2B 0B1'],
  ['BOX 21201 BALTIMORE MD', '21201', '212', '313', 'BOX 21201 BALTIMORE MD'],
])('carries a global change of ZIP codes into the line %s', (last, zip, from, to, expected) => {
  const list = office()
    .does('changeAddress', { ...depot, lines: ['DEPOT', last], zip })
    .does('changeAllAddresses', { entity: 'DL', zip: { from, to }, expect: 1 });
  expect(list.address('DL', depot.code)).toMatchObject({
    lines: ['DEPOT', expected],
    zip: to + zip.slice(to.length),
  });
});

it.each([
  [2, '1 FEDLOG0001 FE 1000'],
  [1.7, '1 FEDLOG0001 1000'],
  [1.5, '1 1000'],
])('cuts no code or count on a row of %d inches', (printWidth, expected) => {
  const list = office()
    .does('changeDistribution', { ...depot, dln: DISC, newCopies: 1000 })
    .does('changeFormat', {
      format: 'DL',
      printWidth,
      charactersPerInch: 10,
      rows: { priority: 1, dln: 1, title: 1, copies: 1, line1: 2, line2: 3, line3: 4, zip: 5 },
    });
  const run = labels(list, 'DL', { dln: DISC });
  expect([run.labels(0, 1)[0].rows[0], run.incomplete]).toEqual([expected, [depot.code]]);
});

it("deletes a request by its name, but only for its own entity's token", () => {
  const id = 'x'.repeat(40);
  const list = office().does('requestExtract', { entity: 'DL', id, criteria: [{ all: true }] });
  const errors = (activity: string, fields = {}) =>
    list.send(
      'deleteRequest',
      { request: `DL.${id}`, ...fields },
      { id: 'test', role: 'submitter', activities: [activity] },
    ).errors;
  expect(errors('NV')).toMatchObject([{ code: '1089' }]);
  expect(errors('NV', { entity: 'NV' })).toMatchObject([{ code: '1096' }]);
  expect(errors('DL', { request: id })[0].message).toContain('Name the entity.');
  expect(errors('DL')).toBeUndefined();
  expect(errors('DL', { entity: 'DL' })).toMatchObject([{ code: '1352' }]);
});

it('sorts labels by DLN, priority and then copies as numbers', () => {
  const list = office()
    .does('addAddress', { ...depot, ...TEXT, code: 'A000001', priority: '1' })
    .does('addDistribution', { ...depot, code: 'A000001', dln: DISC, copies: 10 });
  expect(
    labels(list, 'DL', { dln: NUTS }, { dln: DISC })
      .labels(0, 9)
      .map(({ rows }) => rows[15]),
  ).toEqual(['1 FED LOG DISC 2', '1 FED LOG DISC 10', '1 NUTS 5']);
});

const address = ['DL', 'D000001', '1', TEXT.lines.join('\n'), '21201'];
const layout = {
  titles: ['DEPOTS'],
  fields: [
    { field: 'code', row: 1, column: 1 },
    { field: 'line3', row: 2, column: 2 },
  ],
  include: ['copies'],
};

it.each([
  [
    'dln-list',
    [
      [DISC, 'FED LOG DISC', 1, 2],
      [NUTS, 'NUTS', 1, 5],
      [BOLTS, 'BOLTS', 0, 0],
    ],
    7,
  ],
  [
    'dln-entities',
    [
      [DISC, 'FED LOG DISC', 'DL', 'DLSC', 1, 2],
      [NUTS, 'NUTS', 'DL', 'DLSC', 1, 5],
    ],
    7,
  ],
  ['addresses', [address], ''],
  [
    'distribution',
    [
      [...address, DISC, 'FED LOG DISC', 2],
      [...address, NUTS, 'NUTS', 5],
    ],
    7,
  ],
  [
    'picking-list',
    [
      [DISC, 'FED LOG DISC', '1', 2, 1, 2],
      [NUTS, 'NUTS', '1', 5, 1, 5],
    ],
    5,
  ],
  ['tailored', [['D000001', '\nBALTIMORE MD', '2\n5']], 'Addresses: 1'],
])('makes the report %s', (report, expected, lastTotal) => {
  const { rows } = reportOf(
    { kind: 'report', report, criteria: [{ priority: '1' }], layout } as ReportOrder,
    office().world,
  );
  expect(rows.filter(({ isTotal }) => !isTotal).map(({ cells }) => cells)).toEqual(expected);
  expect(rows.at(-1)?.cells.at(-1)).toBe(lastTotal);
});

it('keeps in a persistent map what a Map would, and leaves each earlier one as it was', () => {
  const steps = fc.array(
    fc.tuple(fc.nat(150).map(String), fc.option(fc.nat(), { nil: undefined })),
    { minLength: 200, maxLength: 400 },
  );
  fc.assert(
    fc.property(steps, (all) => {
      const maps: PersistentMap<number>[] = [EMPTY_MAP];
      for (const [key, value] of all) maps.push(withValue(maps.at(-1)!, key, value));
      for (const count of [100, all.length]) {
        const model = new Map(all.slice(0, count));
        for (const [key, value] of model) expect(valueAt(maps[count], key)).toBe(value);
        expect([...valuesIn(maps[count])].sort()).toEqual(
          [...model.values()].filter((each) => each !== undefined).sort(),
        );
      }
    }),
    { seed: 18, numRuns: 10 },
  );
});
