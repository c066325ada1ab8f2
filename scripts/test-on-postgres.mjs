// Runs the tests of the application, of delivery and of the audit with their logs in PostgreSQL.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import process from 'node:process';

const PATHS = [
  // Those four folders test formats, on which no store bears.
  'test/contexts/(?!catalog/(cards|cli|descriptions|transaction-files)/)',
  'test/platform/(audit|cycle|delivery)/',
  'test/hosts/http/http.spec',
  'test/system/(two-servers|worked-example)',
];

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const { status } = spawnSync(process.execPath, [jest, ...PATHS, ...process.argv.slice(2)], {
  cwd: new URL('..', import.meta.url),
  env: { ...process.env, FLIS_TEST_STORE: 'postgres', FLIS_TEST_POSTGRES: 'required' },
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
