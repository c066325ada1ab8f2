// The types of the API's answers, for the web console. The package exports only those of types.ts.
export type { ElementChange } from '../../domain/catalog/audit/changes';
export type { CmdLine } from '../../domain/catalog/model/line';
export type { MoeRule } from '../../domain/catalog/model/moe-rule';
export type { CatalogRecord, FutureEntry } from '../../domain/catalog/model/record';
export type { Role } from '../../domain/kernel/access/caller';
export type { Violation, Warning } from '../../domain/kernel/rule';
export type { JsonObject } from '../../domain/kernel/values/objects';
export type { FutureFileEntry } from '../../projections/catalog/future-file/future-file';
export type { RollUp } from '../../projections/catalog/roll-ups/roll-ups';
export type {
  Description as StatisticDescription,
  Row as StatisticRow,
} from '../../projections/catalog/statistics/report';
export type { ListingLine } from '../../projections/catalog/suspense/listings';
export type { HistoryEntry } from '../contexts/catalog/audit/trace/history-entry';
export type { Trace, TracedInput } from '../contexts/catalog/audit/trace/trace';
export type {
  DictionaryAnswer as Dictionary,
  ElementEntry,
  Form,
  FormField,
} from '../contexts/catalog/descriptions/dictionary-answer';
export type { FoundItem } from '../contexts/catalog/search/found-item';
export type { SuspenseView } from '../contexts/catalog/suspense/suspense-view';
export type { DryRunOutput } from '../contexts/catalog/transactions/result';
export type { InputResult as MailingResult, RowResult } from '../contexts/mailing/inputs/results';
export type {
  AddressView,
  ListedAddress,
  ProductView,
  RegisterView,
} from '../contexts/mailing/inquiries/answers';
export type { LabelSheets } from '../contexts/mailing/printing/answers';
export type { Me } from '../hosts/console-api/me';
export type {
  EffectiveDates,
  Notice,
  Preview,
  Submitter,
} from '../hosts/console-api/preview-answers';
export type { Latest, Month, Rejects } from '../hosts/console-api/workload-answers';
export type { ReplayLine, ReplaySummary } from '../../domain/kernel/audit/replay-line';
export type { Verification } from '../platform/audit/proof/verification';
export type { ClockStatus } from '../platform/clock/clock-reading';
export type { WebhookView } from '../platform/delivery/subscriptions/answers';
export type {
  ItemChange,
  ListPage,
  ListSaved,
  LookupRow,
  Output,
  Page,
  SavedList,
  TransactionResult,
} from './types';
