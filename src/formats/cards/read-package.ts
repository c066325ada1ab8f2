import { badSequence } from '../../../domain/catalog/intake/card-rules';
import { violation } from '../../../domain/catalog/model/violations';
import type { Violation } from '../../../domain/kernel/rule';
import { type JsonObject, same } from '../../../domain/kernel/values/objects';
import { quote } from '../../../domain/kernel/values/parsed';
import { isContinued, segmentCodeOf, segmentsOnCards } from './card-form';
import { valuesIn } from './elements';
import { LayoutError, type Texts, type Unit } from './package';
import { blanked, cut, HEADER, YBA } from './positions';
import { type FileRecord, isYba, outOfSequence, type RawPackage, recordsOn } from './records';
import { isOutputDic, objectIn } from './units';
import { LENGTH_WIDTH, segmentInRecord } from './wire-form';

/** A package's JSON twin or, if it is unusable, its control elements, its records and why. */
export interface ReadPackage {
  readonly transaction: JsonObject;
  readonly error?: Violation;
}

const CONTROL_WIDTH = 39;

function headerIn({ form = 'cards', text }: FileRecord): Texts {
  const record =
    form === 'wire'
      ? blanked(blanked(text, 1, LENGTH_WIDTH), 8, 3)
      : blanked(segmentCodeOf(text) === ' ' ? text : text.slice(0, CONTROL_WIDTH), 4, 3);
  const texts = cut(record, HEADER, form, 'the header');
  return { ...texts, dic: texts.dic?.toUpperCase() };
}

const controlOf = ({ dic, priority, dcn, nsn }: Texts): unknown => [
  dic,
  priority,
  dcn?.toUpperCase(),
  nsn,
];

function unitsIn(records: readonly FileRecord[]): [Unit, ...Unit[]] {
  const units: Unit[] = [];
  let cards: string[] = [];
  for (const [index, record] of records.entries()) {
    const { form, text, problem, dcn } = record;
    if (problem) throw new LayoutError(problem);
    const code = form === 'cards' ? segmentCodeOf(text) : ' ';
    if (dcn !== undefined) {
      const [header, last] = [headerIn(record), units.at(-1)?.header];
      if (code === ' ' || header.dic !== last?.dic) units.push({ header, segments: [] });
      else if (!same(controlOf(header), controlOf(last ?? {})))
        throw new LayoutError(
          `Positions 1 to ${CONTROL_WIDTH} of card ${record.sequence} differ from those before it.`,
        );
    }
    const segments = units.at(-1)?.segments;
    if (!segments) throw new LayoutError('The package has no header.');
    if (dcn === undefined) segments.push(segmentInRecord(text));
    if (code === ' ') continue;

    cards.push(text);
    const next = records[index + 1];
    const isFollowed = next?.form === 'cards' && segmentCodeOf(next.text) === code;
    if (isContinued(text) && isFollowed) continue;
    segments.push(...segmentsOnCards(cards));
    cards = [];
  }
  const [first = { header: {}, segments: [] }, ...others] = units;
  return [first, ...others];
}

function ybaIn({ text, problem }: FileRecord): JsonObject {
  if (problem) throw new LayoutError(problem);
  const { media = '1', ...texts } = cut(text, YBA, 'cards', 'a YBA');
  if (!/[1-4]/.test(media)) throw new LayoutError(`The media code is 1 to 4, not ${quote(media)}.`);
  return valuesIn(texts);
}

function twinOf(records: RawPackage['records']): JsonObject {
  if (isYba(records[0])) return ybaIn(records[0]);
  const misplaced = outOfSequence(records);
  if (misplaced) {
    const { record, due } = misplaced;
    const place = `Record ${records.indexOf(record) + 1} of ${records.length}`;
    throw new LayoutError(
      `${place} has sequence number ${quote(record.sequence)}, where ${due} is due.`,
      badSequence,
    );
  }
  const object = objectIn(unitsIn(records));
  if (!isOutputDic(String(object.dic))) return object;
  const { destination, dcn, dcns = [], ...output } = object;
  return { ...output, to: [destination ?? []].flat(), dcns: [dcn ?? [], dcns].flat() };
}

/** As much of the header as can be read, whatever else is wrong. */
function controlElements(record: FileRecord): JsonObject {
  const { form = 'cards', text, dcn } = record;
  if (dcn === undefined) return {};
  const places = isYba(record) ? YBA : HEADER;
  const textAt = (name: string): [string, string] => {
    const { [form]: position = 1, width } = places[name] ?? { width: 0 };
    return [name, text.slice(position - 1, position - 1 + width).trimEnd()];
  };
  return valuesIn(Object.fromEntries(['dic', 'dcn', 'nsn'].map(textAt)));
}

export function readPackage({ records }: RawPackage): ReadPackage {
  try {
    return { transaction: twinOf(records) };
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    const text = records.map(({ source }) => source).join('\n');
    const value = error.rule === badSequence ? outOfSequence(records)?.record.sequence : undefined;
    return {
      transaction: { ...controlElements(records[0]), package: text },
      error: violation(error.rule, { message: error.message, value }),
    };
  }
}

/** What is wrong with the records that were kept of an unusable package. */
export function packageErrorIn(records: string): Violation | undefined {
  const [first, ...others] = records
    .split('\n')
    .flatMap((text) => [...recordsOn({ number: 1, text })]);
  return first?.form && readPackage({ records: [first, ...others] }).error;
}
