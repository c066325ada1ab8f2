import { flag } from '../../kernel/element';
import { described, group, list, required, type ValueOf, type ValuesOf } from '../../kernel/shape';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import { compact, omit } from '../../kernel/values/objects';
import { formatStockNumber } from '../../kernel/values/stock-number';
import { DCNS, EFFECTIVE_DATE, NSN, REPLACEMENT_NSN } from '../elements/header';
import {
  IDENTIFICATION,
  NEW_NSN,
  NIIN_STATUS,
  RENAMING,
  REPLACEMENT_NIIN,
  SUCCESSORS,
} from '../elements/identification';
import { LINE } from '../elements/management-data';
import { MOE_RULE, RULE_EFFECT } from '../elements/moe-rules';
import { CANCELLATIONS } from './cancellation';
import { DETAILS } from './details';
import { type AssignedItem, type Item, nsnOf } from './item';
import { pendingEffects } from './rule-schedule';
import { SEGMENTS } from './segments';

/** What a line will be from a date on. */
export const FUTURE_LINE = {
  effectiveDate: required(EFFECTIVE_DATE),
  dcns: required(DCNS),
  cmd: described(LINE, 'The complete line. For a deletion, it is the line as it will last stand.'),
  deleted: flag('deleted', 'The line ends on that date.', { cardCode: 'XDEL' }),
};

/** A change that awaits its date: of a line, of MOE Rules, of the class, or a cancellation. */
export const FUTURE_ENTRY = group({
  ...FUTURE_LINE,
  ...RULE_EFFECT,
  newNsn: NEW_NSN,
  identification: RENAMING,
  status: described(NIIN_STATUS, 'The status that a cancellation will set.'),
  replacementNsn: REPLACEMENT_NSN,
});

/** An item as callers read it. */
export const CATALOG_RECORD = group(
  {
    nsn: required(NSN),
    status: required(NIIN_STATUS),
    ...IDENTIFICATION.fields,
    ...SEGMENTS,
    details: DETAILS,
    replacementNiin: REPLACEMENT_NIIN,
    replacementNsn: REPLACEMENT_NSN,
    successors: SUCCESSORS,
    formerNsns: list(NSN, { description: 'Its NSNs before a change of class.' }),
    classified: flag('classified', 'The item is security classified.'),
    moeRules: required(list(MOE_RULE)),
    cmd: required(list(LINE)),
    future: required(list(FUTURE_ENTRY)),
  },
  { title: 'Record' },
);

export type FutureLine = ValuesOf<typeof FUTURE_LINE>;
export type FutureEntry = ValueOf<typeof FUTURE_ENTRY>;
export type CatalogRecord = ValueOf<typeof CATALOG_RECORD>;

export const futureRules = (item: Item): FutureEntry[] =>
  pendingEffects(item).map(([{ effectiveDate, dcn }, effect]) => ({
    effectiveDate,
    dcns: [dcn],
    ...effect,
  }));

/** The pending change of class, and the pending cancellation. */
export function futureIdentity({ niin, classChange, cancellation }: Item): FutureEntry[] {
  const entry = (
    pending: { effectiveDate: CalendarDate; dcn: Dcn },
    change: Partial<FutureEntry>,
  ): FutureEntry =>
    compact({ effectiveDate: pending.effectiveDate, dcns: [pending.dcn], ...change });
  return [
    classChange &&
      entry(classChange, {
        newNsn: formatStockNumber({ fsc: classChange.fsc, niin }),
        identification: classChange.identification,
      }),
    cancellation &&
      entry(cancellation, {
        status: CANCELLATIONS[cancellation.inputDic].status,
        replacementNsn: cancellation.replacementNsn,
      }),
  ].filter((each) => each !== undefined);
}

export const recordInEffect = (item: AssignedItem): Omit<CatalogRecord, 'future'> => ({
  nsn: nsnOf(item),
  ...omit(
    item,
    'niin',
    'fsc',
    'moeRules',
    'formerRules',
    'departedRules',
    'unitLeader',
    'lines',
    'pending',
    'pendingRules',
    'awaited',
    'surcharge',
    'classChange',
    'formerClasses',
    'cancellation',
    'heldBy',
    'changedOn',
  ),
  ...(item.formerClasses && {
    formerNsns: item.formerClasses.map((fsc) => formatStockNumber({ fsc, niin: item.niin })),
  }),
  moeRules: item.moeRules,
  cmd: item.lines,
});
