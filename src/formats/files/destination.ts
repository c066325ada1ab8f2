import { once } from 'node:events';
import { open, rename, rm, stat } from 'node:fs/promises';
import type { Invocation } from '../../platform/cli/action';
import { readForm, refuseWithJson } from '../../platform/cli/arguments';
import { causeOf, FlisError } from '../../platform/errors';
import { type OutputTable, TABLE_FORMATS, type TableFormat } from '../tables/table';
import { tableChunks } from '../tables/table-bytes';
import { formatNamedBy, requireNameFor } from './file-names';
import { type InputFile, isAmong } from './input-file';

export type Write = (content: string | Buffer) => Promise<unknown>;

/** The form that `--format` names, or else the ending of `--out`, or else the first. The two must agree. */
export function chosenFormat<Form extends string>(
  invocation: Invocation,
  forms: readonly [Form, ...Form[]],
): Form {
  const { out = '-', format } = invocation.flags;
  const path = typeof out === 'string' ? out : '';
  const asked = readForm(format, forms);
  requireNameFor(path, asked ? [asked] : forms);
  const form = asked ?? forms.find((each) => each === formatNamedBy(path)) ?? forms[0];
  if (out !== '-') return form;
  refuseWithJson(invocation, form);
  if (form === 'xlsx' && process.stdout.isTTY)
    throw new FlisError(
      'invalid',
      'A workbook cannot be shown on a terminal. Name a file with --out.',
    );
  return form;
}

/** Writes to `--out`, or to standard output. A file is replaced only once the new one is whole. */
export async function writingOut<T>(
  { flags, terminal }: Invocation,
  work: (write: Write) => Promise<T>,
): Promise<T> {
  const { out } = flags;
  if (typeof out !== 'string' || out === '-') {
    return work(async (content) => {
      if (!terminal.isClosed && !process.stdout.write(content))
        await once(process.stdout, 'drain').catch(() => undefined);
    });
  }
  const cannotWrite = (cause: unknown): never => {
    throw new FlisError('invalid', `Cannot write ${out}: ${causeOf(cause)}.`, { cause });
  };
  const isSpecial = await stat(out).then(
    (found) => !found.isFile(),
    () => false,
  );
  const path = isSpecial ? out : `${out}.${process.pid}.partial`;
  const file = await open(path, 'w').catch(cannotWrite);
  try {
    const result = await work((content) => file.writeFile(content).catch(cannotWrite));
    await file.close();
    if (!isSpecial) await rename(path, out).catch(cannotWrite);
    return result;
  } finally {
    await file.close();
    if (!isSpecial) await rm(path, { force: true });
  }
}

/** The format of the table that `--out` asks for, if it asks for one. It must not replace an input. */
export function tableDestination(
  invocation: Invocation,
  inputs: readonly InputFile[] = [],
): TableFormat | undefined {
  const { out } = invocation.flags;
  if (typeof out !== 'string') return undefined;
  if (isAmong(out, inputs))
    throw new FlisError('invalid', `Cannot write ${out}: it is the file that is being read.`);
  return chosenFormat(invocation, TABLE_FORMATS);
}

/** Writes a table to `--out`, or to standard output, in the format that `chosenFormat` gave. */
export const writeTable = (
  invocation: Invocation,
  table: OutputTable,
  format: TableFormat,
): Promise<void> =>
  writingOut(invocation, async (write) => {
    for await (const chunk of tableChunks(table, format)) await write(chunk);
  });
