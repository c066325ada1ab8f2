// The part of a record that an interrogation or a screening gives out, by segment.
import { codeList } from '../../../kernel/element';
import type { EventOf } from '../../../kernel/output';
import { submitterOf } from '../../../kernel/values/dcn';
import { compact, omit, sortedSet } from '../../../kernel/values/objects';
import { oneOf } from '../../../kernel/values/parsed';
import { type Niin, niinOf } from '../../../kernel/values/stock-number';
import { isForeignActivity, isNatoNiin } from '../../codes/organizations';
import { sameLine } from '../../model/line';
import type { Header } from '../../model/header';
import { type AssignedItem, isAssigned, type Item, nsnOf } from '../../model/item';
import type { OutputEvent, OutputHeader } from '../../model/outputs/output';
import type { FutureEntry } from '../../model/record';
import { recordOf } from '../../timeline/record';
import { isNonstandard } from '../standardization/family';
import { type FileData, type FutureData, KMT } from './outputs';

/** Z is the future data of the other segments that are asked for. */
export const SEGMENT_CODES = ['A', 'B', 'C', 'E', 'G', 'H', 'V', 'Z'] as const;
type SegmentCode = (typeof SEGMENT_CODES)[number];

/**
 * A screening gives at most this many of an item's numbers (Provisioning screening manual,
 * 3.260.1).
 */
const MOST_SCREENED_REFERENCES = 25;

export interface Asked {
  readonly segments: readonly SegmentCode[];
  readonly submitter: string;
  readonly isScreening: boolean;
  readonly controlNumber?: string;
}

export const SEGMENTS_ASKED = codeList('segments', 'B,H,Z', oneOf(SEGMENT_CODES), {
  choices: SEGMENT_CODES,
  description: 'The segments to give. Z is the future data of the others.',
  width: 1,
  cardCode: 'XSGS',
});

/** A screening gives future data only when it is asked for (3.240.16). */
export const askedBy = (
  { dcn }: Header,
  given: readonly SegmentCode[] | undefined,
  isScreening: boolean,
): Asked => ({
  segments: sortedSet(given ?? SEGMENT_CODES.filter((each) => each !== 'Z' || !isScreening)),
  submitter: submitterOf(dcn),
  isScreening,
});

/** Each output of a screening repeats the submitter's control number (3.300.1). */
export const underControlNumber = (
  { controlNumber }: Asked,
  outputs: OutputEvent[],
): OutputEvent[] =>
  controlNumber
    ? outputs.map((each) => ({ ...each, data: { ...each.data, controlNumber } }))
    : outputs;

/** The DIC behind a future entry. Several changes to a line count as an LCM (app. A-162, note DQ). */
function inputDicOf(
  item: Item,
  { effectiveDate, dcns, cmd, newNsn, status }: FutureEntry,
): string | undefined {
  if (newNsn) return 'LCG';
  if (status) return item.cancellation?.inputDic;
  const dated = <Entry extends { readonly effectiveDate: string }>(
    entries: readonly Entry[] = [],
  ): Entry[] => entries.filter((each) => each.effectiveDate === effectiveDate);
  if (!cmd) return dated(item.pendingRules).find(({ dcn }) => dcns.includes(dcn))?.inputDic;
  const dics = dated(item.pending)
    .filter((entry) => sameLine(entry, cmd))
    .flatMap(({ changes }) => changes.flatMap(({ inputDic }) => inputDic ?? []));
  return dics.length > 1 ? 'LCM' : dics[0];
}

export function fileData(
  item: AssignedItem,
  { segments, submitter, isScreening }: Asked,
): FileData {
  const record = recordOf(item);
  const {
    status,
    replacementNsn,
    moeRules,
    cmd,
    future,
    references = [],
    standardization,
    characteristics,
    freight,
    ...rest
  } = record;
  const identification = compact(
    omit(rest, 'nsn', 'replacementNiin', 'classified', 'formerNsns', 'successors', 'details'),
  );
  const asked = <T extends object>(code: SegmentCode, value: T | undefined): T | undefined =>
    segments.includes(code) && value && Object.keys(value).length > 0 ? value : undefined;
  const most = isScreening ? MOST_SCREENED_REFERENCES : Infinity;
  const lines = asked('H', cmd);
  // Segment H gives these two codes of the item (app. A-162, note VN).
  const itemCodes = lines && asked('H', compact({ pmic: item.pmic, adpe: item.adpe }));
  const pending = future
    .filter(
      (entry) =>
        segments.length === 1 ||
        entry.status !== undefined ||
        segments.includes(entry.cmd ? 'H' : entry.moeRules ? 'B' : 'A'),
    )
    .map((entry): FutureData => compact({ ...entry, inputDic: inputDicOf(item, entry) }));
  return compact({
    status,
    replacementNsn,
    identification: asked('A', identification) ?? itemCodes,
    moeRules: asked('B', moeRules),
    references: asked('C', references.slice(0, most)),
    moreReferences: (segments.includes('C') && references.length > most) || undefined,
    standardization: asked('E', standardization),
    freight: asked('G', freight),
    cmd: lines,
    characteristics: asked('V', characteristics),
    future: isForeignActivity(submitter) ? undefined : asked('Z', pending),
  });
}

export const isEmpty = (data: FileData): boolean =>
  Object.keys(omit(data, 'status', 'replacementNsn')).length === 0;

/** The standard items that replace a nonstandard one. */
export const preferredTo = ({ standardization }: Item): Niin[] =>
  isNonstandard(standardization?.isc) ? (standardization?.relatedNsns ?? []).map(niinOf) : [];

/** A KMT with the data of each standard item that replaces a nonstandard one (3.250.14). */
export const preferredData = (
  item: Item,
  find: (niin: Niin) => Item,
  asked: Asked,
  reply: OutputHeader,
): EventOf<typeof KMT>[] =>
  preferredTo(item)
    .map(find)
    .filter(isAssigned)
    .filter(({ classified, niin }) => !classified && !isNatoNiin(niin))
    .map((preferred) =>
      KMT.of({
        ...reply,
        nsn: nsnOf(preferred),
        replaces: nsnOf(item),
        fileData: fileData(preferred, asked),
      }),
    );
