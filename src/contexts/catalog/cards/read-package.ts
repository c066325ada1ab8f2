// From the records of a package to the transaction or output that they give.
import { badPackage, badSegment, badSequence } from '../../../../domain/catalog/intake/card-rules';
import { HEADER } from '../../../../domain/catalog/intake/header';
import { violation } from '../../../../domain/catalog/model/violations';
import type { Violation } from '../../../../domain/kernel/rule';
import { type JsonObject, same } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { LayoutError, type Unit } from '../../../formats/cards/package';
import { HEADER_PLACES } from '../../../formats/cards/positions';
import { unitsIn } from '../../../formats/cards/read-units';
import {
  type FileRecord,
  outOfSequence,
  type RawPackage,
  RecordFinder,
} from '../../../formats/cards/records';
import { type Reading, readWith } from '../../../formats/cards/sections';
import { take, type Values, valuesIn } from '../../../formats/cards/values';
import { catalogLayouts, layoutOf, type Layouts } from './layouts';
import { SEGMENT_LAYOUTS, YBA_PLACES } from './segment-positions';
import { ybaIn } from './yba-card';

export const RECORDS = new RecordFinder(['YBA']);

const RULE_FOR = { sequence: badSequence, segment: badSegment, layout: badPackage };

/** A package's JSON twin or, if it is unusable, its control elements, its records and why. */
export interface ReadPackage {
  readonly transaction: JsonObject;
  readonly error?: Violation;
}

function objectOf({ header, segments }: Unit, layouts: Layouts): Values {
  const { dic = '', dcn, nsn, priority, ...rest } = header;
  const { kind, sections } = layoutOf(header.dic, layouts);
  const item = kind === 'assignment' && nsn?.length === 4 ? { fsc: nsn } : { nsn };
  const reading: Reading = { root: valuesIn({ dic, dcn, ...item, priority, ...rest }, HEADER) };
  for (const segment of segments) {
    if (readWith(sections, segment, reading)) continue;
    throw segment.code === 'R'
      ? new LayoutError(`${dic} has no element with DRN ${quote(segment.texts.drn)} in this place.`)
      : new LayoutError(`${dic} has no segment ${segment.code}.`, 'segment');
  }
  const { root } = reading;
  // A blank maintenance action code is the same as none (vol. 6, 6.2.3.b).
  if (root.mac === null) take(root, 'mac');
  if (same(root.cmd, {})) take(root, 'cmd');
  return root;
}

/** An output's header has its recipient and the first of its DCNs. */
function outputOf(
  { header: { destination, dcn, ...header }, segments }: Unit,
  layouts: Layouts,
): Values {
  const { dcns = [], ...output } = objectOf({ header, segments }, layouts);
  return {
    ...output,
    to: [destination?.trim() ?? []].flat(),
    dcns: [dcn?.trim() ?? [], dcns].flat(),
  };
}

/** Members leave out what they share with the package's own header. */
function twinOf(records: RawPackage['records'], layouts: Layouts): JsonObject {
  if (RECORDS.isSingleCard(records[0])) return ybaIn(records[0]);
  const [first, ...others] = unitsIn(records, SEGMENT_LAYOUTS);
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
  return valuesIn(Object.fromEntries(['dic', 'dcn', 'nsn'].map(textAt)), HEADER);
}

export function readPackage({ records }: RawPackage, layouts = catalogLayouts()): ReadPackage {
  try {
    return { transaction: twinOf(records, layouts) };
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    const text = records.map(({ source }) => source).join('\n');
    const value = error.fault === 'sequence' ? outOfSequence(records)?.record.sequence : undefined;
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
