import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { AuditFinding } from '../../../../domain/kernel/audit/finding';
import { type InputFile, withSpooled } from '../../../formats/files/input-file';
import { openExport } from '../../../formats/files/read-export';
import type { ExportFile } from '../../../platform/audit/log/export-file';
import { ExportLog } from '../../../platform/audit/log/export-log';
import { restoreLog } from '../../../platform/audit/log/restore-log';
import type { Action } from '../../../platform/cli/action';
import { note } from '../../../platform/cli/terminal';
import { count } from '../../../platform/cli/wording';
import { codeOf, FlisError, messageOf } from '../../../platform/errors';
import { Settings } from '../../../platform/store/settings';
import { withStore } from '../../../platform/with-store';

const CHUNK = 64 * 1024;

async function* inChunks(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let chunk = '';
  for await (const line of lines) {
    chunk += line;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** An export is read more than once, so one that comes through a pipe is copied to a file first. */
export async function withExport<T>(
  path: string,
  use: (file: ExportFile) => Promise<T>,
): Promise<T> {
  const opened = async (file: InputFile): Promise<T> => use(await openExport(file));
  if (path === '-' || path === '/dev/stdin')
    return withSpooled(process.stdin, 'standard input', opened);
  return statSync(path, { throwIfNoEntry: false })?.isFIFO()
    ? withSpooled((await open(path)).createReadStream(), path, opened)
    : opened({ path, name: path });
}

/** Unlike a listing, a backup that could not be written to its end has failed. */
export const exportLog: Action = (invocation) =>
  withStore(invocation, async ({ queries }) => {
    let damage: AuditFinding | undefined;
    const lines = await queries.execute(new ExportLog((finding) => (damage ??= finding)));
    try {
      await pipeline(inChunks(lines), process.stdout);
    } catch (cause) {
      if (cause instanceof FlisError || !codeOf(cause)) throw cause;
      throw new FlisError('unavailable', `The export is incomplete: ${messageOf(cause)}.`, {
        cause,
      });
    }
    if (!damage) return 'ok';
    note(`The log is damaged, so "flis restore" will refuse this export. ${damage.message}`);
    return 'attention';
  });

export const restore: Action = ({ args: [path = '-'], dataDir, terminal }) =>
  withExport(path, async (file) => {
    await terminal.print(
      await restoreLog(file, new Settings(dataDir, true)),
      ({ events, streams, resumedAfter }) =>
        `Restored ${count(events, 'event')} in ${count(streams, 'stream')}` +
        (resumedAfter > 0 ? `, going on after the first ${count(resumedAfter, 'event')}.` : '.'),
    );
    return 'ok' as const;
  });
