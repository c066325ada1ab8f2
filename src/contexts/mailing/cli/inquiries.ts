import type { Page } from '../../../../projections/kernel/paging';
import type { Action } from '../../../platform/cli/action';
import { readFlags } from '../../../platform/cli/arguments';
import { type Columns, pagesOf, printItems, printPages, table } from '../../../platform/cli/table';
import { reading } from '../../../platform/with-store';
import { FindAddresses, FindParameters, GetAddress } from '../inquiries/addresses';
import type { AddressView, ListedAddress, RegisterView } from '../inquiries/answers';
import { GetRegister, ListProducts, ProductParameters } from '../inquiries/register';
import { ListRequests, RequestParameters } from '../inquiries/requests';

const ADDRESS_COLUMNS: Columns<ListedAddress> = {
  Entity: ({ entity }) => entity,
  Code: ({ code }) => code,
  Priority: ({ priority }) => priority,
  Address: ({ lines }) => lines.filter(Boolean).join(' / '),
  ZIP: ({ zip }) => zip,
  Receives: ({ distribution }) =>
    distribution.map(({ dln, copies }) => `${copies} ${dln}`).join(', '),
};

const addressText = (view: AddressView): string =>
  `${table([view, ...(view.addresses ?? [])], ADDRESS_COLUMNS)}\n\n${view.label.join('\n').replace(/^\n+|\n+$/g, '')}`;

export const find: Action = (invocation) => {
  const { flags, args, terminal, caller } = invocation;
  const parameters = readFlags(FindParameters, flags, { code: args[0] });
  return reading(invocation, async ({ queries }) => {
    const fetch = (page: FindParameters): Promise<Page<ListedAddress>> =>
      queries.execute(new FindAddresses(page, caller));
    let isEmpty = true;
    for await (const items of pagesOf(terminal, parameters, fetch)) {
      isEmpty = false;
      if (parameters.code === undefined) await printItems(terminal, items, ADDRESS_COLUMNS);
      else
        for (const { entity, code } of items)
          await terminal.print(
            await queries.execute(new GetAddress(entity, code, caller)),
            addressText,
          );
    }
    if (isEmpty)
      await terminal.say(parameters.text ? 'None. Capitals and small letters differ.' : 'None.');
    return isEmpty ? 'attention' : 'ok';
  });
};

export const products: Action = (invocation) => {
  const parameters = readFlags(ProductParameters, invocation.flags);
  return reading(invocation, async ({ queries }) => {
    const items = await queries.execute(new ListProducts(parameters, invocation.caller));
    if (items.length === 0) await invocation.terminal.say('None.');
    else
      await printItems(invocation.terminal, items, {
        DLN: ({ dln }) => dln,
        Title: ({ title }) => title,
        Addresses: ({ addresses }) => addresses,
        Copies: ({ copies }) => copies,
      });
    return items.length === 0 && parameters.dln ? 'attention' : 'ok';
  });
};

const yesOrNo = (truth: boolean): string => (truth ? 'yes' : 'no');

const registerText = ({ entities, formats }: RegisterView): string =>
  [
    table(entities, {
      Entity: ({ entity }) => entity,
      Name: ({ name }) => name,
      Format: ({ format }) => format,
      Masters: ({ usesMasters }) => yesOrNo(usesMasters),
      Products: ({ usesProducts }) => yesOrNo(usesProducts),
    }),
    table(formats, {
      Format: ({ format }) => format,
      Inches: ({ width, length }) => `${width} x ${length}`,
      Across: ({ across }) => across,
      Sort: ({ sort }) => sort,
      Stock: ({ message }) => message,
    }),
  ].join('\n\n');

export const register: Action = (invocation) =>
  reading(invocation, async ({ queries }) => {
    await invocation.terminal.print(
      await queries.execute(new GetRegister(invocation.caller)),
      registerText,
    );
    return 'ok';
  });

export const requests: Action = (invocation) => {
  const parameters = readFlags(RequestParameters, invocation.flags);
  return reading(invocation, ({ queries }) =>
    printPages(
      invocation.terminal,
      parameters,
      (page) => queries.execute(new ListRequests(page, invocation.caller)),
      {
        Request: ({ request }) => request,
        For: ({ kind }) => kind,
        Priority: ({ priority }) => priority,
        Submitted: ({ date }) => date,
        By: ({ caller }) => caller,
        Status: ({ status }) => status,
        On: ({ closedOn }) => closedOn,
        Addresses: ({ addresses }) => addresses,
      },
    ),
  );
};
