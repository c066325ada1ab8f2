import type { Sql } from '../../kernel/projection';
import type { Statistic, Tally } from './statistic';

/** A statistic's counts are kept by their place in its declaration. */
const COLUMNS = ['c0', 'c1', 'c2', 'c3', 'c4', 'c5'];

export const TALLIES_SCHEMA = `
  CREATE TABLE tallies (
    name TEXT, key TEXT, month TEXT, ${COLUMNS.map((column) => `${column} INTEGER`).join(', ')},
    PRIMARY KEY (name, key, month)) WITHOUT ROWID;`;

const ADD = `
  INSERT INTO tallies VALUES (?, ?, ?, ${COLUMNS.map(() => '?').join(', ')})
  ON CONFLICT DO UPDATE SET ${COLUMNS.map((each) => `${each} = ${each} + excluded.${each}`).join(', ')}`;

/**
 * A node of a tree by statistic, month and dimensions. Walking it is cheaper than building a key
 * for each tally.
 */
interface Branch {
  branches?: Map<string, Branch>;
  sums?: number[];
}

function branchOf(parent: Branch, value = ''): Branch {
  parent.branches ??= new Map();
  let branch = parent.branches.get(value);
  if (!branch) parent.branches.set(value, (branch = {}));
  return branch;
}

/** Sums a batch in memory, so that each row is written once. */
export class Tallies {
  private readonly root: Branch = {};

  add({ name }: Statistic, month: string, tallies: readonly Tally[], sign: 1 | -1 = 1): void {
    for (const [key, counts] of tallies) {
      const leaf = key.reduce<Branch>(branchOf, branchOf(branchOf(this.root, name), month));
      const sums = (leaf.sums ??= COLUMNS.map(() => 0));
      counts.forEach((count, at) => (sums[at] = (sums[at] ?? 0) + sign * count));
    }
  }

  save(sql: Sql, { branches, sums }: Branch = this.root, path: string[] = []): void {
    for (const [value, branch] of branches ?? []) this.save(sql, branch, [...path, value]);
    if (!sums?.some(Boolean)) return;
    const [name, month, ...key] = path;
    sql.run(ADD, name, JSON.stringify(key), month, ...sums);
  }
}
