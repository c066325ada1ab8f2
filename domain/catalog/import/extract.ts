import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemChange } from '../model/events';
import type { Identity } from '../model/item';
import type { CmdLine, LineKey, Phrase } from '../model/line';
import type { MoeRule } from '../model/moe-rule';
import type { Characteristic, Freight, ReferenceNumber, Standardization } from '../model/segments';
import type { DetailRow } from '../model/details';

/**
 * What one row of an extract says. Its format is checked, but not the rules that a transaction must
 * pass.
 */
export type ExtractFact = Source & Statement;

interface Source {
  /** Tells the caller which of its rows an objection is about. */
  readonly source?: number;
  /** The fields whose columns are there, and empty. Those with no column stay as they are. */
  readonly blank?: readonly string[];
}

type Statement =
  | {
      readonly kind: 'identity';
      readonly identity: Partial<Identity>;
      /** When its status took effect. */
      readonly effectiveDate?: CalendarDate;
    }
  | { readonly kind: 'reference'; readonly reference: ReferenceNumber; readonly obsolete?: boolean }
  | {
      readonly kind: 'standardization';
      readonly coding: Omit<Standardization, 'relatedNsns'>;
      readonly relatedNsn?: string;
    }
  | { readonly kind: 'moe-rule'; readonly rule: MoeRule; readonly obsolete?: boolean }
  | { readonly kind: 'characteristic'; readonly characteristic: Characteristic }
  | { readonly kind: 'freight'; readonly freight: Partial<Freight> }
  | { readonly kind: 'detail'; readonly table: string; readonly row: DetailRow }
  /** Current or future, as its effective date says. */
  | { readonly kind: 'line'; readonly line: CmdLine }
  | {
      readonly kind: 'phrase';
      readonly key: LineKey;
      readonly phrase: Phrase;
      readonly obsolete?: boolean;
    };

/**
 * What the operator is told about a row: why it was not taken or, with `taken`, why it needs a
 * look.
 */
export interface Objection {
  readonly fact: ExtractFact;
  readonly reason: string;
  /** It disagrees with a local transaction. */
  readonly clash?: true;
  readonly taken?: true;
  /** A value was not taken, as is to be expected of an old or a repeated row. Nothing needs mending. */
  readonly warning?: true;
}

export type ChangeOrObjection = ItemChange | Objection;

export type ExtractFactOf<Kind extends ExtractFact['kind']> = Extract<ExtractFact, { kind: Kind }>;

export const ofKind = <Kind extends ExtractFact['kind']>(
  facts: readonly ExtractFact[],
  kind: Kind,
): ExtractFactOf<Kind>[] => facts.filter((fact): fact is ExtractFactOf<Kind> => fact.kind === kind);
