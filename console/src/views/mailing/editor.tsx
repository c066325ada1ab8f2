import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { AddressView, MailingResult, ProductView } from '../../../../src/client/answers';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import { may, useSession } from '../../api/session';
import { Labelled, submitted } from '../../parts/address';
import { Card, Failure, Note } from '../../parts/layout';
import { Table } from '../../parts/table';
import { Errors } from '../../parts/value';
import { Choice } from './parts';

const MASTER_LENGTH = 6;

/** A page that is served without TLS has no `randomUUID`. */
const newId = (): string => `console-${crypto.getRandomValues(new Uint32Array(3)).join('')}`;

/** Sends inputs about one address. The answer to the last is shown in `outcome`. */
function useInputs(
  { entity, code }: AddressView,
  onApproved?: () => void,
): { send: (fields: object) => void; isBusy: boolean; outcome: ReactNode } {
  const { mutate, isPending, error, data } = useMutation({
    mutationFn: (fields: object) =>
      post<MailingResult>('/v1/mailing/inputs', { id: newId(), entity, code, ...fields }),
    onSuccess({ status }) {
      if (status === 'approved') onApproved?.();
    },
  });
  const outcome = (
    <>
      <Failure error={error} />
      {data && (
        <Note tone={data.status === 'approved' ? 'good' : 'bad'}>
          {data.status === 'approved' ? 'Saved.' : <Errors errors={data.errors} />}
        </Note>
      )}
    </>
  );
  return { send: mutate, isBusy: isPending, outcome };
}

interface PartProps {
  readonly address: AddressView;
  readonly mayEdit: boolean;
}

function AddressForm({ address, mayEdit }: PartProps): ReactNode {
  // A draft keeps the version that it began from, so that it cannot undo what another has saved since.
  const [draft, setDraft] = useState<AddressView>();
  const { send, isBusy, outcome } = useInputs(address, () => setDraft(undefined));
  const shown = draft ?? address;
  const { lines, zip = '', priority = '', version } = shown;
  const isMaster = address.code.length === MASTER_LENGTH;
  const edit = (change: Partial<AddressView>): void => setDraft({ ...shown, ...change });
  const save = (): void =>
    send({
      lines,
      zip,
      version,
      ...(isMaster ? { action: 'changeMaster' } : { action: 'changeAddress', priority }),
    });
  return (
    <Card
      title={`${address.entity} ${address.code}`}
      lead="Give office addresses only: the log keeps every version."
    >
      <form className="stack" onSubmit={submitted(save)}>
        <Labelled label="Address, in 2 to 8 lines of 40 characters">
          <textarea
            rows={8}
            readOnly={!mayEdit}
            value={lines.join('\n')}
            onChange={({ target }) => edit({ lines: target.value.split('\n') })}
          />
        </Labelled>
        <div className="filters">
          <Labelled label="ZIP code">
            <input
              size={12}
              readOnly={!mayEdit}
              value={zip}
              onChange={({ target }) => edit({ zip: target.value })}
            />
          </Labelled>
          {!isMaster && (
            <Labelled label="Priority">
              <input
                size={3}
                required
                readOnly={!mayEdit}
                value={priority}
                onChange={({ target }) => edit({ priority: target.value })}
              />
            </Labelled>
          )}
          {mayEdit && (
            <button className="primary" disabled={isBusy || !draft}>
              Save
            </button>
          )}
          {draft && (
            <button type="button" onClick={() => setDraft(undefined)}>
              Discard
            </button>
          )}
        </div>
        {outcome}
      </form>
    </Card>
  );
}

function Products({ address, mayEdit }: PartProps): ReactNode {
  const products = useGet<{ items: ProductView[] }>('/v1/mailing/products').data?.items ?? [];
  const { send, isBusy, outcome } = useInputs(address);
  const { distribution } = address;
  const setCopies = submitted(({ dln, copies }) =>
    send(
      distribution.some((each) => each.dln === dln)
        ? { action: 'changeDistribution', dln, newCopies: copies }
        : { action: 'addDistribution', dln, copies },
    ),
  );
  const stop = ({ dln }: { dln: string }): ReactNode => (
    <button
      type="button"
      className="link"
      disabled={isBusy}
      onClick={() => send({ action: 'deleteDistribution', dln })}
    >
      Stop
    </button>
  );
  return (
    <Card title="Products">
      <Table
        label="Products received"
        rows={distribution}
        empty="It receives none."
        columns={[
          { head: 'DLN', cell: ({ dln }) => <span className="code">{dln}</span> },
          { head: 'Title', cell: ({ dln }) => products.find((each) => each.dln === dln)?.title },
          { head: 'Copies', cell: ({ copies }) => copies, numeric: true },
          ...(mayEdit ? [{ head: 'Sending', cell: stop }] : []),
        ]}
      />
      {mayEdit && (
        <form className="filters" onSubmit={setCopies}>
          <Choice
            label="Product"
            name="dln"
            options={products.map(({ dln, title }) => [dln, `${dln} ${title}`])}
          />
          <Labelled label="Copies">
            <input name="copies" size={7} required inputMode="numeric" />
          </Labelled>
          <button disabled={isBusy}>Set the copies</button>
        </form>
      )}
      {outcome}
    </Card>
  );
}

export function Editor({ address }: { address: AddressView }): ReactNode {
  const mayEdit = may.submit(useSession().me);
  return (
    <div className="columns">
      <AddressForm address={address} mayEdit={mayEdit} />
      {address.addresses ? (
        <Card title="Addresses under it">
          <Table
            label="Addresses"
            rows={address.addresses}
            empty="It has none."
            columns={[
              { head: 'Code', cell: ({ code }) => <span className="code">{code}</span> },
              {
                head: 'Address',
                cell: ({ lines }) => <div className="address-lines">{lines.join('\n')}</div>,
              },
            ]}
          />
        </Card>
      ) : (
        <Products address={address} mayEdit={mayEdit} />
      )}
    </div>
  );
}
