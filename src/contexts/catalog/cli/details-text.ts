import { pubLogTable } from '../../../../domain/catalog/codes/publog-tables';
import type { Details } from '../../../../domain/catalog/model/details';

/** A paragraph for each row. Some values run to many sentences, which no table has room for. */
export const detailsText = (details: Details = {}): string[] =>
  Object.entries(details).flatMap(([table, rows]) =>
    rows.flatMap((row) => [
      '',
      `${table}: ${pubLogTable(table)?.title ?? 'further values'}`,
      ...Object.entries(row).map(([column, value]) => `  ${column}: ${value}`),
    ]),
  );
