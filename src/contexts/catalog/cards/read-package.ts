// From the records of a package to the transaction or output that they give.
import {
  badCombination,
  badPackage,
  badSegment,
  badSequence,
} from '../../../../domain/catalog/intake/card-rules';
import { HEADER } from '../../../../domain/catalog/intake/header';
import { violation } from '../../../../domain/catalog/model/violations';
import type { Violation } from '../../../../domain/kernel/rule';
import { type JsonObject, same } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { LayoutError, type Unit } from '../../../formats/cards/package';
import { HEADER_PLACES } from '../../../formats/cards/positions';
import { unitsIn } from '../../../formats/cards/read-units';
import { type FileRecord, type RawPackage, RecordFinder } from '../../../formats/cards/records';
import { finishWith, type Reading, readWith } from '../../../formats/cards/sections';
import { type Numbering, numberingOf, outOfSequence } from '../../../formats/cards/sequence';
import { take, type Values, valuesIn } from '../../../formats/cards/values';
import { controlIn, isScreening, refuseSuffix } from './control-number';
import { requireFollowUpForm } from './follow-up-package';
import { catalogLayouts, layoutOf, type Layouts } from './layouts';
import { SEGMENT_LAYOUTS, YBA_PLACES } from './segment-positions';
import { ybaIn } from './yba-card';

export const RECORDS = new RecordFinder(['YBA']);

const RULE_FOR = {
  sequence: badSequence,
  segment: badSegment,
  combination: badCombination,
  layout: badPackage,
};

/** A package's JSON twin or, if it is unusable, its control elements, its records and why. */
export interface ReadPackage {
  readonly transaction: JsonObject;
  readonly error?: Violation;
}

function objectOf({ header, segments }: Unit, layouts: Layouts): Values {
  const { dic = '', nsn, priority, inputDic, destination } = header;
  const { kind, fields, sections } = layoutOf(header.dic, layouts);
  if (!fields.controlNumber) refuseSuffix(header);
  const { dcn, controlNumber } = controlIn(header);
  const rest = { inputDic, destination, controlNumber };
  const item = kind === 'assignment' && nsn?.length === 4 ? { fsc: nsn } : { nsn };
  const reading: Reading = { root: valuesIn({ dic, dcn, ...item, priority, ...rest }, HEADER) };
  for (const segment of segments) {
    if (readWith(sections, segment, reading)) continue;
    throw segment.code === 'R'
      ? new LayoutError(`${dic} has no element with DRN ${quote(segment.texts.drn)} in this place.`)
      : new LayoutError(`${dic} has no segment ${segment.code}.`, 'segment');
  }
  const { root } = reading;
  finishWith(sections, root);
  // A blank maintenance action code is the same as none (vol. 6, 6.2.3.b).
  if (root.mac === null) take(root, 'mac');
  if (same(root.cmd, {})) take(root, 'cmd');
  return root;
}

/** An output's header has its recipient and the first of its DCNs. */
function outputOf(
  { header: { destination, dcn, dcnSuffix, ...header }, segments }: Unit,
  layouts: Layouts,
): Values {
  const { dcns = [], ...output } = objectOf({ header, segments }, layouts);
  const { dcn: first, ...control } = valuesIn(controlIn({ dcn, dcnSuffix }));
  return {
    ...output,
    ...control,
    to: [destination?.trim() ?? []].flat(),
    dcns: [first ?? [], dcns].flat(),
  };
}

/** Only an output may have letters. Release 0.1.0 gave every output digits, so either is read. */
function numberingIn([first]: RawPackage['records'], layouts: Layouts): Numbering {
  const dic = String(controlElements(first).dic).toUpperCase();
  return layouts.get(dic)?.kind === 'output' ? numberingOf(first.sequence) : 'digits';
}

/** Members leave out what they share with the package's own header. */
function twinOf(records: RawPackage['records'], layouts: Layouts): JsonObject {
  if (RECORDS.isSingleCard(records[0])) return ybaIn(records[0]);
  const [first, ...others] = unitsIn(records, SEGMENT_LAYOUTS, numberingIn(records, layouts));
  const { kind } = layoutOf(first.header.dic, layouts);
  const outer = (kind === 'output' ? outputOf : objectOf)(first, layouts);
  if (others.length === 0) return outer;
  if (kind !== 'package')
    throw new LayoutError(
      `A package of ${first.header.dic ?? ''} has one header, and one DIC throughout.`,
    );
  const transactions = others.map((member) => objectOf(member, layouts));
  for (const member of transactions) {
    for (const name of ['dcn', 'nsn']) if (member[name] === outer[name]) take(member, name);
  }
  return { ...outer, transactions };
}

/** As much of the header as can be read, whatever else is wrong. */
function controlElements(record: FileRecord): JsonObject {
  const { format = 'cards', text, dcn } = record;
  if (dcn === undefined) return {};
  const places = RECORDS.isSingleCard(record) ? YBA_PLACES : HEADER_PLACES;
  const textAt = (name: string): [string, string] => {
    const { [format]: position = 1, width } = places[name] ?? { width: 0 };
    return [name, text.slice(position - 1, position - 1 + width).trimEnd()];
  };
  const texts = Object.fromEntries(['dic', 'dcn', 'dcnSuffix', 'nsn'].map(textAt));
  const { dic, nsn } = texts;
  return valuesIn({ dic, dcn: (isScreening(dic) ? controlIn(texts) : texts).dcn, nsn }, HEADER);
}

export function readPackage({ records }: RawPackage, layouts = catalogLayouts()): ReadPackage {
  try {
    if (String(controlElements(records[0]).dic).toUpperCase() === 'LFU')
      requireFollowUpForm(records);
    return { transaction: twinOf(records, layouts) };
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    const text = records.map(({ source }) => source).join('\n');
    const value =
      error.fault === 'sequence'
        ? outOfSequence(records, numberingIn(records, layouts))?.record.sequence
        : undefined;
    return {
      transaction: { ...controlElements(records[0]), package: text },
      error: violation(RULE_FOR[error.fault], { message: error.message, value }),
    };
  }
}

/** What is wrong with the records that were kept of an unusable package. */
export function packageErrorIn(records: string): Violation | undefined {
  const [first, ...others] = records
    .split('\n')
    .flatMap((text) => [...RECORDS.recordsOn({ number: 1, text })]);
  return first?.format && readPackage({ records: [first, ...others] }).error;
}
