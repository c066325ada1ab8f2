import { sortedSet } from '../../kernel/values/objects';
import { isForeignActivity } from '../codes/organizations';
import type { MoeRule } from '../model/moe-rule';
import { isForeignRule, isStorageRule } from '../model/rule-kinds';

/**
 * Every PICA, SICA, collaborator and receiver that the rules name. Storage activities are left out,
 * because they are told by KAT (vol. 6, 6.3.4.b).
 */
export const activitiesOn = (rules: readonly MoeRule[]): string[] =>
  sortedSet(
    rules
      .filter(({ rule }) => !isStorageRule(rule))
      .flatMap(({ pica, sica, collaborators = [], receivers = [] }) => [
        pica,
        sica,
        ...collaborators,
        ...receivers,
      ]),
  );

/**
 * The same without foreign governments, which hear nothing of pending changes or of T rules (vol.
 * 6, 6.2.11.c(1) and 6.3.4.b).
 */
export const domesticActivitiesOn = (rules: readonly MoeRule[]): string[] =>
  activitiesOn(rules.filter((rule) => !isForeignRule(rule))).filter(
    (activity) => !isForeignActivity(activity),
  );

export const storageActivitiesOn = (rules: readonly MoeRule[]): string[] =>
  sortedSet(rules.filter(({ rule }) => isStorageRule(rule)).map(({ rule }) => rule.slice(1, 3)));
