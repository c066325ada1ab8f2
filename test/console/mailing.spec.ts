import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serverOn } from '../support/http';
import { EXAMPLE, tempDir, tempFile } from '../support/sandbox';
import { card, field, follow, inBrowser, press, shows, violations, visit } from './browser';

const example = (name: string) => readFileSync(join(EXAMPLE, 'mailing', name), 'utf8');

inBrowser('the mailing lists in the console', () => {
  it('appear once there is a list, and let a publisher edit, load and print', async () => {
    const server = await serverOn(tempDir());
    const manager = await server.as('operator');
    for (const line of example('products.jsonl').trim().split('\n'))
      await manager.post('/v1/mailing/inputs', line);
    const page = await visit(server.url, (await server.as('submitter', 'DL')).token, '/mailing');
    await shows(page.locator('main'), 'There is no such view');
    expect(await page.getByRole('link', { name: 'Mailing' }).count()).toBe(0);

    await manager.post('/v1/mailing/loads', example('addresses.csv'));
    await page.reload();
    await field(page, 'Text').fill('HARBOR');
    await press(page, 'Find');
    await follow(page, 'D000002');
    await page.locator('textarea').fill('<b>YARD</b>\nBALTIMORE MD');
    await field(card(page, 'DL D000002'), 'ZIP code').fill('');
    await press(page, 'Save');
    await shows(card(page, 'DL D000002'), '1180');
    await field(card(page, 'DL D000002'), 'ZIP code').fill('21226');
    await press(page, 'Save');
    await shows(card(page, 'DL D000002'), 'Saved.');
    expect(await violations(page)).toEqual([]);

    await follow(page, 'Load a file');
    await page
      .locator('input[type=file]')
      .setInputFiles(
        tempFile(
          'entity,code,dln,copies\nDL,D000002,FIIG000002,1\nDL,D000009,FIIG000002,1\n',
          'more.csv',
        ),
      );
    await press(page, 'Load the file');
    await shows(card(page, 'Results'), /1 added, 0 unchanged, 1 returned.*1008/);

    await follow(page, 'Labels');
    await shows(card(page, 'The first sheet'), '<b>YARD</b>');
    expect(await violations(page)).toEqual([]);
    await page.emulateMedia({ media: 'print' });
    // B.42: three across, each 4.625 by 3 inches, at 96 pixels to the inch.
    expect(await page.locator('.to-print .sheet > div').nth(1).boundingBox()).toEqual({
      x: 444,
      y: 0,
      width: 444,
      height: 288,
    });
  });
});
