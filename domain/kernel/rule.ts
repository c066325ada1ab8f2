import { drnOf } from '../catalog/elements/management-data';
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

/** One error of a KRE or KRU. */
export interface Violation {
  readonly code: string;
  readonly drn?: string;
  readonly field?: string;
  readonly value?: unknown;
  readonly rule: string;
  readonly source: string;
  readonly message: string;
}

export const rule = <Context>(definition: Rule<Context>): Rule<Context> => definition;

export function violation(broken: RuleInfo, finding: Finding): Violation {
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
}

/** Runs every rule, so that the sender learns of all errors at once. */
export function violations<Context>(
  rules: readonly Rule<Context>[],
  context: Context,
): Violation[] {
  const all: Violation[] = [];
  for (const each of rules) {
    const found = each.check(context);
    if (found !== undefined) all.push(...[found].flat().map((one) => violation(each, one)));
  }
  return all;
}
