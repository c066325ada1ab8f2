// The groups for which the manuals have a segment. Each is carried in it wherever it occurs.
import { CHARACTERISTIC } from '../../../../domain/catalog/elements/characteristics';
import { FREIGHT } from '../../../../domain/catalog/elements/freight';
import {
  IDENTIFICATION,
  IDENTIFICATION_ELEMENTS,
} from '../../../../domain/catalog/elements/identification';
import { LINE } from '../../../../domain/catalog/elements/management-data';
import {
  FORMER_RULE,
  MOE_RULE,
  RULE_ELEMENTS,
  RULE_NUMBER,
} from '../../../../domain/catalog/elements/moe-rules';
import { REFERENCE_NUMBER } from '../../../../domain/catalog/elements/references';
import { CMD_BODY } from '../../../../domain/catalog/families/cmd/body';
import { FILE_DATA, FUTURE_DATA } from '../../../../domain/catalog/families/screening/outputs';
import { SEGMENT_NOTICE } from '../../../../domain/catalog/model/outputs/bodies';
import { codes } from '../../../../domain/kernel/code-table';
import { VIOLATION } from '../../../../domain/kernel/rule';
import type { Field, Fields } from '../../../../domain/kernel/shape';
import { omit } from '../../../../domain/kernel/values/objects';
import { groupIn, isPartOf } from '../../../../domain/kernel/walk-shape';
import type { KnownGroups } from '../../../formats/cards/derive-layout';
import { leftOut, listOf, one, type Section } from '../../../formats/cards/sections';
import { errors } from './error-sections';
import { ACTIVITIES, NAME_START, NUMBER_ON_TWO_CARDS, withNameDrn } from './fittings';
import { openedByZ } from './future-section';
import { DECISION_FIELDS, niinStatus, standardization } from './item-sections';
import { itemCodes, recordedLines, submittedLine } from './line-sections';
import { moreReferences, openedByL } from './screening-sections';
import { SEGMENT_LAYOUTS } from './segment-positions';

const { A, B, C } = SEGMENT_LAYOUTS;

const { demilIntegrity, ...others } = IDENTIFICATION.fields;

/** On cards, the integrity code follows the demilitarization code. */
export const IDENTIFICATION_FIELDS = {
  ...omit(IDENTIFICATION_ELEMENTS, 'pmic', 'adpe', 'hmic', 'esd'),
  demilIntegrity,
  ...others,
};

const SUBMITTED_RULE = { rule: RULE_NUMBER, formerRule: FORMER_RULE, ...RULE_ELEMENTS };
const RECORDED_RULE = { ...RULE_ELEMENTS, ...MOE_RULE.fields };

/** Whether a field holds some of a known group's fields, and its key. A segment cannot hold a null. */
function holds(field: Field, known: Fields, key?: string): boolean {
  const fields = groupIn(field)?.fields;
  if (!fields || (key && !fields[key])) return false;
  return isPartOf(known, fields) && Object.values(fields).every(({ nullable }) => !nullable);
}

const holdsLine = (field: Field): boolean => holds(field, LINE.fields, 'moe');

/** Segment H has the transaction's date and maintenance action code too. */
function isSubmittedLine(name: string, field: Field, fields: Fields): boolean {
  const beside = Object.entries(fields).filter(([each]) => each in CMD_BODY && each !== name);
  return (
    name === 'cmd' &&
    field.kind === 'group' &&
    holds(field, CMD_BODY.cmd.fields) &&
    isPartOf(CMD_BODY, Object.fromEntries(beside))
  );
}

function lineSection(name: string, field: Field, fields: Fields): Section | undefined {
  if (isSubmittedLine(name, field, fields)) return submittedLine;
  if (!holdsLine(field)) return undefined;
  const [last] = Object.entries(fields).findLast(([, each]) => holdsLine(each)) ?? [];
  return recordedLines(name, field.kind === 'list', name === last);
}

function itemSection(name: string, field: Field): Section | undefined {
  const objects = field.kind === 'list' ? listOf : one;
  if (holds(field, IDENTIFICATION.fields, 'itemName'))
    return withNameDrn(objects(name, IDENTIFICATION_FIELDS, { segment: A, fitting: NAME_START }));
  if (holds(field, SUBMITTED_RULE, 'rule'))
    return objects(name, SUBMITTED_RULE, { segment: B, key: 'rule', fitting: ACTIVITIES });
  if (holds(field, RECORDED_RULE, 'rule')) {
    const opener =
      name === 'removedRules' ? { code: FORMER_RULE.drn } : { segment: B, fitting: ACTIVITIES };
    return objects(name, RECORDED_RULE, { key: 'rule', ...opener });
  }
  if (holds(field, REFERENCE_NUMBER.fields, 'partNumber'))
    return objects(name, REFERENCE_NUMBER.fields, { segment: C, fitting: NUMBER_ON_TWO_CARDS });
  if (name === 'standardization' && field.kind === 'group' && holds(field, DECISION_FIELDS))
    return standardization('relatedNsns' in field.fields ? 'relatedNsns' : 'replaced');
  // The manual has no layout for segments G and V, so data groups stand in for them.
  if (holds(field, FREIGHT.fields, 'nmfc')) return objects(name, FREIGHT.fields, { key: 'nmfc' });
  if (holds(field, CHARACTERISTIC.fields, 'mrc'))
    return objects(name, CHARACTERISTIC.fields, { key: 'mrc' });
  return field.kind === 'list' && field.of === VIOLATION ? errors(name) : undefined;
}

const ITEM_SEGMENTS = codes('identification references standardization freight characteristics');

/** Segment E repeats the status, so segment K must leave it. */
const keepingStatus = (section: Section): Section => ({
  ...section,
  write(source, format) {
    const { status } = source;
    const segments = section.write(source, format);
    Object.assign(source, { status });
    return segments;
  },
});

/** The order within the inner objects of outputs. */
const FIRST_IN = new Map<Fields, readonly (Section | string)[]>([
  [SEGMENT_NOTICE.segments.fields, ['status', ...ITEM_SEGMENTS]],
  [
    FILE_DATA.fields,
    [
      itemCodes([]),
      moreReferences,
      keepingStatus(niinStatus('replacementNsn')),
      'identification',
      'moeRules',
      ...ITEM_SEGMENTS.slice(1),
      leftOut('status'),
    ],
  ],
  [FUTURE_DATA.fields, codes('effectiveDate dcns status replacementNsn newNsn cmd deleted')],
]);

export const KNOWN_GROUPS: KnownGroups = {
  sectionFor: (name, field, fields) => lineSection(name, field, fields) ?? itemSection(name, field),
  fixedIn: ({ fields }) => ({ first: FIRST_IN.get(fields) }),
  opened({ fields }, marked, inner) {
    if (fields === FILE_DATA.fields) return openedByL(marked);
    return fields === FUTURE_DATA.fields ? openedByZ(marked, inner) : undefined;
  },
};
