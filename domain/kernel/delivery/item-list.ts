// A named list of items, by which its owner filters outputs, the future file and changes.
import { type Caller, seesEverything } from '../access/caller';
import { element } from '../element';
import type { Aggregate, DomainEvent } from '../event';
import type { CalendarDate } from '../values/calendar-date';
import { same, sortedSet } from '../values/objects';
import { bad, ok, type Parser, quote } from '../values/parsed';
import type { Niin } from '../values/stock-number';
import { parseName } from './subscription';

export const MOST_ON_A_LIST = 250_000;

/** So many NIINs fit in one append. A longer list is saved in parts. */
export const MOST_IN_AN_EVENT = 50_000;

export type ItemListEvent =
  /** It changes nothing until a `ListSaved` with the same `draft` follows. */
  | DomainEvent<'ListPartAdded', { readonly draft: string; readonly niins: readonly Niin[] }>
  /** The list is now the parts of its `draft`, if it names one, and then these NIINs. */
  | DomainEvent<
      'ListSaved',
      { readonly date: CalendarDate; readonly draft?: string; readonly niins: readonly Niin[] }
    >
  | DomainEvent<'ListDeleted', Record<string, never>>;

export interface ItemList {
  /** The owner and the name, as in `KZ:bay-4`. */
  readonly key: string;
  /** Absent before it is saved and after it is deleted. NIINs outlast a change of class. */
  readonly niins?: readonly Niin[];
  readonly savedOn?: CalendarDate;
  readonly draft?: { readonly id: string; readonly niins: readonly Niin[] };
}

/** The parts that a draft has so far. Those of another draft displace them. */
export const partsOf = ({ draft }: ItemList, id: string | undefined): readonly Niin[] =>
  draft && draft.id === id ? draft.niins : [];

function evolve(list: ItemList, { type, data }: ItemListEvent): ItemList {
  const { key } = list;
  if (type === 'ListDeleted') return { key };
  const niins = [...partsOf(list, data.draft), ...data.niins];
  return type === 'ListSaved'
    ? { key, niins, savedOn: data.date }
    : { ...list, draft: { id: data.draft, niins } };
}

export const itemList: Aggregate<ItemList, ItemListEvent> = {
  category: 'list',
  initial: (key) => ({ key }),
  evolve,
};

/** The events that make a list these NIINs, each for an append of its own. Saving it again as it is gives none. */
export function saveList(
  list: ItemList,
  niins: readonly Niin[],
  date: CalendarDate,
  draft: string,
): ItemListEvent[] {
  if (same(list.niins, niins)) return [];
  const events: ItemListEvent[] = [];
  let rest = niins;
  for (; rest.length > MOST_IN_AN_EVENT; rest = rest.slice(MOST_IN_AN_EVENT))
    events.push({ type: 'ListPartAdded', data: { draft, niins: rest.slice(0, MOST_IN_AN_EVENT) } });
  const data = { date, ...(events.length > 0 && { draft }), niins: rest };
  return [...events, { type: 'ListSaved', data }];
}

const BETWEEN_ACTIVITIES = '_';

/**
 * A list belongs to a token's activities and not to the token, so a token can be replaced. The
 * operators, with the command line, are one owner, and so are the auditors.
 */
export const ownerOf = (caller: Caller): string =>
  seesEverything(caller) ? caller.role : sortedSet(caller.activities).join(BETWEEN_ACTIVITIES);

/** How a caller names a list. Without an owner, it means its own first. */
export interface ListName {
  readonly owner?: string;
  readonly name: string;
}

export const listKey = ({ owner, name }: Required<ListName>): string => `${owner}:${name}`;

export function ownerAndName(key: string): Required<ListName> {
  const [owner = '', name = ''] = key.split(':');
  return { owner, name };
}

export const mayReadList = (caller: Caller, owner: string): boolean =>
  seesEverything(caller) ||
  owner.split(BETWEEN_ACTIVITIES).every((activity) => caller.activities.includes(activity));

export const mayChangeList = (caller: Caller, owner: string): boolean =>
  caller.role !== 'auditor' && mayReadList(caller, owner);

export const parseListName: Parser<ListName> = (text) => {
  const colon = text.indexOf(':');
  const name = parseName(text.slice(colon + 1));
  if (!name.ok) return name;
  if (colon < 0) return ok({ name: name.value });
  const owner = text.slice(0, colon).toUpperCase();
  if (owner === 'OPERATOR') return ok({ owner: owner.toLowerCase(), name: name.value });
  return /^[A-Z0-9]{2,4}(_[A-Z0-9]{2,4})*$/.test(owner)
    ? ok({
        owner: sortedSet(owner.split(BETWEEN_ACTIVITIES)).join(BETWEEN_ACTIVITIES),
        name: name.value,
      })
    : bad(`${quote(text)} names no owner. Write one as in KZ:bay-4 or operator:bay-4.`);
};

export const LIST_NAME = element('name of a list', 'bay-4', parseListName, {
  description: "Another owner's list is named as in `KZ:bay-4`.",
});
