import { catalogItem } from '../../domain/catalog/model/fold';
import {
  GetStatistic,
  statisticNamed,
  StatisticsParameters,
} from '../../src/contexts/catalog/statistics/get-statistic';
import { drafts } from '../../src/platform/store/hash-chain';
import { Streams } from '../../src/platform/store/streams';
import type { Sandbox } from './sandbox';
import { settingsFor } from './store';

/** Appends changes to an item, as a transaction or an import would. */
export function record(flis: Sandbox, niin: string, date: string, ...changes: [string, object][]) {
  const events: any[] = changes.map(([type, data]) => ({ type, data: { date, ...data } }));
  return new Streams(flis.store, settingsFor(flis.dir)).update(catalogItem, niin, () =>
    drafts(events, { date: date as any, caller: 'test', cause: { kind: 'operator' } }),
  );
}

export const dicStatistics = (flis: Sandbox, parameters = {}) =>
  flis.list(GetStatistic.bind(null, statisticNamed('dic')), StatisticsParameters, parameters);
