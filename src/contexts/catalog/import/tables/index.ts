import type { ExtractFormat } from './format';
import { gsaExtract } from './gsa-extract';
import { publogCancellations, publogNsns } from './publog-items';
import { publogManagement } from './publog-management';
import { moeRuleTable, publogMoeRules } from './publog-moe-rules';
import { publogPhrases } from './publog-phrases';
import {
  publogCages,
  publogIdentification,
  publogParts,
  publogStandardization,
} from './publog-segments';
import { codeValues, supplyClasses, unitsOfIssue } from './reference-tables';

/**
 * A file gets the first format that fits it, so those that ask for the fewest columns come last.
 */
export const FORMATS: readonly ExtractFormat[] = [
  publogPhrases,
  publogManagement,
  publogMoeRules,
  publogCancellations,
  publogParts,
  publogStandardization,
  publogNsns,
  publogIdentification,
  publogCages,
  moeRuleTable,
  gsaExtract,
  codeValues,
  supplyClasses,
  unitsOfIssue,
];
