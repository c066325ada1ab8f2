import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The package's folder: two up from this source, and three up from the build. */
export const PACKAGE_ROOT = join(
  __dirname,
  existsSync(join(__dirname, '../../package.json')) ? '../..' : '../../..',
);

export const { version: VERSION } = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'),
) as {
  version: string;
};
