// What the catalog holds on an item besides its MOE Rules (segment B) and its CMD (segment H).
import { list, type ValueOf, type ValuesOf } from '../../kernel/shape';
import { compareText } from '../../kernel/values/objects';
import { CHARACTERISTIC } from '../elements/characteristics';
import { FREIGHT } from '../elements/freight';
import { IDENTIFICATION } from '../elements/identification';
import { REFERENCE_NUMBER } from '../elements/references';
import { STANDARDIZATION } from '../elements/standardization';

export type Identification = ValueOf<typeof IDENTIFICATION>;
export type ReferenceNumber = ValueOf<typeof REFERENCE_NUMBER>;
export type ReferenceKey = Pick<ReferenceNumber, 'cage' | 'partNumber'>;
export type Standardization = ValueOf<typeof STANDARDIZATION>;
export type Characteristic = ValueOf<typeof CHARACTERISTIC>;
export type Freight = ValueOf<typeof FREIGHT>;

/** A segment with nothing in it is absent. Reference numbers are in the order of `referenceId`. */
export const SEGMENTS = {
  references: list(REFERENCE_NUMBER, { name: 'reference numbers' }),
  standardization: STANDARDIZATION,
  characteristics: list(CHARACTERISTIC),
  freight: FREIGHT,
};

export type Segments = ValuesOf<typeof SEGMENTS>;

/** Tells an item's reference numbers apart. */
export const referenceId = ({ cage, partNumber }: ReferenceKey): string => `${cage} ${partNumber}`;

/** A part number as screening compares it: without case, blanks or punctuation. */
export const screenedPartNumber = (partNumber: string): string =>
  partNumber.toUpperCase().replace(/[^\p{L}\p{N}]/gu, '');

export function withReferences(
  references: readonly ReferenceNumber[] = [],
  recorded: readonly ReferenceNumber[],
  removed: readonly ReferenceKey[],
): ReferenceNumber[] {
  const byId = new Map(references.map((each) => [referenceId(each), each]));
  for (const each of removed) byId.delete(referenceId(each));
  for (const each of recorded) byId.set(referenceId(each), each);
  return [...byId].sort(([a], [b]) => compareText(a, b)).map(([, each]) => each);
}
