import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { AddressView, ListedAddress, Page } from '../../../../src/client/answers';
import { path, withQuery } from '../../api/client';
import { useGet, usePages } from '../../api/queries';
import { Labelled, submitted, useAddress } from '../../parts/address';
import { Card, Loaded } from '../../parts/layout';
import { type Column, PagedTable } from '../../parts/table';
import { Editor } from './editor';
import { Choice, entityOptions, type WithRegister } from './parts';

const COLUMNS: Column<ListedAddress>[] = [
  { head: 'Entity', cell: ({ entity }) => entity },
  {
    head: 'Code',
    cell: ({ entity, code }) => (
      <Link className="code" to={withQuery('/mailing', { entity, open: code })}>
        {code}
      </Link>
    ),
  },
  { head: 'Address', cell: ({ lines }) => <div className="address-lines">{lines.join('\n')}</div> },
  { head: 'ZIP code', cell: ({ zip }) => <span className="code">{zip}</span> },
  { head: 'Priority', cell: ({ priority }) => priority },
  { head: 'Products', cell: ({ distribution }) => distribution.length, numeric: true },
];

function Opened({ entity, code }: { entity: string; code: string }): ReactNode {
  const query = useGet<AddressView>(path`/v1/mailing/addresses/${entity}/${code}`);
  return (
    <Loaded query={query}>{(address) => <Editor key={entity + code} address={address} />}</Loaded>
  );
}

function Found({ register }: WithRegister): ReactNode {
  const [{ entity, text, code, zip }, choose] = useAddress();
  const query = usePages<Page<ListedAddress>>('/v1/mailing/addresses', { entity, text, code, zip });
  return (
    <Card title="Find an address" lead="In the text, capitals and small letters differ.">
      <form key={[entity, text, code, zip].join()} className="filters" onSubmit={submitted(choose)}>
        <Choice
          label="Entity"
          name="entity"
          value={entity}
          none="Any"
          options={entityOptions(register)}
        />
        <Labelled label="Text">
          <input name="text" defaultValue={text} />
        </Labelled>
        <Labelled label="Code">
          <input name="code" size={9} defaultValue={code} />
        </Labelled>
        <Labelled label="ZIP code">
          <input name="zip" size={10} defaultValue={zip} />
        </Labelled>
        <button className="primary">Find</button>
      </form>
      <PagedTable label="Addresses" query={query} columns={COLUMNS} empty="No address matches." />
    </Card>
  );
}

export function Addresses({ register }: WithRegister): ReactNode {
  const [{ entity, open }] = useAddress();
  return entity && open ? <Opened entity={entity} code={open} /> : <Found register={register} />;
}
