import {
  type InfiniteData,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Page } from '../../../src/client/answers';
import { get, type Parameters, withQuery } from './client';

const PAGE_SIZE = 50;
const LARGEST_PAGE = 1_000;

/** With no address, it asks for nothing. */
export const useGet = <T>(url: string | undefined, parameters?: Parameters): UseQueryResult<T> =>
  useQuery({
    queryKey: [url, parameters],
    queryFn: ({ signal }) => get<T>(withQuery(url ?? '', parameters), signal),
    enabled: url !== undefined,
  });

export type Pages<P> = UseInfiniteQueryResult<InfiniteData<P>>;

/** A list that can be as long as the catalog. It is read a page at a time, when asked. */
export const usePages = <P extends Page<unknown>>(url: string, parameters?: Parameters): Pages<P> =>
  useInfiniteQuery({
    queryKey: [url, parameters, 'pages'],
    queryFn: ({ pageParam: after, signal }) =>
      get<P>(withQuery(url, { ...parameters, after, limit: PAGE_SIZE }), signal),
    initialPageParam: '',
    getNextPageParam: ({ items, next }) => (items.length < PAGE_SIZE ? undefined : next),
  });

/** A list that is short by nature, such as one item's history, read whole. */
export const useAll = <Item>(url: string, parameters?: Parameters): UseQueryResult<Item[]> =>
  useQuery({
    queryKey: [url, parameters, 'all'],
    async queryFn({ signal }) {
      const all: Item[] = [];
      for (let after: string | undefined; ;) {
        const query = { ...parameters, after, limit: LARGEST_PAGE };
        const { items, next } = await get<Page<Item>>(withQuery(url, query), signal);
        all.push(...items);
        if (items.length < LARGEST_PAGE) return all;
        after = next;
      }
    },
  });
