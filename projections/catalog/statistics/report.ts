// Sums a statistic's monthly tallies into rows.
import { anyNumber, text, yesOrNo } from '../../../domain/kernel/element';
import { group, keyed, list, required, type ValueOf, variants } from '../../../domain/kernel/shape';
import { where } from '../../kernel/paging';
import type { Sql } from '../../kernel/projection';
import { ALL_TIME, type Period } from './period';
import type { Span, Statistic } from './statistic';

/** A dimension with no value is left out, as is a measure that would divide by zero. */
export const STATISTIC_ROW = keyed(variants(text('dimension', 'KZ'), anyNumber('measure', 1)));

export type Row = ValueOf<typeof STATISTIC_ROW>;

export const STATISTIC_NAME = text('name of the statistic', 'dic');

export const STATISTIC_DESCRIPTION = group({
  name: required(STATISTIC_NAME),
  title: required(text('title', 'Outputs by recipient and DIC')),
  dimensions: required(
    list(text('dimension', 'activity'), {
      description: 'The text fields of a row, unless it is grouped otherwise.',
    }),
  ),
  measures: required(list(text('measure', 'total'), { description: 'The numbers of a row.' })),
  periodic: required(
    yesOrNo(
      'periodic',
      'Whether it counts what happened during a period. If not, it counts what the catalog held at its end.',
    ),
  ),
  groupings: required(
    list(text('grouping', 'department'), { description: 'All that rows can be grouped by.' }),
  ),
});

export type Description = ValueOf<typeof STATISTIC_DESCRIPTION>;

export function describe(statistic: Statistic): Description {
  const { name, title, dimensions, counts, derived = {}, withoutDepartment } = statistic;
  const spans = Object.values(counts);
  const all = dimensions[0] === 'activity' ? ['department', ...dimensions] : dimensions;
  const times = spans.every((span) => span === 'during') ? Object.keys(TIMES) : [];
  return {
    name,
    title,
    dimensions: withoutDepartment ? dimensions : all,
    measures: [...Object.keys(counts), ...Object.keys(derived)],
    periodic: spans.includes('during'),
    groupings: [...times, ...all],
  };
}

const FISCAL_YEAR = "'FY' || (substr(month, 1, 4) + (substr(month, 6) >= '10'))";
const TIMES: Readonly<Record<string, string>> = {
  fiscalYear: FISCAL_YEAR,
  quarter: `${FISCAL_YEAR} || '-Q' || ((substr(month, 6) + 2) % 12 / 3 + 1)`,
  month: 'month',
};

const DEPARTMENT = "ifnull((SELECT department FROM departments WHERE activity = key ->> 0), '')";

const SPANS: Readonly<Record<Span, string>> = {
  during: 'month >= first',
  before: 'month < first',
  through: 'TRUE',
};

interface ReportQuery {
  readonly period?: Period;
  readonly activity?: string;
  readonly department?: string;
  /** Some of the groupings. With none, the one row is the total. */
  readonly by: readonly string[];
  /** The `place` of the last row of the page before. */
  readonly after?: string;
  readonly limit?: number;
}

interface PlacedRow {
  readonly place: string;
  readonly row: Row;
}

export function report(sql: Sql, statistic: Statistic, query: ReportQuery): PlacedRow[] {
  const { name, dimensions, counts, derived = {} } = statistic;
  const { period = ALL_TIME, activity, department, after = '', limit = -1 } = query;
  // `by` goes into the SQL, so it is rebuilt from the statistic's own names and never a caller's
  // text.
  const by = describe(statistic).groupings.filter((each) => query.by.includes(each));
  const valueOf = (field: string): string =>
    field === 'department' ? DEPARTMENT : (TIMES[field] ?? `key ->> ${dimensions.indexOf(field)}`);
  const values = `json_array(${by.map(valueOf).join(', ')})`;
  // Rows that are grouped by every dimension can follow the table's primary key, so that a page
  // reads only its own rows.
  const isByKey = by.filter((field) => field !== 'department').join() === dimensions.join();
  const place = isByKey ? 'key' : values;
  const sums = Object.values(counts).map((span, at) => `sum(iif(${SPANS[span]}, c${at}, 0))`);
  const [clause, given] = where([
    ['name = ? AND month <= ?', name, period.to],
    [`${place} > ?`, after],
    ['key ->> 0 = ?', activity],
    [`${DEPARTMENT} = ?`, department],
  ]);
  const found = sql.all<{ place: string; fields: string; sums: string }>(
    `SELECT ${place} AS place, ${values} AS fields, json_array(${sums.join(', ')}) AS sums
     FROM tallies, (SELECT ? AS first) WHERE ${clause}
     GROUP BY place HAVING ${sums.join(' OR ')} ORDER BY place LIMIT ?`,
    period.from,
    ...given,
    limit,
  );
  return found.map((each) => {
    const fields = JSON.parse(each.fields) as string[];
    const totals = JSON.parse(each.sums) as number[];
    const cells = [
      ...by.map((field, at) => [field, fields[at]] as const),
      ...Object.keys(counts).map((field, at) => [field, totals[at]] as const),
      ...Object.entries(derived).map(([field, derive]) => [field, derive(...totals)] as const),
    ];
    const row: Record<string, string | number> = {};
    for (const [field, value = ''] of cells) if (value !== '') row[field] = value;
    return { place: each.place, row };
  });
}
