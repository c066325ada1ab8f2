import { tableDestination, writeTable } from '../../../../formats/files/destination';
import { withInput } from '../../../../formats/files/input-file';
import type { Action } from '../../../../platform/cli/action';
import { readFlags } from '../../../../platform/cli/arguments';
import { type Columns, printItems } from '../../../../platform/cli/table';
import { note } from '../../../../platform/cli/terminal';
import { count } from '../../../../platform/cli/wording';
import { omit } from '../../../../../domain/kernel/values/objects';
import { reading } from '../../../../platform/with-store';
import type { FurtherColumn } from '../../lookup/further-columns';
import {
  type LookedUp,
  LookUpFile,
  LookupParameters,
  lookupRowOf,
} from '../../lookup/look-up-file';
import { type LookupRow, type Match, MATCHES } from '../../lookup/lookup-answer';
import { lookupTable } from '../../lookup/lookup-table';
import { findingText } from '../finding-text';

const LONGEST_OWN_TEXT = 40;

function ownText({ row }: LookupRow): string {
  const text = Object.values(row).filter(Boolean).join(' | ');
  return text.length > LONGEST_OWN_TEXT ? `${text.slice(0, LONGEST_OWN_TEXT - 3)}...` : text;
}

const rowText = (further?: readonly FurtherColumn[]): Columns<LookupRow> => ({
  Line: ({ sheet, line }) => (sheet ? `${sheet} ${line}` : line),
  'Your row': ownText,
  ...findingText(further),
});

async function* counted({ batches }: LookedUp, totals: Map<Match, number>): LookedUp['batches'] {
  for await (const answers of batches) {
    for (const { finding } of answers)
      totals.set(finding.match, (totals.get(finding.match) ?? 0) + 1);
    yield answers;
  }
}

function totalsText(totals: ReadonlyMap<Match, number>): string {
  const rows = [...totals.values()].reduce((sum, total) => sum + total, 0);
  const parts = MATCHES.filter((match) => totals.has(match)).map(
    (match) => `${(totals.get(match) ?? 0).toLocaleString('en-US')} ${match.replace('-', ' ')}`,
  );
  return `${count(rows, 'row')}${rows > 0 ? ': ' : ''}${parts.join(', ')}.`;
}

export const lookup: Action = (invocation) => {
  const { args, flags, caller, terminal } = invocation;
  const parameters = readFlags(LookupParameters, omit(flags, 'out'));
  return withInput(args[0] ?? '-', (file) => {
    const format = tableDestination(invocation, [file]);
    return reading(invocation, async ({ queries }) => {
      const lookedUp = await queries.execute(new LookUpFile(file, parameters, caller));
      lookedUp.list.notes.forEach(note);
      const totals = new Map<Match, number>();
      const batches = counted(lookedUp, totals);
      if (format)
        await writeTable(
          invocation,
          lookupTable({ ...lookedUp, batches }, parameters.columns),
          format,
        );
      else
        for await (const answers of batches)
          await printItems(terminal, answers.map(lookupRowOf), rowText(parameters.columns));
      if (format && terminal.json)
        await terminal.write(JSON.stringify({ out: flags.out, ...Object.fromEntries(totals) }));
      note(totalsText(totals));
      return [...totals.keys()].every((match) => match === 'found' || match === 'cancelled')
        ? 'ok'
        : 'attention';
    });
  });
};
