// A variable is still read if a bad value of it is still refused.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Build, jsonLines, linesOf } from '../build';

/** A start reports all that is wrong in one group, and stops there. */
const BAD_VALUES = [
  { FLIS_STORE: 'nonsense' },
  {
    FLIS_LOG_LEVEL: 'loud',
    FLIS_TLS_CERT: 'missing-cert.pem',
    FLIS_TLS_KEY: 'missing-key.pem',
    FLIS_MAX_REQUESTS: 'many',
    FLIS_MAX_BATCHES: 'many',
    FLIS_MAX_STREAMS: 'many',
    FLIS_STALL_TIMEOUT: 'long',
    FLIS_SHUTDOWN_TIMEOUT: 'long',
  },
  {
    FLIS_WEBHOOK_ALLOW_PRIVATE: 'perhaps',
    FLIS_WEBHOOK_KEY: 'short',
    FLIS_WEBHOOK_RETRIES: 'often',
    FLIS_WEBHOOK_TIMEOUT: 'long',
  },
];

async function refusals(build: Build, values: object) {
  const { status, stderr } = await build.runAlone('serve --port 0 --data unserved', values);
  const lines = linesOf(stderr.replace(/^flis: /, ''));
  return Object.entries(values).map(([name, value]) => {
    const refusal = lines.find((line) => line.startsWith(name));
    return [`${name}=${value}`, refusal && `${status} ${refusal}`];
  });
}

/** It reads standard input too, which the commands that share a process cannot. */
async function dataFolder(build: Build) {
  const { status, stdout } = await build.runAlone('submit - --json', { FLIS_DATA: 'named' }, '{}');
  const results = jsonLines(stdout).map((result) => result.status);
  return { status, results, hasTheLog: existsSync(join(build.folder, 'named/events.db')) };
}

export async function variables(build: Build) {
  const [folder, ...refused] = await Promise.all([
    dataFolder(build),
    ...BAD_VALUES.map((values) => refusals(build, values)),
  ]);
  return { 'FLIS_DATA=named flis submit -': folder, ...Object.fromEntries(refused.flat()) };
}
