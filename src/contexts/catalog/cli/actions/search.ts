import { NIIN_STATUSES } from '../../../../../domain/catalog/codes/niin-status';
import type { Page } from '../../../../../projections/kernel/paging';
import type { Action } from '../../../../platform/cli/action';
import { readFlags } from '../../../../platform/cli/arguments';
import { type Columns, printPages } from '../../../../platform/cli/table';
import { reading } from '../../../../platform/with-store';
import type { FoundItem } from '../../search/found-item';
import { SearchItems, SearchParameters } from '../../search/search-items';

const REFERENCES_SHOWN = 3;

const COLUMNS: Columns<FoundItem> = {
  NSN: ({ nsn }) => nsn,
  Name: ({ itemName }) => itemName,
  Status: ({ status }) => NIIN_STATUSES.get(status) ?? status,
  References: ({ references = [] }) =>
    references
      .slice(0, REFERENCES_SHOWN)
      .map(({ cage, partNumber }) => `${cage} ${partNumber}`)
      .concat(references.length > REFERENCES_SHOWN ? ['...'] : [])
      .join('; '),
};

export const search: Action = (invocation) => {
  const { args, flags, terminal, caller } = invocation;
  const parameters = readFlags(SearchParameters, flags, { q: args.join(' ') });
  return reading(invocation, async ({ queries }) => {
    let count = 0;
    const fetch = async (page: SearchParameters): Promise<Page<FoundItem>> => {
      const found = await queries.execute(new SearchItems(page, caller));
      count += found.items.length;
      return found;
    };
    await printPages(terminal, parameters, fetch, COLUMNS);
    return count > 0 ? 'ok' : 'attention';
  });
};
