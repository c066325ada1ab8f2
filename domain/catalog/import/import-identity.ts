import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, omit, sortedSet } from '../../kernel/values/objects';
import { ACTIVE, isCancelled } from '../codes/niin-status';
import type { ItemChange } from '../model/events';
import { type Identity, isAssigned, type Item } from '../model/item';
import { type Edition, judge, objectionTo } from './edition';
import { type ExtractFact, type ExtractFactOf, ofKind, type ChangeOrObjection } from './extract';
import { disputedFields, overruled } from './overlay';

/** The date from which a new item is in the catalog: the extract's, or the earliest in its rows. */
function firstKnown(facts: readonly ExtractFact[], edition: Edition): CalendarDate | undefined {
  if (!edition.asOf) return undefined;
  return sortedSet([
    edition.asOf,
    edition.date,
    ...ofKind(facts, 'identity').flatMap((row) => [row.effectiveDate, row.identity.niinAssigned]),
    ...ofKind(facts, 'line').map(({ line }) => line.effectiveDate),
    ...ofKind(facts, 'moe-rule').map(({ rule }) => rule.assigned),
  ])[0];
}

const precedence = ({ identity, effectiveDate }: ExtractFactOf<'identity'>): number =>
  isCancelled(identity.status ?? '') ? (effectiveDate ? 2 : 1) : 0;

/** Why a row cannot be taken, if it cannot. */
function whyNotTaken(
  row: ExtractFactOf<'identity'>,
  niin: string,
  fsc: string,
  today: string,
): string | false {
  if ((row.identity.fsc ?? fsc) !== fsc) return `An earlier row puts NIIN ${niin} in class ${fsc}.`;
  const { effectiveDate = today } = row;
  return effectiveDate > today && `It takes effect on ${effectiveDate}. Import it again from then.`;
}

/**
 * The events that record an identity. A status with its own date gets its own event. If a new
 * item's row says "cancelled on 1 March", the item is first recorded as active, so that a query as
 * of February does not show it as cancelled.
 */
function changesOf(
  item: Item,
  identity: Partial<Identity>,
  date: CalendarDate,
  dates: { readonly status?: CalendarDate; readonly others?: CalendarDate },
): ItemChange[] {
  const { status, replacementNiin } = identity;
  const isReinstated = status !== undefined && !isCancelled(status);
  const stale = (['replacementNiin', 'replacementNsn'] as const).filter(
    (field) => item[field] && !identity[field] && (isReinstated || replacementNiin),
  );
  const identified = (
    parts: Partial<Identity>,
    effectiveDate?: CalendarDate,
    cleared: (keyof Identity)[] = [],
  ): ItemChange[] => {
    const data = { date, identity: parts, effectiveDate, ...(cleared.length > 0 && { cleared }) };
    return Object.keys(parts).length > 0 ? [{ type: 'ItemIdentified', data: compact(data) }] : [];
  };
  if (!status || !dates.status) return identified(identity, dates.others, stale);
  const others = omit(identity, 'status', 'replacementNiin');
  return [
    ...identified(isAssigned(item) ? others : { ...others, status: ACTIVE }, dates.others),
    ...identified(compact({ status, replacementNiin }), dates.status, stale),
  ];
}

export function importIdentity(
  item: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const all = ofKind(facts, 'identity');
  const fsc = all.find(({ identity }) => identity.fsc)?.identity.fsc ?? item.fsc;
  if (!fsc || all.length === 0) return [];
  const results: ChangeOrObjection[] = [];
  const rows = all.filter((fact) => {
    const reason = whyNotTaken(fact, item.niin, fsc, edition.date);
    if (reason) results.push({ fact, reason });
    return !reason;
  });

  // Later rows overwrite earlier ones. Cancellations are sorted last, and dated ones after those,
  // so that they win in whatever order the files came.
  rows.sort((a, b) => precedence(a) - precedence(b));
  const stated = rows.reduce<Partial<Identity>>((sofar, row) => ({ ...sofar, ...row.identity }), {
    status: item.status ?? ACTIVE,
    fsc,
  });
  for (const fact of rows) {
    // That a cancellation outranks the status in another file is no news.
    const fields = disputedFields(fact.identity, stated).filter(
      (field) => field !== 'status' || precedence(fact) > 0 || !isCancelled(stated.status ?? ''),
    );
    results.push(...overruled(fact, fields));
  }
  const changed = Object.entries(stated).filter(([field, value]) => {
    if (item[field as keyof Identity] === value) return false;
    const judgement = judge(edition, field, value);
    const fact = rows.findLast(({ identity }) => field in identity);
    if (judgement !== 'take' && fact) results.push(objectionTo(fact, judgement, field));
    return judgement === 'take';
  });
  if (changed.length === 0) return results;
  const dates = {
    status: rows.findLast(({ identity }) => identity.status)?.effectiveDate,
    others: isAssigned(item) ? edition.changesOn : firstKnown(facts, edition),
  };
  return [...changesOf(item, Object.fromEntries(changed), edition.date, dates), ...results];
}
