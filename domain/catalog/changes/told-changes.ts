// All that an item's history tells of changes: those that were made, announced and withdrawn.
import type { LoggedEvent } from '../../kernel/log';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import { same } from '../../kernel/values/objects';
import type { Niin } from '../../kernel/values/stock-number';
import type { ItemChange, ItemEvent } from '../model/events';
import { evolve } from '../model/fold';
import { isAssigned, type Item, nsnOf, unassigned } from '../model/item';
import { isOutput } from '../model/outputs/output';
import { effectiveDateOf } from '../timeline/as-of';
import { comingChanges, keyOfChange } from './coming-changes';
import { causeOf, type DatedChange, newsBetween } from './element-changes';
import { editionDateOf, isLoading, type Step } from './loading';

export interface ToldChange {
  readonly change: DatedChange;
  readonly state: 'made' | 'announced' | 'withdrawn';
  /** The day on which the catalog learned of it. An extract may tell of a change long after its date. */
  readonly recordedOn: CalendarDate;
  /** The event that tells it, and its place among that event's changes. Neither ever moves. */
  readonly event: LoggedEvent<ItemChange>;
  readonly place: number;
}

type Telling = Omit<ToldChange, 'place'>;

export const isHold = ({ type }: ItemEvent): boolean =>
  type === 'ItemHeld' || type === 'ItemReleased';

/** The steps of each append. Two appends to one stream never share a `recordedAt`. */
function appendsIn(niin: Niin, history: readonly LoggedEvent<ItemEvent>[]): Step[][] {
  const appends = new Map<string, Step[]>();
  let before = unassigned(niin);
  for (const event of history) {
    if (isOutput(event) || isHold(event)) continue;
    const step = { event, before, after: evolve(before, event) };
    const { recordedAt } = event.metadata;
    if (isAssigned(step.after)) appends.set(recordedAt, [...(appends.get(recordedAt) ?? []), step]);
    before = step.after;
  }
  return [...appends.values()];
}

/** A reinstatement empties the record and builds it again, which counts as one step. */
function withReinstatementJoined(steps: readonly Step[]): readonly Step[] {
  const at = steps.findIndex(({ event }) => event.type === 'ItemReinstated');
  const [first, last] = [steps[at], steps.at(-1)];
  return first && last ? [...steps.slice(0, at), { ...first, after: last.after }] : steps;
}

const recordedOnOf = (event: LoggedEvent<ItemChange>): CalendarDate =>
  editionDateOf(event) ?? event.data.date;

function made({ event, before, after }: Step): Telling[] {
  const recordedOn = recordedOnOf(event);
  const isNew = !isAssigned(before);
  const effectiveDate = (isNew ? undefined : effectiveDateOf(event)) ?? recordedOn;
  const { cause } = event.metadata;
  const news = isNew ? [{ field: 'nsn', new: nsnOf(after) }] : newsBetween(before, after);
  return news.map((each) => {
    const named = causeOf(each.field, event, before);
    const dcns = named.dcns.length === 0 && 'dcn' in cause && cause.dcn ? [cause.dcn] : named.dcns;
    const change = { ...each, effectiveDate, ...named, dcns };
    return { change, state: 'made', recordedOn, event };
  });
}

/** A new item is one change. Dated rows of its own past, which an extract may have, are old news. */
const madeAtFirst = (step: Step): Telling[] =>
  isAssigned(step.before)
    ? made(step)
        .filter(({ change }) => change.old !== undefined && effectiveDateOf(step.event))
        .map((told) => ({ ...told, recordedOn: told.change.effectiveDate }))
    : made(step);

const byKey = (changes: readonly DatedChange[]): Map<string, DatedChange> =>
  new Map(changes.map((change) => [keyOfChange(change), change]));

/**
 * An item's changes in the order of its history. An announcement is left out once the change has
 * been made, altered or withdrawn, so each change is there once, as it now stands.
 */
export function toldChanges(
  niin: Niin,
  history: readonly LoggedEvent<ItemEvent>[],
): { item: Item; changes: ToldChange[] } {
  const appends = appendsIn(niin, history);
  const creation = appends[0]?.[0]?.event;
  const firstEdition = creation && editionDateOf(creation);
  const all: ToldChange[] = [];
  const lastWord = new Map<string, ToldChange>();
  let [item, expected] = [unassigned(niin), byKey([])];
  for (const steps of appends) {
    const last = steps.at(-1);
    if (!last) continue;
    const told = withReinstatementJoined(steps)
      .filter((step) => !isAssigned(step.before) || !isLoading(step, firstEdition))
      .flatMap(steps === appends[0] ? madeAtFirst : made);
    const [done, coming] = [
      byKey(told.map(({ change }) => change)),
      byKey(comingChanges(last.after)),
    ];
    const word = { event: last.event, recordedOn: recordedOnOf(last.event) };
    for (const [key, change] of coming)
      if (!same(change, expected.get(key))) told.push({ change, state: 'announced', ...word });
    for (const [key, change] of expected)
      if (!coming.has(key) && !done.has(key)) told.push({ change, state: 'withdrawn', ...word });
    for (const [place, telling] of told.entries()) {
      const each = { ...telling, place };
      all.push(each);
      lastWord.set(keyOfChange(each.change), each);
    }
    [item, expected] = [last.after, coming];
  }
  const stands = (each: ToldChange): boolean =>
    each.state === 'made' || lastWord.get(keyOfChange(each.change)) === each;
  return { item, changes: all.filter(stands) };
}

/**
 * Whether a change belongs to a period, ends included. One that the catalog learned of late belongs
 * to every day from its date until then, so that it is found among the changes of its extract.
 */
export function fallsIn(
  { change: { effectiveDate }, recordedOn }: ToldChange,
  since: CalendarDate | undefined,
  until: CalendarDate | undefined,
): boolean {
  return (
    (!since || later(effectiveDate, recordedOn) >= since) && (!until || effectiveDate <= until)
  );
}
