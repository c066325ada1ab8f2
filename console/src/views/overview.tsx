import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Month, Page, Rejects } from '../../../src/client/answers';
import { post, withQuery } from '../api/client';
import { useGet } from '../api/queries';
import { may, useSession } from '../api/session';
import { Labelled, submitted } from '../parts/address';
import { Card, Empty, Failure, Loaded, Note, View } from '../parts/layout';
import { Subscriptions } from '../parts/subscriptions';
import { Table } from '../parts/table';
import { addDays, count, day, distance, julian, number } from '../parts/words';
import { REJECT_COLUMNS } from './suspense';

interface Step {
  readonly date: string;
  readonly what: string;
  readonly to: string;
}

function stepsIn(months: readonly Month[]): Step[] {
  const steps = months.flatMap(({ effectiveDate: date, pending, rollUpsDue, rollUpDate }) => [
    ...(rollUpDate
      ? [
          {
            date: rollUpDate,
            what: `Roll up ${count(rollUpsDue, 'line')} for ${day(date)}`,
            to: withQuery('/future', { date, show: 'roll-ups' }),
          },
        ]
      : []),
    ...(pending > 0
      ? [
          {
            date,
            what: `Put ${count(pending, 'change')} into effect`,
            to: withQuery('/future', { date }),
          },
        ]
      : []),
  ]);
  return steps.sort((a, b) => a.date.localeCompare(b.date));
}

function Tile(props: {
  label: string;
  figure: string;
  to?: string;
  children: ReactNode;
}): ReactNode {
  const { label, figure, to, children } = props;
  return (
    <div className="tile">
      <span className="meaning">{to ? <Link to={to}>{label}</Link> : label}</span>
      <strong>{figure}</strong>
      <span className="meaning">{children}</span>
    </div>
  );
}

function MoveClock({ next }: { next: string | undefined }): ReactNode {
  const { clock } = useSession();
  const advance = useMutation({ mutationFn: (to?: string) => post('/v1/clock/advance', { to }) });
  const tomorrow = addDays(clock.date, 1);
  return (
    <Card
      title="Sandbox clock"
      lead="Each day's work is done on the way. The clock cannot go back."
    >
      <form className="filters" onSubmit={submitted(({ to }) => advance.mutate(to))}>
        <Labelled label="Move to">
          <input
            key={next}
            name="to"
            type="date"
            min={tomorrow}
            defaultValue={next ?? tomorrow}
            required
          />
        </Labelled>
        <button className="primary" disabled={advance.isPending}>
          {advance.isPending ? 'Moving…' : 'Move the clock'}
        </button>
      </form>
      <Failure error={advance.error} />
      {advance.isSuccess && (
        <Note tone="good">
          It is now {day(advance.variables ?? clock.date)}.{' '}
          <Link to="/outputs">See what was sent</Link>
        </Note>
      )}
    </Card>
  );
}

export function Overview(): ReactNode {
  const { me, clock } = useSession();
  const months = useGet<Page<Month>>(may.readFuture(me) ? '/v1/future-file/months' : undefined);
  const rejects = useGet<Rejects>(may.readSuspense(me) ? '/v1/rejects' : undefined, { limit: 5 });
  const ahead = months.data?.items ?? [];
  const steps = stepsIn(ahead);
  const total = (field: 'pending' | 'rollUpsDue'): string =>
    number(ahead.reduce((sum, month) => sum + month[field], 0));
  const next = (date: string | undefined): string =>
    date ? `Next on ${day(date)}` : 'Nothing waits';

  return (
    <View title="Overview">
      {clock.overdueSince && (
        <Note tone="warn">
          The daily cycle is behind: work has been due since {day(clock.overdueSince)}.
        </Note>
      )}
      <div className="tiles">
        <Tile label="Processing date" figure={day(clock.date)}>
          Day {julian(clock.date)}, by{' '}
          {clock.mode === 'manual' ? 'a sandbox clock' : 'the calendar'}
        </Tile>
        {months.data && (
          <>
            <Tile label="Roll-ups due" figure={total('rollUpsDue')} to="/future?show=roll-ups">
              {next(ahead.find(({ rollUpDate }) => rollUpDate)?.rollUpDate)}
            </Tile>
            <Tile label="Pending changes" figure={total('pending')} to="/future">
              {next(ahead.find(({ pending }) => pending)?.effectiveDate)}
            </Tile>
          </>
        )}
        {rejects.data && (
          <Tile label="Rejects" figure={number(rejects.data.total)} to="/suspense">
            {number(rejects.data.unanswered)} for 15 days or more
          </Tile>
        )}
      </div>
      <div className="columns">
        {may.readFuture(me) && (
          <Card title="Coming up">
            <Loaded query={months}>
              {() =>
                steps.length === 0 ? (
                  <Empty>Nothing is scheduled.</Empty>
                ) : (
                  <ul className="rows">
                    {steps.map(({ date, what, to }) => (
                      <li key={to}>
                        <time dateTime={date}>{day(date)}</time>
                        <Link to={to}>{what}</Link>
                        <span className="meaning">{distance(clock.date, date)}</span>
                      </li>
                    ))}
                  </ul>
                )
              }
            </Loaded>
          </Card>
        )}
        {clock.mode === 'manual' && may.operate(me) && <MoveClock next={steps[0]?.date} />}
      </div>
      {may.readSuspense(me) && (
        <Card title="Oldest rejects" actions={<Link to="/suspense">All rejects</Link>}>
          <Loaded query={rejects}>
            {({ items }) => (
              <Table
                label="Rejects"
                columns={REJECT_COLUMNS}
                rows={items}
                empty="No reject waits."
              />
            )}
          </Loaded>
        </Card>
      )}
      <Subscriptions />
    </View>
  );
}
