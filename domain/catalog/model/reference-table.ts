import type { Aggregate, DomainEvent } from '../../kernel/event';
import { type Facts, factSource } from '../../kernel/facts';
import { same } from '../../kernel/values/objects';

/** The columns of one entry, such as its `name`. */
export type TableEntry = Readonly<Record<string, string>>;
export type TableEntries = Readonly<Record<string, TableEntry>>;

/** Entries that are new or changed. A table's version is the revision of its stream. */
type ReferenceTableLoaded = DomainEvent<'ReferenceTableLoaded', { readonly entries: TableEntries }>;

/** A table that an operator imported. Its id is `fsc`, or the field whose codes it lists. */
export const referenceTable: Aggregate<TableEntries, ReferenceTableLoaded> = {
  category: 'reference',
  initial: () => ({}),
  evolve: (entries, event) => ({ ...entries, ...event.data.entries }),
};

export function loadTable(recorded: TableEntries, entries: TableEntries): ReferenceTableLoaded[] {
  const changed = Object.entries(entries).filter(([key, entry]) => !same(recorded[key], entry));
  if (changed.length === 0) return [];
  return [{ type: 'ReferenceTableLoaded', data: { entries: Object.fromEntries(changed) } }];
}

/**
 * Looks up `<table>/<code>`. The answer is null if the table lacks the code, and absent if no such
 * table has been imported.
 */
export const tableEntry = factSource<TableEntry | null>('table');

export const tableFact = (table: string, code: string): string =>
  tableEntry.key(`${table}/${code}`);

export const lookUp = (facts: Facts, table: string, code: string): TableEntry | null | undefined =>
  tableEntry.read(facts, `${table}/${code}`);
