import { availableParallelism } from 'node:os';
import { env, execArgv } from 'node:process';

// Jest hands these to its workers. A larger young heap spares them most collections of garbage.
execArgv.push('--min-semi-space-size=64', '--max-semi-space-size=64');

const jsc = {
  target: 'es2022',
  parser: { syntax: 'typescript', decorators: true },
  transform: { legacyDecorator: true, decoratorMetadata: true },
};

// test/support/store.ts says how another store than SQLite is chosen.
const isOnServer = env.FLIS_TEST_ESDB_URL || ['postgres', 'double'].includes(env.FLIS_TEST_STORE);

/** These open or replace the files of a SQLite store. */
const SQLITE_ONLY = [
  'the read models give the same answers after they',
  'the read models are made again when the log is replaced',
  '.* a damaged page',
];

export default {
  roots: ['<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  transform: { '\\.ts$': ['@swc/jest', { jsc }] },
  // Source names a module that it loads lazily by the name that it has once built.
  moduleNameMapper: { '^(\\.\\.?/.*)\\.js$': '$1' },
  testEnvironment: '<rootDir>/test/support/jest/environment.cjs',
  runtime: '<rootDir>/test/support/jest/runtime.cjs',
  globalSetup: '<rootDir>/test/support/jest/global-setup.ts',
  globalTeardown: '<rootDir>/test/support/jest/global-teardown.ts',
  testSequencer: '<rootDir>/test/support/jest/sequencer.cjs',
  // Specs often wait for a timer or the disk, which leaves room for one more worker than cores.
  maxWorkers: Math.min(availableParallelism() + 1, 6),
  testTimeout: isOnServer ? 900_000 : 120_000,
  ...(isOnServer && { testNamePattern: `^(?!${SQLITE_ONLY.join('|')})` }),
};
