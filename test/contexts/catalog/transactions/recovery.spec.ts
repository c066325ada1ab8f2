import { failOnce, faulty } from '../../../support/faulty-store';
import { lcd, open, sandbox, type Sandbox } from '../../../support/sandbox';

const dics = async (flis: Sandbox) => (await flis.outputs()).map(({ dic }) => dic);

const CRASHES = [
  ['SuspenseOpened', 'after-writing'],
  ['KNA', 'before-writing'],
  ['KNA', 'after-writing'],
  ['SuspenseCleared', 'before-writing'],
] as const;

describe.each(CRASHES)('a failure at %s, %s', (type, fault) => {
  async function crashed() {
    const flis = await sandbox(undefined, { wrap: failOnce(type, fault) });
    await expect(flis.submit(lcd(1))).rejects.toThrow('injected');
    expect(await flis.entry(lcd(1).dcn)).toMatchObject({ status: 'in-process' });
    return open(flis.dir);
  }

  it("is mended by the caller's retry, with one effect", async () => {
    const flis = await crashed();
    expect(await flis.submit(lcd(1))).toMatchObject({ status: 'approved', duplicate: true });
    expect(await dics(flis)).toEqual(['KNA', 'KIF']);
  });

  it('is mended by the daily cycle, even by two at once, for the first caller', async () => {
    const flis = await crashed();
    await Promise.all([flis.cycle(), (await open(flis.dir)).cycle()]);
    expect(await flis.entry(lcd(1).dcn)).toMatchObject({ status: 'cleared' });
    expect(await dics(flis)).toEqual(['KNA', 'KIF']);
    expect((await flis.log()).find((event) => event.type === 'KNA').metadata.caller).toBe('test');
  });
});

describe('two instances', () => {
  it('give one effect when they race on one DCN', async () => {
    const one = await sandbox();
    const two = await open(one.dir);
    const results = await Promise.all([one, two, one, two].map((flis) => flis.submit(lcd(1))));
    expect(results.filter(({ duplicate }) => !duplicate)).toHaveLength(1);
    expect(results.map(({ outputs }) => outputs)).toEqual(Array(4).fill(await one.outputs()));
  });

  it('lose no change when they race on one item', async () => {
    const one = await sandbox();
    const two = await open(one.dir);
    await Promise.all([one.submit(lcd(1)), two.submit(lcd(2, { cmd: { sos: 'SMS' } }))]);
    await Promise.all([one.advance('2027-03-01'), two.advance('2027-03-01')]);
    expect((await two.item()).cmd).toMatchObject([{ unitPrice: '13.10', sos: 'SMS' }]);
    expect(await dics(one)).toEqual(['KNA', 'KIF', 'KNA', 'KIF', 'KIM', 'KCM', 'KSS']);
  });
});

describe('a daily cycle that fails on one item', () => {
  it('does the others, reports the failure, and finishes the next time', async () => {
    let broken = false;
    const wrap = faulty(([{ stream }]) =>
      broken && stream === 'item-019000001' ? 'before-writing' : undefined,
    );
    const flis = await sandbox(undefined, { wrap });
    await flis.submit(lcd(1));
    await flis.submit(lcd(2, { dcn: '757527005OKE0002', nsn: '8030-01-900-0003' }));
    broken = true;
    await expect(flis.advance('2027-03-01')).rejects.toThrow('injected');
    expect(await flis.outputs({ dic: 'KIM' })).toMatchObject([{ nsn: '8030-01-900-0003' }]);
    broken = false;
    await flis.advance('2027-03-01');
    expect(await flis.outputs({ dic: 'KIM' })).toMatchObject([
      { date: '2027-01-15' },
      { date: '2027-01-15' },
    ]);
  });
});
