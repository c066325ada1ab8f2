import type { Facts } from '../../../../kernel/facts';
import type { Violation } from '../../../../kernel/rule';
import { compact } from '../../../../kernel/values/objects';
import type { ItemHeader } from '../../../model/header';
import type { Item } from '../../../model/item';
import type { Standing } from '../../../model/standing';
import { type CmdBody, givesWholeLine, type SubmittedField } from '../body';
import type { Proposal } from '../proposal';
import type { Submission } from '../submission';

export interface BodyContext {
  readonly header: ItemHeader;
  readonly body: CmdBody;
  readonly item: Item;
  /** The item at the end of the effective date. */
  readonly then: Item;
  readonly standing?: Standing;
  readonly facts: Facts;
}

export interface SubmissionContext extends Submission {
  readonly proposals: readonly Proposal[];
}

export interface LineContext extends Submission, Proposal {
  /**
   * Whether the transaction touches any of these elements, and all of them could be read. A rule
   * asks this first, so that an old flaw in an imported line blocks no unrelated change.
   */
  readonly touches: (...fields: SubmittedField[]) => boolean;
}

export function lineContext(submission: Submission, proposal: Proposal): LineContext {
  const { dic, stated, unreadable } = submission.body;
  const touches = (...fields: SubmittedField[]): boolean =>
    proposal.proposed !== undefined &&
    fields.some((field) => givesWholeLine(dic) || stated.includes(field)) &&
    !fields.some((field) => unreadable.includes(field));
  return { touches, ...submission, ...proposal };
}

/** A return names the value as well as the element (segment Q, vol. 6, 6.2.11.l). */
export function withSubmittedValue(error: Violation, body: CmdBody): Violation {
  const { effectiveDate, mac, priceValidation, cmd } = body;
  const submitted = new Map<string | undefined, unknown>(
    Object.entries({
      ...cmd,
      effectiveDate,
      priceValidation,
      mac: mac === 'blank' ? undefined : mac,
    }),
  );
  const { code, drn, field, value = submitted.get(field), ...explanation } = error;
  return compact({ code, drn, field, value, ...explanation });
}
