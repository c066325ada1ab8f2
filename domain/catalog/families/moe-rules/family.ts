import { warnings } from '../../../kernel/rule';
import { firstOfMonth, toJulian } from '../../../kernel/values/calendar-date';
import { parseDcn } from '../../../kernel/values/dcn';
import { must } from '../../../kernel/values/parsed';
import { isCancelled } from '../../codes/niin-status';
import { type Case, family } from '../../intake/family';
import { replyTo } from '../../intake/header';
import { input, type InputType } from '../../intake/input-type';
import { OPEN_ITEM_RULES } from '../../intake/item-rules';
import type { ItemEvent } from '../../model/events';
import { inTurn } from '../../model/fold';
import { isAssigned } from '../../model/item';
import { KNA, KRE, withWarnings } from '../../model/outputs/answers';
import type { RuleChange } from '../../model/pending';
import { SYSTEM } from '../../model/system-rules';
import { violations } from '../../model/violations';
import { scheduleChange } from '../../notices/rule-notices';
import { changeRulesAtOnce } from '../../timeline/at-once';
import {
  DELETING_RULE_DATA,
  DELETING_RULES,
  readRuleBody,
  REPLACING_RULES,
  type RuleBody,
  type RuleShape,
  rulesToLookUp,
  STATING_RULES,
} from './body';
import { proposeRules, type RuleProposal } from './proposal';
import { ENTRY_RULES } from './rules/entries';
import { STORAGE_RULES } from './rules/storage';
import { COMBINATION_RULES } from './rules/together';
import { WINDOW_RULES } from './rules/window';

const RULES = [...ENTRY_RULES, ...WINDOW_RULES, ...STORAGE_RULES, ...COMBINATION_RULES];

/**
 * The system's LDU for the T rules that a Service's new rule displaces. Its DCN is the program
 * manager's, with the transaction's serial number (vol. 6, 6.3.4.a(12)(b)).
 */
const storageDeletion = ({ header, displaced, today }: RuleProposal): RuleChange => ({
  inputDic: 'LDU',
  dcn: must(parseDcn(`9T9T${toJulian(today)}${header.dcn.slice(-7)}`)),
  removed: displaced,
  generatedBy: SYSTEM.storageRuleDeleted.id,
});

export function decideRules(transaction: Case<RuleBody>): ItemEvent[] {
  const { header, body, item, today } = transaction;
  const proposal = proposeRules(transaction);
  const open = isAssigned(item) && !isCancelled(item.status);
  const errors = [...transaction.errors, ...violations(open ? RULES : OPEN_ITEM_RULES, proposal)];
  const reply = replyTo(header, today);
  if (errors.length > 0) return [KRE.of({ ...reply, errors })];

  const { effectiveDate } = body;
  const approval = KNA.of({ ...reply, effectiveDate: effectiveDate ?? firstOfMonth(today) });
  return inTurn(item, [
    () => withWarnings([approval], warnings(RULES, proposal)),
    (now) =>
      proposal.displaced.length > 0 ? changeRulesAtOnce(now, storageDeletion(proposal), today) : [],
    (now) =>
      effectiveDate
        ? scheduleChange(now, proposal.change, effectiveDate, today)
        : changeRulesAtOnce(now, proposal.change, today),
  ]);
}

const onSegmentB = <Of extends RuleShape>(
  title: string,
  body: Of,
  traits: Pick<InputType, 'datesPackage' | 'chosenBy'>,
): InputType<RuleBody, Of> =>
  input({
    title,
    topic: 'MOE Rules',
    body,
    read: (reader, { header }) => readRuleBody(reader, header.dic, body),
    needs: rulesToLookUp,
    ...traits,
  });

/** Who manages and who uses an item: DoD 4100.39-M vol. 6, chapter 3. */
export const moeRuleFamily = family({
  inputs: {
    LAU: onSegmentB('Add MOE Rules', STATING_RULES, { datesPackage: true }),
    LCU: onSegmentB('Replace MOE Rules', REPLACING_RULES, { datesPackage: true }),
    LDU: onSegmentB('Delete MOE Rules', DELETING_RULES, { datesPackage: true }),
  },
  outputs: [],
  rules: RULES,
  decide: decideRules,
});

/** LAD, LCD and LDD on segment B. They pass the same rules, which the family above lists. */
export const ruleElementFamily = family({
  inputs: {
    LAD: onSegmentB("Add a MOE Rule's data", STATING_RULES, { chosenBy: 'moeRules' }),
    LCD: onSegmentB("Change a MOE Rule's data", STATING_RULES, { chosenBy: 'moeRules' }),
    LDD: onSegmentB("Delete a MOE Rule's data", DELETING_RULE_DATA, { chosenBy: 'moeRules' }),
  },
  outputs: [],
  rules: [],
  decide: decideRules,
});
