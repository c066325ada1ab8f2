import { entryOfRule } from '../../../../../domain/catalog/import/rule-table';
import { MOE_RULE_TABLE, type MoeRule } from '../../../../../domain/catalog/model/moe-rule';
import { parseActivity } from '../../../../../domain/kernel/values/dcn';
import { compact } from '../../../../../domain/kernel/values/objects';
import { code, listOf, type Parser } from '../../../../../domain/kernel/values/parsed';
import type { Row } from '../row';
import type { ExtractFormat, RowReader } from './format';
import {
  alphanumeric,
  isObsolete,
  niinIn,
  oneCharacter,
  pastDate,
  twoCharacters,
} from './publog-values';

const ruleNumber = alphanumeric(4);
const materielCode = code(/^[A-Z0-9]{1,2}$/, 'a code of one or two letters or digits');

/** Two-character codes, with or without anything between them. */
const activities: Parser<string[]> = (text) =>
  listOf(parseActivity)((text.match(/[^\s,;|/]{1,2}/g) ?? [text]).join(','));

/** What a rule means, whichever item it is on. */
const MEANING = {
  moe: ['MOE_CD', twoCharacters],
  sica: ['SICA', twoCharacters],
  sicaLoa: ['SICA_LOA', twoCharacters],
  submitters: ['SUBMITTERS', activities],
} as const;

const ON_AN_ITEM = {
  ...MEANING,
  collaborators: ['AUTH_COLLAB', activities],
  amc: ['AMC', oneCharacter],
  amsc: ['AMSC', oneCharacter],
  nimsc: ['NIMSC', oneCharacter],
  imc: ['IMC', oneCharacter],
  imca: ['IMCA', twoCharacters],
} as const;

const ruleIn = (row: Row): MoeRule => ({
  rule: row.required('MOE_RL', ruleNumber),
  pica: row.required('PICA', twoCharacters),
  picaLoa: row.required('PICA_LOA', twoCharacters),
});

export const readMoeRule: RowReader = (row, today) => {
  const niin = niinIn(row);
  const { values, blank } = row.fields(ON_AN_ITEM);
  const assigned = row.date('DT_ASGND', pastDate(today));
  const rule = compact<MoeRule>({ ...ruleIn(row), ...values, assigned });
  blank.push(...row.blankIn(rule, { assigned: 'DT_ASGND' }));
  return { niin, facts: [{ kind: 'moe-rule', rule, blank, obsolete: isObsolete(row) }] };
};

export const moeRuleTable: ExtractFormat = {
  kind: 'moe-rule-table',
  name: 'MOE Rule table',
  columns: ['MOE_RL', 'MOE_CD', 'PICA', 'PICA_LOA', 'SICA', 'SICA_LOA', 'SUBMITTERS', 'MILT_MMC'],
  needs: ['MOE_RL', 'PICA', 'PICA_LOA'],
  read(row) {
    const { values, blank } = row.fields({ ...MEANING, miltMmc: ['MILT_MMC', materielCode] });
    const rule = { ...ruleIn(row), ...values };
    const cleared = Object.fromEntries(blank.map((field) => [field, '']));
    return { table: MOE_RULE_TABLE, code: rule.rule, entry: { ...cleared, ...entryOfRule(rule) } };
  },
};
