import { compact } from '../../../../../domain/kernel/values/objects';
import { tableDestination, writeTable } from '../../../../formats/files/destination';
import { withInput } from '../../../../formats/files/input-file';
import type { Buses } from '../../../../platform/buses';
import type { Action, Invocation } from '../../../../platform/cli/action';
import { readFlags, refuseFlags } from '../../../../platform/cli/arguments';
import { untilInterrupted } from '../../../../platform/cli/interruption';
import { type Columns, printItems } from '../../../../platform/cli/table';
import { note } from '../../../../platform/cli/terminal';
import { FlisError, orFail } from '../../../../platform/errors';
import { reading } from '../../../../platform/with-store';
import type { ItemChange } from '../../changes/change-answer';
import { changeTable, partOf, stateOf } from '../../changes/change-table';
import { WarnOfLateExtract } from '../../changes/late-extract';
import { ChangeParameters, ListChanges } from '../../changes/list-changes';
import { isTypedOut, parseStockNumbers } from '../../list-files/named-items';
import { type Gathered, GatherItems } from '../../lookup/gather-items';
import { ListFileParameters } from '../../lookup/look-up-file';
import { oldAndNew } from '../../lookup/value-text';
import { noteMisses } from '../finding-text';

const COLUMNS: Columns<ItemChange> = {
  Effective: ({ effectiveDate }) => effectiveDate,
  State: stateOf,
  NSN: ({ nsn }) => nsn,
  Name: ({ itemName }) => itemName,
  Line: partOf,
  Element: ({ field }) => field,
  Old: (change) => oldAndNew(change)[0],
  New: (change) => oldAndNew(change)[1],
};

async function gather(
  { queries }: Buses,
  { caller }: Invocation,
  nsn: string,
  choice: ListFileParameters,
): Promise<Gathered> {
  const gathered = isTypedOut(nsn)
    ? await queries.execute(new GatherItems(orFail(parseStockNumbers(nsn)), choice, caller))
    : await withInput(nsn, (file) => queries.execute(new GatherItems(file, choice, caller)));
  gathered.notes.forEach(note);
  noteMisses(gathered.misses);
  return gathered;
}

export const changes: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  const { nsn, key, cage, sheet, out, follow, withdrawn, ...rest } = flags;
  const parameters: Readonly<ChangeParameters> = readFlags(ChangeParameters, rest);
  const choice = readFlags(ListFileParameters, { key, cage, sheet });
  const named = typeof nsn === 'string' ? nsn : undefined;
  if (named === undefined)
    refuseFlags(
      { ...invocation, flags: compact({ key, cage, sheet }) },
      'There is no file to read, without --nsn.',
    );
  if (follow && out)
    throw new FlisError('invalid', 'A file is whole only at the end. Leave --follow or --out out.');
  const format = tableDestination(invocation, named ? [{ path: named, name: named }] : []);

  return reading(invocation, async (buses) => {
    const gathered = named === undefined ? named : await gather(buses, invocation, named, choice);
    const filter = { ...parameters, niins: gathered?.niins, withdrawn: withdrawn === true };
    const query = new ListChanges(filter, caller, follow ? untilInterrupted() : undefined);
    const batches = await buses.queries.execute(query);
    const warning = await buses.queries.execute(new WarnOfLateExtract(parameters.since));
    if (warning) note(warning);
    if (format) await writeTable(invocation, changeTable(batches), format);
    else {
      let [total, last] = [0, ''];
      for await (const batch of batches) {
        if (terminal.isClosed) break;
        await printItems(terminal, batch, COLUMNS);
        [total, last] = [total + batch.length, batch.at(-1)?.cursor ?? last];
      }
      if (total === 0) await terminal.say('None.');
      if (total === parameters.limit) note(`There may be more. To go on, use --after ${last}`);
    }
    return gathered?.misses.length ? 'attention' : 'ok';
  });
};
