import { sharingProjectionSet } from '../kernel/projection';
import { changeIndex } from './changes/change-index';
import { delinquencies } from './delinquencies/delinquencies';
import { futureFile } from './future-file/future-file';
import { changedItems } from './items/changed-items';
import { catalog, findItem } from './items/items';
import { references } from './references/references';
import { rollUps } from './roll-ups/roll-ups';
import { descriptions } from './search/descriptions';
import { search } from './search/search';
import { statistics } from './statistics/statistics';
import { suspenseEntries } from './suspense/entries';
import { suspenseListings } from './suspense/listings';

/**
 * Items are folded once, for all. None reads another's tables while it runs, so their order does
 * not matter.
 */
export const CATALOG_PROJECTIONS = sharingProjectionSet(
  (events, sql) => ({ items: changedItems(events, (niin) => findItem(sql, niin)) }),
  [
    catalog,
    futureFile,
    changeIndex,
    rollUps,
    delinquencies,
    references,
    suspenseEntries,
    suspenseListings,
    search,
    descriptions,
    statistics,
  ],
);
