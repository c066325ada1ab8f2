import { lazy, type ReactNode, Suspense } from 'react';
import type { JsonObject, Page, StatisticDescription } from '../../../src/client/answers';
import { useGet } from '../api/queries';
import { useSession } from '../api/session';
import { Labelled, useAddress } from '../parts/address';
import { Empty, Loaded, Loading } from '../parts/layout';
import { labelOf, meaningOf, shortMonth } from '../parts/words';

const Bars = lazy(async () => ({ default: (await import('../parts/charts')).Bars }));

const MOST_ROWS = 1_000;
const MOST_BARS = 24;
const MOST_SERIES = 6;
const OF_TIME = ['month', 'quarter', 'fiscalYear'];
const NOTHING = 'nothing';

interface Plan {
  readonly measure: string;
  readonly by: string;
  readonly split?: string;
}

const keyIn = (row: JsonObject, field = ''): string => {
  const value = row[field];
  return typeof value === 'string' || typeof value === 'number' ? String(value) : 'None';
};

/** The server has grouped the rows. Nothing is added up here, because a measure may be a percentage. */
function Chart({ rows, measure, by, split }: Plan & { rows: readonly JsonObject[] }): ReactNode {
  const { dictionary } = useSession();
  if (rows.length === 0) return null;
  if (rows.length === MOST_ROWS)
    return <Empty>There are too many groups to chart. Choose others.</Empty>;

  const largestFirst = rows.toSorted((a, b) => Number(b[measure] ?? 0) - Number(a[measure] ?? 0));
  const keysOf = (field?: string): string[] => [
    ...new Set(largestFirst.map((row) => keyIn(row, field))),
  ];
  const [groups, series] = [keysOf(by), keysOf(split)];
  const isTime = OF_TIME.includes(by);
  const shown = isTime ? groups.toSorted().slice(-MOST_BARS) : groups.slice(0, MOST_BARS).sort();
  const parts = series.slice(0, MOST_SERIES);
  const cell = (group: string, part: string): number =>
    Number(
      rows.find((row) => keyIn(row, by) === group && keyIn(row, split) === part)?.[measure] ?? 0,
    );
  const named = (field: string, key: string): string =>
    field === 'month'
      ? shortMonth(key)
      : (field === 'department' && meaningOf(dictionary, field, key)) || key;
  return (
    <Suspense fallback={<Loading />}>
      <Bars
        title={`${labelOf(dictionary, measure)} by ${labelOf(dictionary, by)}`}
        series={parts.map((part) => (split ? named(split, part) : labelOf(dictionary, measure)))}
        groups={shown.map((group) => ({
          name: named(by, group),
          values: parts.map((part) => cell(group, part)),
        }))}
      />
      {(shown.length < groups.length || parts.length < series.length) && (
        <p className="help">
          The chart has room only for the {isTime ? 'latest and ' : ''}largest.
        </p>
      )}
    </Suspense>
  );
}

export function ReportChart(props: {
  report: StatisticDescription;
  url: string;
  period?: string;
}): ReactNode {
  const {
    report: { groupings, dimensions, measures },
    url,
    period,
  } = props;
  const { dictionary } = useSession();
  const [choices, choose] = useAddress();
  const among = (
    fields: readonly string[],
    ...wanted: (string | undefined)[]
  ): string | undefined => wanted.find((field) => field && fields.includes(field));
  const own = dimensions.find((field) => !['department', 'activity'].includes(field));
  const by = among(groupings, choices.by, 'month', own, 'activity', groupings[0]) ?? '';
  const measure = among(measures, choices.measure, 'ending', measures[0]) ?? '';
  const others = groupings.filter((field) => field !== by && !OF_TIME.includes(field));
  const split = among(others, choices.split ?? 'outputDic');
  const query = useGet<Page<JsonObject>>(url, {
    period,
    by: [by, split ?? []].flat().join(','),
    limit: MOST_ROWS,
  });

  const picker = (
    label: string,
    name: string,
    value: string,
    fields: readonly string[],
  ): ReactNode =>
    fields.length > 1 && (
      <Labelled label={label}>
        <select value={value} onChange={({ target }) => choose({ [name]: target.value })}>
          {fields.map((field) => (
            <option key={field} value={field}>
              {labelOf(dictionary, field)}
            </option>
          ))}
        </select>
      </Labelled>
    );
  return (
    <>
      <div className="filters">
        {picker('Chart', 'measure', measure, measures)}
        {picker('By', 'by', by, groupings)}
        {picker('Split by', 'split', split ?? NOTHING, [NOTHING, ...others])}
      </div>
      <Loaded query={query}>
        {({ items }) => <Chart rows={items} measure={measure} by={by} split={split} />}
      </Loaded>
    </>
  );
}
