import type { Aggregate, DomainEvent } from '../../kernel/event';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, same } from '../../kernel/values/objects';

/** The maker or agency that a Commercial and Government Entity code stands for. */
export interface CageEntity {
  readonly company?: string;
  readonly status?: string;
  readonly city?: string;
  readonly state?: string;
  readonly postalCode?: string;
  readonly country?: string;
}

export interface CageRecord {
  readonly entity: CageEntity;
  /** The date of the extract that brought it. */
  readonly asOf?: CalendarDate;
}

export type CageRecorded = DomainEvent<'CageRecorded', CageRecord>;

/** There are millions of codes, too many for one reference table. Each has a stream. */
export const cage: Aggregate<CageRecord | undefined, CageRecorded> = {
  category: 'cage',
  initial: () => undefined,
  evolve: (_, { data }) => data,
};

export function recordCage(recorded: CageRecord | undefined, stated: CageRecord): CageRecorded[] {
  const entity = { ...recorded?.entity, ...stated.entity };
  const isOlder = stated.asOf && recorded?.asOf && stated.asOf < recorded.asOf;
  return isOlder || same(recorded?.entity, entity)
    ? []
    : [{ type: 'CageRecorded', data: compact({ entity, asOf: stated.asOf }) }];
}
