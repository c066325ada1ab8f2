import { type PublishedOutput, RECORD_FORMATS } from '../../../../domain/kernel/output';
import type { Page } from '../../../../projections/kernel/paging';
import type { Buses } from '../../../platform/buses';
import type { Invocation, Outcome } from '../../../platform/cli/action';
import { readFlags, readForm, refuseWithJson } from '../../../platform/cli/arguments';
import { untilInterrupted } from '../../../platform/cli/interruption';
import { outputColumns } from '../../../platform/cli/output-columns';
import { pagesOf, printPages } from '../../../platform/cli/table';
import { note } from '../../../platform/cli/terminal';
import { Contexts } from '../../../platform/context/contexts';
import { outputWriterFor } from '../../../platform/context/output-writer';
import { FollowOutputs } from '../../../platform/delivery/outputs/follow-outputs';
import { ListOutputs, OutputParameters } from '../../../platform/delivery/outputs/list-outputs';
import { pause } from '../../../platform/delivery/outputs/waker';
import { FlisError } from '../../../platform/errors';
import { reading } from '../../../platform/with-store';
import type { HostAction } from '../host-action';

/** A table's widths are not known while outputs still come. */
function lineOf(output: PublishedOutput, content: string): string {
  const { date, dic, nsn = '', to } = output;
  return [date, dic, nsn.padEnd(16), to.join(' ').padEnd(14), content].join('  ');
}

/** Prints until it is interrupted or its reader goes. It waits out a store that is away. */
async function follow(
  { queries }: Buses,
  { caller }: Invocation,
  parameters: Readonly<OutputParameters>,
  print: (output: PublishedOutput) => Promise<void>,
): Promise<Outcome> {
  const signal = untilInterrupted();
  let { after, limit } = parameters;
  let lastFailure = '';
  while (!signal.aborted) {
    try {
      const query = new FollowOutputs({ ...parameters, after, limit }, caller, signal);
      for await (const batch of await queries.execute(query)) {
        for (const output of batch) {
          await print(output);
          [after, limit, lastFailure] = [output.cursor, limit && limit - 1, ''];
        }
      }
      break;
    } catch (error) {
      if (!(error instanceof FlisError) || error.kind !== 'unavailable') throw error;
      if (error.message !== lastFailure) note(`Will try again: ${error.message}`);
      lastFailure = error.message;
      await pause(1_000, signal);
    }
  }
  return 'ok';
}

export const outputs: HostAction = async (invocation) => {
  const { flags, caller, terminal } = invocation;
  const { follow: isFollowed, format, ...filter } = flags;
  const contexts = await Contexts.loadSenders(invocation.contexts);
  const parameters = readFlags(OutputParameters, filter, {}, contexts);
  const named = readForm(format, ['json', ...RECORD_FORMATS]);
  refuseWithJson(invocation, named);
  const form = named === 'json' ? undefined : named;
  const writer = await outputWriterFor(contexts);
  const print = (output: PublishedOutput): Promise<void> => {
    if (form) return terminal.write(writer.records(output, form, parameters.to).join('\n'));
    return named
      ? terminal.write(JSON.stringify(output))
      : terminal.print(output, () => lineOf(output, writer.text(output)));
  };
  return reading(invocation, async (buses) => {
    if (isFollowed) return follow(buses, invocation, parameters, print);
    const fetch = (page: OutputParameters): Promise<Page<PublishedOutput>> =>
      buses.queries.execute(new ListOutputs(page, caller));
    if (!named)
      return printPages(
        terminal,
        parameters,
        fetch,
        outputColumns((output) => writer.text(output)),
      );
    for await (const items of pagesOf(terminal, parameters, fetch))
      for (const output of items) await print(output);
    return 'ok';
  });
};
