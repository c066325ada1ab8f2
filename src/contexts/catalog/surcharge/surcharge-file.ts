import { RECORD_LENGTH } from '../../../../domain/catalog/families/surcharge/record';
import type { InputFile } from '../../../formats/files/input-file';
import { LIMITS } from '../../../formats/files/limits';
import type { TextLine } from '../../../formats/files/text-line';
import { textLines } from '../../../formats/files/text-lines';
import { FlisError } from '../../../platform/errors';
import { StagedRecords } from './staged-records';

/** A record ends with its price, in position 28, unless it has the optional old one. */
const SHORTEST = 28;

/** A tape has no line ends, so its records follow one another. Each then counts as a line. */
function* unblocked(line: TextLine): Iterable<TextLine> {
  const { text } = line;
  const width = [RECORD_LENGTH, 80].find((each) => {
    const second = text.slice(each, each + SHORTEST);
    return (
      second.length === SHORTEST &&
      /^.{6}\d{13}/.test(text) &&
      /^\w{4}/.test(second) &&
      text.slice(RECORD_LENGTH, each).trim() === ''
    );
  });
  if (!width) {
    yield line;
    return;
  }
  for (let at = 0; at < text.length; at += width) {
    const record = text.slice(at, at + width).trimEnd();
    if (record) yield { number: at / width + 1, text: record };
  }
}

async function* recordsIn(file: InputFile): AsyncIterable<TextLine> {
  let first: TextLine | undefined;
  let count = 0;
  for await (const { number, text } of textLines(file)) {
    const line = { number, text: text.replace('\x1a', '').trimEnd() };
    if (!line.text) continue;
    count += 1;
    first ??= line;
    if (count === 2) yield first;
    if (count > 1) yield line;
  }
  if (!first) throw new FlisError('invalid', `${file.name} has no records.`);
  if (count === 1) yield* unblocked(first);
}

function checkLength({ number, text }: TextLine, file: InputFile): void {
  if (text.length <= RECORD_LENGTH) return;
  throw new FlisError(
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
 * and a file of the wrong kind must store nothing. Close the records once they are submitted.
 */
export async function readSurchargeFile(file: InputFile): Promise<StagedRecords> {
  const records = new StagedRecords();
  try {
    for await (const record of recordsIn(file)) {
      checkLength(record, file);
      records.add(record);
    }
    checkRepeats(records, file);
    return records;
  } catch (error) {
    records.close();
    throw error;
  }
}
