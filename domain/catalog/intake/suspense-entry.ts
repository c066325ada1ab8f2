import type { Aggregate, DomainEvent } from '../../kernel/event';
import { type InputEvent, isInput } from '../../kernel/input';
import type { Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import type { JsonObject } from '../../kernel/values/objects';
import { type AnswerDic, KRE } from '../model/outputs/answers';
import { isOutput, type OutputEvent } from '../model/outputs/output';

export const SUSPENSE_STATUSES = ['in-process', 'reject', 'cleared', 'deleted'] as const;
export type SuspenseStatus = (typeof SUSPENSE_STATUSES)[number];

/** What an entry is about. */
interface Subject {
  readonly inputDic: string;
  readonly nsn?: string;
}

/** How an attempt was answered. */
export interface Verdict {
  readonly answerDic: AnswerDic;
  /** The stock number that an assignment was given. */
  readonly nsn?: string;
  /** The attempt's events, in the stream that decided it. */
  readonly firstRevision: number;
  readonly lastRevision: number;
  readonly errors?: readonly Violation[];
  /** Approved, but not quite as it was submitted. */
  readonly changed?: true;
}

interface Opening extends Subject {
  readonly attempt: number;
  /** The item's stream, or the request's. A later version may decide this DIC elsewhere. */
  readonly decidedIn: string;
  /**
   * The next revision of `decidedIn` when the attempt opened. Its answer cannot lie before that.
   */
  readonly earliestRevision: number;
}

interface Closing extends Subject, Verdict {
  readonly attempt: number;
}

type Change<Type extends string, Data = unknown> = DomainEvent<
  Type,
  { readonly date: CalendarDate } & Data
>;

export type SuspenseChange =
  /** `SuspenseOpened` comes straight after the input that it puts in process. */
  | Change<'SuspenseOpened', Opening>
  | Change<'SuspenseCleared', Closing>
  | Change<'SuspenseRejected', Closing>
  | Change<'SuspenseAdded', Subject & { readonly requester: string }>
  | Change<'SuspenseDeleted', { readonly requester: string }>
  | Change<
      'SuspenseInterrogated',
      Partial<Subject> & { readonly requester: string; readonly status: SuspenseStatus }
    >
  | Change<
      'SuspenseControlRejected',
      {
        readonly listing: 'F-302' | 'F-322';
        readonly submitter?: string;
        readonly errors: readonly Violation[];
      }
    >;

/** The only output here is the KRE of an input whose DCN was taken, and its originator's copy. */
export type SuspenseEvent = InputEvent | SuspenseChange | OutputEvent;

/**
 * One try at getting a transaction approved. A corrected reject is a new attempt under the same
 * DCN.
 */
export interface Attempt extends Opening {
  readonly date: CalendarDate;
  readonly transaction: JsonObject;
  readonly verdict?: Verdict;
}

/** The closed loop on one DCN (DLAM 4140.2 app. E-430 P). It is a transaction's process manager. */
export interface SuspenseEntry extends Partial<Subject> {
  readonly dcn: Dcn;
  /** Absent until something opens the entry. */
  readonly status?: SuspenseStatus;
  readonly attempts: readonly Attempt[];
  /** Inputs that were returned because the DCN was taken, and where each one's KRE is. */
  readonly refused: readonly { readonly transaction: JsonObject; readonly revision: number }[];
  readonly lastInput: JsonObject;
  readonly eventCount: number;
}

const emptyEntry = (dcn: Dcn): SuspenseEntry => ({
  dcn,
  attempts: [],
  refused: [],
  lastInput: {},
  eventCount: 0,
});

/** The attempt that the item has yet to answer. An entry that a person added has none. */
export const attemptInProcess = ({ attempts }: SuspenseEntry): Attempt | undefined =>
  attempts.find(({ verdict }) => !verdict);

function evolve(entry: SuspenseEntry, event: SuspenseEvent): SuspenseEntry {
  return { ...entry, ...changedBy(entry, event), eventCount: entry.eventCount + 1 };
}

function changedBy(entry: SuspenseEntry, event: SuspenseEvent): Partial<SuspenseEntry> {
  if (isInput(event)) return { lastInput: event.data.transaction };
  if (isOutput(event)) {
    if (event.type !== KRE.dic) return {};
    return {
      refused: [...entry.refused, { transaction: entry.lastInput, revision: entry.eventCount }],
    };
  }
  const { type, data } = event;
  switch (type) {
    case 'SuspenseOpened': {
      const attempts = [...entry.attempts, { ...data, transaction: entry.lastInput }];
      return { status: 'in-process', inputDic: data.inputDic, nsn: data.nsn, attempts };
    }
    case 'SuspenseCleared':
    case 'SuspenseRejected':
      return {
        status: type === 'SuspenseCleared' ? 'cleared' : 'reject',
        nsn: data.nsn,
        attempts: entry.attempts.map((each) =>
          each.attempt === data.attempt ? { ...each, verdict: data } : each,
        ),
      };
    case 'SuspenseAdded':
      return { status: 'in-process', inputDic: data.inputDic, nsn: data.nsn };
    case 'SuspenseDeleted':
      return { status: 'deleted' };
    case 'SuspenseInterrogated':
    case 'SuspenseControlRejected':
      return {};
  }
}

export const suspenseEntry: Aggregate<SuspenseEntry, SuspenseEvent> = {
  category: 'suspense',
  initial: (dcn) => emptyEntry(dcn as Dcn),
  evolve,
};

/** Records how an attempt was answered. It does nothing if the attempt is already closed. */
export function close(
  entry: SuspenseEntry,
  attempt: number,
  verdict: Verdict,
  date: CalendarDate,
): SuspenseChange[] {
  const open = attemptInProcess(entry);
  if (open?.attempt !== attempt) return [];
  const type = verdict.errors?.length ? 'SuspenseRejected' : 'SuspenseCleared';
  return [{ type, data: { date, attempt, inputDic: open.inputDic, nsn: open.nsn, ...verdict } }];
}
