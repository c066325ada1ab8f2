// The package's library, and all that it promises. It loads no server and no store.
export { FlisApiError } from './client/api-error';
export { FlisClient } from './client/client';
export type {
  ChangeFilter,
  ClientOptions,
  InputDic,
  ItemChange,
  ListFileOptions,
  ListPage,
  ListSaved,
  LookupOptions,
  LookupRow,
  Output,
  OutputDic,
  OutputFilter,
  Page,
  RequestOptions,
  SavedList,
  Subscription,
  Transaction,
  TransactionError,
  TransactionOf,
  TransactionResult,
  TransactionWarning,
} from './client/types';
export { VERSION } from './platform/version';
