import { text } from '../../kernel/element';
import type { Aggregate, DomainEvent } from '../../kernel/event';
import type { ValuesOf } from '../../kernel/shape';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, same } from '../../kernel/values/objects';

/** The maker or agency that a Commercial and Government Entity code stands for. */
export const CAGE_ENTITY = {
  company: text('company', 'EXAMPLE FASTENERS'),
  status: text('CAGE status', 'A'),
  city: text('city', 'DAYTON'),
  state: text('state', 'OH'),
  postalCode: text('postal code', '45402'),
  country: text('country', 'UNITED STATES'),
};

export type CageEntity = ValuesOf<typeof CAGE_ENTITY>;

interface CageRecord {
  readonly entity: CageEntity;
  /** The date of the extract that brought it. */
  readonly asOf?: CalendarDate;
}

type CageRecorded = DomainEvent<'CageRecorded', CageRecord>;

/**
 * Each CAGE code has a stream of its own, because millions are too many for one reference table.
 */
export const cage: Aggregate<CageRecord | undefined, CageRecorded> = {
  category: 'cage',
  initial: () => undefined,
  evolve: (_, { data }) => data,
};

/** An extract that is older than the one on record changes nothing. */
export function recordCage(recorded: CageRecord | undefined, stated: CageRecord): CageRecorded[] {
  const entity = { ...recorded?.entity, ...stated.entity };
  const isOlder = stated.asOf && recorded?.asOf && stated.asOf < recorded.asOf;
  return isOlder || same(recorded?.entity, entity)
    ? []
    : [{ type: 'CageRecorded', data: compact({ entity, asOf: stated.asOf }) }];
}
