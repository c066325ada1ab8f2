// DLAM 4140.2 app. E-413 P, II.4.b and III.
import { wholeLine } from '../../../support/catalog';
import { type Fault, faulty } from '../../../support/faulty-store';
import {
  approved,
  audited,
  broken,
  catalogOf,
  described,
  familyOf,
  familyOfThree,
  lmx,
  nth,
  numbered,
  phrasing,
  send,
} from '../../../support/life';
import { open, type Sandbox } from '../../../support/sandbox';

const MARCH = '2027-03-01';
const three = (more?: object) => catalogOf(['A', 'B', 'C'], more);
const pending = (flis: Sandbox) =>
  Promise.all([1, 2, 3].map(async (place) => (await flis.item(nth(place))).future.length));
const to = (code: string, place: number, orderOfUse?: string) => ({
  code,
  relatedNsn: nth(place),
  orderOfUse,
});
const own = (orderOfUse: string) => ({ code: ' ', orderOfUse });
const adding = (...lines: object[][]) =>
  lmx(MARCH, ...lines.map((phrases, index) => phrasing(nth(index + 1), 'LAD', ...phrases)));

it('reads a family in order of use, from any of its items', async () => {
  const flis = await three();
  await approved(flis, familyOfThree());
  for (const place of [1, 2, 3]) {
    expect(
      (await familyOf(flis, nth(place), { asOf: MARCH })).map(
        ({ nsn, relationship }) => `${nsn} ${relationship}`,
      ),
    ).toEqual([`${nth(3)} substitutable`, `${nth(2)} interchangeable`, `${nth(1)} master`]);
  }
});

it('returns the whole package for any fault in the family', async () => {
  const flis = await three();
  const generic = [own('ZZZ'), to('S', 2, 'AAA'), to('S', 3, 'AAB')];
  const cases: [string, object][] = [
    ['family.pairs', adding([own('AAB'), to('G', 2, 'AAA')], [to('F', 1)])],
    ['family.pairs', adding([own('ABA'), to('7', 2, 'AAA')])],
    ['family.pairs', adding(generic, [to('3', 1), to('J', 3)], [to('3', 1)])],
    ['family.generic', adding([to('J', 2)], [to('J', 1)])],
    [
      'family.one-master',
      adding(
        [to('E', 2), to('E', 3)],
        [own('AAB'), to('G', 1, 'AAA')],
        [own('AAB'), to('G', 1, 'AAA')],
      ),
    ],
    ['family.order-of-use', adding([to('G', 2, 'AAA')], [to('E', 1)])],
    ['family.order-of-use', adding([own('AAB'), to('G', 2, 'AAA')], [to('E', 1, 'AAA')])],
    ['family.order-of-use', adding([own('AAA'), to('G', 2, 'AAA')], [to('E', 1)])],
    [
      'family.order-of-use',
      adding([own('AAB'), { ...to('G', 2, 'AAA'), jumpTo: 'QQQ' }], [to('E', 1)]),
    ],
    ['family.subgroups', adding([own('AAA'), to('G', 2, 'AAB')], [to('E', 1)])],
    ['family.subgroups', adding([own('AAB'), to('7', 2, 'AAA')], [to('F', 1)])],
    ['family.package', { ...familyOfThree(), nsn: nth(9) }],
    ['cmd.effective-date.window', familyOfThree('2027-05-01')],
    ['cmd.phrase.family', { ...phrasing(nth(2), 'LAD', to('E', 1)), effectiveDate: MARCH }],
  ];
  for (const [rule, transaction] of cases)
    expect([transaction, await broken(flis, transaction)]).toEqual([transaction, [rule]]);
  expect(await broken(flis, adding([to('E', 9)]))).toContain('family.related-item');
  expect(await pending(flis)).toEqual([0, 0, 0]);
  const whole = adding(generic, [to('3', 1), to('J', 3)], [to('3', 1), to('J', 2)]);
  expect(await broken(flis, whole)).toEqual(['family.generic-advice']);
  whole.transactions[0].cmd.aac = 'W';
  await approved(flis, whole);
  expect(await broken(flis, lmx(MARCH, phrasing(nth(2), 'LDD', { code: 'J' })))).toEqual([
    'family.pairs',
  ]);
  await audited(flis);
});

it("carries a whole family onto the Army's medical lines (vol. 6, app. 6-2-D part 6, 12.a(3) and 13)", async () => {
  const flis = await three({
    moeRules: [{ rule: 'A9C1' }],
    fsc: '5305',
    cmd: { ...wholeLine, sos: 'S9M' },
  });
  await approved(flis, familyOfThree());
  await flis.advance(MARCH);
  const [army, manager] = (await flis.item(nth(1))).cmd;
  expect(army).toMatchObject({
    moe: 'DA',
    generatedBy: 'service-line.army.aligned',
    phrases: manager.phrases,
  });
  expect(await flis.outputs({ dic: 'KIM', to: 'CT', nsn: nth(1) })).toMatchObject([
    {},
    { date: '2027-01-15', indicator: 'I' },
  ]);
});

// It opens its entry, holds three items, is decided, changes three items, and closes.
const STEPS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

describe.each<Fault>(['before-writing', 'after-writing'])('an LMX that is killed %s', (fault) => {
  async function killedAt(step: number, transaction: object) {
    const flis = await three();
    let appends = 0;
    // Nothing is written from that step on, as if the process were dead.
    const dying = await open(flis.dir, {
      wrap: faulty(() =>
        (appends += 1) < step ? undefined : appends === step ? fault : 'before-writing',
      ),
    });
    await expect(dying.submit(transaction)).rejects.toThrow('injected');
    return flis;
  }

  it.each(STEPS)('at step %i ends whole or absent after the next cycle', async (step) => {
    const transaction = numbered(familyOfThree());
    const flis = await killedAt(step, transaction);
    await Promise.all([flis.cycle(), (await open(flis.dir)).cycle()]);
    const wasReceived = step > 1 || fault === 'after-writing';
    expect(await pending(flis)).toEqual(wasReceived ? [1, 1, 1] : [0, 0, 0]);
    await audited(flis);
    expect((await flis.submit(transaction)).outputs.map(({ dic }: any) => dic)).toEqual([
      'KNA',
      'KIF',
      'KIF',
      'KIF',
    ]);
    expect(await flis.outputs({ dic: 'KIF' })).toHaveLength(3);
  });

  it.each([3, 5, 7])(
    'at step %i leaves nothing when it is wrong, and holds up nobody',
    async (step) => {
      const wrong = familyOfThree();
      wrong.transactions[2].cmd.phrases[0].code = 'E';
      const flis = await killedAt(step, numbered(wrong));
      await approved(flis, { dic: 'LCD', nsn: nth(1), identification: { demil: 'B' } });
      await flis.cycle();
      expect(await pending(flis)).toEqual([0, 0, 0]);
      await audited(flis);
    },
  );
});

it('has no more steps than are tested', async () => {
  let appends = 0;
  const flis = await open((await three()).dir, { wrap: faulty(() => void (appends += 1)) });
  await approved(flis, familyOfThree());
  expect(appends).toBe(STEPS.length);
});

it('lets one of two racing packages have an item, and the other nothing', async () => {
  const one = await three();
  const joining = (master: number) =>
    lmx(
      MARCH,
      phrasing(nth(master), 'LAD', own('AAB'), to('G', 2, 'AAA')),
      phrasing(nth(2), 'LAD', to('E', master)),
    );
  const two = await open(one.dir);
  const [first, second] = await Promise.all([send(one, joining(1)), send(two, joining(3))]);
  expect([first.status, second.status].sort()).toEqual(['approved', 'returned']);
  expect(await pending(one)).toEqual(first.status === 'approved' ? [1, 1, 0] : [0, 1, 1]);
  await audited(one);
});

it('relates a standard item and those that it replaces, on both sides', async () => {
  const flis = await three();
  const las = (isc: string, ...replaced: object[]) => ({
    dic: 'LAS',
    nsn: nth(1),
    standardization: { isc, replaced },
  });
  const lds = (place: number) => ({
    dic: 'LDS',
    nsn: nth(1),
    standardization: { replaced: [{ nsn: nth(place) }] },
  });
  const segments = () =>
    Promise.all([1, 2, 3].map(async (place) => (await flis.item(nth(place))).standardization));
  expect(await broken(flis, las('1', { nsn: nth(2), isc: 'E' }))).toEqual(['standardization.pair']);
  expect(await broken(flis, las('1', { nsn: nth(2) }, { nsn: nth(9) }))).toEqual(['item.on-file']);
  expect(await broken(flis, lds(2))).toEqual(['standardization.related']);
  expect(
    (await approved(flis, las('B', { nsn: nth(2) }, { nsn: nth(3) }))).map(({ dic }) => dic),
  ).toEqual(['KNA', 'KAS', 'KAS', 'KAS']);
  expect(await broken(flis, las('B', { nsn: nth(2) }))).toEqual(['standardization.unrelated']);
  expect(await broken(flis, { dic: 'LCS', nsn: nth(2), standardization: { isc: '5' } })).toEqual([
    'standardization.code',
  ]);
  await approved(flis, lds(2));
  expect(await segments()).toEqual([
    { isc: 'B', relatedNsns: [nth(3)] },
    undefined,
    { isc: 'E', relatedNsns: [nth(1)] },
  ]);
  await audited(flis);
});

it('ends a relationship that one side has left, and spares the decision that it has now', async () => {
  const flis = await three();
  const replaced = [{ nsn: nth(2) }];
  await approved(flis, { dic: 'LAS', nsn: nth(1), standardization: { isc: '1', replaced } });
  await approved(flis, { dic: 'LKV', nsn: nth(2), effectiveDate: MARCH });
  await flis.advance(MARCH);
  await approved(flis, { dic: 'LBK', nsn: nth(2), ...described('B') });
  await approved(flis, { dic: 'LCS', nsn: nth(2), standardization: { isc: '5' } });

  expect(
    await approved(flis, { dic: 'LDS', nsn: nth(1), standardization: { replaced } }),
  ).toMatchObject([{ dic: 'KNA' }, { dic: 'KDS', nsn: nth(1) }]);
  expect((await flis.item(nth(1))).standardization).toBeUndefined();
  expect((await flis.item(nth(2))).standardization).toEqual({ isc: '5' });
  await audited(flis);
});
