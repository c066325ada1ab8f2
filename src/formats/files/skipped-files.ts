import { accessSync, closeSync, constants, openSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { causeOf, FlisError } from '../../platform/errors';
import { csvLine } from './csv-rows';
import type { InputFile } from './input-file';
import type { Table } from './table';

/** What was left out of a file, in a form that can be mended and loaded again. */
export interface Leftover {
  /** The line that its file must start with. Leftovers that share one share a file. */
  readonly heading: string;
  readonly text: string;
}

export const REASON_COLUMN = 'Why skipped';

/** The reason goes first, where a row of the wrong width cannot displace it. */
export function leftoverRow(table: Table, cells: readonly string[], reason: string): Leftover {
  const from = table.header[0] === REASON_COLUMN ? 1 : 0;
  return {
    heading: csvLine([REASON_COLUMN, ...table.header.slice(from)], table.delimiter),
    text: csvLine([reason, ...cells.slice(from)], table.delimiter),
  };
}

function identityOf(path: string): string | undefined {
  const found = statSync(path, { throwIfNoEntry: false });
  return found && `${found.dev}/${found.ino}`;
}

/** Writes leftovers to a file. Those with other columns go beside it: `name-2.csv` and so on. */
export class SkippedFiles {
  readonly written: string[] = [];
  private readonly descriptors = new Map<string, number>();

  constructor(
    private readonly path: string,
    private readonly inputs: readonly InputFile[],
  ) {
    this.writing(path, () => {
      accessSync(dirname(path), constants.W_OK);
    });
  }

  add({ heading, text }: Leftover): void {
    writeFileSync(this.descriptors.get(heading) ?? this.open(heading), `${text}\n`);
  }

  close(): void {
    for (const descriptor of this.descriptors.values()) closeSync(descriptor);
  }

  private open(heading: string): number {
    const ending = extname(this.path);
    const number = this.written.length > 0 ? `-${this.written.length + 1}` : '';
    const path = this.path.slice(0, this.path.length - ending.length) + number + ending;
    const descriptor = this.writing(path, () => openSync(path, 'w'));
    this.written.push(path);
    this.descriptors.set(heading, descriptor);
    if (heading) writeFileSync(descriptor, `${heading}\n`);
    return descriptor;
  }

  private writing<T>(path: string, write: () => T): T {
    try {
      const identity = identityOf(path);
      if (identity && this.inputs.some((input) => identityOf(input.path) === identity))
        throw new Error('it is one of the files being read');
      if (identity && statSync(path).isDirectory()) throw new Error('it is a folder');
      return write();
    } catch (cause) {
      const message = `Cannot write skipped rows to ${path}: ${causeOf(cause)}.`;
      throw new FlisError('invalid', message, { cause });
    }
  }
}
