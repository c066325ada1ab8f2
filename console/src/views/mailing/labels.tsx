import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { createPortal } from 'react-dom';
import type { LabelSheets, ProductView } from '../../../../src/client/answers';
import { type Parameters, request, withQuery } from '../../api/client';
import { useGet } from '../../api/queries';
import { Labelled, submitted, useAddress } from '../../parts/address';
import { save } from '../../parts/download';
import { Card, Failure, Loaded, Note } from '../../parts/layout';
import { Scroll } from '../../parts/table';
import { count } from '../../parts/words';
import { Choice, entityOptions, type WithRegister } from './parts';

const ROUTE = '/v1/mailing/labels';

/** The console's security policy allows no style element, but does allow a sheet that a script makes. */
function useStyle(style: string): void {
  useEffect(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(style);
    document.adoptedStyleSheets = [sheet];
    return () => {
      document.adoptedStyleSheets = [];
    };
  }, [style]);
}

const sheetsOf = (sheets: LabelSheets['sheets']): ReactNode =>
  sheets.map((labels, sheet) => (
    <div key={sheet} className="sheet">
      {labels.map((label, place) => (
        <div key={place}>{label}</div>
      ))}
    </div>
  ));

function Preview({
  labels,
  parameters,
}: {
  labels: LabelSheets;
  parameters: Parameters;
}): ReactNode {
  const { format, sets, sheets, sheetCount, style, warning } = labels;
  useStyle(style);
  const download = useMutation({
    async mutationFn() {
      save(
        await (await request(withQuery(ROUTE, { ...parameters, format: 'html' }))).blob(),
        'labels.html',
      );
    },
  });
  const isWhole = sheets.length === sheetCount;
  return (
    <Card
      title="The first sheet"
      lead={`${count(sets.length, 'set')} of ${count(labels.count, 'label')}, each ${format.width} by ${format.length} inches. ${format.message}. Print at 100%, with no margins.`}
      actions={
        <>
          <button
            type="button"
            className="primary"
            disabled={!isWhole || sheetCount === 0}
            onClick={() => print()}
          >
            Print
          </button>
          <button type="button" disabled={download.isPending} onClick={() => download.mutate()}>
            Download the page
          </button>
        </>
      }
    >
      <Failure error={download.error} />
      {warning && <Note tone="warn">{warning}</Note>}
      {!isWhole && (
        <Note tone="info">
          These are too many to print from here. Download the page, and print that.
        </Note>
      )}
      <Scroll label="Labels">
        <div className="preview-sheet">{sheetsOf(sheets.slice(0, 1))}</div>
      </Scroll>
      {isWhole &&
        createPortal(
          <div className="to-print">{sheetsOf(sets.flatMap(() => sheets))}</div>,
          document.body,
        )}
    </Card>
  );
}

export function Labels({ register }: WithRegister): ReactNode {
  const [{ entity = register.lists[0], dln, state, labelFormat, sets, fromSet }, choose] =
    useAddress();
  const parameters = { entity, dln, state, labelFormat, sets, fromSet };
  const products = useGet<{ items: ProductView[] }>('/v1/mailing/products').data?.items ?? [];
  const labels = useGet<LabelSheets>(ROUTE, parameters);
  return (
    <>
      <Card title="Choose the labels">
        <form
          key={JSON.stringify([parameters, products.length])}
          className="filters"
          onSubmit={submitted(choose)}
        >
          <Choice label="Entity" name="entity" value={entity} options={entityOptions(register)} />
          <Choice
            label="Product"
            name="dln"
            value={dln}
            none="Every address"
            options={products.map((each) => [each.dln, `${each.dln} ${each.title}`])}
          />
          <Choice
            label="Format"
            name="labelFormat"
            value={labelFormat}
            none="The entity's own"
            options={register.formats.map(({ format }) => [format, format])}
          />
          <Labelled label="State">
            <input name="state" size={3} defaultValue={state} />
          </Labelled>
          <Labelled label="Sets">
            <input name="sets" type="number" min={1} max={10} defaultValue={sets ?? 1} />
          </Labelled>
          <Labelled label="From set">
            <input name="fromSet" type="number" min={1} max={10} defaultValue={fromSet ?? 1} />
          </Labelled>
          <button className="primary">Preview</button>
        </form>
      </Card>
      <Loaded query={labels}>{(data) => <Preview labels={data} parameters={parameters} />}</Loaded>
    </>
  );
}
