// What holds for segments A and V, whichever transaction records the item or changes it.
import { codes } from '../../../kernel/code-table';
import { rule } from '../../../kernel/rule';
import { isForeignActivity } from '../../codes/organizations';
import type { Result } from '../../intake/result';
import { isAssigned, nsnOf } from '../../model/item';
import { sameLine } from '../../model/line';
import type { Identification } from '../../model/segments';
import { managerOf } from '../../model/standing';
import { a162 } from '../../sources';

/** The item name code of every item whose name is not an approved one. */
export const NONAPPROVED_NAME = '77777';

const NAME_LENGTH = 19;
const LONGEST_REPLY = 990;

/** Types 1, 1A, 1B, 4, 4A and 4B, by their codes (note 74). */
const DESCRIPTIVE_TYPES = codes('1 K L 4 M N');

const GUIDE_NUMBER = /^[AT]\d{3}(?:[A-Z0-9]?|[0A-Z]0|[A-Z0-9][A-Z1-9]|-[A-Z])$/;

const isNewRecord = ({ before, events }: Result): boolean =>
  !isAssigned(before) || events.some(({ type }) => type === 'ItemReinstated');

/** Whether this transaction records the item without the element, or takes the element away. */
const leavesOut = (result: Result, field: keyof Identification): boolean =>
  !result.after[field] && (isNewRecord(result) || result.before[field] !== undefined);

function addsManagersLine({ before, after }: Result): boolean {
  const keys = [...before.lines, ...before.pending];
  return [...after.lines, ...after.pending].some(
    (key) => !keys.some((each) => sameLine(each, key)) && sameLine(key, managerOf(after)?.line),
  );
}

/** AA to XC, XN and XW are the activities of the Services and the Defense agencies. */
const isDefenseActivity = (activity = ''): boolean =>
  /^[A-Z]/.test(activity) &&
  !isForeignActivity(activity) &&
  (activity <= 'XC' || activity === 'XN' || activity === 'XW');

export const IDENTIFICATION_RESULT_RULES = [
  rule<Result>({
    id: 'identification.pmic',
    source: a162('note VM'),
    code: 'MI',
    warns: true,
    field: 'pmic',
    summary:
      "An item has a precious metals indicator code once it is assigned or reinstated, or gets its manager's line.",
    check: (result) =>
      leavesOut(result, 'pmic') || (!result.after.pmic && addsManagersLine(result))
        ? `${nsnOf(result.after)} has no precious metals indicator code, which is mandatory. Add identification.pmic with an LAD.`
        : undefined,
  }),
  rule<Result>({
    id: 'identification.demil',
    source: a162('note DR'),
    code: 'MI',
    warns: true,
    field: 'demil',
    summary:
      'An item has a demilitarization code if a Service or a Defense agency is its PICA or a SICA.',
    check: (result) =>
      leavesOut(result, 'demil') &&
      result.after.moeRules.some(({ pica, sica }) => [pica, sica].some(isDefenseActivity))
        ? `${nsnOf(result.after)} has no demilitarization code, which is mandatory for an item of a Service or a Defense agency. Add identification.demil with an LAD.`
        : undefined,
  }),
  rule<Result>({
    id: 'identification.criticality',
    source: a162('note NY'),
    code: 'MI',
    warns: true,
    field: 'criticality',
    summary: 'An item of type 1, 1A, 1B, 4, 4A or 4B has a criticality code.',
    check(result) {
      const { typeOfIdentification: type = '', criticality } = result.after;
      const isRetyped = type !== result.before.typeOfIdentification && !criticality;
      return DESCRIPTIVE_TYPES.includes(type) && (isRetyped || leavesOut(result, 'criticality'))
        ? `${nsnOf(result.after)} has no criticality code, which is mandatory for type ${type}. Add identification.criticality with an LAD.`
        : undefined;
    },
  }),
  rule<Result>({
    id: 'identification.guide',
    source: a162('note NX'),
    code: 'IV',
    field: 'fiig',
    summary: 'A guide number starts with A or T and three digits.',
    check: ({ before, after: { fiig: value } }) =>
      value && value !== before.fiig && !GUIDE_NUMBER.test(value)
        ? { value, message: `${value} is not a guide number. Give one like A00100 or T243-A.` }
        : undefined,
  }),
  rule<Result>({
    id: 'identification.name-reply',
    source: a162('note UP'),
    code: 'UV',
    field: 'characteristics',
    summary: `A reply to MRC NAME agrees with a nonapproved item name in its first ${NAME_LENGTH} positions.`,
    check({ before, after }) {
      const [old, value] = [before, after].map(
        ({ characteristics }) => characteristics?.find(({ mrc }) => mrc === 'NAME')?.reply,
      );
      const { inc = NONAPPROVED_NAME, itemName } = after;
      if (!value || value === old || !itemName || inc !== NONAPPROVED_NAME) return undefined;
      const startOf = (text: string): string => text.slice(0, NAME_LENGTH).trim().toUpperCase();
      return startOf(value) === startOf(itemName)
        ? undefined
        : { value, message: `The reply to MRC NAME must give the item's name, ${itemName}.` };
    },
  }),
  rule<Result>({
    id: 'characteristics.reply-length',
    source: a162('note TL'),
    code: 'IV',
    field: 'characteristics',
    summary: `A reply has at most ${LONGEST_REPLY} characters.`,
    check: ({ before, after: { characteristics = [] } }) =>
      characteristics
        .filter(({ reply }) => reply.length > LONGEST_REPLY)
        .filter((each) => !before.characteristics?.some(({ reply }) => reply === each.reply))
        .map(({ mrc, reply }) => ({
          value: mrc,
          message: `The reply to MRC ${mrc} has ${reply.length} characters. Keep it to ${LONGEST_REPLY}.`,
        })),
  }),
];
