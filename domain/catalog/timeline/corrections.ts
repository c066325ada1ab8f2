// An input can change a date of which others have had notice. They are then told again.
// Nothing remembers what was said: it is what the timeline said before the input.
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { submitterOf } from '../../kernel/values/dcn';
import { same, sortedSet } from '../../kernel/values/objects';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { sameLine } from '../model/line';
import { dcnsOf, isEntry, type PendingEntry } from '../model/line-schedule';
import { KIF, KIM } from '../model/outputs/notices';
import { isOutput, type OutputEvent } from '../model/outputs/output';
import { pendingEffects } from '../model/rule-schedule';
import { managerOf } from '../model/standing';
import { SYSTEM } from '../model/system-rules';
import { changesUnit, lineNotice, type LineStep, rollUpRecipients } from '../notices/line-notices';
import { otherManagers, serviceCenter } from '../notices/line-routing';
import { pendingRulesNotice } from '../notices/rule-notices';
import { itemOn } from './item-on';
import { kimsAhead, stepAhead } from './notices-ahead';
import { callsForKim, withAudienceOn } from './roll-up';

interface Change {
  /** The item before the input, and after it. */
  readonly before: Item;
  readonly after: Item;
  /** The input's own outputs. Whoever they tell needs no correction. */
  readonly sent: readonly OutputEvent[];
  readonly today: CalendarDate;
}

const stillPending = (item: Item, entry: PendingEntry): PendingEntry | undefined =>
  item.pending.find((each) => isEntry(each, entry, entry.effectiveDate));

/** Those who have just had this kind of notice of the entry, or word that it is withdrawn. */
function toldOf({ sent }: Change, entry: PendingEntry, dic: string): string[] {
  const dcns: readonly unknown[] = dcnsOf(entry.changes);
  const concerns = (output: OutputEvent): boolean => {
    if ('withdrawn' in output.data)
      return [output.data.withdrawn].flat().some((dcn) => dcns.includes(dcn));
    if (output.type !== dic || !(KIF.is(output) || KIM.is(output))) return false;
    const { data } = output;
    return (
      'cmd' in data &&
      data.effectiveDate === entry.effectiveDate &&
      [data.cmd, data.serviceCmd].some((line) => sameLine(entry, line))
    );
  };
  return sent.filter(concerns).flatMap(({ data }) => data.to);
}

/** Everyone who has had a KIF for one of the entry's changes. */
function kifRecipients(item: Item, entry: PendingEntry, step: LineStep): string[] {
  const then = itemOn(item, entry.effectiveDate);
  return sortedSet(
    entry.changes.flatMap(({ dcn, generatedBy, mac }) =>
      dcn && !generatedBy
        ? [
            submitterOf(dcn),
            serviceCenter(then, entry.moe, mac, false),
            ...(changesUnit(step) && !managerOf(then) ? otherManagers(then, entry) : []),
          ]
        : [],
    ),
  );
}

function correctKif(change: Change, entry: PendingEntry): OutputEvent[] {
  const { before, after, today } = change;
  const [was, is] = [
    stepAhead(before, entry),
    stepAhead(after, stillPending(after, entry) ?? entry),
  ];
  if (same(was.after, is.after)) return [];
  const told = toldOf(change, entry, KIF.dic);
  const to = kifRecipients(before, entry, was).filter((each) => !told.includes(each));
  return lineNotice(KIF, to, after, { ...is, before: is.before ?? was.after }, today);
}

/** Those who get KIMs today and will not on the entry's date. They may have had its roll-up. */
function leaving(item: Item, entry: PendingEntry): string[] {
  const step = stepAhead(item, entry);
  const staying = rollUpRecipients(withAudienceOn(item, entry.effectiveDate), step);
  return rollUpRecipients(item, step).filter((activity) => !staying.includes(activity));
}

function correctKims(change: Change, entry: PendingEntry): OutputEvent[] {
  const { before, after, today } = change;
  if (!entry.rolledUp || !callsForKim(before, entry)) return [];
  const said = kimsAhead(before, entry, today, leaving(before, entry));
  const content = ({ data }: (typeof said)[number]): unknown[] => [
    data.cmd,
    data.deleted,
    data.indicator === 'I',
    data.serviceCmd,
  ];
  const told = toldOf(change, entry, KIM.dic);
  const now = stillPending(after, entry) ?? entry;
  const knows = (activity: string, kim: (typeof said)[number]): boolean =>
    told.includes(activity) ||
    said.some((old) => old.data.to.includes(activity) && same(content(old), content(kim)));
  const recipients = said.flatMap(({ data }) => data.to);
  return kimsAhead(after, now, today, recipients).flatMap((kim) => {
    const to = kim.data.to.filter((activity) => !knows(activity, kim));
    return to.length > 0 ? KIM.of({ ...kim.data, to }) : [];
  });
}

/** A pending change of MOE Rules gives complete rules, which an earlier-dated change can alter. */
function correctRuleKifs({ before, after, today }: Change): OutputEvent[] {
  const said = pendingEffects(before);
  return pendingEffects(after).flatMap(([pending, effect]) =>
    said.some(([old, was]) => old === pending && !same(was, effect))
      ? pendingRulesNotice(after, pending, pending.effectiveDate, effect, today)
      : [],
  );
}

/** The KIFs and KIMs that put right what an input has made untrue. */
export function corrections(
  before: Item,
  after: Item,
  events: readonly ItemEvent[],
  today: CalendarDate,
): OutputEvent[] {
  if (before === after) return [];
  const change = { before, after, sent: events.filter(isOutput), today };
  return [
    ...correctRuleKifs(change),
    ...before.pending.flatMap((entry) => [
      ...correctKif(change, entry),
      ...correctKims(change, entry),
    ]),
  ].map(({ type, data }) => ({ type, data: { ...data, generatedBy: SYSTEM.correction.id } }));
}
