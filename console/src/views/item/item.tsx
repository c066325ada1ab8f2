import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import type { CatalogRecord, HistoryEntry } from '../../../../src/client/answers';
import { path, withQuery } from '../../api/client';
import { useAll, useGet } from '../../api/queries';
import { may, useSession } from '../../api/session';
import { Labelled, submitted, useAddress } from '../../parts/address';
import { Badge, Card, Loaded, Note, View } from '../../parts/layout';
import { day, meaningOf } from '../../parts/words';

import { Pending } from './pending';
import { Price } from './price';
import { Lines, Sections } from './sections';
import { Timeline } from './timeline';

function TwoDates(): ReactNode {
  const { me, clock } = useSession();
  const [{ asOf, knownAt }, choose] = useAddress();
  return (
    <form key={`${asOf ?? ''} ${knownAt ?? ''}`} className="filters" onSubmit={submitted(choose)}>
      <Labelled label="In effect on">
        <input
          type="date"
          name="asOf"
          defaultValue={asOf}
          max={may.readFuture(me) ? undefined : clock.date}
        />
      </Labelled>
      <Labelled label="As known on">
        <input type="date" name="knownAt" defaultValue={knownAt} max={clock.date} />
      </Labelled>
      <button>Show</button>
      {(asOf ?? knownAt) && (
        <button type="button" onClick={() => choose({ asOf: '', knownAt: '' })}>
          Back to today
        </button>
      )}
    </form>
  );
}

export function Item(): ReactNode {
  const { me, clock, dictionary } = useSession();
  const { nsn = '' } = useParams();
  const [{ asOf, knownAt }] = useAddress();
  const url = path`/v1/items/${nsn}`;
  const present = useGet<CatalogRecord>(url, {});
  const shown = useGet<CatalogRecord>(url, { asOf, knownAt });
  // All that was pending at the time, whichever date is in view.
  const latest = useGet<CatalogRecord>(url, { knownAt });
  const history = useAll<HistoryEntry>(`${url}/history`);
  const known = knownAt && knownAt < clock.date ? knownAt : clock.date;
  const entries = history.data?.filter(({ date }) => date <= known) ?? [];
  const head = shown.data ?? present.data;

  const lead = head && (
    <>
      <span className="code nsn">{head.nsn}</span>{' '}
      <Badge tone={head.status === '0' ? 'good' : 'warn'}>
        {meaningOf(dictionary, 'niinStatus', head.status) ?? head.status}
      </Badge>
    </>
  );
  const actions = present.data && (
    <>
      <TwoDates />
      {may.submit(me) && (
        <Link className="button primary" to={withQuery('/submit', { nsn: present.data.nsn })}>
          Change this item
        </Link>
      )}
    </>
  );
  return (
    <View title={head?.itemName ?? head?.nsn ?? nsn} lead={lead} actions={actions}>
      <Loaded query={shown}>
        {(record) => (
          <>
            {(asOf ?? knownAt) && (
              <Note tone="warn">
                The record in effect on <strong>{day(asOf ?? known)}</strong>, as known on{' '}
                <strong>{day(known)}</strong>. What differs from today is marked.
              </Note>
            )}
            <Lines record={record} today={present.data ?? record} />
            <div className="columns">
              {latest.data && (
                <Price record={latest.data} history={entries} known={known} mark={asOf ?? known} />
              )}
              {may.readFuture(me) && <Pending record={record} after={asOf} />}
            </div>
            <Card title="History" lead="Newest first, with who was told.">
              <Loaded query={history}>{() => <Timeline entries={entries} newestFirst />}</Loaded>
            </Card>
            <Sections record={record} today={present.data ?? record} />
          </>
        )}
      </Loaded>
    </View>
  );
}
