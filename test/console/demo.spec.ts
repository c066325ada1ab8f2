import { readFileSync } from 'node:fs';
import { liveAYear } from '../../src/hosts/demo/year';
import { serve } from '../support/cli';
import { emptySandbox, operator, tempDir } from '../support/sandbox';
import { card, inBrowser, press, shows, violations, visit } from './browser';

/** Each view, and something that the demo gives it to show. */
const VIEWS: Record<string, RegExp> = {
  '/': /Roll up \d+ lines.*Oldest rejects.*days KZKZ.*Behind/,
  '/items?q=gasket': /5330-01-900-\d{4} GASKET/,
  '/items/5305-01-900-1001': /DLA, manager.*Army.*Price over time.*KIM to/,
  '/items/5305-01-900-1001?asOf=2027-03-01': /Today: \$/,
  '/submit?dic=LCM&nsn=5305-01-900-1001': /SCREW.*It would be/,
  '/submit?correct=KZKZ27005OKE0003': /It would be returned/,
  '/submit/file': /Drop a file/,
  '/suspense': /days KZKZ27005OKE0003/,
  '/suspense?listing=F-314': /Approvals.*DEM\d{4}/,
  '/future': /\d+ pending.*DEM\d{4}/,
  '/future?show=roll-ups': /Due \d+ Mar 2028/,
  '/outputs': /Live.*KNA/,
  '/outputs?as=cards': /Live.*KNA/,
  '/outputs/subscriptions': /Caught up.*navy-supply/,
  '/statistics': /Jan 2028.*KZ LCD/,
  '/audit': /Verify the log/,
  '/audit/trace/KZKZ27005OKE0001': /Change approved.*KIM/,
};

inBrowser('the demo', () => {
  it('has something in every view, which axe passes and a narrow window holds', async () => {
    const { url, token, link, child, closed } = await serve(tempDir(), 'demo');
    expect(link).toBe(`${url}/#token=${token}`);
    const page = await visit(url, token);
    await shows(page.getByRole('complementary'), 'made up');

    for (const [path, content] of Object.entries(VIEWS)) {
      await page.setViewportSize({ width: 1280, height: 800 });
      await page.goto(path);
      await shows(page.getByRole('main'), content);
      await page.locator('.loading').first().waitFor({ state: 'detached' });
      expect({ path, found: await violations(page) }).toEqual({ path, found: [] });
      await page.setViewportSize({ width: 375, height: 700 });
      await page.waitForFunction('document.documentElement.scrollWidth <= innerWidth');
    }

    await page.goto('/audit');
    await press(page, 'Verify');
    await shows(card(page, 'Verify the log'), 'The log is sound');
    await press(page, 'Replay');
    await shows(card(page, 'Replay the decisions'), 'Different: 0. Not replayed: 0.');

    await page.goto('/statistics?period=2027-01');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      press(page, 'Download CSV'),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/KZ,LCD,KRE,IV,1/);

    child.kill('SIGINT');
    await closed;
  }, 600_000);
});

it('lives the same year every time, and leaves only recent rejects', async () => {
  const year = async () => {
    const store = await emptySandbox('2027-03-01');
    const { items } = await liveAYear(store.app, operator);
    const outputs = (await store.log()).filter(({ type }) => /^K..$/.test(type));
    const sent = outputs.map(({ type, data }) => JSON.stringify([type, data])).sort();
    return { items, sent, ages: (await store.suspense()).map(({ ageDays }) => ageDays) };
  };
  const first = await year();
  expect(first.items).toBeGreaterThan(200);
  expect(Math.max(...first.ages)).toBeGreaterThanOrEqual(15);
  expect(Math.max(...first.ages)).toBeLessThan(60);
  expect(await year()).toEqual(first);
});
