import { lazy, type ReactNode, Suspense } from 'react';
import type { CatalogRecord, CmdLine, HistoryEntry } from '../../../../src/client/answers';
import { useSession } from '../../api/session';
import type { PricePoint } from '../../parts/charts';
import { Card, Loading } from '../../parts/layout';
import { addDays, day, dollars, isManagers, keyOfLine, ownerOfLine } from '../../parts/words';

const PriceChart = lazy(async () => ({ default: (await import('../../parts/charts')).PriceChart }));

const recordsLine = (entry: HistoryEntry): entry is HistoryEntry & { data: { cmd: CmdLine } } =>
  entry.type === 'CmdRecorded';

interface PriceProps {
  readonly record: CatalogRecord;
  readonly history: readonly HistoryEntry[];
  /** The last day of what is known, and the date that is in view. */
  readonly known: string;
  readonly mark: string;
}

/** The manager's price: what has been recorded, and after it what is pending. */
export function Price({ record, history, known, mark }: PriceProps): ReactNode {
  const { dictionary } = useSession();
  const line = record.cmd.find(isManagers) ?? record.cmd[0];
  if (!line) return null;
  const key = keyOfLine(line);
  const versions = [
    ...history
      .filter(recordsLine)
      .map(({ date, data: { cmd } }) => ({ date: cmd.effectiveDate ?? date, cmd })),
    ...record.future.flatMap(({ effectiveDate: date, cmd }) => (cmd ? { date, cmd } : [])),
  ].filter(({ cmd }) => keyOfLine(cmd) === key && cmd.unitPrice !== undefined);
  const prices = new Map<string, number>(
    versions.map(({ date, cmd }) => [date, Number(cmd.unitPrice)]),
  );
  const dates = [...prices.keys()].sort();
  const [first, last] = [dates[0], dates.at(-1)];
  if (!first || !last) return null;

  const priceOn = (date: string): number | undefined =>
    prices.get(dates.findLast((each) => each <= date) ?? '');
  const ends = last > known ? [known, addDays(last, 30)] : [known];
  const points = [...new Set([...dates, ...ends])].sort().map((date): PricePoint => ({
    time: Date.parse(date),
    recorded: date <= known ? priceOn(date) : undefined,
    pending: date >= known && last > known ? priceOn(date) : undefined,
  }));
  const told = (date: string): string =>
    `${dollars((priceOn(date) ?? 0).toFixed(2))} from ${day(date)}`;
  const units = new Set(versions.map(({ cmd }) => cmd.unitOfIssue));
  return (
    <Card
      title="Price over time"
      lead={`${ownerOfLine(dictionary, key)}: ${[...new Set([first, last])].map(told).join(', and ')}.${units.size > 1 ? ' The unit of issue changed too.' : ''}`}
    >
      <Suspense fallback={<Loading />}>
        <PriceChart points={points} mark={mark} />
      </Suspense>
    </Card>
  );
}
