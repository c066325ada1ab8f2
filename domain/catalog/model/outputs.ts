import type { DomainEvent } from '../../kernel/event';
import type { CmdLine } from './line';
import type { MoeRule } from './moe-rule';
import type { Identification, ReferenceNumber, Segments } from './segments';
import type { Violation } from '../../kernel/rule';
import type { FileData } from '../families/screening/file-data';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import type { Price } from '../../kernel/values/price';

export interface OutputHeader {
  readonly to: readonly string[];
  /** Absent where no item is concerned, as in a KSR or the return of an assignment. */
  readonly nsn?: string;
  /** The processing date on which the output was due, even when it was caught up later. */
  readonly date: CalendarDate;
  readonly inputDic?: string;
  /** The transactions behind it. A change that was imported has none. */
  readonly dcns: readonly Dcn[];
  /** Present when an extract brought the change. */
  readonly origin?: 'import';
  /** The id of the rule by which the system made the change itself. */
  readonly generatedBy?: string;
}

/** C: an add was processed as a change. A: a change was processed as an add. */
export type Indicator = 'A' | 'C';

/** A submitted value that was changed to agree with the manager's (vol. 6, 6.2.2.e). */
export interface Adjustment {
  readonly field: string;
  readonly submitted?: string;
  readonly recorded?: string;
  readonly source: string;
}

interface Approval {
  readonly effectiveDate?: CalendarDate;
  readonly indicator?: Indicator;
  readonly adjustments?: readonly Adjustment[];
}

interface Return {
  readonly errors: readonly Violation[];
}

export interface LineNotice {
  readonly effectiveDate: CalendarDate;
  readonly indicator?: Indicator;
  /** The complete line; for a deletion, the line as it last stood. */
  readonly cmd: CmdLine;
  readonly deleted?: true;
}

/** I: the recipient's own line is kept for it, so it need not respond (vol. 6, 6.2.11.h(3)). */
interface ManagerNotice extends Omit<LineNotice, 'indicator'> {
  readonly indicator?: Indicator | 'I';
  /** With indicator I: the recipient's line as it will be. */
  readonly serviceCmd?: CmdLine;
  /** The second KIM to a Service that adopted the item and sent no CMD (vol. 6, 6.3.5.c). */
  readonly reminder?: true;
}

export interface RuleNotice {
  /** Absent for a zero effective date. */
  readonly effectiveDate?: CalendarDate;
  /** The rules that are added or changed, complete. */
  readonly moeRules: readonly MoeRule[];
  /** The rules that are deleted or replaced, as they last stood. */
  readonly removedRules: readonly MoeRule[];
}

/** The annual price change (vol. 6, 6.9.2.b). */
interface PriceNotice {
  readonly effectiveDate: CalendarDate;
  readonly unitPrice: Price;
  /** The notice in the manual's 80 positions: one line or two, by recipient. */
  readonly cards: readonly string[];
}

interface Withdrawal {
  readonly effectiveDate: CalendarDate;
  /** The transactions that left the future file. */
  readonly withdrawn: readonly Dcn[];
  readonly requester: string;
}

interface SourceNotice {
  readonly effectiveDate: CalendarDate;
  readonly action: 'added' | 'changed' | 'deleted' | 'inactivated';
  readonly sos?: string;
  readonly formerSos?: string;
  readonly cmd: CmdLine;
}

interface FollowUpResult {
  readonly originalDcn: Dcn;
  readonly originalDic: string;
  /** AX approved, FX approved with a change, CX not on file. */
  readonly condition?: 'AX' | 'CX' | 'FX';
  readonly suspenseStatus?: string;
  readonly answerDic?: string;
  readonly originalErrors?: readonly Violation[];
  readonly lines?: readonly CmdLine[];
}

/** What was added or changed, complete; for a deletion, what was deleted. */
export interface SegmentNotice {
  readonly segments: Segments & {
    readonly identification?: Identification;
    readonly status?: string;
  };
}

interface ClassNotice {
  readonly effectiveDate: CalendarDate;
  readonly formerNsn: string;
  readonly newNsn: string;
}

interface CancellationNotice {
  readonly effectiveDate: CalendarDate;
  readonly status: string;
  readonly replacementNsn?: string;
}

/** DLAM 4140.2 ch. 28, 228104.c. */
export interface CloseoutNotice {
  readonly typeOfChange: string;
  readonly effectiveDate: CalendarDate;
  /** The replacement, or the item's NSN in its new class. */
  readonly relatedNsn?: string;
  /** An earlier notice no longer holds. */
  readonly revoked?: true;
}

/** It has no errors where it answers an interrogation. */
interface StatusNotice extends Return {
  readonly status: string;
  readonly replacementNiin?: string;
  readonly replacementNsn?: string;
  readonly successors?: readonly string[];
}

interface WithFileData {
  readonly fileData: FileData;
}

/** The reference number as an LSR gave it. */
interface Screened {
  readonly reference: ReferenceNumber;
}

/** Past the twentieth match, it has the stock number alone. */
interface MatchNotice extends Screened, Partial<WithFileData> {
  readonly matched?: ReferenceNumber;
}

type OwnSegmentDic =
  'KAR' | 'KCR' | 'KDR' | 'KAS' | 'KCS' | 'KDS' | 'KAF' | 'KCF' | 'KDF' | 'KCC' | 'KCI';
export type SegmentDic = OwnSegmentDic | 'KAD' | 'KCD' | 'KDD';

/** What each output carries after its header. */
export interface OutputBodies
  extends
    Record<OwnSegmentDic, SegmentNotice>,
    Record<'KKD' | 'KKE' | 'KKU' | 'KKV' | 'KKI', CancellationNotice>,
    Record<'KMH' | 'KMQ' | 'KMG' | 'KME' | 'KMP' | 'KMA', MatchNotice> {
  KNA: Approval;
  KRE: Return;
  KRU: Return;
  KFS: StatusNotice;
  KFU: FollowUpResult;
  /** `serviceCmd` is the second line of a transaction with maintenance action code MS. */
  KIF:
    | (LineNotice & { readonly serviceCmd?: CmdLine })
    | RuleNotice
    | ClassNotice
    | CancellationNotice;
  KIM: ManagerNotice;
  KAM: LineNotice;
  KCM: LineNotice;
  KDM: LineNotice;
  KSS: SourceNotice;
  KAU: RuleNotice;
  KCU: RuleNotice;
  KDU: RuleNotice;
  KAT: RuleNotice;
  KAD: RuleNotice | SegmentNotice;
  KCD: RuleNotice | PriceNotice | SegmentNotice;
  KDD: RuleNotice | SegmentNotice;
  KDZ: Withdrawal;
  KCG: ClassNotice;
  ZRY: CloseoutNotice;
  KIR: WithFileData;
  KIS: WithFileData;
  KFE: WithFileData & { readonly replaces: string };
  KMT: WithFileData & { readonly replaces: string };
  KTN: unknown;
  KSR: { readonly screening: string };
  KMR: Screened & { readonly matches: number };
  KNR: Screened;
  KMS: Screened;
  KMN: Partial<Screened>;
}

export type OutputDic = keyof OutputBodies;

export type OutputEvent<Dic extends OutputDic = OutputDic> = {
  [Each in Dic]: DomainEvent<Each, OutputHeader & OutputBodies[Each]>;
}[Dic];

export const OUTPUT_NAMES: Readonly<Record<OutputDic, string>> = {
  KNA: 'Notification of approval',
  KRE: 'Notification of return',
  KRU: 'Notification of an unprocessable package',
  KFS: 'NIIN status',
  KFU: 'Follow-up result',
  KIF: 'A change is pending',
  KIM: "The manager's line, for the supported Services",
  KAM: 'A line was added',
  KCM: 'A line was changed',
  KDM: 'A line was deleted',
  KSS: 'Source of supply update',
  KAU: 'A MOE Rule was added',
  KCU: 'A MOE Rule was changed',
  KDU: 'A MOE Rule was deleted',
  KAT: 'A storage rule was added or deleted',
  KAD: 'A data element was added',
  KCD: 'A data element was changed, or the annual price',
  KDD: 'A data element was deleted',
  KDZ: 'A logistics transfer was withdrawn',
  KAR: 'A reference number was added',
  KCR: 'A reference number was changed',
  KDR: 'A reference number was deleted',
  KAS: 'A standardization relationship was added',
  KCS: 'Standardization data was changed',
  KDS: 'A standardization relationship was deleted',
  KAF: 'Freight data was added',
  KCF: 'Freight data was changed',
  KDF: 'Freight data was deleted',
  KCC: 'Characteristics were changed',
  KCI: 'The NIIN status was changed',
  KCG: 'The supply class was changed',
  KKD: 'Cancelled as a duplicate',
  KKE: 'Cancelled with replacement',
  KKU: 'Cancelled, use another',
  KKV: 'Cancelled as invalid',
  KKI: 'Cancelled as inactive',
  ZRY: 'Closeout notice for a supply center',
  KIR: 'Interrogation results',
  KIS: 'Results of screening by NIIN',
  KFE: 'File data for the replacement of a cancelled item',
  KMT: 'File data for the preferred item',
  KTN: 'None of the data that was asked for is recorded',
  KSR: 'Results of screening by reference number follow',
  KMR: 'A reference number has matches',
  KMH: 'Actual match',
  KMQ: 'Probable match',
  KMG: 'Possible match',
  KME: 'Exact match',
  KMP: 'Partial match',
  KMA: 'Association match',
  KNR: 'No match',
  KMS: 'A match is security classified',
  KMN: "A match is another NATO country's item",
};

export const OUTPUT_DICS = Object.keys(OUTPUT_NAMES) as readonly OutputDic[];

export const isOutput = <E extends DomainEvent>(event: E): event is E & OutputEvent =>
  Object.hasOwn(OUTPUT_NAMES, event.type);

/** Each attempt at a transaction gets exactly one of these. */
export const STATUS_OF_ANSWER = {
  KNA: 'approved',
  KRE: 'returned',
  KFS: 'returned',
  KRU: 'unprocessable',
} as const;

export type AnswerDic = keyof typeof STATUS_OF_ANSWER;
export type Answer = OutputEvent<AnswerDic>;

export const isAnswer = <E extends DomainEvent>(event: E): event is E & Answer =>
  Object.hasOwn(STATUS_OF_ANSWER, event.type);

export const errorsOf = (answer: Answer): readonly Violation[] =>
  answer.type === 'KNA' ? [] : answer.data.errors;

/** A KFS that answers an interrogation finds no fault with it. */
export const statusOf = (answer: Answer): (typeof STATUS_OF_ANSWER)[AnswerDic] =>
  errorsOf(answer).length === 0 ? 'approved' : STATUS_OF_ANSWER[answer.type];
