// The client's types come from here, so this file imports nothing of the server.
import { date, text, whole } from '../../../../domain/kernel/element';
import { described, group, list, required, type ValueOf } from '../../../../domain/kernel/shape';
import { pageFields } from '../../../../projections/kernel/paging';
import { FINDING, MISS } from '../lookup/lookup-answer';

export const SAVED_LIST = group(
  {
    name: required(text('name of a list', 'bay-4')),
    owner: required(
      text('owner', 'KZ', { description: 'Activities, with `_` between them, or `operator`.' }),
    ),
    size: required(whole('number of items', 120)),
    savedOn: required(date('date on which it was last changed', '2027-01-05')),
  },
  { title: 'SavedList' },
);

export type SavedListView = ValueOf<typeof SAVED_LIST>;

export const LIST_SAVED = group({
  ...SAVED_LIST.fields,
  misses: required(
    described(
      list(MISS),
      'The rows that led to no item. A stock number among them is on the list all the same.',
    ),
  ),
  notes: required(
    list(text('how the file was read', 'the list has stock numbers in column "NSN".')),
  ),
});

export type ListSaved = ValueOf<typeof LIST_SAVED>;

/** A list, and what the catalog says of a page of its items. */
export const LIST_PAGE = group({
  ...SAVED_LIST.fields,
  ...pageFields(group(FINDING, { title: 'Finding' })),
});

export type ListPage = ValueOf<typeof LIST_PAGE>;
