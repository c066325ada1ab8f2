// From the headers and segments of a package to its numbered records.
import type { RecordFormat } from '../../../domain/kernel/output';
import { LIMITS } from '../files/limits';
import { cardsOf } from './card-format';
import { LayoutError, type Unit } from './package';
import { overlay, type SegmentLayouts } from './positions';
import { type Numbering, sequenceNumber } from './sequence';
import { recordsOf } from './wire-format';

const SEQUENCE_AT = { cards: 4, wire: 8 };

/** Each card repeats the header, so a header needs a card of its own only if it says more than they do. */
export function linesOf(
  units: readonly Unit[],
  layouts: SegmentLayouts,
  format: RecordFormat,
  hasHeaderCards: boolean,
  numbering: Numbering = 'digits',
): string[] {
  const records = units.flatMap((unit) =>
    format === 'cards' ? cardsOf(unit, layouts, hasHeaderCards) : recordsOf(unit, layouts),
  );
  if (records.length > LIMITS.packageRecords)
    throw new LayoutError(`A package has at most ${LIMITS.packageRecords} records.`);
  return records.map((record, index) =>
    overlay(
      record,
      SEQUENCE_AT[format],
      sequenceNumber(index + 1, index === records.length - 1, numbering),
    ),
  );
}
