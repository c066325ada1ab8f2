import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * A file in which a running process leaves the time that the system clock jumped to. Without it, a
 * process that starts during the jump would take the gap for downtime. It is no event, because it
 * is about one machine. A folder that cannot be written does not end the hold of the process itself.
 */
export class JumpNote {
  private readonly path: string;

  constructor(dataDir: string) {
    this.path = join(dataDir, 'clock-jump');
  }

  read(): number | undefined {
    return quietly(() => Date.parse(readFileSync(this.path, 'utf8').trim()) || undefined);
  }

  leave(systemTime: number): void {
    if (existsSync(this.path)) return;
    quietly(() => {
      writeFileSync(this.path, `${new Date(systemTime).toISOString()}\n`);
    });
  }

  remove(): void {
    quietly(() => {
      rmSync(this.path, { force: true });
    });
  }
}

function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
