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
}

/** Something that the system does by itself. It returns nothing, so it has no code. */
export type SystemRule = Omit<RuleInfo, 'code'> & { readonly code?: string };

/** What a rule found wrong. The message says what to do about it. */
export type Finding =
  string | { readonly message: string; readonly field?: string; readonly value?: unknown };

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

export const rule = <Context>(definition: Rule<Context>): Rule<Context> => definition;

export interface RuleChecker {
  readonly violation: (broken: RuleInfo, finding: Finding) => Violation;
  /** Runs every rule, so that the sender learns of all errors at once. */
  readonly violations: <Context>(rules: readonly Rule<Context>[], context: Context) => Violation[];
}

/** `drnOf` is a context's dictionary: it gives the Data Record Number that an error cites for a field. */
export function ruleChecker(drnOf: (field: string) => string | undefined): RuleChecker {
  const violation: RuleChecker['violation'] = (broken, finding) => {
    const found = typeof finding === 'string' ? { message: finding } : finding;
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
        const found = each.check(context);
        if (found !== undefined) all.push(...[found].flat().map((one) => violation(each, one)));
      }
      return all;
    },
  };
}
