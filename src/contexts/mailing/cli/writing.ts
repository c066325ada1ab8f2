import { withInput } from '../../../formats/files/input-file';
import type { Action, Invocation, Outcome } from '../../../platform/cli/action';
import { readFlags } from '../../../platform/cli/arguments';
import { note } from '../../../platform/cli/terminal';
import { errorText } from '../../../platform/cli/wording';
import { reading, writing } from '../../../platform/with-store';
import { openInputFile } from '../files/input-file';
import { openLoadFile } from '../files/load-file';
import { LoadParameters, LoadRows } from '../inputs/load-rows';
import type { InputResult, RowResult } from '../inputs/results';
import { SubmitInputs } from '../inputs/submit-inputs';

const joined = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('  ');

const inputText = ({
  line,
  id,
  action,
  status,
  duplicate,
  count,
  affected = [],
  request,
  errors,
  warnings = [],
}: InputResult): string =>
  [
    joined(
      id ?? `line ${line ?? 1}`,
      action,
      status,
      duplicate && '(a repeat)',
      count !== undefined && `count ${count}`,
      request && `request ${request}`,
    ),
    ...(affected.length > 0
      ? [`  ${affected.join(' ')}${(count ?? 0) > affected.length ? ' ...' : ''}`]
      : []),
    ...[...errors, ...warnings].map(errorText),
  ].join('\n');

const rowText = ({ source, line, entity, code, status, errors }: RowResult): string =>
  [joined(source, `line ${line}`, entity, code, status), ...errors.map(errorText)].join('\n');

async function summarize(
  { terminal, flags }: Invocation,
  totals: Readonly<Record<string, number>>,
): Promise<Outcome> {
  const summary = Object.entries(totals).map(([status, total]) => `${total} ${status}`);
  await terminal.say(
    `${summary.join(', ')}.${flags.dryRun ? ' This was a dry run: nothing was stored.' : ''}`,
  );
  return totals.returned ? 'attention' : 'ok';
}

export const submit: Action = (invocation) =>
  withInput(invocation.args[0] ?? '-', async (file) => {
    const dryRun = invocation.flags.dryRun === true;
    const entries = await openInputFile(file);
    return (dryRun ? reading : writing)(invocation, async ({ commands }) => {
      const totals = { approved: 0, returned: 0 };
      for await (const result of await commands.execute(
        new SubmitInputs(entries, invocation.caller, dryRun),
      )) {
        totals[result.status] += 1;
        await invocation.terminal.print(result, inputText);
      }
      return summarize(invocation, totals);
    });
  });

export const load: Action = (invocation) => {
  const { flags, args, terminal, caller } = invocation;
  const { entity } = readFlags(LoadParameters, { entity: flags.entity });
  const dryRun = flags.dryRun === true;
  return withInput(args[0] ?? '-', async (file) => {
    const entries = await openLoadFile(file, entity, note);
    return (dryRun ? reading : writing)(invocation, async ({ commands }) => {
      const totals = { added: 0, unchanged: 0, returned: 0 };
      for await (const result of await commands.execute(new LoadRows(entries, caller, dryRun))) {
        totals[result.status] += 1;
        if (terminal.json || result.status === 'returned') await terminal.print(result, rowText);
      }
      return summarize(invocation, totals);
    });
  });
};
