// The checks on each MOE Rule that a transaction names, taken by itself.
import { codes } from '../../../../kernel/code-table';
import { type Finding, type Rule, rule } from '../../../../kernel/rule';
import { submitterOf } from '../../../../kernel/values/dcn';
import { same, sortedSet } from '../../../../kernel/values/objects';
import { either } from '../../../../kernel/wording';
import { namesManager } from '../../../model/moe-rule';
import {
  isCenterRule,
  isServiceManagersRule,
  isStorageRule,
  isTransfer,
  ruleNumbered,
} from '../../../model/rule-kinds';
import { a162, e413, vol6 } from '../../../sources';
import { addsRules, ELEMENT_DICS } from '../body';
import type { ResolvedEntry, RuleProposal } from '../proposal';

export const MOST_RULES = 10;

/**
 * The SICA levels that go with each PICA level: DLAM 4140.2 app. E-413 P, I.4.c(7), with level 04
 * from its I.4.e and level 12 from vol. 6, 6.2.3.d.
 */
// prettier-ignore
const SICA_LEVELS = new Map([
  ['01', '5D 9D blank'],
  ['02', '5G 9G blank'],
  ['04', 'blank'],
  ['06', '67 68 96 blank'],
  ['07', 'blank'],
  ['08', 'blank'],
  ['11', '7G'],
  ['12', 'blank'],
  ['15', '7D'],
  ['22', '8C 8D 97 blank'],
  ['23', '5H 7Y 9H blank'],
  ['26', 'blank'],
  ['48', 'blank'],
  ['81', 'blank'],
  ['99', 'blank'],
]);

/** A rule that judges each entry in turn. */
export const entryRule = (
  info: Omit<Rule<RuleProposal>, 'check'>,
  check: (entry: ResolvedEntry, proposal: RuleProposal) => string | false | undefined,
): Rule<RuleProposal> => ({
  field: 'moeRules',
  ...info,
  check: (proposal) =>
    proposal.entries.flatMap((entry): Finding[] => {
      const message = check(entry, proposal);
      return message ? [{ value: entry.rule, message }] : [];
    }),
});

/**
 * Who may submit for an entry. The list is empty if its MOE Rule is unknown, which another check
 * reports.
 */
function submittersFor(
  { rule: number, gaining, recorded }: ResolvedEntry,
  { before, body }: RuleProposal,
): string[] {
  if (isStorageRule(number)) {
    return sortedSet(
      before
        .filter(namesManager)
        .flatMap(({ pica, sica, submitters = [] }) => [pica, ...(sica ? [] : submitters)]),
    );
  }
  const subject = addsRules(body.dic) ? gaining : recorded;
  if (!subject) return [];
  const movesItem = gaining && recorded && isTransfer(recorded, gaining);
  return sortedSet([
    subject.pica,
    movesItem ? undefined : subject.sica,
    ...(subject.submitters ?? []),
  ]);
}

export const ENTRY_RULES = [
  rule<RuleProposal>({
    id: 'moe-rule.limit',
    source: vol6('6.3.5.a and 6.3.6'),
    code: 'IV',
    field: 'moeRules',
    summary: 'A transaction has at most ten MOE Rules.',
    check: ({ entries }) =>
      entries.length > MOST_RULES
        ? `There are ${entries.length} rules here. Send at most ten under one DCN.`
        : undefined,
  }),
  entryRule(
    {
      id: 'moe-rule.in-table',
      source: vol6('6.3.2 and 6.3.5'),
      code: 'IV',
      summary: 'A rule to record is in the MOE Rule table.',
    },
    ({ rule: number, gaining }, { body }) =>
      addsRules(body.dic) &&
      !gaining &&
      `MOE Rule ${number} is not in the MOE Rule table. Load it with "flis import FILE", from a CSV with the columns MOE_RL, MOE_CD, PICA, PICA_LOA, SICA and SICA_LOA.`,
  ),
  entryRule(
    {
      id: 'moe-rule.levels',
      source: e413('I.4.c(7)'),
      code: 'UV',
      summary: "The PICA's and the SICA's levels of authority are a valid pair.",
    },
    ({ gaining }) => {
      if (!gaining) return undefined;
      const { rule: number, picaLoa, sicaLoa = 'blank' } = gaining;
      const valid = SICA_LEVELS.get(picaLoa);
      if (!valid)
        return `Rule ${number} has PICA level ${picaLoa}, which does not exist. Correct the MOE Rule table.`;
      return (
        !codes(valid).includes(sicaLoa) &&
        `PICA level ${picaLoa} goes with SICA level ${either(codes(valid))}, but rule ${number} has ${sicaLoa}. Correct the MOE Rule table.`
      );
    },
  ),
  entryRule(
    {
      id: 'moe-rule.submitter',
      source: vol6('6.3.4.a(1) and 6.3.6.a'),
      code: 'NR',
      field: 'dcn',
      drn: '3720',
      summary:
        "The submitter is the rule's: the gaining rule's in an LCU, and the manager's for a T rule.",
    },
    (entry, proposal) => {
      const [allowed, submitter] = [
        submittersFor(entry, proposal),
        submitterOf(proposal.header.dcn),
      ];
      return (
        allowed.length > 0 &&
        !allowed.includes(submitter) &&
        `Activity ${submitter} may not submit for rule ${entry.rule}. The submitter, in positions 3 and 4 of the DCN, must be ${either(allowed)}.`
      );
    },
  ),
  entryRule(
    {
      id: 'moe-rule.new',
      source: vol6('6.3.5 and 6.3.6'),
      code: 'SM',
      summary: 'A rule is named once, and one to record is not on the item already.',
    },
    (entry, { entries, before, body, packaged }) => {
      const earlier = entries.slice(0, entries.indexOf(entry));
      if (
        earlier.some(
          (each) =>
            each.rule === entry.rule || (each.formerRule && each.formerRule === entry.formerRule),
        )
      ) {
        return `Rule ${entry.formerRule ?? entry.rule} is named twice. Give it once.`;
      }
      if (entry.rule === entry.formerRule)
        return 'An LCU changes the rule. To change only its data, send an LCD.';
      // E-413 P, I.4.g: a center may add its own rule with the LDU that would have generated it.
      const restated = packaged?.includes('LDU') && entry.gaining && isCenterRule(entry.gaining);
      return (
        addsRules(body.dic) &&
        !restated &&
        ruleNumbered(before, entry.rule) &&
        `Rule ${entry.rule} is on the item by that date. Nothing needs to be sent.`
      );
    },
  ),
  entryRule(
    {
      id: 'moe-rule.recorded',
      source: vol6('6.3.6'),
      code: 'DN',
      summary: 'A rule to change or delete is on the item, and so is an element to delete.',
    },
    ({ rule: number, formerRule, recorded, stated, data }, { body, before }) => {
      if (body.dic === 'LAU') return undefined;
      if (!recorded)
        return `Rule ${formerRule ?? number} is not on the item on that date. It has ${before.map((each) => each.rule).join(', ') || 'none'}.`;
      const absent = stated.filter(
        (field) => !recorded[field] || !same(recorded[field], data[field] ?? recorded[field]),
      );
      return (
        body.dic === 'LDD' &&
        absent.length > 0 &&
        `Rule ${number} has no such ${either(absent)} to delete. Give the recorded value, or null.`
      );
    },
  ),
  entryRule(
    {
      id: 'moe-rule.element.changes',
      source: vol6('6.3.1'),
      code: 'SM',
      summary: "An LAD or LCD changes something in a rule's data.",
    },
    ({ rule: number, recorded, stated, data }, { body }) =>
      ELEMENT_DICS.includes(body.dic) &&
      body.dic !== 'LDD' &&
      recorded &&
      stated.length > 0 &&
      stated.every((field) => data[field] && same(recorded[field], data[field])) &&
      `Rule ${number} already has these values for that date. Nothing needs to be sent.`,
  ),
  entryRule(
    {
      id: 'moe-rule.manager-first',
      source: a162('note UL'),
      code: 'UV',
      summary: "A Service's rule as manager comes first in its transaction.",
    },
    (entry, { entries }) =>
      entry.gaining &&
      isServiceManagersRule(entry.gaining) &&
      entry !== entries[0] &&
      `Rule ${entry.rule} is the manager's own. Put it first.`,
  ),
  entryRule(
    {
      id: 'moe-rule.manager-with-cmd',
      source: vol6('6.3.5.d'),
      code: 'MI',
      summary: 'A wholesale manager that records itself on an item sends its CMD too, in an LMD.',
    },
    ({ rule: number, gaining }, { header, before, packaged }) =>
      header.dic === 'LAU' &&
      gaining?.pica === submitterOf(header.dcn) &&
      codes('01 02 06 11 22 23 26').includes(gaining.picaLoa) &&
      !before.some(({ pica, picaLoa }) => pica === gaining.pica && picaLoa === gaining.picaLoa) &&
      !packaged?.some((dic) => codes('LAM LBM LCM').includes(dic)) &&
      `Rule ${number} makes ${gaining.pica} a manager of the item. Send the LAU with its LAM, in an LMD.`,
  ),
];
