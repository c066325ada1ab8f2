import { type ListName, parseListName } from '../../../../../domain/kernel/delivery/item-list';
import { omit } from '../../../../../domain/kernel/values/objects';
import { tableDestination, writeTable } from '../../../../formats/files/destination';
import { withInput } from '../../../../formats/files/input-file';
import type { Buses } from '../../../../platform/buses';
import type { Action, Invocation } from '../../../../platform/cli/action';
import { readArgument, readFlags, refuseFlags } from '../../../../platform/cli/arguments';
import { printItems } from '../../../../platform/cli/table';
import { note } from '../../../../platform/cli/terminal';
import { count } from '../../../../platform/cli/wording';
import { reading, withStore, writing } from '../../../../platform/with-store';
import {
  DeleteList,
  ListLists,
  SaveList,
  ShowList,
  ShowListParameters,
} from '../../lists/saved-lists';
import { ListFileParameters } from '../../lookup/look-up-file';
import type { Finding } from '../../lookup/lookup-answer';
import { findingColumns } from '../../lookup/lookup-table';
import { findingText, noteMisses } from '../finding-text';

const nameIn = (invocation: Invocation): ListName => readArgument(invocation, parseListName);

export const save: Action = (invocation) => {
  const { args, flags, caller, terminal } = invocation;
  const [name, parameters] = [nameIn(invocation), readFlags(ListFileParameters, flags)];
  return withInput(args[1] ?? '-', (file) =>
    writing(invocation, async ({ commands }) => {
      const saved = await commands.execute(new SaveList(name, file, parameters, caller));
      saved.notes.forEach(note);
      noteMisses(saved.misses);
      await terminal.print(
        saved,
        ({ size }) => `The list ${saved.name} has ${count(size, 'item')}.`,
      );
      return saved.misses.length > 0 ? 'attention' : 'ok';
    }),
  );
};

const showAll: Action = (invocation) => {
  const { caller, terminal } = invocation;
  refuseFlags(invocation, 'No list is named.');
  return reading(invocation, async ({ queries }) => {
    const { items } = await queries.execute(new ListLists(caller));
    if (items.length === 0) await terminal.say('None.');
    else
      await printItems(terminal, items, {
        Name: ({ name }) => name,
        Owner: ({ owner }) => owner,
        Items: ({ size }) => size,
        Saved: ({ savedOn }) => savedOn,
      });
    return 'ok';
  });
};

export const show: Action = (invocation) => {
  const { args, flags, caller, terminal } = invocation;
  if (args.length === 0) return showAll(invocation);
  const name = nameIn(invocation);
  const parameters: Readonly<ShowListParameters> = readFlags(
    ShowListParameters,
    omit(flags, 'out'),
  );
  const format = tableDestination(invocation);
  async function* pages({ queries }: Buses): AsyncIterable<readonly Finding[]> {
    for (let after = 0; ;) {
      const { items, size } = await queries.execute(
        new ShowList(name, { ...parameters, after }, caller),
      );
      if (items.length > 0) yield items;
      if ((after += items.length) >= size) return;
    }
  }
  const columns = findingColumns(parameters.columns);
  async function* rows(buses: Buses): AsyncIterable<string[][]> {
    for await (const items of pages(buses))
      yield items.map((finding) => columns.map(({ cellOf }) => cellOf(finding) ?? ''));
  }
  return reading(invocation, async (buses) => {
    if (format)
      await writeTable(invocation, { title: name.name, columns, batches: rows(buses) }, format);
    else
      for await (const items of pages(buses))
        await printItems(terminal, items, findingText(parameters.columns));
    return 'ok';
  });
};

export const remove: Action = (invocation) => {
  const command = new DeleteList(nameIn(invocation), invocation.caller);
  return withStore(invocation, async ({ commands }) => {
    await invocation.terminal.print(
      await commands.execute(command),
      ({ name }) => `The list ${name} is deleted.`,
    );
    return 'ok';
  });
};
