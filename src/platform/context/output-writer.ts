import { omit } from '../../../domain/kernel/values/objects';
import { FlisError } from '../errors';
import type { OutputWriter } from './context';
import { type Contexts, dicsOf } from './contexts';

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
    records(output, format, only) {
      const records = writers.get(output.dic)?.records?.(output, format, only);
      if (records) return records;
      throw new FlisError(
        'invalid',
        `Cannot write the ${output.dic} at cursor ${output.cursor} as ${format}. It has no such layout: read it as JSON, or leave its DIC out.`,
      );
    },
  };
}
