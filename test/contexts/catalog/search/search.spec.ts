import fc from 'fast-check';
import {
  SearchItems,
  SearchParameters,
} from '../../../../src/contexts/catalog/search/search-items';
import { flis as cli, json } from '../../../support/cli';
import { serverOn } from '../../../support/http';
import { sandbox, type Sandbox, SCREW } from '../../../support/sandbox';
import { record } from '../../../support/statistics';

const BLADE = '2840-01-900-0002';
const DAY = '2027-01-05';
const standard = { cage: '96906', partNumber: 'MS35206-245' };

async function catalog() {
  const flis = await sandbox();
  const references = (niin: string, ...recorded: object[]) =>
    record(flis, niin, DAY, ['ReferencesChanged', { recorded, removed: [] }]);
  await references('019000001', standard);
  await references('019000002', { cage: '0AB12', partNumber: 'ÜK 60/890' });
  return flis;
}

const find = async (flis: Sandbox, q: string) =>
  (await flis.list(SearchItems, SearchParameters, { q })).map(({ nsn }) => nsn);

it('finds an item by name, part number, CAGE, class or part of its NSN', async () => {
  const flis = await catalog();
  const expected = {
    'machine screw': [SCREW],
    'SCREW,MACHINE': [SCREW],
    turb: [BLADE],
    'ms35206-245': [SCREW],
    MS35206245: [SCREW],
    'MS 35206': [SCREW],
    'uk 60/890': [BLADE],
    '0ab12': [BLADE],
    '96906 MS35206-245': [SCREW],
    '2840': [BLADE],
    '5305 screw': [SCREW],
    '5305-01-9': [SCREW],
    '5305 01 900 0001': [SCREW],
    '01-900': [SCREW, BLADE, '8030-01-900-0003'],
    '900-0002': [BLADE],
    '5305 blade': [],
    '0190': [],
    'screw OR blade': [],
    'NOT screw': [],
    '"*': [],
  };
  for (const [q, nsns] of Object.entries(expected))
    expect([q, await find(flis, q)]).toEqual([q, nsns]);
});

it('follows a change of name, class or reference number', async () => {
  const flis = await catalog();
  expect(await find(flis, 'screw')).toEqual([SCREW]);
  await record(
    flis,
    '019000001',
    DAY,
    ['ItemIdentified', { identity: { itemName: 'BOLT', fsc: '5306' } }],
    ['ReferencesChanged', { recorded: [], removed: [standard] }],
  );
  for (const q of ['screw', '96906', '5305']) expect(await find(flis, q)).toEqual([]);
  for (const q of ['bolt', '5306', SCREW])
    expect(await find(flis, q)).toEqual(['5306-01-900-0001']);
});

it('takes any text as text', async () => {
  const flis = await catalog();
  const piece = fc.oneof(
    fc.constantFrom('"', "'", '*', '(', ')', ' ', '-', '^', ':', '_', '\0', 'NEAR', 'AND', 'terms'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 8 }), async (pieces) => {
      expect(await find(flis, `${pieces.join('')} nosuchword`)).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('shows a classified item only to those who are recorded on it, on any page', async () => {
  const flis = await catalog();
  await record(flis, '019000001', DAY, ['ItemIdentified', { identity: { status: 'S' } }]);
  const { as } = await serverOn(flis.dir);
  const [outsider, user] = [await as('subscriber', 'PA'), await as('subscriber', 'SU')];
  for (const q of ['screw', '96906', SCREW]) {
    expect((await outsider.get(`/v1/items?q=${q}`)).body).toEqual({ items: [], next: '0' });
    expect((await user.get(`/v1/items?q=${q}`)).body.items).toEqual([
      { nsn: SCREW, itemName: 'SCREW,MACHINE', status: 'S', references: [standard] },
    ]);
  }
  const page = async (after = '') =>
    (await outsider.get(`/v1/items?q=01-900&limit=1&after=${after}`)).body;
  const first = await page();
  const second = await page(first.next);
  expect([first, second, await page(second.next)]).toMatchObject([
    { items: [{ nsn: BLADE }] },
    { items: [{ nsn: '8030-01-900-0003' }] },
    { items: [] },
  ]);
  for (const query of ['', '?q=a&after=x', `?q=${'a'.repeat(201)}`])
    expect(await outsider.get(`/v1/items${query}`)).toMatchObject({ status: 400 });
});

it('is a command, whose status says whether it found anything', async () => {
  const { dir } = await catalog();
  expect(await json(dir, ['search', 'machine', 'screw'])).toMatchObject([{ nsn: SCREW }]);
  expect(await cli(dir, ['search', 'anvil'])).toMatchObject({ status: 1, stdout: 'None.\n' });
});
