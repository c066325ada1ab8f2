import type { ValueOf, ValuesOf } from '../../kernel/shape';
import { compareText, omit } from '../../kernel/values/objects';
import { INTEGRATED_MANAGER } from '../codes/organizations';
import { INACTIVE_PHRASES } from '../codes/phrase-codes';
import { CMD_DATA, CMD_ELEMENTS, LINE, LINE_KEY, PHRASE } from '../elements/management-data';

export type CmdField = keyof typeof CMD_ELEMENTS;
export const CMD_FIELDS = Object.keys(CMD_ELEMENTS) as readonly CmdField[];

export type CmdValues = ValuesOf<typeof CMD_ELEMENTS>;

export type Phrase = ValueOf<typeof PHRASE>;

export type CmdData = ValuesOf<typeof CMD_DATA>;

export type LineKey = ValuesOf<typeof LINE_KEY>;

export type CmdLine = ValueOf<typeof LINE>;

export const keyOf = ({ moe, usingService }: LineKey): LineKey => ({ moe, usingService });

export const lineName = ({ moe, usingService }: LineKey): string => `${moe}/${usingService}`;

export const sameLine = (a: LineKey, b: LineKey | undefined): boolean =>
  a.moe === b?.moe && a.usingService === b.usingService;

export const isIntegrated = (key: LineKey): boolean => key.usingService === INTEGRATED_MANAGER;

/** Orders lines by organization. Within one, the integrated manager's line comes first. */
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

/** The code alone does not identify a phrase: a line may repeat it with another NSN or document. */
export const samePhrase = (a: Phrase, b: Phrase): boolean =>
  a.code === b.code && a.relatedNsn === b.relatedNsn && a.technicalDocument === b.technicalDocument;

/** Whether a phrase is one that an LDD deletes: all that the LDD gives of it must agree. */
export const matchesPhrase = (given: Phrase, phrase: Phrase): boolean =>
  Object.entries(given).every(([field, value]) => phrase[field as keyof Phrase] === value);

export const quantityPhrase = (line: CmdData | undefined): Phrase | undefined =>
  line?.phrases?.find(({ code }) => code === 'K');

export const isInactive = (line: CmdData | undefined): boolean =>
  line?.phrases?.some(({ code }) => INACTIVE_PHRASES.includes(code)) ?? false;

export const withoutFormerUnit = (line: CmdLine): CmdLine =>
  omit(line, 'formerUnitOfIssue', 'conversionFactor');

/** A line with the phrase K of another, which says what the other's unit holds. */
export const withQuantityOf = (source: CmdData, line: CmdData): CmdData => ({
  ...line,
  phrases: [
    ...(line.phrases ?? []).filter(({ code }) => code !== 'K'),
    quantityPhrase(source) ?? [],
  ].flat(),
});

/** What a line says for good: its data without the conversion factor, which is published once. */
export const contentOf = (line: CmdData): CmdData => dataOf(omit(line, 'conversionFactor'));
