import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import type { RowResult } from '../../../../src/client/answers';
import { jsonLinesOf, request, withQuery } from '../../api/client';
import { save } from '../../parts/download';
import { Card, Failure, Note } from '../../parts/layout';
import { type Column, Table } from '../../parts/table';
import { Errors } from '../../parts/value';
import { number } from '../../parts/words';
import { Choice, entityOptions, type WithRegister } from './parts';

const MOST_SHOWN = 200;

const COLUMNS: Column<RowResult>[] = [
  { head: 'Line', cell: ({ source, line }) => [source, line].filter(Boolean).join(', ') },
  { head: 'Code', cell: ({ code }) => <span className="code">{code}</span> },
  { head: 'Errors', cell: ({ errors }) => <Errors errors={errors} /> },
];

const NONE = { added: 0, unchanged: 0, returned: [] as RowResult[], passedOver: '' };

export function Load({ register }: WithRegister): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [file, setFile] = useState<File>();
  const [{ added, unchanged, returned, passedOver }, setProgress] = useState(NONE);
  const load = useMutation({
    async mutationFn(dryRun: boolean) {
      setProgress(NONE);
      const entity = new FormData(form.current ?? undefined).get('entity') as string;
      const response = await request(
        withQuery('/v1/mailing/loads', { dryRun: String(dryRun), entity }),
        { method: 'POST', body: file },
      );
      setProgress({ ...NONE, passedOver: response.headers.get('flis-passed-over') ?? '' });
      for await (const rows of jsonLinesOf<RowResult>(response)) {
        const that = (status: RowResult['status']): RowResult[] =>
          rows.filter((row) => row.status === status);
        setProgress((before) => ({
          ...before,
          added: before.added + that('added').length,
          unchanged: before.unchanged + that('unchanged').length,
          returned: [...before.returned, ...that('returned')],
        }));
      }
    },
  });
  const choose = (files: FileList | null): void => {
    if (load.isPending || !files?.[0]) return;
    setFile(files[0]);
    load.reset();
  };
  const isBusy = !file || load.isPending;
  const download = (): void =>
    save(new Blob(returned.map((row) => `${JSON.stringify(row)}\n`)), 'returned.jsonl');
  return (
    <>
      <Card
        title="A file of addresses"
        lead="Records, or a spreadsheet with the columns entity, code, priority, line1 to line8, zip, dln and copies. It is safe to load a file again."
      >
        <label
          className="drop"
          onDragOver={(event) => event.preventDefault()}
          onDrop={(event) => {
            event.preventDefault();
            choose(event.dataTransfer.files);
          }}
        >
          <strong>{file?.name ?? 'Drop a file here, or choose one'}</strong>
          <input
            type="file"
            onChange={({ target }) => {
              choose(target.files);
              target.value = '';
            }}
          />
        </label>
        <form ref={form} className="filters">
          <Choice
            label="Entity of rows that name none"
            name="entity"
            none="None"
            options={entityOptions(register)}
          />
          <button
            type="button"
            className="primary"
            disabled={isBusy}
            onClick={() => load.mutate(false)}
          >
            Load the file
          </button>
          <button type="button" disabled={isBusy} onClick={() => load.mutate(true)}>
            Check it, and store nothing
          </button>
        </form>
      </Card>
      {!load.isIdle && (
        <Card
          title="Results"
          actions={
            returned.length > 0 && (
              <button type="button" onClick={download}>
                Download the errors
              </button>
            )
          }
        >
          {load.isPending && <progress aria-label="The file is being loaded" />}
          <Failure error={load.error} />
          {passedOver && <Note tone="warn">{passedOver}</Note>}
          <Note tone={load.isSuccess ? (returned.length > 0 ? 'warn' : 'good') : 'plain'}>
            {number(added)} added, {number(unchanged)} unchanged, {number(returned.length)}{' '}
            returned.
            {load.variables && ' Nothing was stored.'}
            {returned.length > MOST_SHOWN && ` The first ${MOST_SHOWN} follow.`}
          </Note>
          {returned.length > 0 && (
            <Table
              label="Returned rows"
              columns={COLUMNS}
              rows={returned.slice(0, MOST_SHOWN)}
              empty=""
            />
          )}
        </Card>
      )}
    </>
  );
}
