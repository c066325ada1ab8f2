import type { SurchargeRecord } from '../../../../domain/catalog/families/surcharge/record';
import type { SurchargeFileReceived } from '../../../../domain/catalog/families/surcharge/year';
import type { ItemEvent } from '../../../../domain/catalog/model/events';
import { isOutput } from '../../../../domain/catalog/model/outputs/output';
import type { Surcharge } from '../../../../domain/catalog/model/pending';
import type { Output } from '../../../../domain/catalog/registry';
import { type Caller, maySee } from '../../../../domain/kernel/access/caller';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import type { Violation } from '../../../../domain/kernel/rule';
import { compact } from '../../../../domain/kernel/values/objects';
import { formatStockNumber } from '../../../../domain/kernel/values/stock-number';
import { toOutput } from '../../../../projections/kernel/outputs';

/** The answer to one record of the annual price change. */
export interface SurchargeResult extends Partial<
  Pick<Surcharge, 'dcn' | 'effectiveDate' | 'unitPrice'>
> {
  readonly line: number;
  readonly record: string;
  readonly nsn?: string;
  readonly status: 'approved' | 'returned';
  readonly returnCode?: string;
  /** The input record and its return code, in 38 positions (DoD 4100.39-M vol. 6, 6.9.3.b). */
  readonly errorRecord?: string;
  readonly errors: readonly Violation[];
  readonly outputs: readonly Output[];
  /** The item has this price already, and nothing new has happened. */
  readonly duplicate?: true;
}

export function surchargeResult(
  line: number,
  record: SurchargeRecord,
  events: readonly LoggedEvent<ItemEvent | SurchargeFileReceived>[],
  caller: Caller,
  accepted?: Surcharge,
): SurchargeResult {
  const subject = { line, record: record.text, nsn: record.nsn && formatStockNumber(record.nsn) };
  const errors = events.flatMap((event) =>
    event.type === 'SurchargeReturned' ? event.data.errors : [],
  );
  const returnCode = errors[0]?.code;
  if (returnCode) {
    return compact({
      ...subject,
      status: 'returned',
      returnCode,
      errorRecord: record.text + returnCode,
      errors,
      outputs: [],
    });
  }
  const { dcn, effectiveDate, unitPrice } = accepted ?? {};
  const outputs = events
    .filter(isOutput)
    .filter(({ data }) => maySee(caller, data.to))
    .map(toOutput);
  return compact({
    ...subject,
    status: 'approved',
    dcn,
    effectiveDate,
    unitPrice,
    errors,
    outputs,
    duplicate: events.length === 0 || undefined,
  });
}
