import { codes } from '../../kernel/code-table';
import type { ValueOf } from '../../kernel/shape';
import { MOE_OF_RULE_PREFIX } from '../codes/organizations';
import { MOE_RULE } from '../elements/moe-rules';

export type MoeRule = ValueOf<typeof MOE_RULE>;

/** Levels of authority of a PICA. */
export const LOA = {
  dla: codes('01 15'),
  gsa: codes('02'),
  serviceManager: codes('06 23'),
  leadService: codes('22'),
  gsaCivil: codes('11'),
  veterans: codes('12'),
  /** At these levels an activity manages the item for itself alone. */
  nonintegrated: codes('26 48 99'),
};

const WHOLESALE = [...LOA.dla, ...LOA.gsa, ...LOA.serviceManager, ...LOA.leadService];

/** Whether the rule's PICA is an integrated manager or a Lead Service. */
export const namesManager = (rule: MoeRule): boolean => WHOLESALE.includes(rule.picaLoa);

/** The organization whose rule this is. */
export const moeOf = (rule: MoeRule): string | undefined =>
  rule.moe ?? MOE_OF_RULE_PREFIX.get(rule.rule.charAt(0));

/** The reference table that says what each rule's number means. */
export const MOE_RULE_TABLE = 'moeRule';
