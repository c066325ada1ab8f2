// What the catalog holds on an item besides its MOE Rules (segment B) and its CMD (segment H).
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compareText } from '../../kernel/values/objects';

/** Segment A, apart from the class and the status. */
export interface Identification {
  readonly itemName?: string;
  /** The item name code. */
  readonly inc?: string;
  readonly description?: string;
  /** The number of the Federal Item Identification Guide. */
  readonly fiig?: string;
  readonly typeOfIdentification?: string;
  /** Why the item is identified by reference and not by description. */
  readonly rpdmrc?: string;
  readonly criticality?: string;
  readonly demil?: string;
  readonly demilIntegrity?: string;
  /** The codes for precious metals, data processing equipment, hazards and electrostatic discharge. */
  readonly pmic?: string;
  readonly adpe?: string;
  readonly hmic?: string;
  readonly esd?: string;
  readonly hcc?: string;
  readonly scheduleB?: string;
  readonly enac?: string;
  readonly iuid?: string;
  readonly niinAssigned?: CalendarDate;
}

/** A maker's number for an item, and the maker's Commercial and Government Entity code. */
export interface ReferenceKey {
  readonly cage: string;
  readonly partNumber: string;
}

/** Segment C. */
export interface ReferenceNumber extends ReferenceKey {
  /** The category and variation codes, which say whether the number identifies the item. */
  readonly rncc?: string;
  readonly rnvc?: string;
  /** The document availability code, and the activity that answers for the number. */
  readonly dac?: string;
  readonly rnaac?: string;
  /** The format, status and justification codes. */
  readonly rnfc?: string;
  readonly rnsc?: string;
  readonly rnjc?: string;
  readonly sadc?: string;
  readonly hcc?: string;
  readonly msds?: string;
}

/** Segment E. With code 3 or E, `relatedNsns` replace the item; with 1 or B, it replaces them. */
export interface Standardization {
  readonly isc?: string;
  readonly relatedNsns?: readonly string[];
  readonly originator?: string;
  readonly decided?: CalendarDate;
}

/** Segment V: the reply to one requirement, which its master requirement code names. */
export interface Characteristic {
  readonly mrc: string;
  readonly requirement?: string;
  readonly reply: string;
}

/** Segment G. The names are those of the SAMMS PC data entry manual, ch. 7, 3.3.2. */
export interface Freight {
  readonly nmfc: string;
  readonly sic: string;
  readonly ufc: string;
  readonly hmc?: string;
  readonly crc?: string;
  readonly lcl?: string;
  readonly rvc?: string;
  readonly wcc: string;
  readonly tcc: string;
  readonly shc: string;
  readonly adcd: string;
  readonly acsh: string;
  readonly description: string;
}

/** A segment with nothing in it is absent. */
export interface Segments {
  /** In the order of `referenceId`. */
  readonly references?: readonly ReferenceNumber[];
  readonly standardization?: Standardization;
  readonly characteristics?: readonly Characteristic[];
  readonly freight?: Freight;
}

/** Tells an item's reference numbers apart. */
export const referenceId = ({ cage, partNumber }: ReferenceKey): string => `${cage} ${partNumber}`;

/** A part number as screening compares it: without case, blanks or punctuation. */
export const screenedForm = (partNumber: string): string =>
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
