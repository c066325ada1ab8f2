import { L_SERIES } from '../codes/dics';
import type { DomainEvent } from '../../kernel/event';
import type { OutputEvent } from '../model/outputs';
import type { Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Branded } from '../../kernel/values/parsed';
import { compact, type JsonObject } from '../../kernel/values/objects';
import { formatStockNumber } from '../../kernel/values/stock-number';
import { claimedDic, claimedSubmitter, type Header } from './header';
import { listed } from './limits';

/** An L-series DIC, `YBA`, or `UnknownInput`. A sender's text never names an event type. */
export type InputType = Branded<'InputType'>;

const UNKNOWN = 'UnknownInput';
const INPUT_TYPES = new Set([...L_SERIES, 'YBA', UNKNOWN]);

/** A transaction exactly as it arrived, good or bad. */
export type InputEvent = DomainEvent<
  InputType,
  { readonly date: CalendarDate; readonly transaction: JsonObject }
>;

export const isInput = <E extends DomainEvent>(event: E): event is E & InputEvent =>
  INPUT_TYPES.has(event.type);

export function received(transaction: JsonObject, date: CalendarDate): InputEvent {
  const dic = claimedDic(transaction) ?? UNKNOWN;
  const type = (INPUT_TYPES.has(dic) ? dic : UNKNOWN) as InputType;
  return { type, data: { date, transaction } };
}

/** Vol. 6, 6.2.11.n. Where the DCN names no submitter, the KRU goes to the sender if known. */
export function unprocessable(
  transaction: JsonObject,
  { header, errors }: { readonly header: Partial<Header>; readonly errors: readonly Violation[] },
  date: CalendarDate,
  sender?: string,
): [InputEvent, OutputEvent<'KRU'>] {
  const submitter = claimedSubmitter(transaction) ?? sender;
  const data = compact({
    to: submitter ? [submitter] : [],
    nsn: header.niin && formatStockNumber({ fsc: header.fsc, niin: header.niin }),
    date,
    inputDic: /^[A-Z0-9]{3}$/.exec(claimedDic(transaction) ?? '')?.[0],
    dcns: header.dcn ? [header.dcn] : [],
    errors: listed(errors),
  });
  return [received(transaction, date), { type: 'KRU', data }];
}
