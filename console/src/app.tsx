import { MutationCache, QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { BrowserRouter } from 'react-router';
import type { ClockStatus, Dictionary, Me } from '../../src/client/answers';
import { get } from './api/client';
import { type Session, SessionContext } from './api/session';
import { useToken } from './api/token';
import { Loaded } from './parts/layout';
import { Shell } from './shell';
import { SignIn } from './views/sign-in';

const CLOCK_POLL_MS = 30_000;

/** A write can change any answer, so all that is in view is read again after one. */
function newCache(): QueryClient {
  const client: QueryClient = new QueryClient({
    // The server may be on loopback, where it answers a machine that has no network.
    defaultOptions: {
      queries: { retry: false, networkMode: 'always' },
      mutations: { networkMode: 'always' },
    },
    mutationCache: new MutationCache({ onSettled: () => void client.invalidateQueries() }),
  });
  return client;
}

function SignedIn(): ReactNode {
  const known = useQuery({
    queryKey: ['session'],
    queryFn: () => Promise.all([get<Me>('/v1/me'), get<Dictionary>('/v1/dictionary')]),
    staleTime: 'static',
  });
  const clock = useQuery({
    queryKey: ['clock'],
    queryFn: () => get<ClockStatus>('/v1/clock'),
    refetchInterval: CLOCK_POLL_MS,
  });
  if (!known.data || !clock.data) {
    return (
      <main className="alone">
        {known.data ? (
          <Loaded query={clock}>{() => null}</Loaded>
        ) : (
          <Loaded query={known}>{() => null}</Loaded>
        )}
      </main>
    );
  }
  const [me, dictionary] = known.data;
  const session: Session = { me, dictionary, clock: clock.data };
  return (
    <SessionContext value={session}>
      <Shell />
    </SessionContext>
  );
}

/** Each token has a cache of its own, so nobody sees what was read for the one before. */
function WithCache(): ReactNode {
  const [client] = useState(newCache);
  return (
    <QueryClientProvider client={client}>
      <SignedIn />
    </QueryClientProvider>
  );
}

export function App(): ReactNode {
  const token = useToken();
  return <BrowserRouter>{token ? <WithCache key={token} /> : <SignIn />}</BrowserRouter>;
}
