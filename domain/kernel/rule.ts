import { anyValue, text } from './element';
import { group, required, type ValueOf } from './shape';
import { compact } from './values/objects';

/** What the registry, the docs and an error say about a rule. */
export interface RuleInfo {
  readonly id: string;
  /** The manual and paragraph. */
  readonly source: string;
  /** The return code. */
  readonly code: string;
  readonly summary: string;
  readonly field?: string;
  /** Where it is not the field's own. */
  readonly drn?: string;
  /** A transaction that breaks it is approved all the same, with a warning in place of an error. */
  readonly warns?: true;
  /** The first rule set that had it, so that no earlier decision is said to have passed it. */
  readonly since?: number;
}

/** Something that the system does by itself. It returns nothing, so it has no code. */
export type SystemRule = Omit<RuleInfo, 'code'> & { readonly code?: string };

/** What a rule found wrong. The message says what to do about it. */
export type Finding =
  string | { readonly message: string; readonly field?: string; readonly value?: unknown };

const detailsOf = (finding: Finding): Exclude<Finding, string> =>
  typeof finding === 'string' ? { message: finding } : finding;

export interface Rule<Context> extends RuleInfo {
  readonly check: (context: Context) => Finding | readonly Finding[] | undefined;
}

export const VIOLATION = group(
  {
    code: required(text('return code', 'IV')),
    drn: text('DRN of the element at fault', '2128'),
    field: text('field at fault', 'effectiveDate'),
    value: anyValue('value that was given', '2027-04-01'),
    rule: required(text('id of the rule', 'cmd.effective-date.window')),
    source: required(text('manual and paragraph', 'DoD 4100.39-M vol. 6, 6.2.12.e')),
    message: required(
      text(
        'message',
        "2027-04-01 is 86 days away; a manager's change needs 48 to 78. Use 2027-03-01.",
      ),
    ),
  },
  { title: 'Error' },
);

/** One error in an input, with the rule that it breaks. */
export type Violation = ValueOf<typeof VIOLATION>;

export const WARNING = group(
  {
    rule: required(text('id of the rule', 'identification.pmic')),
    field: text('field that it is about', 'pmic'),
    message: required(text('message', 'The item has no precious metals indicator code.')),
    source: required(text('manual and paragraph', 'DLAM 4140.2 app. A-162, note VM')),
  },
  { title: 'Warning' },
);

/** Something in an approved input that its sender should look at. */
export type Warning = ValueOf<typeof WARNING>;

export const rule = <Context>(definition: Rule<Context>): Rule<Context> => definition;

/** What the rules that only warn have found. `violations` runs the others. */
export const warnings = <Context>(rules: readonly Rule<Context>[], context: Context): Warning[] =>
  rules
    .filter(({ warns }) => warns)
    .flatMap(({ id, field: usual, source, check }) =>
      [check(context) ?? []].flat().map((finding) => {
        const { field = usual, message } = detailsOf(finding);
        return compact({ rule: id, field, message, source });
      }),
    );

export interface RuleChecker {
  readonly violation: (broken: RuleInfo, finding: Finding) => Violation;
  /** Runs every rule but those that only warn, so that the sender learns of all errors at once. */
  readonly violations: <Context>(rules: readonly Rule<Context>[], context: Context) => Violation[];
}

/** `drnOf` is a context's dictionary: it gives the Data Record Number that an error cites for a field. */
export function ruleChecker(drnOf: (field: string) => string | undefined): RuleChecker {
  const violation: RuleChecker['violation'] = (broken, finding) => {
    const found = detailsOf(finding);
    const field = found.field ?? broken.field;
    return compact({
      code: broken.code,
      drn: broken.drn ?? (field && drnOf(field)),
      field,
      value: found.value,
      rule: broken.id,
      source: broken.source,
      message: found.message,
    });
  };
  return {
    violation,
    violations(rules, context) {
      const all: Violation[] = [];
      for (const each of rules) {
        const found = each.warns ? undefined : each.check(context);
        if (found !== undefined) all.push(...[found].flat().map((one) => violation(each, one)));
      }
      return all;
    },
  };
}
