import type { SystemRule } from '../../kernel/rule';
import { e413, vol6 } from '../sources';

const action = (id: string, source: string, summary: string): SystemRule => ({
  id: `system.${id}`,
  source,
  summary,
});

/** What the system does by itself when MOE Rules or lines change. */
export const SYSTEM = {
  centerRule: action(
    'center-rule.added',
    `${vol6('6.3.4.a(11) and 6.3.5.f')}; ${e413('I.4.d')}`,
    "The center's rule D--1 replaces the last rule of a Service that DLA supports.",
  ),
  gsaRule: action(
    'gsa-rule.added',
    vol6('6.3.4.a(11)'),
    'G751, G731, B481 or R47A replaces the last rule of a Service that GSA supports.',
  ),
  centerRuleDeleted: action(
    'center-rule.deleted',
    vol6('6.3.5.e'),
    "A SICA's rule with level 5D, 7D or 9D deletes the center's rule.",
  ),
  storageRuleDeleted: action(
    'storage-rule.deleted',
    vol6('6.3.4.a(12)'),
    "A Service's rule deletes its T rule, on the day of processing.",
  ),
  inactiveUser: action(
    'inactive-user.withdrawn',
    vol6('6.3.5.f'),
    "A SICA's inactive phrase code on an item of DLA's deletes its rule.",
  ),
  managersLine: action(
    'managers-line.deleted',
    vol6('6.3.5.g'),
    "A PICA rule with level 22 or 99 deletes the integrated manager's line.",
  ),
  pseudoSource: action(
    'pseudo-source',
    vol6('6.3.6.b'),
    "A transfer deletes the losing integrated manager's line, and its source at DAAS.",
  ),
  supersededLine: action(
    'superseded-line.deleted',
    vol6('6.3.6.b and 6.2.11.k'),
    "A new manager's first line deletes the line of the integrated manager before it.",
  ),
  formerUnit: action(
    'former-unit.dropped',
    vol6('6.2.2.f'),
    'A former unit and its conversion factor leave the line on the first of the next month.',
  ),
  agreement: action(
    'vertical-check',
    vol6('6.2.2.e'),
    "A Service's pending change does not undo what its line has since taken from the manager's.",
  ),
  correction: action(
    'notice.corrected',
    vol6('6.2.11.h and j'),
    'A KIF or KIM is sent again when a later input changes what it said.',
  ),
  adoption: action(
    'adoption.kim',
    vol6('6.2.11.h(2)(a)'),
    "A Service that adopts an item with active manager's CMD gets it in a KIM.",
  ),
  reminder: action(
    'adoption.second-kim',
    vol6('6.3.5.c'),
    'With no CMD 60 days after that KIM, the Service gets another and is listed.',
  ),
};
