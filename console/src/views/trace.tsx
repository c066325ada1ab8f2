import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import type { Trace, TracedInput } from '../../../src/client/answers';
import { path, withQuery } from '../api/client';
import { useGet } from '../api/queries';
import { may, useSession } from '../api/session';
import { Card, Empty, Loaded, View } from '../parts/layout';
import { OutputRow } from '../parts/output';
import { Dic, Errors, Fields } from '../parts/value';
import { day, instant, without } from '../parts/words';
import { Timeline } from './item/timeline';

const Attempt = ({ input }: { input: TracedInput }): ReactNode => (
  <li>
    <time dateTime={input.date}>{day(input.date)}</time>
    <div className="stack tight">
      <p>
        <Dic dic={input.dic} /> → {input.answer ? <Dic dic={input.answer} named /> : 'in process'}
      </p>
      <p className="meaning">
        Sent by {input.caller}, and recorded on {instant(input.recordedAt)}
      </p>
      <Errors errors={input.errors} />
      <Fields of={without(input.transaction, 'dic', 'dcn')} />
    </div>
  </li>
);

export function Trace(): ReactNode {
  const { me } = useSession();
  const { dcn = '' } = useParams();
  const trace = useGet<Trace>(path`/v1/suspense/${dcn}/trace`);
  const status = trace.data?.status;
  const correction = status === 'reject' && may.submit(me) && (
    <Link className="button primary" to={withQuery('/submit', { correct: dcn })}>
      Correct
    </Link>
  );
  return (
    <View
      title={`Trace of ${dcn}`}
      lead={status && `Suspense status: ${status}`}
      actions={correction}
    >
      <Loaded query={trace}>
        {({ inputs, events, outputs }) => (
          <>
            <Card title="What was sent">
              <ol className="timeline">
                {inputs.map((input) => (
                  <Attempt key={input.cursor} input={input} />
                ))}
              </ol>
            </Card>
            <Card title="What it changed">
              {events.length > 0 ? <Timeline entries={events} /> : <Empty>Nothing.</Empty>}
            </Card>
            <Card title="Who was told">
              <div>
                {outputs.map((output) => (
                  <OutputRow key={output.id} output={output} />
                ))}
              </div>
              {outputs.length === 0 && <Empty>Nobody.</Empty>}
            </Card>
          </>
        )}
      </Loaded>
    </View>
  );
}
