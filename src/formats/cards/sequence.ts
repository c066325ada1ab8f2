// Package sequence numbers: DoD 4100.39-M vol. 8, ch. 4, note DA.

/** With `letters`, the last digit has a twelve punch, as in A0A, A0B, Z0C (app. E-413 P, I.5.b). */
export type Numbering = 'digits' | 'letters';

const LAST_COUNTED = 2499;

/** What a twelve punch makes of the digits 0 to 9. */
const PUNCHED = '{ABCDEFGHI';

function inDigits(place: number, isLast: boolean): string {
  if (place > LAST_COUNTED) return isLast ? 'Z00' : 'Y99';
  const letter = isLast ? 'Z' : String.fromCharCode(65 + Math.floor(place / 100));
  return letter + String(place % 100).padStart(2, '0');
}

/** A01 to A99, B00 and on to Y99, which then repeats. The last record's number starts with Z. */
export function sequenceNumber(
  place: number,
  isLast: boolean,
  numbering: Numbering = 'digits',
): string {
  const number = inDigits(place, isLast);
  return numbering === 'digits' ? number : number.slice(0, 2) + PUNCHED.charAt(Number(number[2]));
}

export const numberingOf = (sequence: string): Numbering =>
  /^[A-Z]\d[A-I{]$/.test(sequence) ? 'letters' : 'digits';

export const isFirst = (sequence: string): boolean => /^[AZ]0[1A]$/.test(sequence);
export const isLast = (sequence: string): boolean => sequence.startsWith('Z');

/** The first record whose sequence number is not the one that is due. */
export function outOfSequence<Record extends { readonly sequence: string }>(
  records: readonly Record[],
  numbering: Numbering,
): { record: Record; due: string } | undefined {
  return records
    .map((record, index) => ({
      record,
      due: sequenceNumber(index + 1, index === records.length - 1, numbering),
    }))
    .find(({ record, due }) => record.sequence !== due);
}
