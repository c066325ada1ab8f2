import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { JsonObject, Preview, TransactionResult } from '../../../../src/client/answers';
import { isObject, post } from '../../api/client';
import { submitted } from '../../parts/address';
import { Card, Failure, Note } from '../../parts/layout';
import { OutputRow } from '../../parts/output';
import { Dcn, Nsn, Warnings } from '../../parts/value';
import { same, without } from '../../parts/words';
import { pruned } from './draft';
import { FieldSet } from './fields';
import { FieldErrors, Frame } from './frame';
import { HeaderFields } from './header-fields';
import { PreviewCard, useWhatIf } from './preview';
import { Templates } from './templates';
import { useDraft } from './use-draft';

function parsed(json: string): { value?: JsonObject; problem?: string } {
  try {
    const value: unknown = JSON.parse(json);
    return isObject(value) ? { value } : { problem: 'A transaction is one JSON object.' };
  } catch (error) {
    return { problem: `This is not JSON yet. ${error instanceof Error ? error.message : ''}` };
  }
}

function Approved({
  result,
  onNext,
}: {
  result: TransactionResult;
  onNext: () => void;
}): ReactNode {
  const nsn = result.outputs.find((output) => output.nsn)?.nsn;
  return (
    <Card
      title="Approved"
      actions={
        <button type="button" className="primary" autoFocus onClick={onNext}>
          Start another
        </button>
      }
    >
      <Note tone="good">
        <Dcn dcn={result.dcn} /> was approved
        {result.duplicate && ' before, and nothing new has happened'}
        {nsn && (
          <>
            {' '}
            for <Nsn nsn={nsn} />
          </>
        )}
        .
      </Note>
      <Warnings warnings={result.warnings} />
      <div>
        {result.outputs.map((output, index) => (
          <OutputRow key={index} output={output} open={output.dic !== 'KNA'} />
        ))}
      </div>
    </Card>
  );
}

interface EditorProps {
  readonly start: JsonObject;
  readonly isCorrection: boolean;
  readonly onNext: () => void;
}

export function Editor({ start, isCorrection, onNext }: EditorProps): ReactNode {
  const draft = useDraft(start, isCorrection);
  const { typed, setTyped, form } = draft;
  const [json, setJson] = useState<string>();
  const raw = json === undefined ? undefined : parsed(json);
  const transaction = raw ? raw.value : draft.transaction;

  const send = useMutation({
    mutationFn: (body?: JsonObject) => post<TransactionResult>('/v1/transactions', body),
  });
  // An empty form is not yet wrong. A deletion of a line, or a whole line, needs nothing typed.
  const needsTyping =
    !form?.filled?.whole &&
    form?.fields.some(({ field }) => !['effectiveDate', 'mac'].includes(field));
  const hasContent = needsTyping
    ? pruned(without(typed, 'dic', 'dcn', 'nsn', 'mac', 'effectiveDate')) !== undefined
    : Boolean(draft.record);
  const isPreviewed =
    Boolean(transaction) && (Boolean(raw) || (draft.isReady && (hasContent || !send.isIdle)));
  const preview = useWhatIf<Preview>('/v1/previews', isPreviewed ? transaction : undefined);
  if (send.data?.status === 'approved') return <Approved result={send.data} onNext={onNext} />;

  const answer = same(send.variables, transaction) ? send.data : undefined;
  const errors = answer?.errors ?? (isPreviewed ? preview.data?.result.errors : undefined) ?? [];
  const switches = (
    <div className="switch">
      <button
        type="button"
        aria-pressed={!raw}
        disabled={Boolean(raw?.problem)}
        onClick={() => {
          if (raw?.value && !same(raw.value, draft.transaction)) setTyped(raw.value);
          setJson(undefined);
        }}
      >
        Form
      </button>
      <button
        type="button"
        aria-pressed={Boolean(raw)}
        onClick={() => setJson(json ?? JSON.stringify(draft.transaction, null, 2))}
      >
        JSON
      </button>
    </div>
  );
  const lead =
    form?.filled &&
    !raw &&
    !isCorrection &&
    `Filled from the record, with what is pending on it. ${form.filled.whole ? 'All of it is sent.' : 'Only what you change is sent; a blank changes nothing.'}`;
  return (
    <div className="with-aside">
      <Card
        title={raw ? 'Any transaction, as JSON' : (form?.title ?? 'Transaction')}
        lead={lead}
        actions={switches}
      >
        <form className="stack" onSubmit={submitted(() => send.mutate(transaction))}>
          <FieldErrors value={errors}>
            {raw ? (
              <Frame
                label="Transaction"
                field=""
                help={raw.problem ?? 'It is sent exactly as it stands.'}
              >
                {(control) => (
                  <textarea
                    {...control}
                    rows={18}
                    value={json}
                    spellCheck={false}
                    onChange={({ target }) => setJson(target.value)}
                  />
                )}
              </Frame>
            ) : (
              <div className="form-grid">
                <HeaderFields draft={draft} isCorrection={isCorrection} />
                <FieldSet
                  fields={
                    form?.fields.filter(({ field }) => !['effectiveDate', 'mac'].includes(field)) ??
                    []
                  }
                  value={typed}
                  recorded={draft.recorded}
                  onChange={setTyped}
                />
              </div>
            )}
          </FieldErrors>
          <Failure error={send.error} />
          {answer && (
            <Note tone="bad">
              {answer.status === 'returned' ? (
                <>
                  It was returned, and waits in <Link to="/suspense">suspense</Link>. You can
                  correct it here.
                </>
              ) : (
                'It could not be processed.'
              )}{' '}
              {answer.errors[0]?.message}
            </Note>
          )}
          <div className="actions">
            <button
              className="primary"
              disabled={send.isPending || !transaction || (!raw && !draft.isReady)}
            >
              {isCorrection ? 'Resubmit' : 'Submit'}
            </button>
          </div>
        </form>
      </Card>
      <div className="stack sticky">
        <PreviewCard query={isPreviewed ? preview : undefined} />
        {!isCorrection && (
          <Templates
            draft={raw?.value ?? typed}
            onUse={(template) => {
              setTyped({ ...template, nsn: typed.nsn });
              setJson(undefined);
            }}
          />
        )}
      </div>
    </div>
  );
}
