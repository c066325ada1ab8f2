import { isCancelled } from '../../../../domain/catalog/codes/niin-status';
import type { ImportDecision } from '../../../../domain/catalog/import/import-item';
import { isAssigned, type Item } from '../../../../domain/catalog/model/item';

export interface ImportSummary {
  readonly files: { readonly file: string; readonly format: string; readonly rows: number }[];
  rows: number;
  skipped: number;
  /** Rows that disagree with a local transaction, whether skipped or not. */
  clashes: number;
  readonly items: Record<'added' | 'changed' | 'cancelled' | 'unchanged', number>;
  /** For each element that changed, on how many items. */
  readonly elements: Record<string, number>;
  /** Rows of items that a filter left out. */
  filtered: number;
  /** Entries of reference tables, and CAGE codes, that were new or changed. */
  tableEntries: number;
}

export const emptySummary = (): ImportSummary => ({
  files: [],
  rows: 0,
  skipped: 0,
  clashes: 0,
  items: { added: 0, changed: 0, cancelled: 0, unchanged: 0 },
  elements: {},
  filtered: 0,
  tableEntries: 0,
});

export function countItem(
  summary: ImportSummary,
  before: Item,
  after: Item,
  decision: ImportDecision,
): void {
  const { items, elements } = summary;
  if (!isAssigned(after)) return;
  if (!isAssigned(before)) items.added += 1;
  else if (decision.events.length === 0) items.unchanged += 1;
  else if (decision.changed.includes('status') && isCancelled(after.status)) items.cancelled += 1;
  else {
    items.changed += 1;
    for (const name of decision.changed) elements[name] = (elements[name] ?? 0) + 1;
  }
}
