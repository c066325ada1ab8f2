// The export format: a header, a line for each event, and a trailer.
// docs/reference/export-format.md describes it.
import { createHash } from 'node:crypto';
import type { LoggedEvent } from '../../../../domain/kernel/log';

export const EXPORT_FORMAT = 'flis-export';
export const EXPORT_VERSION = 1;

export interface ExportFile {
  readonly name: string;
  readonly exportedAt: Date;
  /** @throws Damaged, at the latest when the events run out. */
  events(): AsyncGenerator<LoggedEvent>;
}

/** Each line comes with its line end. */
export async function* exportLines(
  events: AsyncIterable<LoggedEvent>,
  now: Date,
): AsyncGenerator<string> {
  const sum = createHash('sha256');
  const summed = (value: object): string => {
    const line = `${JSON.stringify(value)}\n`;
    sum.update(line);
    return line;
  };
  yield summed({ format: EXPORT_FORMAT, version: EXPORT_VERSION, exportedAt: now.toISOString() });
  let count = 0;
  for await (const { position, stream, revision, id, type, data, metadata } of events) {
    count += 1;
    yield summed({ position, stream, revision, id, type, data, metadata });
  }
  yield `${JSON.stringify({ events: count, sha256: sum.digest('hex') })}\n`;
}
