import type { ReactNode } from 'react';
import type { CmdLine, FutureFileEntry, Month, Page, RollUp } from '../../../src/client/answers';
import { useGet, usePages } from '../api/queries';
import { useSession } from '../api/session';
import { Labelled, useAddress } from '../parts/address';
import { Badge, Card, Empty, Loaded, View } from '../parts/layout';
import { recipients } from '../parts/output';
import { type Column, PagedTable } from '../parts/table';
import { Fields, Nsn, Value } from '../parts/value';
import { day, distance, keyOfLine, month, number, ownerOfLine, without } from '../parts/words';

/** A pending change and a roll-up share their first columns. */
type Entry = Omit<FutureFileEntry, 'status'> & Partial<Pick<RollUp, 'status' | 'date' | 'to'>>;

function Subject({ entry }: { entry: Entry }): ReactNode {
  const { dictionary } = useSession();
  if (entry.cmd) {
    return (
      <>
        {ownerOfLine(dictionary, keyOfLine(entry.cmd))}{' '}
        {entry.deleted && <Badge tone="bad">Deleted</Badge>}
      </>
    );
  }
  return (
    <details>
      <summary>{entry.moeRules ? 'MOE Rules' : 'The item'}</summary>
      <Fields of={without(entry, 'nsn', 'dcns', 'effectiveDate')} />
    </details>
  );
}

const element = (head: string, field: keyof CmdLine, numeric?: boolean): Column<Entry> => ({
  head,
  numeric,
  cell: ({ cmd }) => cmd && <Value field={field} value={cmd[field]} />,
});

const ITEM: Column<Entry>[] = [
  { head: 'Item', cell: ({ nsn }) => <Nsn nsn={nsn} /> },
  { head: 'For', cell: (entry) => <Subject entry={entry} /> },
  element('Price', 'unitPrice', true),
];
const DCNS: Column<Entry> = {
  head: 'Transactions',
  cell: ({ dcns }) => <Value field="dcns" value={dcns} />,
};

const LISTS = {
  changes: {
    title: 'Pending changes',
    url: '/v1/future-file',
    columns: [...ITEM, element('Unit', 'unitOfIssue'), element('Source', 'sos'), DCNS],
    empty: 'Nothing is pending for this date.',
    counts: ({ pending }: Month) => pending,
  },
  'roll-ups': {
    title: 'Roll-ups',
    url: '/v1/roll-ups',
    columns: [
      ...ITEM,
      {
        head: 'KIM',
        cell: ({ status, date = '' }) => (
          <Badge tone={status === 'due' ? 'warn' : 'good'}>
            {status === 'due' ? 'Due' : 'Sent'} {day(date)}
          </Badge>
        ),
      },
      { head: 'To', cell: ({ to = [] }) => recipients(to) },
      DCNS,
    ] satisfies Column<Entry>[],
    empty: 'This date has no roll-up.',
    counts: ({ rollUpsDue }: Month) => rollUpsDue,
  },
};

type List = (typeof LISTS)[keyof typeof LISTS];

function Entries({ list, date }: { list: List; date: string }): ReactNode {
  const query = usePages<Page<Entry>>(list.url, { effectiveDate: date });
  return <PagedTable label={list.title} query={query} columns={list.columns} empty={list.empty} />;
}

function ByMonth({ months }: { months: readonly Month[] }): ReactNode {
  const { clock } = useSession();
  const [choices, choose] = useAddress();
  const list = choices.show === 'roll-ups' ? LISTS['roll-ups'] : LISTS.changes;
  const date = choices.date ?? (months.find(list.counts) ?? months.at(-1))?.effectiveDate;
  if (!date) return <Empty>Nothing is pending, and nothing has been rolled up.</Empty>;

  const past = months.filter(
    ({ effectiveDate, pending }) => effectiveDate <= clock.date && !pending,
  );
  const switches = Object.entries(LISTS).map(([show, each]) => (
    <button
      key={show}
      type="button"
      aria-pressed={each === list}
      onClick={() => choose({ show, date })}
    >
      {each.title}
    </button>
  ));
  return (
    <>
      <div className="tiles">
        {months
          .filter((each) => !past.includes(each))
          .map(({ effectiveDate, pending, rollUpsDue, rollUpsSent }) => (
            <button
              key={effectiveDate}
              type="button"
              className="tile"
              aria-pressed={effectiveDate === date}
              onClick={() => choose({ date: effectiveDate })}
            >
              <span className="meaning">
                {month(effectiveDate)}, {distance(clock.date, effectiveDate)}
              </span>
              <strong>{number(pending)} pending</strong>
              <span className="meaning">
                KIMs: {number(rollUpsDue)} due, {number(rollUpsSent)} sent
              </span>
            </button>
          ))}
        {past.length > 0 && (
          <div className="tile">
            <Labelled label="Roll-ups of an earlier month">
              <select
                value={past.some((each) => each.effectiveDate === date) ? date : ''}
                onChange={({ target }) => choose({ date: target.value, show: 'roll-ups' })}
              >
                <option value="">Choose one</option>
                {past.toReversed().map(({ effectiveDate }) => (
                  <option key={effectiveDate} value={effectiveDate}>
                    {month(effectiveDate)}
                  </option>
                ))}
              </select>
            </Labelled>
          </div>
        )}
      </div>
      <Card title={`Effective ${day(date)}`} actions={<div className="switch">{switches}</div>}>
        <Entries list={list} date={date} />
      </Card>
    </>
  );
}

export function Future(): ReactNode {
  return (
    <View
      title="Future file"
      lead="Approved changes wait here. A manager's are rolled up into one KIM, 45 days ahead."
    >
      <Loaded query={useGet<Page<Month>>('/v1/future-file/months')}>
        {({ items }) => <ByMonth months={items} />}
      </Loaded>
    </View>
  );
}
