import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compileIn, nodeIn } from '../../support/compile';
import { serverOn } from '../../support/http';
import { sandbox, tempDir } from '../../support/sandbox';

const ROOT = join(__dirname, '../../..');

it("a generated client compiles in strict mode, and runs the README's example", async () => {
  const server = await serverOn((await sandbox()).dir);
  const { token, get } = await server.as('operator');
  const folder = tempDir();
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'openapi.json'), (await get('/docs-json')).text);
  copyFileSync(join(__dirname, 'readme-example.mts'), join(folder, 'example.mts'));

  const generator = join(dirname(require.resolve('openapi-typescript/package.json')), 'bin/cli.js');
  const said = await nodeIn(folder, generator, 'openapi.json', '--output', 'flis.mts');
  expect(
    said.filter((line) => !/openapi-typescript \d|openapi\.json.*flis\.mts/.test(line)),
  ).toEqual([]);
  expect(await compileIn(folder, 'example.mts')).toEqual([]);

  const printed = await nodeIn(folder, 'example.mjs', server.url, token!);
  const kim =
    '2027-01-15  KIM  5305-01-900-0001  CT GM HD TU  2027-03-01 DS/I price 13.10 unit HD source SMS AAC D';
  expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toContain(kim);
  expect(printed).toEqual([
    'approved',
    'approved',
    'returned: IV',
    kim,
    'On record: 13.10 from SMS',
  ]);
});
