import { FlisError } from '../../errors';
import type { PostgresTarget } from './connection-string';
import { serverOf } from './failures';
import type { Run } from './host';

const OLDEST_VERSION = 13;

/** A setting, the value that deserves a warning, and what follows from that. */
const RISKS = [
  ['fsync', 'off', 'commits are not durable: a loss of power can lose or damage the log'],
  [
    'full_page_writes',
    'off',
    'commits are not durable on most file systems: a loss of power can damage the log',
  ],
  [
    'synchronous_commit',
    'off',
    'commits are not durable by default. flis turns it on for its own, and stops saying so once it is on for this user',
  ],
] as const;

/** Refuses a server that cannot keep a log, and gives the warnings that its settings call for. */
export async function checkServer(run: Run, target: PostgresTarget): Promise<string[]> {
  const server = serverOf(target);
  const names = ['server_version_num', 'server_encoding', ...RISKS.map(([name]) => name)];
  const settings = new Map(
    await run<[string, string]>(
      `SELECT name, current_setting(name) FROM unnest($1::text[]) AS name
       UNION ALL SELECT 'standby', pg_is_in_recovery()::text`,
      [names],
    ),
  );
  if (Number(settings.get('server_version_num')) < OLDEST_VERSION * 10_000)
    throw new FlisError(
      'unavailable',
      `${server} is too old. flis needs ${OLDEST_VERSION} or later.`,
    );
  const encoding = settings.get('server_encoding') ?? '';
  // SQL_ASCII keeps whatever bytes it is given.
  if (!['UTF8', 'SQL_ASCII'].includes(encoding)) {
    throw new FlisError(
      'unavailable',
      `The database ${target.database} of ${server} is in ${encoding}, which cannot hold all text. Create one with ENCODING 'UTF8'.`,
    );
  }
  const warnings = RISKS.filter(([name, risky]) => settings.get(name) === risky).map(
    ([name, risky, consequence]) => `Warning: ${server} has ${name} ${risky}, so ${consequence}.`,
  );
  if (settings.get('standby') === 'true')
    warnings.push(`Warning: ${server} is a standby, so it may lack the latest events.`);
  return warnings;
}
