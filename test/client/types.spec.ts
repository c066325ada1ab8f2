import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { compileIn } from '../support/compile';
import { tempDir } from '../support/sandbox';

it("the package's types refuse a wrong transaction, and need no other package", async () => {
  const folder = tempDir();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(__dirname, '../..'), join(folder, 'node_modules/flis-ledger'), 'junction');
  copyFileSync(join(__dirname, 'typed-transactions.mts'), join(folder, 'program.mts'));

  const said = await compileIn(folder, '--noEmit', '--listFiles', 'program.mts');
  const isOurs = (line: string) => /\/dist\/(src|domain|projections)\/\S+\.d\.ts$/.test(line);
  const isStandard = (line: string) => /\/typescript\/lib\/lib[\w.]+$/.test(line);
  expect(said.filter(isOurs)).toContainEqual(expect.stringContaining('src/index.d.ts'));
  const others = said
    .filter((line) => !isOurs(line) && !isStandard(line))
    .map((line) => /node_modules\/(@[^/]+\/)?[^/]+/.exec(line)?.[0] ?? line);
  expect([...new Set(others)]).toEqual([expect.stringMatching(/program\.mts$/)]);
});
