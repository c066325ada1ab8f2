import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { ReplayLine, ReplaySummary, Verification } from '../../../src/client/answers';
import { get, jsonLinesOf, path, request } from '../api/client';
import { Labelled, submitted } from '../parts/address';
import { Card, Failure, Note, View } from '../parts/layout';
import { Fields } from '../parts/value';
import { count, number, spelledOut, without } from '../parts/words';

const MOST_SHOWN = 100;

const isSummary = (line: ReplayLine): line is ReplaySummary => line.kind === 'summary';

async function replay(): Promise<{
  summary: ReplaySummary;
  lines: Exclude<ReplayLine, ReplaySummary>[];
}> {
  const lines: Exclude<ReplayLine, ReplaySummary>[] = [];
  for await (const some of jsonLinesOf<ReplayLine>(await request('/v1/audit/replay'))) {
    lines.push(...some.filter((line) => !isSummary(line)).slice(0, MOST_SHOWN - lines.length));
    const summary = some.find(isSummary);
    if (summary) return { summary, lines };
  }
  throw new Error('The replay ended before its summary. Run it again.');
}

function Verify(): ReactNode {
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: () => get<Verification>('/v1/audit/verify'),
  });
  return (
    <Card
      title="Verify the log"
      lead="Checks every hash chain, that each input has its answer, and that all due work was done."
      actions={
        <button type="button" disabled={isPending} onClick={() => mutate()}>
          {isPending ? 'Verifying…' : 'Verify'}
        </button>
      }
    >
      <Failure error={error} />
      {data && (
        <Note tone={data.ok ? 'good' : 'bad'}>
          <strong>
            {data.ok ? 'The log is sound.' : `Found ${count(data.problems, 'problem')}.`}
          </strong>{' '}
          Checked {count(data.events, 'event')} in {count(data.streams, 'stream')}, with{' '}
          {count(data.inputs, 'input')}.
          {data.underWay > 0 &&
            ` ${number(data.underWay)} under way could not be checked to the end.`}
        </Note>
      )}
      {data?.findings.map(({ kind, message }, index) => (
        <p key={index}>
          <strong>{spelledOut(kind)}:</strong> {message}
        </p>
      ))}
    </Card>
  );
}

function Replay(): ReactNode {
  const { mutate, data, error, isPending } = useMutation({ mutationFn: replay });
  const others = data ? data.summary.differences + data.summary.notReplayed : 0;
  const earlier = data?.summary.earlierDifferences ?? 0;
  return (
    <Card
      title="Replay the decisions"
      lead="Makes every decision again under today's rules, and shows each that would differ. It changes nothing."
      actions={
        <button type="button" disabled={isPending} onClick={() => mutate()}>
          {isPending ? 'Replaying…' : 'Replay'}
        </button>
      }
    >
      <Failure error={error} />
      {data && (
        <Note tone={others === 0 ? 'good' : 'warn'}>
          <strong>{count(data.summary.same, 'decision')} came out the same</strong> under rule set{' '}
          {data.summary.ruleSet}. Different: {number(data.summary.differences)}. Not replayed:{' '}
          {number(data.summary.notReplayed)}.
          {earlier > 0 && ` Different, but decided by an earlier rule set: ${number(earlier)}.`}
          {others + earlier > MOST_SHOWN &&
            ` The first ${MOST_SHOWN} follow; "flis audit replay" lists all.`}
        </Note>
      )}
      {data?.lines.map((line, index) => (
        <details key={index}>
          <summary>
            {spelledOut(line.kind)}: {line.dcn ?? line.stream}
          </summary>
          <Fields of={without(line, 'kind')} />
        </details>
      ))}
    </Card>
  );
}

export function Audit(): ReactNode {
  const navigate = useNavigate();
  return (
    <View title="Audit">
      <Card
        title="Trace a transaction"
        lead="Every attempt under a DCN, with what it changed and who was told."
      >
        <form
          className="filters"
          onSubmit={submitted(({ dcn = '' }) => navigate(path`/audit/trace/${dcn}`))}
        >
          <Labelled label="Document control number">
            <input name="dcn" className="wide" placeholder="KZKZ27005OKE0001" required />
          </Labelled>
          <button className="primary">Trace</button>
        </form>
      </Card>
      <Verify />
      <Replay />
    </View>
  );
}
