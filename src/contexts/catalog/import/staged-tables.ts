import { ofKind } from '../../../../domain/catalog/import/extract';
import { entryOfRule } from '../../../../domain/catalog/import/rule-table';
import { MOE_RULE_TABLE } from '../../../../domain/catalog/model/moe-rule';
import {
  loadTable,
  referenceTable,
  type TableEntry,
} from '../../../../domain/catalog/model/reference-table';
import type { Provenance } from '../../../../domain/kernel/log';
import { drafts } from '../../../platform/store/hash-chain';
import type { Streams } from '../../../platform/store/streams';
import type { EntryRow, ItemRow } from './tables/format';

/** Keeps an append below the 1 MiB that EventStoreDB takes. */
const ENTRIES_IN_AN_EVENT = 250;
export const MOST_ENTRY_BYTES = 3_000;

interface Table {
  readonly files: Set<string>;
  readonly loaded: Map<string, TableEntry>;
  /** Entries that were learned from items' rows. They only fill gaps in what an operator loaded. */
  readonly learned: Map<string, TableEntry>;
}

/** Gathers what an import's rows say about the reference tables. */
export class StagedTables {
  private readonly tables = new Map<string, Table>();

  add(row: ItemRow | EntryRow, file: string): void {
    if ('table' in row) {
      const { loaded } = this.table(row.table, file);
      loaded.set(row.code, { ...loaded.get(row.code), ...row.entry });
      return;
    }
    for (const { rule, obsolete } of ofKind(row.facts, 'moe-rule')) {
      if (obsolete) continue;
      const { learned } = this.table(MOE_RULE_TABLE, file);
      if (!learned.has(rule.rule)) learned.set(rule.rule, entryOfRule(rule));
    }
  }

  /** Records the entries that are new or changed, and counts them. */
  async record(
    streams: Streams,
    provenanceOf: (files: readonly string[]) => Promise<Provenance>,
  ): Promise<number> {
    let count = 0;
    for (const [name, { files, loaded, learned }] of this.tables) {
      const provenance = await provenanceOf([...files]);
      const codes = [...new Set([...loaded.keys(), ...learned.keys()])];
      while (codes.length > 0) {
        const some = codes.splice(0, ENTRIES_IN_AN_EVENT);
        const { appended } = await streams.update(referenceTable, name, ({ state }) => {
          const entryOf = (code: string): TableEntry => {
            const columns = Object.entries({ ...state[code], ...loaded.get(code) });
            const filled = columns.filter(([, value]) => value);
            return { ...learned.get(code), ...Object.fromEntries(filled) };
          };
          const entries = Object.fromEntries(some.map((code) => [code, entryOf(code)]));
          return drafts(loadTable(state, entries), provenance);
        });
        count += appended.flatMap(({ data }) => Object.keys(data.entries)).length;
      }
    }
    return count;
  }

  private table(name: string, file: string): Table {
    const table = this.tables.get(name) ?? {
      files: new Set<string>(),
      loaded: new Map<string, TableEntry>(),
      learned: new Map<string, TableEntry>(),
    };
    this.tables.set(name, table);
    table.files.add(file);
    return table;
  }
}
