import { codes } from '../../kernel/code-table';
import { MOE_OF_RULE_PREFIX } from '../codes/organizations';
import type { CalendarDate } from '../../kernel/values/calendar-date';

/** Records that an organization manages or uses an item (DLAM 4140.2 app. E-413 P, I.4.c). */
export interface MoeRule {
  readonly rule: string;
  readonly moe?: string;
  /** The primary inventory control activity, which manages the item, and its authority. */
  readonly pica: string;
  readonly picaLoa: string;
  /** The secondary inventory control activity, which the PICA supports, and its authority. */
  readonly sica?: string;
  readonly sicaLoa?: string;
  /** Other activities that may submit for the rule's owner. */
  readonly submitters?: readonly string[];
  readonly collaborators?: readonly string[];
  readonly receivers?: readonly string[];
  /** The Service's materiel management code, on which its generated line depends (app. 6-2-D). */
  readonly miltMmc?: string;
  readonly assigned?: CalendarDate;
  readonly amc?: string;
  readonly amsc?: string;
  readonly nimsc?: string;
  readonly imc?: string;
  readonly imca?: string;
}

/** Levels of authority of a PICA. */
export const LOA = {
  dla: codes('01 15'),
  gsa: codes('02'),
  serviceManager: codes('06 23'),
  leadService: codes('22'),
  gsaCivil: codes('11'),
  veterans: codes('12'),
  /** Manages the item for itself alone. */
  nonintegrated: codes('26 48 99'),
};

const WHOLESALE = [...LOA.dla, ...LOA.gsa, ...LOA.serviceManager, ...LOA.leadService];

/** Whether the rule's PICA is an integrated manager or a Lead Service. */
export const namesManager = (rule: MoeRule): boolean => WHOLESALE.includes(rule.picaLoa);

/** The organization whose rule this is. */
export const moeOf = (rule: MoeRule): string | undefined =>
  rule.moe ?? MOE_OF_RULE_PREFIX.get(rule.rule.charAt(0));
