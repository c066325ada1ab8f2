// The four characters that name a data group in segment R.
import { createHash } from 'node:crypto';
import type { Field, Fields } from '../../../domain/kernel/shape';
import { groupIn } from '../../../domain/kernel/walk-shape';

/** The first is written, and all are read. A group's DRN names its content, so it opens no group. */
export function codesOf(field: Field): string[] {
  const code = field.cardCode ?? (groupIn(field) ? undefined : field.drn);
  if (!code) return [];
  return field.kind === 'element'
    ? [code, field.otherDrns ?? [], field.formerCardCode ?? []].flat()
    : [code];
}

/**
 * Y and three characters of a hash of the field's name, so that it stays the same when other fields
 * come or go. A DRN is digits, and the codes that we choose start with X.
 */
function derivedCode(name: string, taken: ReadonlySet<string>): string {
  const codes = 36 ** 3;
  for (let number = createHash('sha256').update(name).digest().readUInt32BE(); ; number += 1) {
    const code = `Y${(number % codes).toString(36).padStart(3, '0').toUpperCase()}`;
    if (!taken.has(code)) return code;
  }
}

/** The same fields, each with a code that no other has: its own if that is free, or else a derived one. */
export function withCodes(fields: Fields, reserved: readonly string[] = []): Fields {
  const taken = new Set(reserved);
  const coded: Record<string, Field> = {};
  for (const [name, field] of Object.entries(fields)) {
    const own = codesOf(field);
    const isFree = own.length > 0 && !own.some((code) => taken.has(code));
    const recoded = isFree
      ? field
      : { ...field, cardCode: derivedCode(name, taken), otherDrns: [], formerCardCode: undefined };
    for (const code of codesOf(recoded)) taken.add(code);
    coded[name] = recoded;
  }
  return coded;
}

export const codesIn = (fields: Fields): string[] => Object.values(fields).flatMap(codesOf);
