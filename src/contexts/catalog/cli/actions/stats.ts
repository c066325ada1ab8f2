import { oneOf } from '../../../../../domain/kernel/values/parsed';
import { describe, type Row } from '../../../../../projections/catalog/statistics/report';
import { STATISTICS } from '../../../../../projections/catalog/statistics/statistics';
import type { Action } from '../../../../platform/cli/action';
import {
  readArgument,
  readFlags,
  refuseFlags,
  refuseWithJson,
} from '../../../../platform/cli/arguments';
import { type Columns, printItems, table } from '../../../../platform/cli/table';
import { reading } from '../../../../platform/with-store';
import {
  fieldsOf,
  GetStatistic,
  statisticNamed,
  StatisticsParameters,
} from '../../statistics/get-statistic';
import { csvOf } from '../../statistics/statistic-csv';

/** `inputDic` is headed `Input DIC`. */
const headingOf = (field: string): string =>
  field
    .replace(/[A-Z\d]/g, (first) => ` ${first.toLowerCase()}`)
    .replace(/\b(aac|ams?c|cage|d[ai]c|fsc|i[ns]c|loa|moe|nmfc|sica?|ufc)\b/g, (code) =>
      code.toUpperCase(),
    )
    .replace(/^./, (first) => first.toUpperCase());

const columnsOf = (fields: readonly string[]): Columns<Row> =>
  Object.fromEntries(fields.map((field) => [headingOf(field), (row: Row) => row[field]]));

export const stats: Action = async (invocation) => {
  const { args, flags, terminal } = invocation;
  if (args[0] === undefined) {
    refuseFlags(invocation, 'With no name, this lists the statistics.');
    await printItems(terminal, STATISTICS.map(describe), {
      Name: ({ name }) => name,
      Counts: ({ title }) => title,
    });
    return 'ok';
  }
  const statistic = statisticNamed(
    readArgument(invocation, oneOf(STATISTICS.map(({ name }) => name))),
  );
  const parameters = readFlags(StatisticsParameters, flags);
  refuseWithJson(invocation, parameters.format);
  const fields = fieldsOf(statistic, parameters.by);
  return reading(invocation, async ({ queries }) => {
    const rows = async (by?: string): Promise<readonly Row[]> =>
      (
        await queries.execute(
          new GetStatistic(statistic, readFlags(StatisticsParameters, { ...flags, by })),
        )
      ).items;
    const items = await rows(parameters.by);
    if (parameters.format === 'csv') await terminal.write(csvOf(fields, items));
    else if (terminal.json || parameters.format === 'json')
      for (const item of items) await terminal.write(JSON.stringify(item));
    else if (items.length === 0) await terminal.say('None.');
    else {
      const totals = items.length > 1 ? await rows('total') : [];
      const labelled = totals.map((total) => ({ [fields[0] ?? '']: 'Total', ...total }));
      await terminal.say(table([...items, ...labelled], columnsOf(fields)));
    }
    return 'ok';
  });
};
