import { INACTIVE_PHRASES } from '../codes/phrase-codes';
import { CMD_ELEMENTS, type PHRASE_ELEMENTS, type ValuesOf } from '../elements/management-data';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compareText } from '../../kernel/values/objects';

export type CmdField = keyof typeof CMD_ELEMENTS;
export const CMD_FIELDS = Object.keys(CMD_ELEMENTS) as readonly CmdField[];

export type CmdValues = ValuesOf<typeof CMD_ELEMENTS>;

export type Phrase = ValuesOf<typeof PHRASE_ELEMENTS> & { readonly code: string };

/** What a submitter controls on a line. */
export type CmdData = CmdValues & { readonly phrases?: readonly Phrase[] };

/** `DS`/`I` is DLA as manager, `DA`/`I` the Army as manager, `DA`/`A` the Army's own line. */
export interface LineKey {
  readonly moe: string;
  readonly usingService: string;
}

/** One organization's catalog management data (CMD) for an item: a segment H. */
export interface CmdLine extends LineKey, CmdData {
  /** Absent when the line came from an extract that has no dates. */
  readonly effectiveDate?: CalendarDate;
  readonly formerUnitOfIssue?: string;
  /** The id of the rule by which the system last wrote the line. */
  readonly generatedBy?: string;
}

export const keyOf = ({ moe, usingService }: LineKey): LineKey => ({ moe, usingService });

export const lineName = ({ moe, usingService }: LineKey): string => `${moe}/${usingService}`;

export const sameLine = (a: LineKey, b: LineKey | undefined): boolean =>
  a.moe === b?.moe && a.usingService === b.usingService;

/** By organization, with its manager's line first. */
export const compareLines = (a: LineKey, b: LineKey): number =>
  compareText(a.moe, b.moe) ||
  Number(b.usingService === 'I') - Number(a.usingService === 'I') ||
  compareText(a.usingService, b.usingService);

/** The submitter's part of a line, with its elements in their usual order. */
export function dataOf(line: CmdData): CmdData {
  const data: Record<string, unknown> = {};
  for (const field of CMD_FIELDS) if (line[field] !== undefined) data[field] = line[field];
  if (line.phrases?.length) data.phrases = line.phrases;
  return data;
}

/** A line may repeat a code, with another related NSN or document. */
export const samePhrase = (a: Phrase, b: Phrase): boolean =>
  a.code === b.code && a.relatedNsn === b.relatedNsn && a.technicalDocument === b.technicalDocument;

/** Whether a deletion names this phrase: by its code, and by as much data as it gives. */
export const names = (given: Phrase, phrase: Phrase): boolean =>
  Object.entries(given).every(([field, value]) => phrase[field as keyof Phrase] === value);

export const quantityPhrase = (line: CmdData | undefined): Phrase | undefined =>
  line?.phrases?.find(({ code }) => code === 'K');

export const isInactive = (line: CmdData | undefined): boolean =>
  line?.phrases?.some(({ code }) => INACTIVE_PHRASES.includes(code)) ?? false;
