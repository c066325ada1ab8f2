import type { ReactNode } from 'react';
import type { Latest } from '../../../src/client/answers';
import { withQuery } from '../api/client';
import { useLive } from '../api/live';
import { usePages } from '../api/queries';
import { useSession } from '../api/session';
import { Labelled, submitted, useAddress } from '../parts/address';
import { Badge, Card, Empty, Loaded, Tabs, View } from '../parts/layout';
import { OutputRow } from '../parts/output';
import { Subscriptions } from '../parts/subscriptions';
import { More } from '../parts/table';

const TABS = { Feed: '/outputs', Subscriptions: '/outputs/subscriptions' };

export function Outputs(): ReactNode {
  const { dictionary } = useSession();
  const [{ to, dic, nsn, as }, choose] = useAddress();
  const filter = { to, dic, nsn };
  const feed = usePages<Latest>('/v1/outputs/latest', { ...filter, also: as && 'cards' });
  const isLive = useLive(withQuery('', filter), feed.data?.pages[0]?.end);

  const controls = (
    <>
      <Badge tone={isLive ? 'good' : 'plain'}>{isLive ? 'Live' : 'Not connected'}</Badge>
      <div className="switch">
        <button type="button" aria-pressed={!as} onClick={() => choose({ as: undefined })}>
          Fields
        </button>
        <button type="button" aria-pressed={Boolean(as)} onClick={() => choose({ as: 'cards' })}>
          Cards
        </button>
      </div>
    </>
  );
  return (
    <View title="Outputs">
      <Tabs links={TABS} />
      <Card title="Feed" lead="Newest first." actions={controls}>
        <form key={withQuery('', filter)} className="filters" onSubmit={submitted(choose)}>
          <Labelled label="Output">
            <select name="dic" defaultValue={dic}>
              <option value="">All</option>
              {dic?.includes(',') && <option>{dic}</option>}
              {Object.entries(dictionary.outputs).map(([code, name]) => (
                <option key={code} value={code}>
                  {code}: {name}
                </option>
              ))}
            </select>
          </Labelled>
          <Labelled label="Recipients">
            <input name="to" defaultValue={to} placeholder="CT,DAAS" />
          </Labelled>
          <Labelled label="NSN">
            <input name="nsn" defaultValue={nsn} />
          </Labelled>
          <button>Filter</button>
        </form>
        <Loaded query={feed}>
          {({ pages }) => {
            const outputs = pages.flatMap(({ items }) => items);
            if (outputs.length === 0) return <Empty>No output matches yet.</Empty>;
            return (
              <div>
                {as ? (
                  <pre className="cards" tabIndex={0}>
                    {pages.flatMap(({ cards = [] }) => cards).join('\n')}
                  </pre>
                ) : (
                  outputs.map((each) => <OutputRow key={each.id} output={each} />)
                )}
                <More query={feed} />
              </div>
            );
          }}
        </Loaded>
      </Card>
    </View>
  );
}

export const OutputSubscriptions = (): ReactNode => (
  <View title="Outputs">
    <Tabs links={TABS} />
    <Subscriptions />
  </View>
);
