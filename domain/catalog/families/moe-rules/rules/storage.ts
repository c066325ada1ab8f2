// Nonuser (storage) function "T" MOE Rules: DoD 4100.39-M vol. 6, 6.3.4.
import { rule } from '../../../../kernel/rule';
import { type MoeRule, namesManager } from '../../../model/moe-rule';
import { isStorageRule } from '../../../model/rule-kinds';
import { vol6 } from '../../../sources';
import type { RuleProposal } from '../proposal';
import { entryRule } from './entries';
import { newProblems } from './together';

const orphans = (rules: readonly MoeRule[]): string[] =>
  rules.some(namesManager) ? [] : rules.map((each) => each.rule).filter(isStorageRule);

export const STORAGE_RULES = [
  rule<RuleProposal>({
    id: 'moe-rule.storage.managed',
    source: vol6('6.3.4.a(2)'),
    code: 'UV',
    field: 'moeRules',
    summary: 'A T rule is added only to an item that has an integrated manager or Lead Service.',
    check: (proposal) =>
      proposal.body.dic === 'LAU'
        ? newProblems(proposal, orphans).map((value) => ({
            value,
            message: `Rule ${value} needs a manager's rule with level 01, 02, 06, 15, 22 or 23 on the item.`,
          }))
        : undefined,
  }),
  entryRule(
    {
      id: 'moe-rule.storage.no-data',
      source: vol6('6.3.4.a(6) to (8)'),
      code: 'UV',
      summary: 'A T rule has no coding, acquisition method, collaborators or receivers.',
    },
    ({ rule: number, stated }, { body }) =>
      body.dic === 'LAU' &&
      isStorageRule(number) &&
      stated.length > 0 &&
      `A T rule has no data of its own. Leave ${stated.join(' and ')} out.`,
  ),
  entryRule(
    {
      id: 'moe-rule.storage.alone',
      source: vol6('6.3.4.a(9)'),
      code: 'UV',
      summary: 'A T rule comes only in an LAU or LDU, outside any LMD.',
    },
    ({ rule: number, formerRule = '' }, { body, packaged }) =>
      [number, formerRule].some(isStorageRule) &&
      (packaged !== undefined || !['LAU', 'LDU'].includes(body.dic)) &&
      'A T rule can only be added with an LAU or deleted with an LDU, sent by itself.',
  ),
  rule<RuleProposal>({
    id: 'moe-rule.storage.deleted-first',
    source: vol6('6.3.4.a(11)'),
    code: 'GV',
    field: 'moeRules',
    summary: "The manager's rule stays while a T rule is recorded, unless the system replaces it.",
    check: (proposal) =>
      proposal.body.dic === 'LAU'
        ? undefined
        : newProblems(proposal, orphans).map((value) => ({
            value,
            message: `Storage rule ${value} would be left with no manager. Delete it first.`,
          })),
  }),
];
