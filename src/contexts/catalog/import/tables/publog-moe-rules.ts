import { entryOfRule } from '../../../../../domain/catalog/import/rule-table';
import { MOE_RULE_TABLE, type MoeRule } from '../../../../../domain/catalog/model/moe-rule';
import { parseActivity } from '../../../../../domain/kernel/values/dcn';
import { compact } from '../../../../../domain/kernel/values/objects';
import { code, listOf, type Parser } from '../../../../../domain/kernel/values/parsed';
import type { Row } from '../row';
import type { ExtractFormat } from './format';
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
const ruleIn = (row: Row): MoeRule => ({
  rule: row.required('MOE_RL', ruleNumber),
  moe: row.optional('MOE_CD', twoCharacters),
  pica: row.required('PICA', twoCharacters),
  picaLoa: row.required('PICA_LOA', twoCharacters),
  sica: row.optional('SICA', twoCharacters),
  sicaLoa: row.optional('SICA_LOA', twoCharacters),
  submitters: row.optional('SUBMITTERS', activities),
});

export const publogMoeRules: ExtractFormat = {
  name: 'PUB LOG MOE Rules (V_MOE_RULE)',
  columns: ['NIIN', 'MOE_RL', 'PICA', 'PICA_LOA'],
  read(row, today) {
    const niin = niinIn(row);
    const rule = compact<MoeRule>({
      ...ruleIn(row),
      collaborators: row.optional('AUTH_COLLAB', activities),
      assigned: row.date('DT_ASGND', pastDate(today)),
      amc: row.optional('AMC', oneCharacter),
      amsc: row.optional('AMSC', oneCharacter),
      nimsc: row.optional('NIMSC', oneCharacter),
      imc: row.optional('IMC', oneCharacter),
      imca: row.optional('IMCA', twoCharacters),
    });
    return { niin, facts: [{ kind: 'moe-rule', rule, obsolete: isObsolete(row) }] };
  },
};

export const moeRuleTable: ExtractFormat = {
  name: 'MOE Rule table',
  columns: ['MOE_RL', 'PICA', 'PICA_LOA'],
  read(row) {
    const rule = ruleIn(row);
    const miltMmc = row.optional('MILT_MMC', materielCode);
    return { table: MOE_RULE_TABLE, code: rule.rule, entry: entryOfRule({ ...rule, miltMmc }) };
  },
};
