// How an item's changes read for a person.
import { NIIN_STATUSES } from '../../../../domain/catalog/codes/niin-status';
import { type CmdLine, lineName } from '../../../../domain/catalog/model/line';
import type { RuleNotice } from '../../../../domain/catalog/model/outputs/bodies';
import type { FutureEntry } from '../../../../domain/catalog/model/record';

export function lineText(line: CmdLine | undefined, deleted?: boolean): string {
  if (!line) return '';
  if (deleted) return `${lineName(line)} deleted`;
  const parts = Object.entries({
    price: line.unitPrice,
    unit: line.unitOfIssue,
    source: line.sos,
    AAC: line.aac,
  });
  return [
    lineName(line),
    ...parts.flatMap(([name, value]) => (value ? `${name} ${value}` : [])),
  ].join(' ');
}

export const rulesText = ({ moeRules = [], removedRules = [] }: Partial<RuleNotice>): string =>
  [
    ...moeRules.map(({ rule, pica, picaLoa }) => `MOE Rule ${rule} (PICA ${pica}/${picaLoa})`),
    ...removedRules.map(({ rule }) => `MOE Rule ${rule} deleted`),
  ].join(', ');

export function identityChangeText({
  newNsn,
  status,
  replacementNsn,
}: Pick<FutureEntry, 'newNsn' | 'status' | 'replacementNsn'>): string {
  if (newNsn) return `becomes ${newNsn}`;
  if (!status) return '';
  return `status ${status} (${NIIN_STATUSES.get(status) ?? 'not in the table'})${replacementNsn ? `: ${replacementNsn}` : ''}`;
}
