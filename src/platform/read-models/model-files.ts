import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const FIRST = 'read-models.db';
const POINTER = 'read-models.current';
const DATABASE = /^read-models(\.[0-9a-f]{8})?\.db/;

/**
 * Which file holds the read models. A rebuild fills a new one and then moves a pointer, so no
 * reader ever waits for it or sees it half done. Any of these files may be deleted.
 */
export class ModelFiles {
  private readonly pointer: string;

  constructor(private readonly dataDir: string) {
    this.pointer = join(dataDir, POINTER);
  }

  current(): string {
    const named = existsSync(this.pointer) ? readFileSync(this.pointer, 'utf8') : '';
    return join(this.dataDir, DATABASE.exec(named)?.[0] ?? FIRST);
  }

  fresh(): string {
    return join(this.dataDir, `read-models.${randomUUID().slice(0, 8)}.db`);
  }

  /** Removes the other files, those of a rebuild that was killed included. */
  switchTo(path: string): void {
    writeFileSync(`${path}-pointer`, basename(path));
    renameSync(`${path}-pointer`, this.pointer);
    for (const name of readdirSync(this.dataDir).filter((each) => DATABASE.test(each))) {
      const other = join(this.dataDir, name);
      try {
        if (!other.startsWith(path)) rmSync(other, { force: true });
      } catch {
        // Windows keeps a file that a server has open. The next rebuild removes it.
      }
    }
  }
}
