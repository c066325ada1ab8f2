import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Link } from 'react-router';
import type {
  ListingLine,
  Page,
  SuspenseView,
  TransactionResult,
} from '../../../src/client/answers';
import { post, withQuery } from '../api/client';
import { usePages } from '../api/queries';
import { may, useSession } from '../api/session';
import { Labelled, submitted, useAddress } from '../parts/address';
import { Badge, Card, Failure, Note, View } from '../parts/layout';
import { type Column, PagedTable } from '../parts/table';
import { Dcn, Dic, Errors, Nsn } from '../parts/value';
import { count, day } from '../parts/words';

/** The listing F-307 has entries, and the others have lines. */
type Listed = SuspenseView | ListingLine;

const ENTRY_COLUMNS: Column<Listed>[] = [
  { head: 'DCN', cell: ({ dcn }) => <Dcn dcn={dcn} /> },
  { head: 'Input', cell: ({ inputDic }) => inputDic && <Dic dic={inputDic} /> },
  { head: 'Item', cell: ({ nsn }) => <Nsn nsn={nsn} /> },
  { head: 'Errors', cell: ({ errors }) => <Errors errors={errors} /> },
];

export const REJECT_COLUMNS: Column<SuspenseView>[] = [
  {
    head: 'Age',
    cell: ({ ageDays, listing }) => (
      <Badge tone={listing === 'F-307' ? 'warn' : 'plain'}>{count(ageDays, 'day')}</Badge>
    ),
  },
  ...ENTRY_COLUMNS,
];

const LISTING_COLUMNS: Column<Listed>[] = [
  { head: 'Date', cell: (row) => <time>{day('date' in row ? row.date : row.since)}</time> },
  ...ENTRY_COLUMNS,
];

interface DeletionProps {
  readonly entry: SuspenseView;
  readonly onEnd: (deleted?: string) => void;
}

/** A reject is deleted by a YBA, which names who asked. */
function Deletion({ entry: { dcn, inputDic, nsn }, onEnd }: DeletionProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const deletion = useMutation({
    mutationFn: (requester?: string) =>
      post<TransactionResult>('/v1/transactions', {
        dic: 'YBA',
        action: 'D',
        dcn,
        inputDic,
        nsn,
        requester,
      }),
    onSuccess({ status }) {
      if (status === 'approved') onEnd(dcn);
    },
  });
  return (
    <dialog ref={dialog} aria-label="Delete a reject" onClose={() => onEnd()}>
      <form className="stack" onSubmit={submitted(({ requester }) => deletion.mutate(requester))}>
        <h2>Delete {dcn}?</h2>
        <p>It can then no longer be corrected, and its DCN stays taken.</p>
        <Labelled label="Your requester code (three characters)">
          <input name="requester" required minLength={3} maxLength={3} />
        </Labelled>
        <Errors errors={deletion.data?.errors} />
        <Failure error={deletion.error} />
        <div className="actions">
          <button className="danger" disabled={deletion.isPending}>
            Delete the reject
          </button>
          <button type="button" onClick={() => dialog.current?.close()}>
            Keep it
          </button>
        </div>
      </form>
    </dialog>
  );
}

function Rejects(): ReactNode {
  const { me } = useSession();
  const [doomed, setDoomed] = useState<SuspenseView>();
  const [deleted, setDeleted] = useState<string>();
  const actions: Column<SuspenseView> = {
    head: 'Action',
    cell: (entry) => (
      <div className="actions unbroken">
        <Link className="button" to={withQuery('/submit', { correct: entry.dcn })}>
          Correct
        </Link>
        <button type="button" onClick={() => setDoomed(entry)}>
          Delete
        </button>
      </div>
    ),
  };
  return (
    <Card title="Rejects" lead="Oldest first. From 15 days on, a reject is on the F-307 listing.">
      {deleted && <Note tone="good">{deleted} was deleted.</Note>}
      <PagedTable
        label="Rejects"
        query={usePages<Page<SuspenseView>>('/v1/rejects')}
        columns={may.submit(me) ? [...REJECT_COLUMNS, actions] : REJECT_COLUMNS}
        empty="No reject waits."
      />
      {doomed && (
        <Deletion
          entry={doomed}
          onEnd={(dcn) => {
            setDoomed(undefined);
            setDeleted(dcn);
          }}
        />
      )}
    </Card>
  );
}

function Listing({ listing }: { listing: string }): ReactNode {
  const { listings } = useSession().dictionary;
  const query = usePages<Page<Listed>>('/v1/suspense', { listing });
  return (
    <Card title={listing} lead={Object.hasOwn(listings, listing) && listings[listing]}>
      <PagedTable
        label={listing}
        query={query}
        columns={LISTING_COLUMNS}
        empty="Nothing is on this listing."
      />
    </Card>
  );
}

export function SuspenseFile(): ReactNode {
  const { dictionary } = useSession();
  const [{ listing }, choose] = useAddress();
  const picker = (
    <Labelled label="Show">
      <select value={listing ?? ''} onChange={({ target }) => choose({ listing: target.value })}>
        <option value="">Rejects that wait</option>
        {Object.entries(dictionary.listings).map(([name, title]) => (
          <option key={name} value={name}>
            {name}: {title}
          </option>
        ))}
      </select>
    </Labelled>
  );
  return (
    <View
      title="Suspense"
      lead="A returned transaction waits here until it is corrected or deleted."
      actions={picker}
    >
      {listing ? <Listing listing={listing} /> : <Rejects />}
    </View>
  );
}
