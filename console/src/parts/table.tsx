import type { ReactNode } from 'react';
import type { Page } from '../../../src/client/answers';
import type { Pages } from '../api/queries';
import { Empty, Loaded } from './layout';

export interface Column<Row> {
  readonly head: string;
  readonly cell: (row: Row) => ReactNode;
  readonly numeric?: boolean;
}

interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly empty: string;
}

/** What is too wide for the window scrolls by itself, by keyboard too. */
export const Scroll = ({ label, children }: { label: string; children: ReactNode }): ReactNode => (
  <div className="scroll" role="group" aria-label={label} tabIndex={0}>
    {children}
  </div>
);

export function Table<Row>(props: TableProps<Row> & { rows: readonly Row[] }): ReactNode {
  const { label, columns, rows, empty } = props;
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    <Scroll label={label}>
      <table>
        <thead>
          <tr>
            {columns.map(({ head, numeric }) => (
              <th key={head} scope="col" className={numeric ? 'numeric' : undefined}>
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {columns.map(({ head, cell, numeric }) => (
                <td key={head} className={numeric ? 'numeric' : undefined}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroll>
  );
}

export const More = ({ query }: { query: Pages<unknown> }): ReactNode =>
  query.hasNextPage && (
    <button
      type="button"
      className="more"
      disabled={query.isFetchingNextPage}
      onClick={() => void query.fetchNextPage()}
    >
      Show more
    </button>
  );

export function PagedTable<Row>(props: TableProps<Row> & { query: Pages<Page<Row>> }): ReactNode {
  const { query, ...table } = props;
  return (
    <Loaded query={query}>
      {({ pages }) => (
        <>
          <Table {...table} rows={pages.flatMap(({ items }) => items)} />
          <More query={query} />
        </>
      )}
    </Loaded>
  );
}
