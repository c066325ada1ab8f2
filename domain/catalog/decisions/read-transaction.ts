import { readField } from '../../kernel/read-shape';
import type { Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { type JsonObject, omit } from '../../kernel/values/objects';
import type { Family, TransactionType } from '../intake/family';
import { HEADER, namesItem } from '../intake/header';
import { readerFor } from '../intake/reading';
import type { RequestFamily } from '../intake/request';
import type { Header, ItemHeader } from '../model/header';
import { itemTypeOf, traitsOf } from '../registry';

const ROUTINE_PRIORITY = 4;

/** An input, read as far as it can be. */
interface ParsedInput<Of extends Header, By> {
  readonly header: Of;
  readonly type: TransactionType<By>;
  readonly priority: number;
  readonly body: unknown;
  readonly errors: readonly Violation[];
}

/** A transaction that its item decides, as opposed to a request. */
export type Transaction = ParsedInput<ItemHeader, Family>;
export type RequestTransaction = ParsedInput<Header, RequestFamily>;

function readAs<Of extends Header, By>(
  type: TransactionType<By>,
  headerFields: readonly string[],
  given: JsonObject,
  header: Of,
  today: CalendarDate,
): ParsedInput<Of, By> {
  const reader = readerFor(given, header.dic, today);
  reader.allowOnly([...headerFields, ...Object.keys(type.body)]);
  const priority = readField(reader, 'priority', HEADER.priority) ?? ROUTINE_PRIORITY;
  const body = type.read(reader, { header, traitsOf });
  return { header, type, priority, body, errors: reader.errors };
}

export function readTransaction(
  given: JsonObject,
  header: Header,
  today: CalendarDate,
): Transaction {
  if (!namesItem(header)) throw new Error(`An ${header.dic} names no item to decide it.`);
  return readAs(
    itemTypeOf(header.dic, Object.keys(given)),
    Object.keys(HEADER),
    given,
    header,
    today,
  );
}

export function readRequest(
  type: TransactionType<RequestFamily>,
  given: JsonObject,
  header: Header,
  today: CalendarDate,
): RequestTransaction {
  const headerFields = [...Object.keys(omit(HEADER, 'nsn')), ...(type.namesNoItem ? [] : ['nsn'])];
  return readAs(type, headerFields, given, header, today);
}
