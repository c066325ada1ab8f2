// Which rules may be on an item together.
import { type Rule, rule } from '../../../../kernel/rule';
import { sortedSet } from '../../../../kernel/values/objects';
import { MILITARY_SERVICES, MOE } from '../../../codes/organizations';
import { type MoeRule, namesManager } from '../../../model/moe-rule';
import { hasServiceManager, isCenterRule, isDlaCustomer, ownerOf } from '../../../model/rule-kinds';
import { pendingEffects } from '../../../model/rule-schedule';
import { a162, e413, vol6 } from '../../../sources';
import type { RuleProposal } from '../proposal';

type Problems = (rules: readonly MoeRule[]) => string[];

/**
 * The problems that the item would have with the transaction and not without it, on its date or a
 * later one. A flaw that was imported therefore blocks no unrelated change.
 */
export const newProblems = ({ outlook }: RuleProposal, problems: Problems): string[] =>
  sortedSet(
    outlook.flatMap(([without, withIt]) =>
      problems(withIt).filter((each) => !problems(without).includes(each)),
    ),
  );

const invariant = (
  info: Omit<Rule<RuleProposal>, 'check'>,
  problems: Problems,
): Rule<RuleProposal> => ({
  ...info,
  field: 'moeRules',
  check: (proposal) => newProblems(proposal, problems),
});

const pairs = <T>(list: readonly T[]): [T, T][] =>
  list.flatMap((first, index) => list.slice(index + 1).map((second): [T, T] => [first, second]));

const SERVICES = [...MILITARY_SERVICES, MOE.coastGuard];

export const COMBINATION_RULES = [
  invariant(
    {
      id: 'moe-rule.one-per-service',
      source: `${e413('I.4.c')}; ${vol6('6.3.4.a(3) and (4)')}`,
      code: 'SM',
      summary: 'A Service has one rule on an item, its T rule included.',
    },
    (rules) =>
      pairs(rules)
        .filter(
          ([a, b]) =>
            a.rule !== b.rule && ownerOf(a) === ownerOf(b) && SERVICES.includes(ownerOf(a) ?? ''),
        )
        .map(
          ([a, b]) =>
            `Rules ${a.rule} and ${b.rule} are the same Service's, and it may have only one. An LCU changes a rule.`,
        ),
  ),
  invariant(
    {
      id: 'moe-rule.one-manager',
      source: e413('I.4.c'),
      code: 'UV',
      summary: 'All rules name the same integrated manager or Lead Service.',
    },
    (rules) =>
      pairs(
        sortedSet(
          rules
            .filter(namesManager)
            .map(({ pica, picaLoa }) => `${pica}/${picaLoa === '15' ? '01' : picaLoa}`),
        ),
      ).map(
        ([a, b]) =>
          `The item would have two managers, ${a} and ${b}. A transfer changes all of the losing manager's rules in one LCU.`,
      ),
  ),
  invariant(
    {
      id: 'moe-rule.pica-rule',
      source: vol6('6.3.5.a'),
      code: 'MI',
      summary: "A SICA's rule under level 06, 22 or 23 has its PICA's own rule beside it.",
    },
    (rules) =>
      rules
        .filter((each) => each.sica && hasServiceManager(each))
        .filter(
          ({ pica, picaLoa }) =>
            !rules.some((own) => !own.sica && own.pica === pica && own.picaLoa === picaLoa),
        )
        .map(
          (each) =>
            `Rule ${each.rule} needs the own rule of its PICA, ${each.pica}, on the item or in this transaction.`,
        ),
  ),
  invariant(
    {
      id: 'moe-rule.coding-activity',
      since: 2,
      source: a162('note NP'),
      code: 'MI',
      drn: '2748',
      summary: 'An item management code under level 01 or 02 comes with its coding activity.',
    },
    (rules) =>
      rules
        .filter(({ imc, imca, picaLoa }) => imc && !imca && ['01', '02'].includes(picaLoa))
        .map(
          ({ rule: number, imc = '' }) =>
            `Rule ${number} would have item management code ${imc} without its coding activity. Give imca with imc.`,
        ),
  ),
  rule<RuleProposal>({
    id: 'moe-rule.foreign-sales',
    since: 2,
    source: `${e413('I.4.f')}; ${vol6('6.3.5.g')}`,
    code: 'UV',
    field: 'moeRules',
    summary: 'A rule with PICA level 99 is added only to an item that has no manager.',
    check: ({ change: { added = [] }, outlook }) =>
      added
        .filter(({ picaLoa }) => picaLoa === '99')
        .filter(() => outlook[0]?.[1].some(namesManager))
        .map(({ rule: value }) => ({
          value,
          message: `Rule ${value} is for foreign military sales of an item that has no manager. Add a rule under the item's manager instead.`,
        })),
  }),
  rule<RuleProposal>({
    id: 'moe-rule.center-rule',
    source: vol6('6.3.5.e'),
    code: 'UV',
    field: 'moeRules',
    summary:
      "A center's rule is never beside a SICA's with level 5D, 7D or 9D, nor pending after one.",
    check: (proposal) => {
      const { item, body, change } = proposal;
      const clashes = newProblems(proposal, (rules) =>
        rules.some(isDlaCustomer) ? rules.filter(isCenterRule).map((each) => each.rule) : [],
      );
      const pending = item.pendingRules?.find(
        ({ effectiveDate, added }) =>
          added?.some(isCenterRule) && effectiveDate > (body.effectiveDate ?? ''),
      );
      if (pending && change.added?.some(isDlaCustomer)) {
        return `The center's rule is pending for ${pending.effectiveDate}. Use that date or a later one.`;
      }
      return clashes.map((value) => ({
        value,
        message: `Rule ${value} is for an item with no supported Service. Delete their rules first.`,
      }));
    },
  }),
  rule<RuleProposal>({
    id: 'moe-rule.pending',
    source: e413('I.7'),
    code: 'IV',
    field: 'effectiveDate',
    summary: 'A rule is not added, replaced or deleted ahead of a pending change to it.',
    check: ({ item, body: { effectiveDate: date = '' }, change: { added = [], removed = [] } }) => {
      const numbers = [...added.map((each) => each.rule), ...removed];
      return pendingEffects(item)
        .filter(([{ effectiveDate }]) => effectiveDate > date)
        .flatMap(([{ effectiveDate }, { moeRules, removedRules }]) =>
          [...moeRules, ...removedRules]
            .filter((each) => numbers.includes(each.rule))
            .map(
              (each) =>
                `A change to rule ${each.rule} is pending for ${effectiveDate}. Use that date or a later one.`,
            ),
        );
    },
  }),
];
