import { parseDcn } from '../../../../../domain/kernel/values/dcn';
import type { ListingLine } from '../../../../../projections/catalog/suspense/listings';
import type { Action } from '../../../../platform/cli/action';
import { readArgument, readFlags, refuseFlags } from '../../../../platform/cli/arguments';
import { type Columns, printPages } from '../../../../platform/cli/table';
import { reading } from '../../../../platform/with-store';
import { count, errorSummary, errorText } from '../../../../platform/cli/wording';
import { GetSuspenseEntry } from '../../suspense/get-suspense-entry';
import { ListSuspense, SuspenseParameters } from '../../suspense/list-suspense';
import type { SuspenseView } from '../../suspense/suspense-view';

const COLUMNS: Columns<SuspenseView | ListingLine> = {
  Date: (row) => ('since' in row ? row.since : row.date),
  DCN: ({ dcn }) => dcn,
  DIC: ({ inputDic }) => inputDic,
  NSN: ({ nsn }) => nsn,
  Status: (row) => ('ageDays' in row ? `${row.status}, ${count(row.ageDays, 'day')}` : row.status),
  Listing: ({ listing }) => listing,
  Errors: ({ errors }) => errorSummary(errors),
};

const entryText = ({
  dcn,
  inputDic,
  nsn = '',
  status,
  since,
  errors = [],
  transaction,
}: SuspenseView): string =>
  [
    `${dcn}  ${inputDic}  ${nsn}  ${status} since ${since}`,
    ...errors.map(errorText),
    JSON.stringify(transaction),
  ]
    .join('\n')
    .trimEnd();

export const suspense: Action = (invocation) => {
  const { args, flags, caller, terminal } = invocation;
  const dcn = args[0] === undefined ? undefined : readArgument(invocation, parseDcn);
  if (dcn) refuseFlags(invocation, 'A DCN names one entry.');
  const parameters = readFlags(SuspenseParameters, flags);
  return reading(invocation, async ({ queries }) => {
    if (!dcn)
      return printPages(
        terminal,
        parameters,
        (page) => queries.execute(new ListSuspense(page, caller)),
        COLUMNS,
      );
    await terminal.print(await queries.execute(new GetSuspenseEntry(dcn, caller)), entryText);
    return 'ok';
  });
};
