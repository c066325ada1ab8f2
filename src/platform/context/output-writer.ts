import { omit } from '../../../domain/kernel/values/objects';
import type { OutputWriter } from './context';
import { type Contexts, dicsOf } from './contexts';
import { standInRecords } from './stand-in-records';

/** Has each output written by the context that sent it. */
export async function outputWriterFor(contexts: Contexts): Promise<Required<OutputWriter>> {
  const writers = new Map<string, OutputWriter | undefined>();
  for (const context of contexts.all) {
    const writer = await context.outputWriter?.();
    for (const dic of dicsOf(context)) writers.set(dic, writer);
  }
  return {
    text: (output) =>
      writers.get(output.dic)?.text(output) ??
      JSON.stringify(omit(output, 'id', 'cursor', 'dic', 'to', 'date', 'nsn')),
    records: (output, format, only) =>
      writers.get(output.dic)?.records?.(output, format, only) ??
      standInRecords(output, format, only),
  };
}
