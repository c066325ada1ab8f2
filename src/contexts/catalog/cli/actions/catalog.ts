import { parseStockNumber } from '../../../../../domain/kernel/values/stock-number';
import type { Action } from '../../../../platform/cli/action';
import { readArgument, readFlags } from '../../../../platform/cli/arguments';
import { printPages } from '../../../../platform/cli/table';
import { reading } from '../../../../platform/with-store';
import { GetItem, ItemParameters } from '../../items/get-item';
import { DelinquencyParameters, ListDelinquencies } from '../../items/list-delinquencies';
import { FutureFileParameters, ListFutureFile } from '../../items/list-future-file';
import { ListRollUps, RollUpParameters } from '../../items/list-roll-ups';
import { identityChangeText, lineText, rulesText } from '../change-text';
import { recordText } from '../record-text';

export const item: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  const query = new GetItem(
    readArgument(invocation, parseStockNumber),
    readFlags(ItemParameters, flags),
    caller,
  );
  return reading(invocation, async ({ queries }) => {
    await terminal.print(await queries.execute(query), recordText);
    return 'ok';
  });
};

export const future: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  return reading(invocation, ({ queries }) =>
    printPages(
      terminal,
      readFlags(FutureFileParameters, flags),
      (page) => queries.execute(new ListFutureFile(page, caller)),
      {
        Effective: ({ effectiveDate }) => effectiveDate,
        NSN: ({ nsn }) => nsn,
        Line: (entry) =>
          lineText(entry.cmd, entry.deleted) || rulesText(entry) || identityChangeText(entry),
        DCNs: ({ dcns }) => dcns,
      },
    ),
  );
};

export const rollUps: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  return reading(invocation, ({ queries }) =>
    printPages(
      terminal,
      readFlags(RollUpParameters, flags),
      (page) => queries.execute(new ListRollUps(page, caller)),
      {
        Date: ({ date }) => date,
        Status: ({ status }) => status,
        NSN: ({ nsn }) => nsn,
        Effective: ({ effectiveDate }) => effectiveDate,
        To: ({ to }) => to,
        Line: ({ cmd, deleted }) => lineText(cmd, deleted),
      },
    ),
  );
};

export const delinquencies: Action = (invocation) =>
  reading(invocation, ({ queries }) =>
    printPages(
      invocation.terminal,
      readFlags(DelinquencyParameters, invocation.flags),
      (page) => queries.execute(new ListDelinquencies(page, invocation.caller)),
      {
        Service: ({ moe }) => moe,
        Headquarters: ({ headquarters }) => headquarters,
        NSN: ({ nsn }) => nsn,
        Activity: ({ activity }) => activity,
        'First KIM': ({ firstKim }) => firstKim,
        'Second KIM': ({ secondKim }) => secondKim,
      },
    ),
  );
