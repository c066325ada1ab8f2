import { rmSync } from 'node:fs';
import { endRun } from '../postgres/cluster';

export default async function globalTeardown() {
  await endRun();
  const folder = process.env.TEST_CODE_CACHE;
  if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
