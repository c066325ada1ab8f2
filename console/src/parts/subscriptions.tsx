import type { ReactNode } from 'react';
import type { WebhookView } from '../../../src/client/answers';
import { useAll } from '../api/queries';
import { may, useSession } from '../api/session';
import { Badge, Card, Loaded } from './layout';
import { type Column, Table } from './table';
import { instant, number, spelledOut } from './words';

function State({ status, lag, reason }: WebhookView): ReactNode {
  if (!status || status === 'active')
    return lag > 0 ? <Badge tone="warn">Behind</Badge> : <Badge tone="good">Caught up</Badge>;
  return (
    <>
      <Badge tone="bad">{spelledOut(status)}</Badge> {reason}
    </>
  );
}

const COLUMNS: Column<WebhookView>[] = [
  { head: 'Name', cell: ({ name }) => name },
  {
    head: 'Takes',
    cell: ({ filter }) =>
      Object.entries(filter)
        .map(([name, values]) => `${name} ${[values].flat().join(', ')}`)
        .join('; ') || 'Everything',
  },
  { head: 'State', cell: (row) => <State {...row} /> },
  { head: 'Waiting', cell: ({ lag }) => number(lag), numeric: true },
  { head: 'Oldest was written', cell: ({ waitingSince }) => waitingSince && instant(waitingSince) },
];

function Webhooks(): ReactNode {
  return (
    <Loaded query={useAll<WebhookView>('/v1/webhooks')}>
      {(rows) =>
        rows.length > 0 && (
          <>
            <h3>Webhooks</h3>
            <Table label="Webhooks" columns={COLUMNS} rows={rows} empty="" />
          </>
        )
      }
    </Loaded>
  );
}

export function Subscriptions(): ReactNode {
  const { me } = useSession();
  return (
    <Card title="Subscriptions" lead="Outputs that each has yet to acknowledge.">
      <Loaded query={useAll<WebhookView>('/v1/subscriptions')}>
        {(rows) => (
          <Table label="Lag" columns={COLUMNS} rows={rows} empty="Nobody has subscribed." />
        )}
      </Loaded>
      {may.audit(me) && <Webhooks />}
    </Card>
  );
}
