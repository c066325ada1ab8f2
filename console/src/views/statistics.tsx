import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { JsonObject, Page, StatisticDescription } from '../../../src/client/answers';
import { path, request, withQuery } from '../api/client';
import { useAll, usePages } from '../api/queries';
import { useSession } from '../api/session';
import { Labelled, useAddress } from '../parts/address';
import { save } from '../parts/download';
import { Card, Failure, Loaded, Note, View } from '../parts/layout';
import { type Column, PagedTable } from '../parts/table';
import { Value } from '../parts/value';
import { addDays, labelOf, month, number } from '../parts/words';
import { ReportChart } from './report-chart';

const nameOf = (period: string): string => (/^\d{4}-\d\d$/.test(period) ? month(period) : period);

function ReportCard({
  report,
  period,
}: {
  report: StatisticDescription;
  period?: string;
}): ReactNode {
  const url = path`/v1/statistics/${report.name}`;
  const { dictionary } = useSession();
  const rows = usePages<Page<JsonObject>>(url, { period });
  const columns = [...report.dimensions, ...report.measures].map((field): Column<JsonObject> => ({
    head: labelOf(dictionary, field),
    numeric: report.measures.includes(field),
    cell: ({ [field]: value }) =>
      typeof value === 'number' ? number(value) : <Value field={field} value={value} />,
  }));
  const download = useMutation({
    async mutationFn() {
      const response = await request(withQuery(url, { period, format: 'csv' }));
      save(await response.blob(), `${[report.name, period].filter(Boolean).join('-')}.csv`);
    },
  });
  return (
    <Card
      title={report.title}
      lead={period && nameOf(period)}
      actions={
        <button type="button" onClick={() => download.mutate()}>
          Download CSV
        </button>
      }
    >
      <Failure error={download.error} />
      <ReportChart report={report} url={url} period={period} />
      <PagedTable
        label="Figures"
        query={rows}
        columns={columns}
        empty="There is nothing to count."
      />
    </Card>
  );
}

/** This month and the 23 before it. */
function periodsUpTo(date: string): string[] {
  const periods = [date.slice(0, 7)];
  while (periods.length < 24) periods.push(addDays(`${periods.at(-1) ?? ''}-01`, -1).slice(0, 7));
  return periods;
}

/** The fiscal year starts in October. */
const fiscalYearOf = (period: string): string =>
  `FY${Number(period.slice(0, 4)) + (period.slice(5) >= '10' ? 1 : 0)}`;

function Reports({ reports }: { reports: readonly StatisticDescription[] }): ReactNode {
  const { clock } = useSession();
  const [{ name, period }, choose] = useAddress();
  const report = reports.find((each) => each.name === (name ?? 'dic'));
  const months = periodsUpTo(clock.date);
  const periods = [...new Set([months.map(fiscalYearOf), months, period ?? []].flat())];
  return (
    <>
      <div className="filters">
        <Labelled label="Report">
          <select
            value={report?.name ?? ''}
            onChange={({ target }) =>
              choose({ name: target.value, by: '', split: '', measure: '' })
            }
          >
            {!report && <option value="" />}
            {reports.map((each) => (
              <option key={each.name} value={each.name}>
                {each.title}
              </option>
            ))}
          </select>
        </Labelled>
        {report?.periodic && (
          <Labelled label="Period">
            <select
              value={period ?? ''}
              onChange={({ target }) => choose({ period: target.value })}
            >
              <option value="">All time</option>
              {periods.map((each) => (
                <option key={each} value={each}>
                  {nameOf(each)}
                </option>
              ))}
            </select>
          </Labelled>
        )}
      </div>
      {report ? (
        <ReportCard
          key={report.name}
          report={report}
          period={report.periodic ? period : undefined}
        />
      ) : (
        <Note tone="bad">There is no report {name}.</Note>
      )}
    </>
  );
}

export const Statistics = (): ReactNode => (
  <View title="Statistics">
    <Loaded query={useAll<StatisticDescription>('/v1/statistics')}>
      {(reports) => <Reports reports={reports} />}
    </Loaded>
  </View>
);
