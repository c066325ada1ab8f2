import { assignmentFamily } from './families/assignment/assign';
import { familyPackage } from './families/interchange/family';
import { relationshipFamily } from './families/standardization/relationship';
import { interrogationFamily } from './families/screening/interrogation';
import { referenceScreening } from './families/screening/reference-screening';
import type { RequestFamily } from './intake/request';

/** The registry of requests. */
export const REQUEST_FAMILIES: readonly RequestFamily<unknown>[] = [
  assignmentFamily,
  relationshipFamily,
  familyPackage,
  interrogationFamily,
  referenceScreening,
];

export const requestFamilyOf = (dic: string): RequestFamily<unknown> | undefined =>
  REQUEST_FAMILIES.find(({ dics }) => dics.includes(dic));
