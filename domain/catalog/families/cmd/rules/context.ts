import type { Facts } from '../../../../kernel/facts';
import type { Violation } from '../../../../kernel/rule';
import type { Header } from '../../../intake/header';
import { compact } from '../../../../kernel/values/objects';
import type { Item } from '../../../model/item';
import type { Proposal, Submission } from '../proposal';
import { type CmdRequest, givesWholeLine, type SubmittedField } from '../body';
import type { Standing } from '../../../model/standing';

export interface RequestContext {
  readonly header: Header;
  readonly request: CmdRequest;
  readonly item: Item;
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
  const { dic, stated, unreadable } = submission.request;
  const touches = (...fields: SubmittedField[]): boolean =>
    proposal.proposed !== undefined &&
    fields.some((field) => givesWholeLine(dic) || stated.includes(field)) &&
    !fields.some((field) => unreadable.includes(field));
  return { touches, ...submission, ...proposal };
}

/** A return names the value as well as the element (segment Q, vol. 6, 6.2.11.l). */
export function withSubmittedValue(error: Violation, request: CmdRequest): Violation {
  const { effectiveDate, mac, priceValidation, cmd } = request;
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
