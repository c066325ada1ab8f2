import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { FlisError } from '../../errors';
import { Settings } from '../../store/settings';

/**
 * A half-restored log looks like a whole one, so a file in the data folder stops the service from
 * using it.
 */
@Injectable()
export class RestoreMark implements OnModuleInit {
  private readonly path: string;

  constructor(private readonly settings: Settings) {
    this.path = join(settings.dataDir, 'restore-unfinished');
  }

  onModuleInit(): void {
    if (!this.isSet()) return;
    throw new FlisError(
      'unavailable',
      `A restore into ${this.settings.dataDir} has not finished. If it was interrupted, run "flis restore" again with the same file.`,
    );
  }

  isSet(): boolean {
    return existsSync(this.path);
  }

  set(): void {
    mkdirSync(this.settings.dataDir, { recursive: true });
    writeFileSync(this.path, 'Run "flis restore" again with the same file.\n', { flush: true });
  }

  clear(): void {
    rmSync(this.path, { force: true });
  }
}
