import { isCancelled } from '../../codes/niin-status';
import { violations } from '../../../kernel/rule';
import { replyTo } from '../../intake/header';
import { firstOfMonth, toJulian } from '../../../kernel/values/calendar-date';
import { parseDcn } from '../../../kernel/values/dcn';
import { must } from '../../../kernel/values/parsed';
import type { ItemEvent } from '../../model/events';
import type { Case, Family } from '../../intake/family';
import { inTurn, isAssigned } from '../../model/item';
import { OPEN_ITEM_RULES } from '../../intake/item-rules';
import { scheduleChange } from '../../notices/rule-notices';
import { proposeRules, type RuleProposal } from './proposal';
import { ELEMENT_DICS, readRuleRequest, type RuleRequest, rulesToLookUp } from './body';
import { ENTRY_RULES } from './rules/entries';
import { STORAGE_RULES } from './rules/storage';
import { COMBINATION_RULES } from './rules/together';
import { WINDOW_RULES } from './rules/window';
import type { RuleChange } from '../../model/rule-schedule';
import { SYSTEM } from '../../model/system-rules';
import { applyRuleChange } from '../../timeline/rule-changes';

const RULES = [...ENTRY_RULES, ...WINDOW_RULES, ...STORAGE_RULES, ...COMBINATION_RULES];

/** Vol. 6, 6.3.4.a(12)(b) gives the deletion its DCN. */
const storageDeletion = ({ header, displaced, today }: RuleProposal): RuleChange => ({
  inputDic: 'LDU',
  dcn: must(parseDcn(`9T9T${toJulian(today)}${header.dcn.slice(-7)}`)),
  removed: displaced,
  generatedBy: SYSTEM.storageRuleDeleted.id,
});

function decide(transaction: Case<RuleRequest>): ItemEvent[] {
  const { header, body, item, today } = transaction;
  const proposal = proposeRules(transaction);
  const open = isAssigned(item) && !isCancelled(item.status);
  const errors = [...transaction.errors, ...violations(open ? RULES : OPEN_ITEM_RULES, proposal)];
  const reply = replyTo(header, today);
  if (errors.length > 0) return [{ type: 'KRE', data: { ...reply, errors } }];

  const { effectiveDate } = body;
  return inTurn(item, [
    () => [
      { type: 'KNA', data: { ...reply, effectiveDate: effectiveDate ?? firstOfMonth(today) } },
    ],
    (now) =>
      proposal.displaced.length > 0 ? applyRuleChange(now, storageDeletion(proposal), today) : [],
    (now) =>
      effectiveDate
        ? scheduleChange(now, proposal.change, effectiveDate, today)
        : applyRuleChange(now, proposal.change, today),
  ]);
}

/** Who manages and who uses an item: DoD 4100.39-M vol. 6, chapter 3. */
export const moeRuleFamily: Family<RuleRequest> = {
  dics: ['LAU', 'LCU', 'LDU'],
  fields: ['effectiveDate', 'moeRules'],
  rules: RULES,
  datesPackage: true,
  read: readRuleRequest,
  needs: rulesToLookUp,
  decide,
};

/** LAD, LCD and LDD on segment B. They share the rules above. */
export const ruleElementFamily: Family<RuleRequest> = {
  ...moeRuleFamily,
  dics: ELEMENT_DICS,
  chosenBy: 'moeRules',
  rules: [],
  datesPackage: undefined,
};
