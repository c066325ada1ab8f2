// An activity's department is its MOE code. We have no full table of them, so the rest are learned
// from the MOE Rules that items record.
import { MOE, MOE_OF_ACTIVITY } from '../../../domain/catalog/codes/organizations';
import { LOA, moeOf, type MoeRule } from '../../../domain/catalog/model/moe-rule';
import { codes } from '../../../domain/kernel/code-table';
import type { Sql } from '../../kernel/projection';

const KNOWN = [
  ...MOE_OF_ACTIVITY,
  ...codes('AX CR CX CY CZ GX KX KY KZ TX').map((activity) => [activity, MOE.dla]),
];

export const DEPARTMENTS_SCHEMA = `
  CREATE TABLE departments (activity TEXT PRIMARY KEY, department TEXT) WITHOUT ROWID;
  INSERT INTO departments VALUES ${KNOWN.map((pair) => `('${pair.join("', '")}')`).join(', ')};`;

/**
 * A rule's MOE code is its SICA's department or, with no SICA, its PICA's. The first department
 * that is learned for an activity is kept.
 */
export function learnDepartments(rules: readonly MoeRule[], sql: Sql): void {
  const seen = new Set<string>();
  const learn = (activity: string, department?: string): void => {
    if (!department || seen.has(activity)) return;
    seen.add(activity);
    sql.run('INSERT OR IGNORE INTO departments VALUES (?, ?)', activity, department);
  };
  for (const rule of rules) {
    if (LOA.dla.includes(rule.picaLoa)) learn(rule.pica, MOE.dla);
    learn(rule.sica ?? rule.pica, moeOf(rule));
  }
}
