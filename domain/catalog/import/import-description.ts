import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact } from '../../kernel/values/objects';
import type { Description, DescriptionChanged } from '../model/description';
import { changedTables, type StatedDetail } from './detail-rows';

/** `outdated` names the tables that a later extract than this one has given. */
export function importDescription(
  recorded: Description,
  stated: readonly StatedDetail[],
  asOf?: CalendarDate,
): { events: DescriptionChanged[]; outdated: string[] } {
  const changed = changedTables(recorded.details, stated);
  const isOutdated = (table: string): boolean => !!asOf && asOf < (recorded.asOf[table] ?? '');
  const taken = changed.filter(([table]) => !isOutdated(table));
  const data = compact({ details: Object.fromEntries(taken), asOf });
  return {
    events: taken.length > 0 ? [{ type: 'DescriptionChanged', data }] : [],
    outdated: changed.map(([table]) => table).filter(isOutdated),
  };
}
