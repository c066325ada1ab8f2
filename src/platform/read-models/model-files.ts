import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** Release 0.1.0 kept the read models of the catalog and of the platform together, in these. */
const UNDIVIDED = /^read-models\.(([0-9a-f]{8}\.)?db|current)/;

function removeFiles(dataDir: string, isUnwanted: (name: string) => boolean): void {
  for (const name of readdirSync(dataDir).filter(isUnwanted)) {
    try {
      rmSync(join(dataDir, name), { force: true });
    } catch {
      // Windows keeps a file that a server has open. The next rebuild removes it.
    }
  }
}

/**
 * Which file holds one owner's read models. A rebuild fills a new one and then moves a pointer, so
 * no reader ever waits for it or sees it half done. Any of these files may be deleted.
 */
export class ModelFiles {
  private readonly stem: string;
  private readonly pointer: string;
  private readonly database: RegExp;

  constructor(
    private readonly dataDir: string,
    owner: string,
  ) {
    this.stem = `read-models-${owner}`;
    this.pointer = join(dataDir, `${this.stem}.current`);
    this.database = new RegExp(`^${this.stem}(\\.[0-9a-f]{8})?\\.db`);
  }

  current(): string {
    const named = existsSync(this.pointer) ? readFileSync(this.pointer, 'utf8') : '';
    return join(this.dataDir, this.database.exec(named)?.[0] ?? `${this.stem}.db`);
  }

  exists(): boolean {
    return existsSync(this.current());
  }

  fresh(): string {
    return join(this.dataDir, `${this.stem}.${randomUUID().slice(0, 8)}.db`);
  }

  /** Removes the owner's other files, those of a rebuild that was killed included. */
  switchTo(path: string): void {
    writeFileSync(`${path}-pointer`, basename(path));
    renameSync(`${path}-pointer`, this.pointer);
    removeFiles(
      this.dataDir,
      (name) => this.database.test(name) && !name.startsWith(basename(path)),
    );
    this.removeUndivided();
  }

  /** Nothing reads them, and they can take gigabytes. */
  removeUndivided(): void {
    removeFiles(this.dataDir, (name) => UNDIVIDED.test(name));
  }
}
