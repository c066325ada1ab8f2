import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import { compact, compareText } from '../../kernel/values/objects';
import {
  type CmdData,
  type CmdLine,
  compareLines,
  type LineKey,
  type Phrase,
  sameLine,
} from './line';
import { type CmdChange, lineAfter } from './line-change';
import type { Indicator } from './outputs/answers';

/**
 * What the Army has on every member of an I&S family: MOE Rules alone, or CMD too. It decides
 * whether the Army's line takes the I&S phrases (vol. 6, app. 6-2-D part 6).
 */
export type ArmyOnIAndSFamily = 'rules' | 'cmd';

/** A change, and the transaction or the extract's row that asked for it. */
export interface PendingChange {
  readonly change: CmdChange;
  readonly dcn?: Dcn;
  readonly inputDic?: string;
  readonly mac?: string;
  readonly indicator?: Indicator;
  readonly imported?: CmdData;
  /** The rule by which the system made the change. Such a change calls for no KIM. */
  readonly generatedBy?: string;
  /** Set only by an LMX that changes the CMD of every member of the I&S family. */
  readonly armyOnFamily?: ArmyOnIAndSFamily;
}

/** All the changes to one line for one date, in the order of their approval (vol. 6, 6.2.12.f). */
export interface LineChanges extends LineKey {
  readonly effectiveDate: CalendarDate;
  readonly changes: readonly PendingChange[];
  /** The MOE Rules whose Services were not asked for CMD, as the system was to write their lines. */
  readonly served?: readonly string[];
}

/** A line's entry in the future file. */
export interface PendingEntry extends LineChanges {
  /** The day on which the last of the changes was approved. */
  readonly acceptedOn: CalendarDate;
  /** Whether the supported Services have had a KIM with all of these changes, or need none. */
  readonly rolledUp: boolean;
}

interface Lines {
  readonly lines: readonly CmdLine[];
  readonly pending: readonly PendingEntry[];
}

export const isEntry = (entry: PendingEntry, key: LineKey, date: CalendarDate): boolean =>
  entry.effectiveDate === date && sameLine(entry, key);

/** The transaction, extract or rule of the system that a change came from. */
export type ChangeOrigin = Omit<PendingChange, 'change'>;

export const dcnsOf = (changes: readonly ChangeOrigin[]): Dcn[] => [
  ...new Set(changes.flatMap(({ dcn }) => dcn ?? [])),
];

/**
 * Adds a change to its line's entry for that date. A submitted change calls for a new roll-up, and
 * one that the system generated does not.
 */
export function schedule(
  pending: readonly PendingEntry[],
  added: LineKey & PendingChange & { readonly effectiveDate: CalendarDate },
  acceptedOn: CalendarDate,
): PendingEntry[] {
  const {
    effectiveDate,
    change,
    dcn,
    inputDic,
    mac,
    indicator,
    imported,
    generatedBy,
    armyOnFamily,
  } = added;
  const joined = pending.find((entry) => isEntry(entry, added, effectiveDate));
  const changes = [
    ...(joined?.changes ?? []),
    compact({ change, dcn, inputDic, mac, indicator, imported, generatedBy, armyOnFamily }),
  ];
  return [
    ...pending.filter((entry) => entry !== joined),
    generatedBy && joined
      ? { ...joined, changes }
      : {
          moe: added.moe,
          usingService: added.usingService,
          effectiveDate,
          changes,
          acceptedOn,
          rolledUp: generatedBy !== undefined,
        },
  ].sort((a, b) => compareText(a.effectiveDate, b.effectiveDate) || compareLines(a, b));
}

export const pendingOn = ({ pending }: Lines, key: LineKey): PendingEntry[] =>
  pending.filter((entry) => sameLine(entry, key));

export const currentLine = ({ lines }: Lines, key: LineKey): CmdLine | undefined =>
  lines.find((line) => sameLine(line, key));

/** Every phrase that is on one of the lines, or that a pending change would put there. */
export const phrasesEverOn = ({ lines, pending }: Lines): Phrase[] => [
  ...lines.flatMap(({ phrases = [] }) => phrases),
  ...pending.flatMap(({ changes }) =>
    changes.flatMap(({ change }) => {
      if (change.kind === 'delete') return [];
      return (change.kind === 'amend' ? change.addPhrases : change.cmd.phrases) ?? [];
    }),
  ),
];

const applyEntry = (line: CmdLine | undefined, entry: PendingEntry): CmdLine | undefined =>
  lineAfter(
    entry,
    line,
    entry.changes.map(({ change }) => change),
    entry.effectiveDate,
  );

/**
 * A line with its own pending changes up to a date, and with nothing that the system does by itself.
 * For what the line will really be, ask `itemOn`.
 */
export const lineOn = (item: Lines, key: LineKey, date: CalendarDate): CmdLine | undefined =>
  pendingOn(item, key)
    .filter((entry) => entry.effectiveDate <= date)
    .reduce(applyEntry, currentLine(item, key));

/** The line as it will stand on the eve of a date. */
export const lineBefore = (item: Lines, key: LineKey, date: CalendarDate): CmdLine | undefined =>
  pendingOn(item, key)
    .filter((entry) => entry.effectiveDate < date)
    .reduce(applyEntry, currentLine(item, key));

/**
 * A line on either side of a change. An added line has no `before`, and a deleted one no `after`.
 */
export interface BeforeAndAfter {
  readonly before?: CmdLine;
  readonly after?: CmdLine;
}

export function beforeAndAfter(item: Lines, entry: PendingEntry): BeforeAndAfter {
  const before = lineBefore(item, entry, entry.effectiveDate);
  return { before, after: applyEntry(before, entry) };
}
