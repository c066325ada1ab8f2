import { type ReactNode, useState } from 'react';
import type { HistoryEntry, Output } from '../../../../src/client/answers';
import { useSession } from '../../api/session';
import { Changes } from '../../parts/changes';
import { Badge } from '../../parts/layout';
import { recipients } from '../../parts/output';
import { Dic, Errors, Fields, Value } from '../../parts/value';
import { day, spelledOut, without } from '../../parts/words';

const AT_FIRST = 8;

const TITLES: Readonly<Record<string, string>> = {
  ItemIdentified: 'Identified',
  CmdScheduled: 'Change approved',
  CmdRolledUp: 'Rolled up',
  CmdRecorded: 'Line recorded',
  CmdDeleted: 'Line deleted',
  CmdAwaited: "A Service's line is awaited",
  CmdOverdue: "A Service's line is overdue",
  MoeRulesScheduled: 'Change of MOE Rules approved',
  MoeRulesChanged: 'MOE Rules recorded',
};

/** Events that follow each other on one day for the same transactions are one happening. */
function happenings(entries: readonly HistoryEntry[]): HistoryEntry[][] {
  const keyOf = (entry?: HistoryEntry): string => String([entry?.date, entry?.dcns]);
  const groups: HistoryEntry[][] = [];
  for (const entry of entries) {
    const last = groups.at(-1);
    if (last && keyOf(last[0]) === keyOf(entry)) last.push(entry);
    else groups.push([entry]);
  }
  return groups;
}

/** An event whose type is an output's DIC has that output's fields as its data. */
type OutputEntry = HistoryEntry & {
  readonly data: Pick<Output, 'to'> & Partial<Pick<Output<'KRE'>, 'errors'>>;
};

function Happening({ entries }: { entries: readonly HistoryEntry[] }): ReactNode {
  const { dictionary, clock } = useSession();
  const [first] = entries;
  if (!first) return null;
  const isOutput = (entry: HistoryEntry): entry is OutputEntry =>
    Object.hasOwn(dictionary.outputs, entry.type);
  const outputs = entries.filter(isOutput);
  const events = entries.filter((entry) => !isOutput(entry));
  const titles = new Set(events.map(({ type }) => TITLES[type] ?? spelledOut(type)));
  const ahead = events.find(({ pending }) => pending)?.effectiveDate;
  const unexplained = events.filter(({ type, changes }) => !TITLES[type] && changes.length === 0);
  return (
    <li>
      <time dateTime={first.date}>{day(first.date)}</time>
      <div className="stack tight">
        <p>
          <strong>{[...titles].join(' · ') || dictionary.outputs[first.type]}</strong>{' '}
          {ahead && <Badge tone={ahead > clock.date ? 'warn' : 'plain'}>for {day(ahead)}</Badge>}{' '}
          {first.dcns.length > 0 && <Value field="dcns" value={first.dcns} />}
        </p>
        <Changes changes={events.flatMap(({ changes }) => changes)} />
        {unexplained.map(({ id, data }) => (
          <Fields key={id} of={without(data, 'date', 'dcns', 'dcn')} />
        ))}
        {outputs.map(({ id, data }) => (
          <Errors key={id} errors={data.errors} />
        ))}
        {outputs.length > 0 && (
          <p className="sent">
            {outputs.map(({ id, type, data }) => (
              <span key={id}>
                <Dic dic={type} /> to {recipients(data.to)}
              </span>
            ))}
          </p>
        )}
      </div>
    </li>
  );
}

export function Timeline(props: {
  entries: readonly HistoryEntry[];
  newestFirst?: boolean;
}): ReactNode {
  const [shown, setShown] = useState(AT_FIRST);
  const all = happenings(props.entries);
  return (
    <>
      <ol className="timeline">
        {(props.newestFirst ? all.toReversed() : all).slice(0, shown).map((entries) => (
          <Happening key={entries[0]?.id} entries={entries} />
        ))}
      </ol>
      {all.length > shown && (
        <button type="button" className="more" onClick={() => setShown(shown + 50)}>
          Show more ({all.length - shown})
        </button>
      )}
    </>
  );
}
