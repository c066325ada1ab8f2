// The mass load (18.9.4.s). A row is decided by the ordinary actions, wholly or not at all.
import type { Violation } from '../../kernel/rule';
import { compact, type JsonObject, same } from '../../kernel/values/objects';
import { COPIES, DLN } from '../elements/elements';
import { type Action, type Circumstances, perform } from '../intake/action';
import { copiesOf, MASTER_LENGTH } from '../model/address';
import { addressIn, evolveList, type List, type ListEvent, type RowOutcome } from '../model/list';
import { broken } from '../rules';
import { addAddress, addMaster } from './addresses';
import { addDistribution } from './distribution';

/** An address, a product that it receives, or both. Each value is as the file had it. */
export interface LoadRow {
  readonly line: number;
  readonly code?: string;
  readonly priority?: string;
  readonly lines?: readonly string[];
  readonly zip?: string;
  readonly dln?: string;
  readonly copies?: string;
  /** Why the row could not be read at all. */
  readonly problem?: string;
}

export interface LoadInput extends JsonObject {
  readonly action: 'load';
  readonly entity: string;
  readonly rows: readonly LoadRow[];
}

export const isLoad = (input: JsonObject): input is LoadInput => input.action === 'load';

/** A code of six digits with a priority is an address whose leading zero a spreadsheet has dropped. */
const isMasterRow = ({ code = '', priority, dln }: LoadRow): boolean =>
  code.length === MASTER_LENGTH && !dln && !(priority && /^\d+$/.test(code));

/** What a row would add. Whatever the list has already, in the same words, is left out, so a load can be repeated. */
function additionsIn(row: LoadRow, list: List): [Action<List, ListEvent>, JsonObject][] {
  const { code, priority, lines, zip, dln, copies } = row;
  const known = addressIn(list, code?.toUpperCase());
  const hasProduct = dln !== undefined || copies !== undefined;
  const hasAddress = !hasProduct || [priority, lines, zip].some((each) => each !== undefined);
  const isAddressKnown =
    known && same([known.priority, known.lines, known.zip], [priority?.toUpperCase(), lines, zip]);
  const [product, number] = [DLN.parse(dln ?? ''), COPIES.parse(copies ?? '')];
  const isProductKnown =
    known && product.ok && number.ok && copiesOf(known, product.value) === number.value;
  const additions: [Action<List, ListEvent>, JsonObject][] = [];
  if (hasAddress && !isAddressKnown)
    additions.push([isMasterRow(row) ? addMaster : addAddress, { code, priority, lines, zip }]);
  if (hasProduct && !isProductKnown) additions.push([addDistribution, { code, dln, copies }]);
  return additions;
}

function loadRow(row: LoadRow, before: List, circumstances: Circumstances): [RowOutcome, List] {
  if (row.problem)
    return [{ errors: [{ ...broken('input.format'), message: row.problem }] }, before];
  const changes: ListEvent[] = [];
  const errors: Violation[] = [];
  let list = before;
  for (const [action, fields] of additionsIn(row, before)) {
    const verdict = perform(
      action,
      compact({ entity: list.entity, ...fields }),
      list,
      circumstances,
    );
    if ('errors' in verdict) {
      // An address that was refused is not on the list, and that is no second fault.
      const isNew = (error: Violation): boolean =>
        errors.length === 0 ||
        (error.field !== 'code' && !errors.some((each) => same(each, error)));
      errors.push(...verdict.errors.filter(isNew));
    } else {
      changes.push(...verdict.events);
      list = verdict.events.reduce(evolveList, list);
    }
  }
  return errors.length > 0 ? [{ errors }, before] : [changes.length > 0 ? { changes } : {}, list];
}

export function load({ rows }: LoadInput, list: List, circumstances: Circumstances): ListEvent {
  let sofar = list;
  const outcomes = rows.map((row) => {
    const [outcome, after] = loadRow(row, sofar, circumstances);
    sofar = after;
    return outcome;
  });
  return { type: 'RowsLoaded', data: { rows: outcomes } };
}
