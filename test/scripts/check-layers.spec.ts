// The check of the layers is run on a made-up tree that breaks each of its rules once.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ROOT, tempDir } from '../support/sandbox';

const ALLOWED = [
  ['src/hosts/cli', 'src/contexts/catalog/commands'],
  ['src/contexts/catalog/commands', 'domain/catalog/model/item'],
  ['src/platform/store', 'domain/kernel/log'],
  ['console/src/app', 'src/client/types'],
];

const FORBIDDEN = [
  ['imports-run-down-the-layers', 'src/platform/clock', 'src/formats/cards'],
  ['imports-run-down-the-layers', 'domain/catalog/model/fold', 'domain/catalog/families/freight'],
  ['shared-code-knows-no-context', 'src/formats/sheets', 'domain/catalog/model/item'],
  ['contexts-do-not-know-each-other', 'src/contexts/tools/loans', 'domain/catalog/model/item'],
  ['console-takes-only-types-from-the-client', 'console/src/shell', 'domain/kernel/log'],
  ['no-circle-of-files-or-types', 'domain/kernel/egg', 'domain/kernel/hen'],
];

const CIRCLES = [
  ['domain/kernel/hen', 'domain/kernel/egg'],
  ['src/hosts/a/x/one', 'src/hosts/b/y/two'],
  ['src/hosts/b/z/three', 'src/hosts/a/w/four'],
];

/** Each import is of a type alone, which is the easiest kind to miss. */
function check(imports: string[][]) {
  const cwd = tempDir();
  const write = (name: string, line: string) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, `${name}.ts`), line, { flag: 'a' });
  };
  for (const [from, to] of imports) {
    write(from, `import type { T } from './${relative(dirname(from), to)}';\n`);
    write(to, 'export type U = 1;\n');
  }
  const script = join(ROOT, 'scripts/check-layers.mjs');
  return spawnSync(process.execPath, [script, 'domain', 'src', 'console'], {
    cwd,
    encoding: 'utf8',
  });
}

it('names each import against the layers, and each circle', () => {
  const { status, stdout } = check([
    ...ALLOWED,
    ...FORBIDDEN.map(([, ...pair]) => pair),
    ...CIRCLES,
  ]);
  const lines = stdout.trim().split('\n');
  expect(lines.slice(0, -1).sort()).toEqual(
    [
      ...FORBIDDEN.map(([rule, from, to]) => `${rule}: ${from}.ts → ${to}.ts`),
      'circle: domain/kernel/egg.ts → domain/kernel/hen.ts, and domain/kernel/hen.ts → domain/kernel/egg.ts',
      'circle: src/hosts/a/x/one.ts → src/hosts/b/y/two.ts, and src/hosts/b/z/three.ts → src/hosts/a/w/four.ts',
    ].sort(),
  );
  expect(status).toBe(1);
});
