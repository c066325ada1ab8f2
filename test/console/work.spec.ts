import { serverOn } from '../support/http';
import { lcd, sandbox, SCREW, tempFile } from '../support/sandbox';
import { card, field, follow, holds, inBrowser, press, shows, violations, visit } from './browser';

async function signedIn(path = '/', role = 'operator', ...activities: string[]) {
  const store = await sandbox();
  const { url, as } = await serverOn(store.dir);
  const { token } = await as(role, ...activities);
  return { store, url, token, page: await visit(url, token, path) };
}

inBrowser('a cataloger', () => {
  it('sends a wrong change, corrects it, sees its KIM arrive, and looks back', async () => {
    const { page, url, token, store } = await signedIn();
    await field(page, 'Find an item').fill(SCREW);
    await page.keyboard.press('Enter');
    await follow(page, 'Change this item');
    await holds(field(page, 'Unit price'), '12.40');

    // 1 April is 86 days away, and a manager needs 48 to 78 (vol. 6, 6.2.12.e).
    await field(page, 'Unit price').fill('13.10');
    await field(page, 'Effective date').selectOption('Another date…');
    await field(page, 'Another effective date').fill('2027-04-01');
    await press(page, 'Submit');
    await shows(page.getByRole('alert'), 'It was returned');
    const help = await field(page, 'Effective date').getAttribute('aria-describedby');
    await shows(page.locator(`[id="${help}"]`), /86 days away.*vol\. 6, 6\.2\.12\.e/);
    expect(await violations(page)).toEqual([]);

    await follow(page, 'Suspense');
    await follow(page, 'Correct');
    await field(page, 'Effective date').selectOption('2027-03-01');
    await shows(card(page, 'Preview'), '15 Jan 2027 KIM to CT, GM, HD, TU');
    await press(page, 'Resubmit');
    await shows(card(page, 'Approved'), /KZKZ27005\w{7} was approved/);
    expect(await store.suspense({ status: 'cleared,reject' })).toMatchObject([
      { status: 'cleared', attempts: 2 },
    ]);

    const feed = await visit(url, token, '/outputs?dic=KIM');
    await shows(card(feed, 'Feed'), /Live.*No output matches yet/);
    await follow(page, 'Overview');
    await shows(card(page, 'Coming up'), '15 Jan 2027 Roll up 1 line for 1 Mar 2027');
    await field(page, 'Move to').fill('2027-03-01');
    await press(page, 'Move the clock');
    await shows(card(feed, 'Feed'), /15 Jan 2027 KIM .* 5305-01-900-0001 to CT, GM, HD, TU/);
    await press(feed, 'Cards');
    await shows(feed.locator('pre'), /^KIM/);

    await page.goto(`/items/${SCREW}`);
    await shows(card(page, 'Management data'), 'Unit price $13.10');
    await field(page, 'In effect on').fill('2027-02-01');
    await press(page, 'Show');
    await shows(card(page, 'Management data'), 'Unit price $12.40 Today: $13.10');
    await page.goto(`/items/${SCREW}?asOf=2027-03-01&knownAt=2027-01-10`);
    await shows(card(page, 'Management data'), 'Unit price $13.10');
    await shows(card(page, 'History'), 'Change approved for 1 Mar 2027');
    expect(await card(page, 'History').innerText()).not.toContain('KIM');
  });

  it('deletes a reject', async () => {
    const { page, store } = await signedIn('/', 'submitter', 'KZ');
    await store.submit(lcd(1, { effectiveDate: '2027-04-01' }));
    await page.goto('/suspense');
    await press(page, 'Delete');
    await page.getByLabel('requester').fill('OKE');
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('Enter');
    await shows(card(page, 'Rejects'), /was deleted.*No reject waits/);
    expect(await store.entry(lcd(1).dcn)).toMatchObject({ status: 'deleted' });
  });

  it('replaces a whole line without undoing what is pending', async () => {
    const { page, store } = await signedIn();
    await store.submit(lcd(1));
    await page.goto(`/submit?dic=LCM&nsn=${SCREW}`);
    await holds(field(page, 'Source of supply'), 'S9I');
    await field(page, 'Source of supply').fill('SMS');
    await shows(card(page, 'Preview'), 'It would be approved');
    await press(page, 'Submit');
    await card(page, 'Approved').waitFor();
    expect((await store.item()).future).toMatchObject([
      { cmd: { sos: 'SMS', unitPrice: '13.10', reparability: 'N' } },
    ]);
  });

  it('builds a package in the form', async () => {
    const { page, store } = await signedIn(`/submit?nsn=${SCREW}`);
    await field(page, 'Transaction').selectOption('LMD');
    await press(page, 'Add to Transactions');
    const [first, second] = [1, 2].map((at) => field(page, `Transactions ${at}`));
    await field(first, 'Transaction').selectOption('LDU');

    await field(first, 'MOE Rule').fill('N901');
    await field(second, 'Transaction').selectOption('LCD');
    await field(second, 'Acquisition advice code').selectOption('V');
    await field(page, 'Effective date').selectOption('2027-04-01');
    await press(page, 'Submit');
    await card(page, 'Approved').waitFor();
    expect((await store.item()).future).toMatchObject([
      { removedRules: [{ rule: 'N901' }] },
      { cmd: { aac: 'V' } },
    ]);
  });

  it('has an NSN assigned, and previews a duplicate of it as returned', async () => {
    const { page, store, url, token } = await signedIn('/submit?dic=LNK', 'submitter', 'KZ');
    const operator = await (await serverOn(store.dir)).as('operator');
    await operator.send('PUT', '/v1/niin-range', { first: '01-950-0001', last: '01-950-9999' });
    const typed = {
      'Supply class': '5305',
      'Item name': 'SETSCREW',
      'CAGE code': '0ZZ01',
      'Reference number': 'MS-100-4',
      'MOE Rule': 'A901',
      'Source of supply': 'S9I',
      'Unit price': '1.00',
    };
    const picked = {
      'Reference number category code': '3',
      'Reference number variation code': '2',
      'Acquisition advice code': 'D',
      'Unit of issue': 'HD',
      'Quantity per unit pack code': '1',
      'Controlled inventory item code': 'U',
      'Shelf-life code': '0',
    };
    const again = await visit(url, token, '/submit?dic=LNK');
    const fill = async (tab: typeof page) => {
      await press(tab, 'Add to Reference numbers');
      await press(tab, 'Add to MOE Rules');
      for (const [name, value] of Object.entries(typed)) await field(tab, name).fill(value);
      for (const [name, value] of Object.entries(picked))
        await field(tab, name).selectOption(value);
    };
    await fill(page);
    await press(page, 'Submit');
    await follow(card(page, 'Approved').getByRole('status'), '5305-01-950-0001');
    await shows(card(page, 'Reference numbers'), '0ZZ01 MS-100-4 3 Design control');
    await fill(again);
    await shows(card(again, 'Preview'), /It would be returned.*5305-01-950-0001/);
  });

  it('keeps a template, and can send JSON instead', async () => {
    const { page, store } = await signedIn(`/submit?nsn=${SCREW}`);
    await holds(field(page, 'Source of supply'), 'S9I');
    await field(page, 'Source of supply').fill('SMS');
    await field(page, 'Save this form as').fill('To SMS');
    await press(page, 'Save');
    await page.reload();
    await press(page, 'To SMS');
    await shows(card(page, 'Preview'), 'KSS to DAAS');

    await press(page, 'JSON');
    await field(page, 'Transaction').fill('{');
    await shows(page.getByRole('main'), 'This is not JSON yet');
    await field(page, 'Transaction').fill(JSON.stringify(lcd(1)));
    await press(page, 'Submit');
    await card(page, 'Approved').waitFor();
    expect((await store.item()).future).toMatchObject([
      { cmd: { sos: 'S9I', unitPrice: '13.10' } },
    ]);
  });

  it('checks a file, and then submits it', async () => {
    const { page, store } = await signedIn('/submit/file');
    const lines = [lcd(1), lcd(2, { effectiveDate: '2027-04-01', cmd: { sos: 'SMS' } })];
    await page
      .locator('[type=file]')
      .setInputFiles(tempFile(lines.map((each) => JSON.stringify(each)).join('\n')));
    await press(page, 'Check it, and store nothing');
    await shows(card(page, 'Results of the check'), /1 approved, 1 not.*86 days away/);
    expect(await store.outputs()).toEqual([]);
    await press(page, 'Submit the file');
    await shows(card(page, 'Results'), /1 approved, 1 not.*2 KZKZ27005OKE0002 Returned/);
    expect(await violations(page)).toEqual([]);
    expect((await store.item()).future).toHaveLength(1);
  });

  it("sees users' text as text", async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const { page, store } = await signedIn();
    await store.import(tempFile(`FSC,NIIN,ITEM_NAME\n5305,019000009,${markup}\n`));
    await store.submit(lcd(1, { cmd: { sos: markup } }));
    for (const path of ['/items/019000009', '/suspense', `/audit/trace/${lcd(1).dcn}`]) {
      await page.goto(path);
      await shows(page.getByRole('main'), markup);
      expect(await page.locator('main img').count()).toBe(0);
    }
  });
});

inBrowser('signing in', () => {
  it('takes the token out of the link at once, and stays on the view', async () => {
    const { page, url } = await signedIn(`/items/${SCREW}?asOf=2027-01-01`);
    await shows(page.getByRole('heading', { level: 1 }), 'SCREW,MACHINE');
    expect(page.url()).toBe(`${url}/items/${SCREW}?asOf=2027-01-01`);
    await press(page, 'Sign out');
    expect(await page.evaluate('sessionStorage.length + localStorage.length')).toBe(0);
  });

  it('says why a token is refused, and works by keyboard', async () => {
    const { url, token } = await signedIn();
    const page = await visit(url, 'flis_wrong', '/future');
    await shows(page.getByRole('alert'), 'did not issue that token');
    expect(await violations(page)).toEqual([]);
    await page.keyboard.type(`${token}\n`);
    await shows(page.getByRole('heading', { level: 1 }), 'Future file');
  });

  it.each([
    ['submitter', ['KZ'], 'Overview Items Submit Suspense Future file Outputs'],
    ['subscriber', ['CT'], 'Overview Items Future file Outputs'],
    ['subscriber', ['ZK'], 'Overview Items Outputs'],
    ['auditor', [], 'Overview Items Suspense Future file Outputs Statistics Audit'],
  ])('offers the %s %j only what it may do', async (role, activities, menu) => {
    const { page } = await signedIn('/', role, ...activities);
    await shows(page.getByRole('navigation', { name: 'Views' }), new RegExp(`^${menu}$`));
    await shows(card(page, 'Subscriptions'), 'Nobody has subscribed');
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(await card(page, 'Sandbox clock').count()).toBe(0);
    await page.goto(role === 'auditor' ? '/submit' : '/audit');
    await shows(page.getByRole('main'), 'Not for this token');
  });
});

inBrowser('any view', () => {
  it('warns that the clock has jumped', async () => {
    let ahead = 0;
    const store = await sandbox();
    const now = () => new Date(Date.now() + ahead);
    const { url, as } = await serverOn(store.dir, now, () => performance.now());
    const { token } = await as('operator');
    ahead = 3_650 * 86_400_000;
    const page = await visit(url, token, '/');
    await shows(page.getByRole('main'), /clock has jumped ahead.*flis confirm-clock/);
    expect(await violations(page)).toEqual([]);
  });
});
