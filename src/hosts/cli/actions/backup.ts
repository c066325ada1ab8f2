import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { AuditFinding } from '../../../../domain/kernel/audit/finding';
import { compact } from '../../../../domain/kernel/values/objects';
import { type InputFile, withSpooled } from '../../../formats/files/input-file';
import { openExport } from '../../../formats/files/read-export';
import { ListTokens } from '../../../platform/access/list-tokens';
import { RevokeToken } from '../../../platform/access/revoke-token';
import type { ExportFile } from '../../../platform/audit/log/export-file';
import { ExportLog } from '../../../platform/audit/log/export-log';
import { restoreLog } from '../../../platform/audit/log/restore-log';
import type { Buses } from '../../../platform/buses';
import type { Action } from '../../../platform/cli/action';
import { note } from '../../../platform/cli/terminal';
import { count } from '../../../platform/cli/wording';
import { codeOf, FlisError, messageOf } from '../../../platform/errors';
import { openForRestore } from '../../../platform/store/open-store';
import { Settings } from '../../../platform/store/settings';
import { withStore } from '../../../platform/with-store';

const CHUNK = 64 * 1024;
const MOST_NAMED = 100;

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
    let problems = 0;
    const onDamage = ({ message, cursor }: AuditFinding): void => {
      if ((problems += 1) <= MOST_NAMED) note(`${message} (cursor ${cursor})`);
    };
    const lines = await queries.execute(new ExportLog(onDamage));
    try {
      await pipeline(inChunks(lines), process.stdout);
    } catch (cause) {
      if (cause instanceof FlisError || !codeOf(cause)) throw cause;
      throw new FlisError('unavailable', `The export is incomplete: ${messageOf(cause)}.`, {
        cause,
      });
    }
    if (problems === 0) return 'ok';
    note(
      `The log is damaged in ${count(problems, 'event')}, so "flis restore" will refuse this export. It holds all that could be read.`,
    );
    return 'attention';
  });

/** Says how many were still good. */
async function revokeAllTokens({ commands, queries }: Buses, caller: Caller): Promise<number> {
  let revoked = 0;
  for (let after: string | undefined; ;) {
    const { items, next } = await queries.execute(new ListTokens({ after }));
    if (items.length === 0) return revoked;
    const good = items.filter(({ revokedAt }) => !revokedAt);
    await Promise.all(good.map(({ id }) => commands.execute(new RevokeToken(id, caller))));
    [after, revoked] = [next, revoked + good.length];
  }
}

const UNKNOWN_TO_A_BACKUP =
  'A backup knows nothing of what came after it. Later transactions must be sent again, and a webhook that was deleted or given a new secret since then is as it was. ' +
  'A NIIN that was assigned since then would be given to another item, so first move "flis niin-range" past those.';
const TOKENS_WORK_AGAIN =
  'A token that was revoked since then works again. Revoke it once more, or restore with --revoke-tokens to revoke them all.';

export const restore: Action = (invocation) => {
  const {
    args: [path = '-'],
    flags,
    dataDir,
    terminal,
    caller,
  } = invocation;
  return withExport(path, async (file) => {
    const report = await restoreLog(file, new Settings(dataDir, true), (settings) =>
      openForRestore(settings, note),
    );
    let revokedTokens: number | undefined;
    if (flags.revokeTokens) {
      await withStore(invocation, async (buses) => {
        revokedTokens = await revokeAllTokens(buses, caller);
        return 'ok';
      });
    }
    await terminal.print(
      compact({ ...report, revokedTokens }),
      ({ events, streams, resumedAfter }) =>
        `Restored ${count(events, 'event')} in ${count(streams, 'stream')}` +
        (resumedAfter > 0 ? `, going on after the first ${count(resumedAfter, 'event')}.` : '.') +
        (revokedTokens === undefined ? '' : ` Revoked ${count(revokedTokens, 'token')}.`),
    );
    note(UNKNOWN_TO_A_BACKUP);
    if (revokedTokens === undefined) note(TOKENS_WORK_AGAIN);
    return 'ok' as const;
  });
};
