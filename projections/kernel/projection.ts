import type { ItemChange } from '../../domain/catalog/model/events';
import type { AssignedItem, Item } from '../../domain/catalog/model/item';
import type { LoggedEvent } from '../../domain/kernel/log';

export type SqlValue = string | number | null | undefined;

/** The read models' database. Values go in only as parameters; `undefined` is NULL. */
export interface Sql {
  run(statement: string, ...values: SqlValue[]): void;
  all<Row>(statement: string, ...values: SqlValue[]): Row[];
}

export interface ItemStep {
  readonly event: LoggedEvent<ItemChange>;
  readonly before: Item;
  readonly after: Item;
}

export interface ChangedItem {
  readonly before: Item;
  readonly after: AssignedItem;
  readonly steps: readonly ItemStep[];
}

/** The next events of the log, and what they did to items. Items are folded once, for all. */
export interface Stretch {
  readonly events: readonly LoggedEvent[];
  readonly items: readonly ChangedItem[];
}

/** Folds the log into tables that can be deleted and made again at any time. */
export interface Projection {
  readonly name: string;
  /** Raise it when the schema or `apply` changes, and the read models are rebuilt. */
  readonly version: number;
  readonly schema: string;
  /**
   * Runs in the transaction that moves the checkpoint, so each event counts exactly once. The rows
   * must not depend on where the log was cut into stretches.
   */
  apply(stretch: Stretch, sql: Sql): void;
}
