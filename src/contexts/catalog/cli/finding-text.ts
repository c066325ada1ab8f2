import type { Columns } from '../../../platform/cli/table';
import { note } from '../../../platform/cli/terminal';
import { type FurtherColumn, valueIn } from '../lookup/further-columns';
import type { Finding, Miss } from '../lookup/lookup-answer';
import { nextChangeText, noteText } from '../lookup/lookup-table';
import { valueText } from '../lookup/value-text';

function remarksOn(finding: Finding): string {
  const { replacementNsn, replacement, nextChange } = finding;
  const price =
    replacement?.unitPrice && ` at ${replacement.unitPrice} ${replacement.unitOfIssue ?? ''}`;
  return [
    replacementNsn && `Use ${replacementNsn}${price ?? ''}.`,
    nextChange && `On ${nextChange.effectiveDate}: ${nextChangeText(finding) ?? ''}.`,
    noteText(finding),
  ]
    .filter(Boolean)
    .join(' ');
}

/** A finding on a terminal, where the rarely filled columns of a file share one. */
export const findingText = (further: readonly FurtherColumn[] = []): Columns<Finding> => ({
  Match: ({ match }) => match,
  NSN: ({ nsn, asked }) => nsn ?? asked,
  Name: ({ itemName }) => itemName,
  Price: ({ unitPrice }) => unitPrice,
  Unit: ({ unitOfIssue }) => unitOfIssue,
  AAC: ({ aac }) => aac,
  Source: ({ sos }) => sos,
  Manager: ({ manager }) => manager,
  Status: ({ status }) => status,
  ...Object.fromEntries(
    further.map((column) => [
      column.name,
      (finding: Finding) => valueText(valueIn(finding, column)),
    ]),
  ),
  Remarks: remarksOn,
});

const WORDS: Partial<Record<Miss['match'], string>> = {
  'not-found': 'is not in the catalog.',
  withheld: 'is withheld.',
  several: 'is left out.',
};

/** Names each row of a file that led to no item. */
export function noteMisses(misses: readonly Miss[]): void {
  for (const { sheet, line, match, asked, note: why } of misses) {
    const place = line === undefined ? '' : `${sheet ? `${sheet}, line` : 'Line'} ${line}:`;
    const what = WORDS[match] ? `${asked ?? ''} ${WORDS[match]}` : 'The row is left out.';
    note([place, what, why].filter(Boolean).join(' '));
  }
}
