// Facts that need an index in the read models. These are brought up to date after the transaction
// has its claims, so they show all that earlier holders of the claims did, in any instance. A dry
// run's changes never reach them, so the items that a claim remembers are read from their streams.
import {
  freeNiin,
  niinRange,
  type NiinRange,
} from '../../../../domain/catalog/families/assignment/range';
import {
  type Bearer,
  bearers,
  bearersAmong,
  identifiedAmong,
  identifiedItems,
} from '../../../../domain/catalog/families/references/bearers';
import {
  associates,
  ASSOCIATION_TABLE,
} from '../../../../domain/catalog/families/screening/matches';
import { claim, NIIN_CLAIM, referenceClaim } from '../../../../domain/catalog/intake/claim';
import type { Withheld } from '../../../../domain/catalog/model/classified';
import { catalogItem, evolveAll } from '../../../../domain/catalog/model/fold';
import { isAssigned, type Item } from '../../../../domain/catalog/model/item';
import { referenceTable } from '../../../../domain/catalog/model/reference-table';
import { settle } from '../../../../domain/catalog/timeline/settle';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact, sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { findItem, firstUnused } from '../../../../projections/catalog/items/items';
import { itemsBearing } from '../../../../projections/catalog/references/references';
import type { Sql } from '../../../../projections/kernel/projection';
import { FlisError } from '../../../platform/errors';
import type { ReadModels } from '../../../platform/read-models/read-models';
import type { Streams } from '../../../platform/store/streams';
import { CATALOG } from '../name';
import type { Finder } from './gather-facts';

/**
 * Bounds the facts that a decision records: a specification's number can be on a great many items.
 */
const MOST_BEARERS = 500;

const after = (niin: Niin): Niin => String(Number(niin) + 1).padStart(9, '0') as Niin;

/**
 * The first NIIN of the range that is free. The index suggests one, and the item's stream confirms
 * it.
 */
async function firstFree(
  sql: Sql,
  streams: Streams,
  { first, last }: NiinRange,
): Promise<Niin | undefined> {
  for (let from = first; Number(from) <= Number(last);) {
    const niin = firstUnused(sql, from, last);
    if (!niin || !isAssigned((await streams.load(catalogItem, niin)).state)) return niin;
    from = after(niin);
  }
  return undefined;
}

function indexes(readModels: ReadModels | undefined): Promise<Sql> {
  if (readModels) return readModels.of(CATALOG);
  throw new FlisError(
    'unavailable',
    'This transaction cannot be previewed here. Submit it as a dry run.',
  );
}

async function bearersOf(
  id: string,
  sql: Sql,
  streams: Streams,
  today: CalendarDate,
  submitter: string,
): Promise<(Bearer | Withheld)[]> {
  const [cage = '', partNumber = ''] = id.split('/');
  const { recent } = (await streams.load(claim, referenceClaim({ cage, partNumber }))).state;
  const items: Item[] = [];
  for (const niin of sortedSet([...itemsBearing(sql, cage, partNumber), ...recent]))
    items.push(
      recent.includes(niin) ? (await streams.load(catalogItem, niin)).state : findItem(sql, niin),
    );
  return bearersAmong(
    items.map((item) => evolveAll(item, settle(item, today))),
    id,
    submitter,
  );
}

export const lookUps = (
  readModels: ReadModels | undefined,
  today: CalendarDate,
): Record<string, Finder> => ({
  async [freeNiin.name](id, streams) {
    const range = (await streams.load(niinRange, id)).state;
    if (!range) return undefined;
    const sql = await indexes(readModels);
    const latest = (await streams.load(claim, NIIN_CLAIM)).state.recent.at(-1);
    const onward =
      latest &&
      latest > range.first &&
      (await firstFree(sql, streams, { ...range, first: latest }));
    return compact({
      ...range,
      free: typeof onward === 'string' ? onward : await firstFree(sql, streams, range),
    });
  },

  async [bearers.name](id, streams, submitter) {
    const found = await bearersOf(id, await indexes(readModels), streams, today, submitter);
    return found.length > 0 ? found.slice(0, MOST_BEARERS) : undefined;
  },

  async [identifiedItems.name](id, streams, submitter) {
    const found = identifiedAmong(
      await bearersOf(id, await indexes(readModels), streams, today, submitter),
    );
    return found.length > 0 ? found : undefined;
  },

  async [associates.name](cage, streams) {
    const { state } = await streams.load(referenceTable, ASSOCIATION_TABLE);
    const association = state[cage]?.association;
    return association
      ? Object.keys(state)
          .filter((each) => each !== cage && state[each]?.association === association)
          .sort()
      : undefined;
  },
});
