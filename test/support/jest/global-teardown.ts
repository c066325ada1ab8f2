import { rmSync } from 'node:fs';

export default function globalTeardown() {
  const folder = process.env.TEST_CODE_CACHE;
  if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
