import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { TransactionResult } from '../../../../src/client/answers';
import { jsonLinesOf, request, withQuery } from '../../api/client';
import { save } from '../../parts/download';
import { Badge, Card, Failure, Note, Tabs, View } from '../../parts/layout';
import { type Column, Table } from '../../parts/table';
import { Dcn, Errors, Warnings } from '../../parts/value';
import { capital, count, number } from '../../parts/words';
import { SUBMIT_TABS } from './submit';

const MOST_SHOWN = 200;

interface Progress {
  readonly approved: number;
  readonly refused: number;
  /** The first of those that were not approved. */
  readonly shown: readonly TransactionResult[];
  readonly warned: number;
  /** The first of those that were approved with warnings. */
  readonly shownWarned: readonly TransactionResult[];
  /** Every result as JSON Lines, which the browser may keep on disk. */
  readonly all: Blob;
  readonly passedOver?: string | null;
}

const NONE: Progress = {
  approved: 0,
  refused: 0,
  shown: [],
  warned: 0,
  shownWarned: [],
  all: new Blob(),
};

function adding(progress: Progress, results: readonly TransactionResult[]): Progress {
  const refused = results.filter(({ status }) => status !== 'approved');
  const warned = results.filter(({ warnings }) => warnings);
  return {
    ...progress,
    warned: progress.warned + warned.length,
    shownWarned: [...progress.shownWarned, ...warned].slice(0, MOST_SHOWN),
    approved: progress.approved + results.length - refused.length,
    refused: progress.refused + refused.length,
    shown: [...progress.shown, ...refused].slice(0, MOST_SHOWN),
    all: new Blob([progress.all, ...results.map((result) => `${JSON.stringify(result)}\n`)]),
  };
}

const subject = (dryRun: boolean): Column<TransactionResult>[] => [
  { head: 'Line', cell: ({ line }) => line, numeric: true },
  {
    head: 'DCN',
    cell: ({ dcn }) => (dryRun ? <span className="code">{dcn}</span> : <Dcn dcn={dcn} />),
  },
];

const warningColumns = (dryRun: boolean): Column<TransactionResult>[] => [
  ...subject(dryRun),
  { head: 'Warnings', cell: ({ warnings }) => <Warnings warnings={warnings} /> },
];

const columns = (dryRun: boolean): Column<TransactionResult>[] => [
  ...subject(dryRun),
  { head: 'Result', cell: ({ status }) => <Badge tone="bad">{capital(status)}</Badge> },
  { head: 'Errors', cell: ({ errors }) => <Errors errors={errors} /> },
];

export function SubmitFile(): ReactNode {
  const [file, setFile] = useState<File>();
  const [progress, setProgress] = useState(NONE);
  const batch = useMutation({
    async mutationFn(dryRun: boolean) {
      setProgress(NONE);
      const response = await request(withQuery('/v1/batches', { dryRun: String(dryRun) }), {
        method: 'POST',
        body: file,
      });
      setProgress({ ...NONE, passedOver: response.headers.get('flis-passed-over') });
      for await (const results of jsonLinesOf<TransactionResult>(response))
        setProgress((before) => adding(before, results));
    },
  });
  const choose = (files: FileList | null): void => {
    if (batch.isPending || !files?.[0]) return;
    setFile(files[0]);
    batch.reset();
  };
  const { approved, refused, shown, warned, shownWarned, all, passedOver } = progress;
  const dryRun = batch.variables ?? false;
  const isBusy = !file || batch.isPending;

  return (
    <View title="Submit">
      <Tabs links={SUBMIT_TABS} />
      <Card
        title="A file of transactions"
        lead="JSON, a spreadsheet, cards or wire records. It is safe to send a file again."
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
          {file && <span className="meaning">{count(file.size, 'byte')}</span>}
          <input
            type="file"
            onChange={({ target }) => {
              choose(target.files);
              // Or a file that was mended could not be chosen again.
              target.value = '';
            }}
          />
        </label>
        <div className="actions">
          <button
            type="button"
            className="primary"
            disabled={isBusy}
            onClick={() => batch.mutate(false)}
          >
            Submit the file
          </button>
          <button type="button" disabled={isBusy} onClick={() => batch.mutate(true)}>
            Check it, and store nothing
          </button>
        </div>
      </Card>
      {!batch.isIdle && (
        <Card
          title={dryRun ? 'Results of the check' : 'Results'}
          actions={
            !batch.isPending &&
            all.size > 0 && (
              <button type="button" onClick={() => save(all, 'results.jsonl')}>
                Download all results
              </button>
            )
          }
        >
          {batch.isPending && <progress aria-label="The file is being processed" />}
          <Failure error={batch.error} />
          {passedOver && <Note tone="warn">{passedOver}</Note>}
          <Note tone={batch.isSuccess ? (refused > 0 ? 'warn' : 'good') : 'plain'}>
            {batch.isPending && 'So far, '}
            {count(approved + refused, 'transaction')}: {number(approved)} approved,{' '}
            {number(refused)} not.
            {dryRun && ' Nothing was stored.'}
            {refused > MOST_SHOWN && ` The first ${MOST_SHOWN} follow.`}
          </Note>
          {refused > 0 && (
            <Table label="Not approved" columns={columns(dryRun)} rows={shown} empty="" />
          )}
          {warned > 0 && (
            <>
              <Note tone="warn">
                {count(warned, 'approval')} came with warnings.
                {warned > MOST_SHOWN && ` The first ${MOST_SHOWN} follow.`}
              </Note>
              <Table
                label="Warnings"
                columns={warningColumns(dryRun)}
                rows={shownWarned}
                empty=""
              />
            </>
          )}
        </Card>
      )}
    </View>
  );
}
