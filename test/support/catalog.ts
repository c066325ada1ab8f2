// Made-up items for the domain's tests.
import type { CmdLine, Phrase } from '../../domain/catalog/model/line';
import { MOE_RULE_TABLE, type MoeRule } from '../../domain/catalog/model/moe-rule';
import { tableFact } from '../../domain/catalog/model/reference-table';
import type { Facts } from '../../domain/kernel/facts';
import type { Plain } from './described';

export type RuleSpec = Plain<MoeRule>;
export type LineSpec = Plain<CmdLine>;
export type PhraseSpec = Plain<Phrase>;

export interface ItemSpec {
  nsn: string;
  status?: string;
  rules: readonly RuleSpec[];
  /** A line dated after the story's first day is imported into the future file. */
  lines: readonly LineSpec[];
}

/** A MOE Rule: `rule('A901', 'KZ/01', 'CT/5D')`. Its first letter gives its owner. */
export function rule(
  number: string,
  pica: string,
  sica?: string,
  more: Partial<RuleSpec> = {},
): RuleSpec {
  const [picaCode, picaLoa] = pica.split('/');
  const [sicaCode, sicaLoa] = sica?.split('/') ?? [];
  return {
    rule: number,
    pica: picaCode,
    picaLoa,
    ...(sica && { sica: sicaCode, sicaLoa }),
    ...more,
  };
}

/** A table's columns are all text, with commas between the entries of a list. */
const asRow = (entry: object) =>
  Object.fromEntries(Object.entries(entry).map(([column, value]) => [column, String(value)]));

/** The facts that a MOE Rule table with these rules gives. */
export const ruleTable = (...rules: RuleSpec[]): Facts =>
  Object.fromEntries(
    rules.map(({ rule: number, ...entry }) => [tableFact(MOE_RULE_TABLE, number), asRow(entry)]),
  );

/** What an LAM or LCM must give. */
export const wholeLine = {
  aac: 'D',
  sos: 'S9I',
  unitOfIssue: 'HD',
  unitPrice: '12.40',
  qup: '1',
  ciic: 'U',
  shelfLife: '0',
};

/** A line on record: `line('DS/I', { unitPrice: '1.00' })`. */
export function line(key: string, more: Partial<LineSpec> = {}): LineSpec {
  const [moe, usingService] = key.split('/');
  return { moe, usingService, effectiveDate: '2025-10-01', ...wholeLine, ...more };
}

/** DLA (KZ) manages it for the Army, the Air Force and the Navy. A foreign government follows it. */
export const screw: ItemSpec = {
  nsn: '5305-01-900-0001',
  rules: [
    rule('A901', 'KZ/01', 'CT/5D'),
    rule('F901', 'KZ/01', 'SU/5D'),
    rule('N901', 'KZ/01', 'HD/5D'),
    rule('ZK01', 'ZK/81'),
  ],
  lines: [line('DS/I', { reparability: 'N' })],
};

/** The Army (CT) manages it, and supports the Navy. */
export const blade: ItemSpec = {
  nsn: '2840-01-900-0002',
  rules: [rule('A902', 'CT/06'), rule('N902', 'CT/06', 'HD/67')],
  lines: [
    line('DA/I', { sos: 'B17', unitOfIssue: 'EA', unitPrice: '600.00' }),
    line('DA/A', {
      aac: 'B',
      sos: 'B17',
      unitOfIssue: 'EA',
      unitPrice: '600.00',
      reparability: 'Z',
      managementControl: 'H22BPX',
    }),
  ],
};

/** GSA (75) manages it for the Army. */
export const sealant: ItemSpec = {
  nsn: '8030-01-900-0003',
  rules: [rule('A903', '75/02', 'CT/5G')],
  lines: [
    line('TG/I', { aac: 'G', sos: 'GSA', unitOfIssue: 'PT', unitPrice: '27.85', shelfLife: '4' }),
  ],
};
