import { RECORD_LENGTH } from '../../../../domain/catalog/model/surcharge-record';
import type { InputFile } from '../../../formats/files/input-file';
import { LIMITS } from '../../../formats/files/limits';
import { recordsOnTape, startsIn } from '../../../formats/files/tape';
import type { TextLine } from '../../../formats/files/text-line';
import { textLines } from '../../../formats/files/text-lines';
import { FlisError } from '../../../platform/errors';
import { StagedRecords } from './staged-records';

/** A record ends with its price, in position 28, unless it has the optional old one. */
const SHORTEST = 28;

const CARD = 80;

/** Two codes, a maintenance action code, an NSN and a price. */
const STARTS = /[A-Z\d]{4}[A-Z ]{2}\d{21}/gi;

/** The width that two neighbours show, or else the one at which a second record seems to start. */
function widthOnTape(text: string, starts: readonly number[]): number | undefined {
  const widths = [RECORD_LENGTH, CARD];
  const shown = starts.map((at, index) => at - (starts[index - 1] ?? 0));
  const startsSecond = (width: number): boolean =>
    text.length >= width + SHORTEST &&
    /^.{6}\d{13}/.test(text) &&
    /^\w{4}/.test(text.slice(width)) &&
    text.slice(RECORD_LENGTH, width).trim() === '';
  return shown.find((gap) => widths.includes(gap)) ?? widths.find(startsSecond);
}

/** A tape has no line ends, so its records follow one another. Each then counts as a line. */
function* unblocked({ number, text }: TextLine): Iterable<TextLine> {
  const starts = startsIn(text, STARTS);
  const width = widthOnTape(text, starts);
  let count = width ? 0 : number - 1;
  for (const record of width ? recordsOnTape(text, width, starts) : [text]) {
    count += 1;
    if (record.trim()) yield { number: count, text: record.trimEnd() };
  }
}

async function* recordsIn(file: InputFile): AsyncIterable<TextLine> {
  let first: TextLine | undefined;
  let count = 0;
  for await (const { number, text } of textLines(file)) {
    const line = { number, text: text.trimEnd() };
    if (!line.text) continue;
    count += 1;
    first ??= line;
    if (count === 2) yield first;
    if (count > 1) yield line;
  }
  if (!first) throw new FlisError('invalid', `${file.name} has no records.`);
  if (count === 1) yield* unblocked(first);
}

function wrongKind({ number, text }: TextLine, file: InputFile): FlisError {
  return new FlisError(
    'invalid',
    `Line ${number} of ${file.name} has ${text.length} positions. A price change record has ${RECORD_LENGTH}: ` +
      'submitter (2), MOE code (2), maintenance action code (2), NSN (13), price (9) and, if you like, the old price (9).',
  );
}

/**
 * Each record is stored with all the others for its NIIN as facts, so n records take n² of space.
 */
function checkRepeats(records: StagedRecords, file: InputFile): void {
  const repeated = records.niinWithMoreRecordsThan(LIMITS.priceRecordsForAnItem);
  if (!repeated) return;
  throw new FlisError(
    'invalid',
    `${file.name} has ${repeated.records} different records for NIIN ${repeated.niin}, from line ${repeated.firstLine}. ` +
      'An item needs one for each of its managers. Check that the NSN is in positions 7 to 19.',
  );
}

/**
 * Reads the whole file before anything is decided: return code 5 compares records from all over it,
 * and a file of the wrong kind must store nothing. It is of the wrong kind if half of its records
 * are too long. Otherwise each of those is returned by itself. Close the records once they are submitted.
 */
export async function readSurchargeFile(file: InputFile): Promise<StagedRecords> {
  const records = new StagedRecords();
  try {
    let firstTooLong: TextLine | undefined;
    let tooLong = 0;
    for await (const record of recordsIn(file)) {
      if (record.text.length > RECORD_LENGTH)
        [firstTooLong, tooLong] = [firstTooLong ?? record, tooLong + 1];
      records.add({ ...record, text: record.text.slice(0, CARD) });
    }
    if (firstTooLong && tooLong >= records.count / 2) throw wrongKind(firstTooLong, file);
    checkRepeats(records, file);
    return records;
  } catch (error) {
    records.close();
    throw error;
  }
}
