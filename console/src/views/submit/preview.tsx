import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import type { JsonObject, Notice, Preview } from '../../../../src/client/answers';
import { post } from '../../api/client';
import { useSession } from '../../api/session';
import { Card, Empty, Loaded, Note } from '../../parts/layout';
import { recipients } from '../../parts/output';
import { Dic, Errors, Warnings } from '../../parts/value';
import { day } from '../../parts/words';

const TYPING_PAUSE_MS = 250;

/** Asks "what if" about a transaction, once the typing has paused. */
export function useWhatIf<T>(url: string, transaction: JsonObject | undefined): UseQueryResult<T> {
  const text = transaction && JSON.stringify(transaction);
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(setSettled, TYPING_PAUSE_MS, text);
    return () => clearTimeout(timer);
  }, [text]);
  return useQuery({
    queryKey: [url, settled],
    queryFn: ({ signal }) => post<T>(url, JSON.parse(settled ?? ''), signal),
    enabled: settled !== undefined,
    placeholderData: settled === undefined ? undefined : keepPreviousData,
  });
}

function Notices({ notices }: { notices: readonly Notice[] }): ReactNode {
  const { clock } = useSession();
  return (
    <ol className="timeline compact">
      {[...Map.groupBy(notices, ({ date }) => date)].map(([date, own]) => (
        <li key={date}>
          <time dateTime={date}>{date === clock.date ? 'At once' : day(date)}</time>
          <div className="stack tight">
            {[...Map.groupBy(own, ({ dic }) => dic)].map(([dic, each]) => (
              <p key={dic}>
                <Dic dic={dic} /> to {recipients([...new Set(each.flatMap(({ to }) => to))].sort())}
              </p>
            ))}
          </div>
        </li>
      ))}
    </ol>
  );
}

export function PreviewCard({ query }: { query: UseQueryResult<Preview> | undefined }): ReactNode {
  return (
    <Card title="Preview" lead="Who would be told what, and when. Nothing is stored.">
      {!query ? (
        <Empty>Fill in the form to see what it would do.</Empty>
      ) : (
        <Loaded query={query}>
          {({ result: { status, errors, warnings, duplicate }, notices }) => (
            <>
              <Note tone={status === 'approved' ? 'good' : 'warn'}>
                {duplicate ? `This was sent before, and was ${status}.` : `It would be ${status}.`}
              </Note>
              <Errors errors={errors} />
              <Warnings warnings={warnings} />
              {notices.length > 0 && <Notices notices={notices} />}
            </>
          )}
        </Loaded>
      )}
    </Card>
  );
}
