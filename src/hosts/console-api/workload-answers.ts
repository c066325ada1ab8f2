import { EFFECTIVE_DATE } from '../../../domain/catalog/elements/header';
import type { Output } from '../../../domain/catalog/registry';
import { CURSOR } from '../../../domain/kernel/cursor';
import { date, standIn, text, whole } from '../../../domain/kernel/element';
import { ANY_OUTPUT } from '../../../domain/kernel/output';
import { described, group, list, required, type ValueOf } from '../../../domain/kernel/shape';
import { pageFields } from '../../../projections/kernel/paging';
import { SUSPENSE_ENTRY } from '../../contexts/catalog/suspense/suspense-view';

/** What there is for one effective date. */
export const MONTH = group({
  effectiveDate: required(EFFECTIVE_DATE),
  pending: required(whole('pending changes', 2)),
  rollUpsDue: required(whole('roll-ups that are due', 1)),
  rollUpsSent: required(whole('roll-ups that were sent', 1)),
  rollUpDate: date('day on which the first that is due goes out', '2027-01-15'),
});

export type Month = ValueOf<typeof MONTH>;

export const REJECTS = group({
  ...pageFields(SUSPENSE_ENTRY),
  total: required(whole('rejects', 3)),
  unanswered: required(
    described(
      whole('unanswered rejects', 1),
      'They have waited 15 days or more, and are on the F-307 listing.',
    ),
  ),
});

export type Rejects = ValueOf<typeof REJECTS>;

export const LATEST = group({
  ...pageFields(standIn<Output>(ANY_OUTPUT)),
  end: required(
    described(
      CURSOR,
      'The end of the log. The stream from here on has the outputs that are newer than any page.',
    ),
  ),
  cards: list(text('card', ''), {
    description:
      'A package for each output and recipient, or a line from # on that says why there is none.',
  }),
});

export type Latest = ValueOf<typeof LATEST>;
