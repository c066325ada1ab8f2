// A request for labels, a report or an extract (chapters 6 and 7). What it prints is not stored: it
// is made from the lists as they were where `MailingRequestProcessed` lies in the log, and so is the
// same at every printing.
import type { DomainEvent } from '../../kernel/event';
import { addDays, type CalendarDate } from '../../kernel/values/calendar-date';
import { answering } from './answering';
import type { Criteria } from './criteria';
import { type LabelFormat, LINE_FIELDS } from './label-format';

export const REPORT_NAMES = [
  'dln-list',
  'dln-entities',
  'addresses',
  'distribution',
  'picking-list',
  'tailored',
] as const;

export type ReportName = (typeof REPORT_NAMES)[number];

export const TAILORED_FIELDS = ['entity', 'code', 'priority', ...LINE_FIELDS, 'zip'] as const;

export const PRODUCT_FIELDS = ['dln', 'title', 'copies'] as const;

/** B.62. */
export interface TailoredLayout {
  readonly titles: readonly string[];
  readonly fields: readonly {
    readonly field: (typeof TAILORED_FIELDS)[number];
    readonly row: number;
    readonly column: number;
  }[];
  readonly include: readonly (typeof PRODUCT_FIELDS)[number][];
}

interface Selection {
  /** Only the two reports on products can be without one, and are then on every entity. */
  readonly entity?: string;
  readonly criteria: readonly Criteria[];
}

export interface LabelOrder extends Selection {
  readonly kind: 'labels';
  /** As it was when the labels were asked for. */
  readonly format: LabelFormat;
  /** Label stock, hardcopy, or both. */
  readonly form: 'L' | 'H' | 'B';
  readonly sets: number;
}

export interface ReportOrder extends Selection {
  readonly kind: 'report';
  readonly report: ReportName;
  readonly layout?: TailoredLayout;
}

export interface ExtractOrder extends Selection {
  readonly kind: 'extract';
}

/** What is to be printed. */
export type Order = LabelOrder | ReportOrder | ExtractOrder;

export interface Submission {
  readonly order: Order;
  readonly priority: number;
  readonly date: CalendarDate;
}

export type RequestEvent =
  | DomainEvent<'MailingRequestSubmitted', Submission>
  | DomainEvent<'MailingRequestProcessed', { readonly date: CalendarDate }>
  | DomainEvent<'MailingRequestDeleted', { readonly date: CalendarDate }>;

export const REQUEST_STATUSES = ['waiting', 'processed', 'deleted'] as const;

export interface Request extends Submission {
  readonly status: (typeof REQUEST_STATUSES)[number];
  readonly closedOn?: CalendarDate;
}

export function evolveRequest(state: Request | null, { type, data }: RequestEvent): Request | null {
  if (type === 'MailingRequestSubmitted') return { ...data, status: 'waiting' };
  const status = type === 'MailingRequestProcessed' ? 'processed' : 'deleted';
  return state && { ...state, status, closedOn: data.date };
}

export const mailingRequest = answering<Request | null, RequestEvent>({
  category: 'mailingRequest',
  initial: () => null,
  evolve: evolveRequest,
});

/** Each entity has ids of its own, so a request is known by both, as in `DL.january`. */
export const requestName = (entity: string | undefined, id: string): string =>
  `${entity ?? 'all'}.${id}`;

/** The entity and id in a request's name. Text that is no name of this entity's is itself an id. */
export function requestNamed(
  text: string,
  entity: string | undefined,
): { readonly entity?: string; readonly id: string } {
  const [, owner, id] = /^([A-Z]{2}|all)\.(.+)$/.exec(text) ?? [];
  if (id === undefined || (entity !== undefined && entity !== owner)) return { entity, id: text };
  return { entity: owner === 'all' ? undefined : owner, id };
}

/** Priorities 1 and 2 run at once, and the others in the night (18.9.4.a). */
export const dueOn = (request: Request | null): CalendarDate | undefined =>
  request?.status === 'waiting' ? addDays(request.date, request.priority <= 2 ? 0 : 1) : undefined;

export function processDue(request: Request | null, through: CalendarDate): RequestEvent[] {
  const date = dueOn(request);
  return date && date <= through ? [{ type: 'MailingRequestProcessed', data: { date } }] : [];
}

/** How long a request stays on the status list once it is closed (18.9.4.b). */
export const DAYS_LISTED = 30;
