import type { OutputDic } from '../../domain/catalog/registry';
import type { SubscriptionView } from '../platform/delivery/subscriptions/answers';

export type { OutputDic };
export type {
  Violation as TransactionError,
  Warning as TransactionWarning,
} from '../../domain/kernel/rule';
export type { TransactionOf } from '../../domain/catalog/any-transaction';
export type { InputDic, Output } from '../../domain/catalog/registry';
export type { Page } from '../../projections/kernel/paging';
export type { ItemChange } from '../contexts/catalog/changes/change-answer';
export type {
  ListPage,
  ListSaved,
  SavedListView as SavedList,
} from '../contexts/catalog/lists/list-answers';
export type { LookupRow } from '../contexts/catalog/lookup/lookup-answer';
export type { TransactionResult } from '../contexts/catalog/transactions/result';

export interface ClientOptions {
  /** As in `http://127.0.0.1:3000`. */
  readonly url: string;
  readonly token: string;
  /** How often one request is sent again: 8 times unless given. Following never gives up. */
  readonly retries?: number;
  /** Told of each failure that will be tried again, and of the wait before that. */
  readonly onRetry?: (error: unknown, waitMs: number) => void;
  /** Told each time that `follow` finds its cursor lost to a restore, and goes back to an earlier one. */
  readonly onRestore?: (lost: string, resumedAfter: string) => void;
}

/**
 * Any transaction, of which the compiler checks only the header. It suits one that was read from
 * a file. For one that a program writes out, `TransactionOf` checks every field.
 */
export interface Transaction {
  readonly dic: string;
  readonly dcn: string;
  readonly nsn?: string;
  readonly effectiveDate?: string;
  readonly [field: string]: unknown;
}

export interface OutputFilter<Dic extends OutputDic = OutputDic> {
  readonly to?: readonly string[];
  readonly dic?: readonly Dic[];
  readonly nsn?: string;
  /** Supply classes, or supply groups by their two digits. */
  readonly fsc?: readonly string[];
  /** The name of a saved list. */
  readonly list?: string;
  /** The last cursor that was handled. A new subscription also takes `start` and `end`. */
  readonly after?: string;
}

export interface Subscription extends Omit<SubscriptionView, 'filter'> {
  readonly filter: Omit<OutputFilter, 'after'>;
}

/** How to read a list whose key the service cannot tell by itself. */
export interface ListFileOptions {
  /** The column of stock numbers or part numbers, by its heading, letter or number. */
  readonly key?: string;
  readonly cage?: string;
  readonly sheet?: string;
}

export interface LookupOptions {
  readonly asOf?: string;
  /** Further elements, such as `partNumbers` and `makers`. */
  readonly columns?: readonly string[];
}

export interface ChangeFilter {
  readonly since?: string;
  readonly until?: string;
  /** The name of a saved list. */
  readonly list?: string;
  readonly nsn?: readonly string[];
  /** The last cursor that was handled. */
  readonly after?: string;
}

export interface RequestOptions {
  readonly signal?: AbortSignal;
}
