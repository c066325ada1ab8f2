import { accessSync, constants, mkdtempSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beginRun } from '../postgres/cluster';

/** Linux keeps this folder in memory. A container's is often too small for the tests. */
const MEMORY = '/dev/shm';
const ROOM_NEEDED = 4e9;

function hasRoomInMemory() {
  try {
    accessSync(MEMORY, constants.W_OK);
    const { bavail, bsize } = statfsSync(MEMORY);
    return bavail * bsize > ROOM_NEEDED;
  } catch {
    return false;
  }
}

export default function globalSetup(run: Record<'watch' | 'watchAll' | 'runInBand', boolean>) {
  if ((run.watch || run.watchAll) && run.runInBand)
    throw new Error('Watch without --runInBand: one process would keep the source that it loaded.');

  // A developer's own FLIS_STORE may name a real catalog, which no test may write to.
  delete process.env.FLIS_STORE;
  for (const name of Object.keys(process.env))
    if (/^PG[A-Z]+$/.test(name)) delete process.env[name];
  process.env.PGPASSFILE = join(__dirname, 'none');
  // Tests call only loopback, and Node would read all of these certificates at each start.
  delete process.env.NODE_EXTRA_CA_CERTS;

  process.env.TEST_CODE_CACHE = mkdtempSync(join(tmpdir(), 'flis-code-cache-'));
  if (hasRoomInMemory()) process.env.TEST_MEMORY_FOLDER = MEMORY;
  beginRun(process.env.TEST_MEMORY_FOLDER ?? tmpdir());
}
