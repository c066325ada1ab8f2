// The future file holds changes, so a transaction also alters the lines of later dates.
import { rule } from '../../../../kernel/rule';
import type { Item } from '../../../model/item';
import { type CmdLine, lineName } from '../../../model/line';
import { currentLine, type PendingEntry, pendingOn } from '../../../model/line-schedule';
import { vol6 } from '../../../sources';
import { itemOn } from '../../../timeline/item-on';
import { takesEffectOn } from '../submission';
import { adviceFlaws } from './acquisition-advice';
import type { SubmissionContext } from './context';
import { unitFlaws } from './unit-of-issue';

interface ResultContext extends SubmissionContext {
  /** The item today, if the transaction is approved. */
  readonly approved: Item;
}

/** What the rules about a line's form would find in it. */
const flawsOf = ({ item, standing }: ResultContext, line: CmdLine | undefined): string[] =>
  line ? [...unitFlaws(item, line), ...(standing.role === 'dla' ? adviceFlaws(line) : [])] : [];

/** Whether the entry gives a price, and does not say for which unit. */
const givesPriceAlone = ({ changes }: PendingEntry): boolean => {
  const stated = changes.flatMap(({ change, generatedBy }) =>
    generatedBy || change.kind === 'delete'
      ? []
      : ((change.kind === 'amend' ? change.set : change.cmd) ?? []),
  );
  return (
    stated.some(({ unitPrice }) => unitPrice) && !stated.some(({ unitOfIssue }) => unitOfIssue)
  );
};

function newFlaws(context: ResultContext, entry: PendingEntry): string[] {
  const [without, withIt] = [context.item, context.approved].map((item) =>
    currentLine(itemOn(item, entry.effectiveDate), entry),
  );
  const old = flawsOf(context, without);
  const isMispriced =
    without && withIt && without.unitOfIssue !== withIt.unitOfIssue && givesPriceAlone(entry);
  return [
    ...flawsOf(context, withIt).filter((each) => !old.includes(each)),
    ...(isMispriced ? ['a price that was given for another unit'] : []),
  ];
}

export const LATER_DATES = rule<ResultContext>({
  id: 'cmd.result.later-dates',
  since: 2,
  source: vol6('6.2.12.g(2)'),
  code: 'UV',
  field: 'cmd',
  summary:
    'A change leaves its line in good form on every later date for which a change is pending.',
  check: (context) =>
    context.proposals
      .flatMap(({ key }) => pendingOn(context.item, key))
      .filter(({ effectiveDate }) => effectiveDate > takesEffectOn(context))
      .flatMap((entry) =>
        newFlaws(context, entry).map(
          (flaw) =>
            `With the change that is pending for ${entry.effectiveDate}, line ${lineName(entry)} would have ${flaw}. Send this for that date or a later one.`,
        ),
      ),
});
