import { type Caller, maySee } from '../../kernel/access/caller';
import { isObject, sortedSet } from '../../kernel/values/objects';
import { CLASSIFIED } from '../codes/niin-status';
import type { ItemEvent } from './events';
import { evolveAll } from './fold';
import { type Item, unassigned } from './item';
import { STATUS_OF_ANSWER } from './outputs/answers';
import { isOutput } from './outputs/output';

/**
 * The activities that the item's MOE Rules name, including pending rules. An item with no rules
 * counts those of its last manager.
 */
export const recordedActivities = ({
  moeRules,
  formerRules = [],
  pendingRules = [],
}: Item): string[] =>
  sortedSet(
    [
      ...(moeRules.length > 0 ? moeRules : formerRules),
      ...pendingRules.flatMap(({ added = [] }) => added),
    ].flatMap((rule) => [
      rule.pica,
      rule.sica,
      ...(rule.submitters ?? []),
      ...(rule.collaborators ?? []),
      ...(rule.receivers ?? []),
    ]),
  );

export const isOpenTo = (item: Item, activity: string): boolean =>
  !item.classified || recordedActivities(item).includes(activity);

/** A security-classified item gives its data only to those who are recorded on it. */
export const maySeeItem = (caller: Caller, item: Item): boolean =>
  !item.classified || maySee(caller, recordedActivities(item));

/** Stands in for a fact about a classified item, when the submitter is not recorded on the item. */
export const WITHHELD = { withheld: true } as const;

export type Withheld = typeof WITHHELD;

export const isWithheld = (value: unknown): value is Withheld =>
  isObject(value) && value.withheld === true;

/**
 * All that an outsider may know of a classified item: its NIIN, and that it is classified
 * (Provisioning screening manual, 3.250.3). A rule that is given only this can reveal no more.
 */
const withheldItem = ({ niin }: Item): Item => ({
  ...unassigned(niin),
  status: CLASSIFIED,
  classified: true,
  ...WITHHELD,
});

export const asSeenBy = (activity: string, item: Item): Item =>
  isOpenTo(item, activity) ? item : withheldItem(item);

export const asSeenByCaller = (caller: Caller, item: Item): Item =>
  maySeeItem(caller, item) ? item : withheldItem(item);

/**
 * Narrows a classified item's notices to the activities that are recorded on it, before or after
 * the events. A notice with no recipient left is dropped. Answers always reach the submitter.
 */
export function restrictRecipients(before: Item, events: ItemEvent[]): ItemEvent[] {
  const mayBeClassified = before.classified ?? events.some(({ type }) => type === 'ItemIdentified');
  const after = mayBeClassified ? evolveAll(before, events) : before;
  if (!after.classified) return events;
  const recorded = [before, after].flatMap(recordedActivities);
  return events.flatMap((event) => {
    if (!isOutput(event) || event.type in STATUS_OF_ANSWER) return event;
    const { type, data } = event;
    const to = data.to.filter((activity) => recorded.includes(activity));
    return to.length > 0 ? { type, data: { ...data, to } } : [];
  });
}
