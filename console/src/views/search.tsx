import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import type { FoundItem, Page } from '../../../src/client/answers';
import { path } from '../api/client';
import { usePages } from '../api/queries';
import { Labelled, submitted, useAddress } from '../parts/address';
import { Card, Empty, View } from '../parts/layout';
import { type Column, PagedTable } from '../parts/table';
import { Nsn, Value } from '../parts/value';

const COLUMNS: Column<FoundItem>[] = [
  { head: 'NSN', cell: ({ nsn }) => <Nsn nsn={nsn} /> },
  { head: 'Item name', cell: ({ itemName }) => itemName },
  { head: 'Status', cell: ({ status }) => <Value field="niinStatus" value={status} /> },
];

function Found({ q }: { q: string }): ReactNode {
  const query = usePages<Page<FoundItem>>('/v1/items', { q });
  return <PagedTable label="Items" query={query} columns={COLUMNS} empty="No item matches." />;
}

export function Search(): ReactNode {
  const [{ q }, choose] = useAddress();
  if (q && /^\d{4}([ -]?\d){9}$/.test(q))
    return <Navigate replace to={path`/items/${q.replace(/\D/g, '')}`} />;
  return (
    <View title="Items">
      <Card title="Search">
        <form key={q} className="filters" onSubmit={submitted(choose)}>
          <Labelled label="Name, part number, CAGE, class or stock number">
            <input name="q" className="wide" defaultValue={q} />
          </Labelled>
          <button className="primary">Search</button>
        </form>
        {q ? <Found q={q} /> : <Empty>Try a word such as “screw”, or a class such as 5305.</Empty>}
      </Card>
    </View>
  );
}
