// One service entity's mailing list: its events, and the fold that the aggregate and the read models share.
import type { DomainEvent } from '../../kernel/event';
import type { Violation } from '../../kernel/rule';
import { compact } from '../../kernel/values/objects';
import {
  EMPTY_MAP,
  isEmptyMap,
  type PersistentMap,
  valueAt,
  valuesIn,
  withValue,
} from '../../kernel/values/persistent-map';
import {
  type Address,
  codesUnder,
  type Distribution,
  isMaster,
  redistributed,
  replaced,
  type Replacement,
  type Transfer,
  transferred,
} from './address';
import { answering } from './answering';

type Written = Omit<Address, 'distribution' | 'version'>;

type AddressEvent =
  | DomainEvent<'AddressAdded', Written>
  | DomainEvent<'AddressChanged', Written>
  | DomainEvent<'AddressRekeyed', { readonly code: string; readonly newCode: string }>
  | DomainEvent<'AddressDeleted', { readonly code: string }>
  | DomainEvent<
      'DistributionChanged',
      {
        readonly code: string;
        readonly dropped: readonly string[];
        readonly added: readonly Distribution[];
      }
    >;

/** What became of one row of a mass load. With neither member, the list had all that it says. */
export interface RowOutcome {
  readonly changes?: readonly ListEvent[];
  readonly errors?: readonly Violation[];
}

export type ListEvent =
  | AddressEvent
  | DomainEvent<'AllAddressesChanged', Replacement>
  | DomainEvent<'AllDistributionChanged', Transfer>
  | DomainEvent<'RowsLoaded', { readonly rows: readonly RowOutcome[] }>
  | DomainEvent<
      'ProductsFollowed',
      { readonly through: number; readonly transfers: readonly Transfer[] }
    >;

/** Wherever a list's addresses are kept. */
export interface AddressBook {
  get(code: string): Address | undefined;
  set(code: string, address: Address | undefined): void;
  /** `set` may be called for the address in hand while these are being read. */
  all(): Iterable<Address>;
}

/** An address, and those under it if it is a master. */
const withDependents = (book: AddressBook, code: string): Address[] =>
  [code, ...(isMaster({ code }) ? codesUnder(code) : [])].flatMap((each) => book.get(each) ?? []);

function changeAll(book: AddressBook, change: (address: Address) => Address | undefined): void {
  for (const address of book.all()) {
    const changed = change(address);
    if (changed) book.set(address.code, changed);
  }
}

export function enter(book: AddressBook, { type, data }: ListEvent): void {
  switch (type) {
    case 'AddressAdded':
    case 'AddressChanged': {
      const { distribution = [], version = 0 } = book.get(data.code) ?? {};
      book.set(data.code, compact({ ...data, distribution, version: version + 1 }));
      break;
    }
    case 'AddressRekeyed':
      for (const address of withDependents(book, data.code)) {
        const code = data.newCode + address.code.slice(data.code.length);
        book.set(address.code, undefined);
        book.set(code, { ...address, code });
      }
      break;
    case 'AddressDeleted':
      for (const { code } of withDependents(book, data.code)) book.set(code, undefined);
      break;
    case 'DistributionChanged': {
      const address = book.get(data.code);
      book.set(data.code, address && redistributed(address, data.dropped, data.added));
      break;
    }
    case 'AllAddressesChanged':
      changeAll(book, (address) => replaced(address, data));
      break;
    case 'AllDistributionChanged':
      changeAll(book, (address) => transferred(address, data));
      break;
    case 'RowsLoaded':
      for (const change of data.rows.flatMap(({ changes = [] }) => changes)) enter(book, change);
      break;
    case 'ProductsFollowed':
      for (const transfer of data.transfers)
        changeAll(book, (address) => transferred(address, transfer));
      break;
  }
}

export interface List {
  readonly entity: string;
  readonly addresses: PersistentMap<Address>;
  /** How many of the register's transfers it has taken in. */
  readonly followed: number;
}

export function evolveList(list: List, event: ListEvent): List {
  let { addresses } = list;
  const book: AddressBook = {
    get: (code) => valueAt(addresses, code),
    set: (code, address) => {
      addresses = withValue(addresses, code, address);
    },
    all: () => valuesIn(addresses),
  };
  enter(book, event);
  const followed = event.type === 'ProductsFollowed' ? event.data.through : list.followed;
  return { ...list, addresses, followed };
}

/** The whole list is one aggregate, because a global change must be counted and made as one step. */
export const mailingList = answering<List, ListEvent>({
  category: 'mailingList',
  isLarge: true,
  initial: (entity) => ({ entity, addresses: EMPTY_MAP, followed: 0 }),
  evolve: evolveList,
});

export const addressIn = ({ addresses }: List, code: string | undefined): Address | undefined =>
  code === undefined ? undefined : valueAt(addresses, code);

export const addressesOf = ({ addresses }: List): Address[] => [...valuesIn(addresses)];

export const isEmpty = ({ addresses }: List): boolean => isEmptyMap(addresses);

/**
 * Takes in the products that were replaced or deleted since the list last looked (18.8.4.b and c).
 * A list does so before it decides anything, so no crash or race can leave it a product that is gone.
 */
export function follow(list: List, all: readonly Transfer[]): ListEvent[] {
  if (list.followed >= all.length) return [];
  const transfers = isEmpty(list) ? [] : all.slice(list.followed);
  return [{ type: 'ProductsFollowed', data: { through: all.length, transfers } }];
}

export const caughtUp = (list: List, all: readonly Transfer[]): List =>
  follow(list, all).reduce(evolveList, list);
