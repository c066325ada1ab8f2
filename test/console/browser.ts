// A real Chromium, on the built console.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { eventually } from '../support/http';
import { afterTest } from '../support/sandbox';

/** The first is Chromium without its windows, and opens a tab in a quarter of the time. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** A browser that is named but missing fails the tests. */
const executablePath =
  process.env.FLIS_TEST_BROWSER ||
  NAMES.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  ).find((path) => existsSync(path));

let browser: Browser;
const faults: string[] = [];

afterEach(() => expect(faults.splice(0)).toEqual([]));

export function inBrowser(title: string, tests: () => void) {
  if (!executablePath) {
    process.stderr.write(
      `Skipped "${title}": no Chromium is on the PATH, and FLIS_TEST_BROWSER names none.\n`,
    );
    return describe.skip(title, tests);
  }
  describe(title, () => {
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: FLAGS });
    });
    afterAll(() => browser?.close());
    tests();
  });
}

/**
 * A tab of its own. The test fails if the page throws, breaks the content security policy, calls
 * another origin, or puts the token into an address.
 */
export async function visit(url: string, token?: string, path = '/') {
  const context = await browser.newContext({ baseURL: url, timezoneId: 'Pacific/Honolulu' });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);

  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
      faults.push(message.text());
  });
  page.on('request', (request) => {
    const [sent] = request.url().split('#');
    if (!sent.startsWith(url) || (token && sent.includes(token))) faults.push(sent);
  });

  afterTest(() => context.close());
  await page.goto(token ? `${path}#token=${token}` : path);
  return page;
}

export const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const press = (scope: Page | Locator, name: string) =>
  scope.getByRole('button', { name, exact: true }).click();
export const follow = (scope: Page | Locator, name: string) =>
  scope.getByRole('link', { name, exact: true }).click();
export const field = (scope: Page | Locator, name: string) =>
  scope.getByLabel(name, { exact: true });

export const shows = (locator: Locator, text: string | RegExp) =>
  eventually(async () => expect((await locator.innerText()).replace(/\s+/g, ' ')).toMatch(text));

/** A form is filled from the record a moment after it appears. Wait for that before typing in it. */
export const holds = (input: Locator, value: string) =>
  eventually(async () => expect(await input.inputValue()).toBe(value));

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

/** What axe finds, of any impact. */
export async function violations(page: Page) {
  await page.evaluate(AXE);
  // Every rule runs, but axe describes only the elements that fail, and only those leave the page.
  const found: any = await page.evaluate(
    "axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations)",
  );
  return found.map(({ id, nodes }: any) => `${id}: ${nodes[0].html}`);
}
