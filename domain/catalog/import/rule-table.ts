import { compact } from '../../kernel/values/objects';
import type { MoeRule } from '../model/moe-rule';
import type { TableEntries, TableEntry } from '../model/reference-table';

/** The part of a rule that is the same on every item. */
export function entryOfRule(rule: MoeRule): TableEntry {
  const { moe, pica, picaLoa, sica, sicaLoa, miltMmc } = rule;
  const submitters = rule.submitters?.join(',');
  const columns = Object.entries({ moe, pica, picaLoa, sica, sicaLoa, submitters, miltMmc });
  return Object.fromEntries(columns.filter((column): column is [string, string] => !!column[1]));
}

/** The rule with the columns that only the table has. */
export function withTableColumns(rule: MoeRule, table: TableEntries): MoeRule {
  const { submitters, miltMmc } = table[rule.rule] ?? {};
  return compact({ ...rule, submitters: rule.submitters ?? submitters?.split(','), miltMmc });
}
