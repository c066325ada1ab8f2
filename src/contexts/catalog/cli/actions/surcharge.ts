import { open } from 'node:fs/promises';
import { requireNameFor } from '../../../../formats/files/file-names';
import { withInput } from '../../../../formats/files/input-file';
import type { Action } from '../../../../platform/cli/action';
import { reading, writing } from '../../../../platform/with-store';
import { errorText } from '../../../../platform/cli/wording';
import { FlisError, messageOf } from '../../../../platform/errors';
import { SubmitSurcharge } from '../../surcharge/submit-surcharge';
import { readSurchargeFile } from '../../surcharge/surcharge-file';
import type { SurchargeResult } from '../../surcharge/surcharge-result';

function resultText({
  record,
  errorRecord,
  line,
  errors,
  unitPrice,
  effectiveDate,
  duplicate,
}: SurchargeResult): string {
  return errorRecord
    ? [`${errorRecord}  returned  line ${line}`, ...errors.map(errorText)].join('\n')
    : `${record}   approved  ${[unitPrice, effectiveDate].join(' from ')}${duplicate ? ', a repeat' : ''}`;
}

/** It never writes over a file, which could be the input. */
const createErrorFile = (path: string): ReturnType<typeof open> =>
  open(path, 'wx').catch((error: unknown) => {
    throw new FlisError('invalid', `Cannot create ${path}: ${messageOf(error)}. Name a new file.`);
  });

export const surcharge: Action = async (invocation) => {
  const {
    args: [path = '-'],
    flags,
    caller,
    terminal,
  } = invocation;
  const dryRun = flags.dryRun === true;
  if (typeof flags.errors === 'string') requireNameFor(flags.errors, ['cards']);
  const records = await withInput(path, readSurchargeFile);
  return (dryRun ? reading : writing)(invocation, async ({ commands }) => {
    const results = await commands.execute(new SubmitSurcharge(records, caller, dryRun));
    const errorFile =
      typeof flags.errors === 'string' ? await createErrorFile(flags.errors) : undefined;
    const totals = { approved: 0, returned: 0 };
    try {
      for await (const result of results) {
        totals[result.status] += 1;
        if (result.errorRecord) await errorFile?.write(`${result.errorRecord}\n`);
        await terminal.print(result, resultText);
      }
    } finally {
      records.close();
      await errorFile?.close();
    }
    await terminal.say(
      `${totals.approved} approved, ${totals.returned} returned.${dryRun ? ' This was a dry run: nothing was stored.' : ''}`,
    );
    return totals.returned > 0 ? 'attention' : 'ok';
  });
};
