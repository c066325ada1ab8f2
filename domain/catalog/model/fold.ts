// How an item's events make its state.
import type { Aggregate } from '../../kernel/event';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import { omit } from '../../kernel/values/objects';
import type { Fsc, Niin } from '../../kernel/values/stock-number';
import { CLASSIFIED, isCancelled } from '../codes/niin-status';
import { withDetails } from './details';
import type { ItemChange, ItemEvent } from './events';
import { type Identity, type Item, unassigned } from './item';
import {
  type CmdLine,
  compareLines,
  keyOf,
  type LineKey,
  sameLine,
  withoutFormerUnit,
} from './line';
import { type ChangeOrigin, isEntry, lineOn, type PendingEntry, schedule } from './line-schedule';
import { moeOf } from './moe-rule';
import { isOutput } from './outputs/output';
import type { AwaitedCmd } from './pending';
import { scheduleRules, withRules } from './rule-schedule';
import { withReferences } from './segments';
import { independentLines } from './standing';
import { isAnnualPrice } from './surcharge';

export function evolve(item: Item, event: ItemEvent): Item {
  if (isOutput(event)) return item;
  const isHold = event.type === 'ItemHeld' || event.type === 'ItemReleased';
  if (isHold) return { ...item, ...changedBy(item, event) };
  return { ...item, ...changedBy(item, event), changedOn: later(event.data.date, item.changedOn) };
}

export const evolveAll = (item: Item, events: readonly ItemEvent[]): Item =>
  events.reduce(evolve, item);

/** Joins the events of several stages. Each stage sees the item as the earlier ones left it. */
export const inTurn = (
  item: Item,
  stages: readonly ((now: Item) => readonly ItemEvent[])[],
): ItemEvent[] =>
  stages.reduce<ItemEvent[]>((events, stage) => [...events, ...stage(evolveAll(item, events))], []);

export const catalogItem: Aggregate<Item, ItemEvent> = {
  category: 'item',
  initial: (niin) => unassigned(niin as Niin),
  evolve,
  snapshotVersion: 5,
};

const nonEmpty = <T>(list: T[] | undefined): T[] | undefined => (list?.length ? list : undefined);

/** Status S classifies an item, and only another status that is no cancellation declassifies it. */
function identify(
  item: Item,
  identity: Partial<Identity>,
  cleared: readonly (keyof Identity)[] = [],
): Partial<Item> {
  const { status } = identity;
  const changed = {
    ...Object.fromEntries(cleared.map((field) => [field, undefined])),
    ...identity,
  };
  if (status === CLASSIFIED) return { ...changed, classified: true };
  const isOpened = item.classified && status !== undefined && !isCancelled(status);
  return isOpened ? { ...changed, classified: undefined } : changed;
}

const reclassified = ({ fsc, formerClasses = [] }: Item, to: Fsc): Partial<Item> => ({
  fsc: to,
  formerClasses: [...formerClasses, ...(fsc ? [fsc] : [])].filter((each) => each !== to),
  classChange: undefined,
});

function withdraw(item: Item, withdrawn: readonly Dcn[], priceOnly = false): Partial<Item> {
  const isNamed = ({ dcn }: ChangeOrigin): boolean => dcn !== undefined && withdrawn.includes(dcn);
  const stays = (change: ChangeOrigin): boolean =>
    !isNamed(change) || (priceOnly && !isAnnualPrice(change));
  return {
    pending: item.pending
      .map((entry) => ({ ...entry, changes: entry.changes.filter(stays) }))
      .filter(({ changes }) => changes.length > 0),
    pendingRules: nonEmpty(item.pendingRules?.filter(stays)),
    surcharge: item.surcharge && !isNamed(item.surcharge) ? item.surcharge : undefined,
    cancellation: item.cancellation && stays(item.cancellation) ? item.cancellation : undefined,
  };
}

function emptied(item: Item): Partial<Item> {
  const dropped = Object.keys(
    omit(item, 'fsc', 'formerClasses', 'status', 'classified', 'niinAssigned'),
  );
  return {
    ...Object.fromEntries(dropped.map((field) => [field, undefined])),
    ...unassigned(item.niin),
  };
}

/** The item's lines, and which of them the other managers must follow to a new unit. */
function withLines(item: Item, lines: CmdLine[], recorded?: CmdLine): Partial<Item> {
  const leader = item.unitLeader ?? (recorded?.formerUnitOfIssue ? keyOf(recorded) : undefined);
  if (!leader) return { lines };
  const managers = independentLines({ ...item, lines });
  const unit = managers.find((line) => sameLine(line, leader))?.unitOfIssue;
  const isAwaited = unit && managers.some(({ unitOfIssue }) => unitOfIssue !== unit);
  return { lines, unitLeader: isAwaited ? leader : undefined };
}

function changedBy(item: Item, { type, data }: ItemChange): Partial<Item> {
  const without = (key: LineKey): CmdLine[] => item.lines.filter((line) => !sameLine(line, key));
  const stillPending = (key: LineKey, date?: CalendarDate): PendingEntry[] =>
    item.pending.filter((entry) => !(date && isEntry(entry, key, date)));
  const awaitedBut = (moe: string): AwaitedCmd[] | undefined =>
    nonEmpty(item.awaited?.filter((each) => each.moe !== moe));

  switch (type) {
    case 'ItemIdentified':
      return identify(item, data.identity, data.cleared);
    case 'ReferencesChanged':
      return { references: nonEmpty(withReferences(item.references, data.recorded, data.removed)) };
    case 'StandardizationChanged':
      return { standardization: data.standardization };
    case 'CharacteristicsChanged':
      return { characteristics: data.characteristics };
    case 'FreightChanged':
      return { freight: data.freight };
    case 'DetailsChanged':
      return { details: withDetails(item.details, data.details) };
    case 'MoeRulesScheduled':
      return { pendingRules: scheduleRules(item, data) };
    case 'MoeRulesChanged': {
      const changed = withRules(item, data.recorded, data.removed);
      return {
        ...changed,
        pendingRules: data.due ? nonEmpty(item.pendingRules?.slice(1)) : item.pendingRules,
        awaited: nonEmpty(
          item.awaited?.filter(({ moe }) =>
            changed.moeRules.some((rule) => rule.sica && moeOf(rule) === moe),
          ),
        ),
      };
    }
    case 'CmdScheduled':
      return { pending: schedule(item.pending, data, data.date), awaited: awaitedBut(data.moe) };
    case 'CmdRolledUp':
      return {
        pending: item.pending.map((entry) =>
          isEntry(entry, data, data.effectiveDate)
            ? { ...entry, rolledUp: true, served: data.served }
            : entry,
        ),
      };
    case 'CmdRecorded':
      return {
        ...withLines(item, [...without(data.cmd), data.cmd].sort(compareLines), data.cmd),
        pending: stillPending(data.cmd, data.due && data.cmd.effectiveDate),
        awaited: awaitedBut(data.cmd.moe),
      };
    case 'CmdDeleted':
      return {
        ...withLines(item, without(data)),
        pending: data.generatedBy
          ? item.pending.filter((entry) => !sameLine(entry, data))
          : stillPending(data, data.due && data.effectiveDate),
      };
    case 'FormerUnitDropped':
      return {
        lines: item.lines.map((line) => (sameLine(line, data) ? withoutFormerUnit(line) : line)),
      };
    case 'ChangesWithdrawn':
      return withdraw(item, data.withdrawn, data.priceOnly);
    case 'CmdAwaited':
      return { awaited: [...(awaitedBut(data.moe) ?? []), data] };
    case 'CmdOverdue':
      return {
        awaited: item.awaited?.map((each) =>
          each.moe === data.moe ? { ...each, overdueOn: data.date } : each,
        ),
      };
    case 'SurchargeAccepted': {
      const { unitOfIssue } = lineOn(item, data.line, data.effectiveDate) ?? {};
      return { surcharge: { ...data, unitOfIssue } };
    }
    case 'SurchargeAnnounced':
      return { surcharge: item.surcharge && { ...item.surcharge, announced: true } };
    case 'SurchargeReturned':
      return {};
    case 'ClassChangeScheduled':
      return { classChange: omit(data, 'date') };
    case 'ClassChanged':
      return reclassified(item, data.fsc);
    case 'CancellationScheduled':
      return { cancellation: omit(data, 'date') };
    case 'ItemCancelled': {
      const { status, replacementNiin, replacementNsn } = data;
      return {
        status,
        replacementNiin,
        replacementNsn,
        cancellation: undefined,
        awaited: undefined,
      };
    }
    case 'ItemReinstated':
      return emptied(item);
    case 'ItemHeld':
      return { heldBy: omit(data, 'date') };
    case 'ItemReleased':
      return { heldBy: undefined };
  }
}
