import type { LoggedEvent } from '../../domain/kernel/log';
import { outputs } from '../kernel/outputs';
import type { Projection, Sql } from '../kernel/projection';
import { tokens } from '../kernel/tokens';
import { delinquencies } from './delinquencies/delinquencies';
import { futureFile } from './future-file/future-file';
import { changedItems } from './items/changed-items';
import { catalog, findItem } from './items/items';
import { references } from './references/references';
import { rollUps } from './roll-ups/roll-ups';
import { search } from './search/search';
import { statistics } from './statistics/statistics';
import { suspenseEntries } from './suspense/entries';
import { suspenseListings } from './suspense/listings';

/** None reads another's tables while it runs, so their order does not matter. */
export const PROJECTIONS: readonly Projection[] = [
  catalog,
  futureFile,
  rollUps,
  delinquencies,
  references,
  outputs,
  suspenseEntries,
  suspenseListings,
  search,
  statistics,
  tokens,
];

/** Takes the log's next events into every read model. */
export function project(events: readonly LoggedEvent[], sql: Sql): void {
  const items = changedItems(events, (niin) => findItem(sql, niin));
  for (const projection of PROJECTIONS) projection.apply({ events, items }, sql);
}
