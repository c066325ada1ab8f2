// Records what a built release shows its users, in test/released/recorded/VERSION.
// Usage: node scripts/record-release.mjs FOLDER, where FOLDER has the release's package.json and dist.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';

const [folder] = process.argv.slice(2);
if (!folder) {
  process.stderr.write('Give the folder of a built release.\n');
  process.exit(2);
}

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const { status } = spawnSync(process.execPath, [jest, '--verbose', 'test/released/released.spec'], {
  cwd: fileURLToPath(new URL('..', import.meta.url)),
  env: { ...process.env, FLIS_TEST_BUILD: resolve(folder), FLIS_TEST_RECORD: 'true' },
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
