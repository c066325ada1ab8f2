// The details of what is no item: a CAGE code, a class, an item name, an ammunition code or a code.
import type { Aggregate, DomainEvent } from '../../kernel/event';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { type Subject, SUBJECT_COLUMNS } from '../codes/publog-tables';
import { type Details, withDetails } from './details';
import type { Item } from './item';

export type OtherSubject = Exclude<Subject, 'item'>;

export const OTHER_SUBJECTS = Object.keys(SUBJECT_COLUMNS).filter(
  (subject): subject is OtherSubject => subject !== 'item',
);

export interface Description {
  readonly details?: Details;
  /** For each table, the date of the extract that last changed it. */
  readonly asOf: Readonly<Record<string, CalendarDate | undefined>>;
}

/** Carries all the rows of each table that changed. */
export type DescriptionChanged = DomainEvent<
  'DescriptionChanged',
  { readonly details: Details; readonly asOf?: CalendarDate }
>;

export const description: Aggregate<Description, DescriptionChanged> = {
  category: 'description',
  initial: () => ({ asOf: {} }),
  evolve: (state, { data }) => ({
    details: withDetails(state.details, data.details),
    asOf: {
      ...state.asOf,
      ...Object.fromEntries(
        Object.keys(data.details).map((table) => [table, data.asOf ?? state.asOf[table]]),
      ),
    },
  }),
};

export const descriptionId = (subject: OtherSubject, code: string): string =>
  `${subject}-${encodeURIComponent(code)}`;

/** The codes under which an item's makers, its class and group, or its name are described. */
export function codesOf({ references = [], fsc, inc }: Item, subject: OtherSubject): string[] {
  if (subject === 'cage') return [...new Set(references.map(({ cage }) => cage))];
  if (subject === 'class') return fsc ? [fsc, fsc.slice(0, 2)] : [];
  return subject === 'name' && inc ? [inc] : [];
}
