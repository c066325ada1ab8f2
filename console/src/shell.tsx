import { Component, lazy, type ReactNode, Suspense, useEffect, useRef } from 'react';
import { Link, NavLink, Route, Routes, useLocation, useNavigate } from 'react-router';
import type { Me } from '../../src/client/answers';
import { withQuery } from './api/client';
import { may, useSession } from './api/session';
import { setToken } from './api/token';
import icon from './icon.svg';
import { submitted } from './parts/address';
import { ClockNote } from './parts/clock-note';
import { Failure, Loading, View } from './parts/layout';
import { capital, day, julian } from './parts/words';
import { Audit } from './views/audit';
import { Future } from './views/future';
import { Item } from './views/item/item';
import { Outputs, OutputSubscriptions } from './views/outputs';
import { Overview } from './views/overview';
import { Search } from './views/search';
import { Statistics } from './views/statistics';
import { SubmitFile } from './views/submit/file';
import { Submit } from './views/submit/submit';
import { SuspenseFile } from './views/suspense';
import { Trace } from './views/trace';

/** A context that most stores do not use is fetched when its view is opened. */
const Mailing = lazy(() => import('./views/mailing/mailing'));

interface Place {
  /** The context that it belongs to. Where that is not shown, there is no such view. */
  readonly context?: string;
  readonly path: string;
  /** Its name in the menu, if it is there. */
  readonly name?: string;
  readonly open: (me: Me) => boolean;
  readonly view: ReactNode;
}

const PLACES: readonly Place[] = [
  { path: '/', name: 'Overview', open: may.read, view: <Overview /> },
  { path: '/items', name: 'Items', open: may.read, view: <Search /> },
  { path: '/items/:nsn', open: may.read, view: <Item /> },
  { path: '/submit', name: 'Submit', open: may.submit, view: <Submit /> },
  { path: '/submit/file', open: may.submit, view: <SubmitFile /> },
  { path: '/suspense', name: 'Suspense', open: may.readSuspense, view: <SuspenseFile /> },
  { path: '/future', name: 'Future file', open: may.readFuture, view: <Future /> },
  { path: '/outputs', name: 'Outputs', open: may.read, view: <Outputs /> },
  { path: '/outputs/subscriptions', open: may.read, view: <OutputSubscriptions /> },
  { path: '/statistics', name: 'Statistics', open: may.audit, view: <Statistics /> },
  { path: '/mailing', context: 'mailing', name: 'Mailing', open: may.read, view: <Mailing /> },
  { path: '/mailing/*', context: 'mailing', open: may.read, view: <Mailing /> },
  { path: '/audit', name: 'Audit', open: may.audit, view: <Audit /> },
  { path: '/audit/trace/:dcn', open: may.readSuspense, view: <Trace /> },
];

/** A view that cannot be drawn leaves the menu working. */
class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <View title="This view failed" lead="Reload the page to try again.">
        <Failure error={error} />
      </View>
    );
  }
}

export function Shell(): ReactNode {
  const { me, clock } = useSession();
  const { pathname } = useLocation();
  const navigate = useNavigate();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(pathname);
  useEffect(() => {
    if (shown.current === pathname) return;
    shown.current = pathname;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [pathname]);

  const places = PLACES.filter(({ context }) => !context || me.contexts.includes(context));
  const closed = (
    <View title="Not for this token" lead={`This view is closed to this ${me.role}.`} />
  );
  return (
    <div className="shell">
      <header className="side">
        <button type="button" className="skip" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <Link to="/" className="brand">
          <img src={icon} alt="" /> flis
        </Link>
        <nav aria-label="Views">
          {places
            .filter(({ name, open }) => name && open(me))
            .map(({ path, name }) => (
              <NavLink key={path} to={path}>
                {name}
              </NavLink>
            ))}
        </nav>
        <div className="who">
          <span>
            {capital(me.role)} {me.activities.join(', ')}
          </span>
          <a href="/docs">API</a>
          <button type="button" className="link" onClick={() => setToken(null)}>
            Sign out
          </button>
        </div>
      </header>
      <div className="work">
        <aside className="top" aria-label="Search and date">
          <form role="search" onSubmit={submitted(({ q }) => navigate(withQuery('/items', { q })))}>
            <input
              type="search"
              name="q"
              aria-label="Find an item"
              placeholder="Find an item by NSN or name"
            />
          </form>
          {me.notice && <span className="badge warn">{me.notice}</span>}
          <p>
            <span className="meaning">Processing date</span> <strong>{day(clock.date)}</strong>{' '}
            <span className="code meaning">{julian(clock.date)}</span>
          </p>
        </aside>
        <main ref={main} tabIndex={-1}>
          <ClockNote />
          <Boundary key={pathname}>
            <Suspense fallback={<Loading />}>
              <Routes>
                {places.map(({ path, open, view }) => (
                  <Route key={path} path={path} element={open(me) ? view : closed} />
                ))}
                <Route path="*" element={<View title="There is no such view" />} />
              </Routes>
            </Suspense>
          </Boundary>
        </main>
      </div>
    </div>
  );
}
