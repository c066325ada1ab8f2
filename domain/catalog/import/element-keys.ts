// An item as a flat map of values, so that an import can compare and trace each by itself. A key
// starts with the element's name, as in `unitPrice DS/I` or `moeRules A901`.
import { omit, same } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import { CMD_FIELDS, type CmdData, type LineKey, lineName, type Phrase } from '../model/line';
import type { MoeRule } from '../model/moe-rule';
import { referenceId, type ReferenceKey } from '../model/segments';

/** The parts of an item that an extract gives whole. */
// prettier-ignore
const PARTS = [
  'fsc', 'status', 'itemName', 'inc', 'description', 'replacementNiin', 'criticality',
  'typeOfIdentification', 'demil', 'demilIntegrity', 'niinAssigned', 'pmic', 'adpe', 'hmic', 'esd',
  'hcc', 'scheduleB', 'enac', 'iuid', 'fiig', 'rpdmrc', 'standardization', 'freight',
] as const;

export const ruleKey = (rule: string): string => `moeRules ${rule}`;
export const referenceKey = (key: ReferenceKey): string => `references ${referenceId(key)}`;
export const characteristicKey = (mrc: string): string => `characteristics ${mrc}`;
export const fieldKey = (line: LineKey, field: string): string => `${field} ${lineName(line)}`;
export const phraseKey = (line: LineKey, phrase: Phrase): string =>
  [fieldKey(line, 'phrases'), phrase.code, phrase.relatedNsn, phrase.technicalDocument].join(' ');

/** A rule without the columns that come from the MOE Rule table and not from the item's own row. */
export const withoutTableColumns = (rule: MoeRule): MoeRule => omit(rule, 'miltMmc', 'submitters');

export const valuesOfLine = (key: LineKey, line: CmdData): [string, unknown][] => [
  ...CMD_FIELDS.map((field): [string, unknown] => [fieldKey(key, field), line[field]]),
  ...(line.phrases ?? []).map((phrase): [string, unknown] => [phraseKey(key, phrase), phrase]),
];

export const valuesByKey = (item: Item): Map<string, unknown> =>
  new Map([
    ...PARTS.map((field): [string, unknown] => [field, item[field]]),
    ...(item.references ?? []).map((each): [string, unknown] => [referenceKey(each), each]),
    ...(item.characteristics ?? []).map((each): [string, unknown] => [
      characteristicKey(each.mrc),
      each,
    ]),
    ...Object.entries(item.details ?? {}),
    ...item.moeRules.map((rule): [string, unknown] => [
      ruleKey(rule.rule),
      withoutTableColumns(rule),
    ]),
    ...item.lines.flatMap((line): [string, unknown][] => [
      [fieldKey(line, 'cmd'), true],
      ...valuesOfLine(line, line),
    ]),
  ]);

export const differingKeys = (a: Map<string, unknown>, b: Map<string, unknown>): string[] =>
  [...new Set([...a.keys(), ...b.keys()])].filter((key) => !same(a.get(key), b.get(key)));
