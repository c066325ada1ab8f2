import { DCN, EFFECTIVE_DATE, NSN } from '../../../../domain/catalog/elements/header';
import { CMD_ELEMENTS } from '../../../../domain/catalog/elements/management-data';
import {
  RECORD_LENGTH,
  type SurchargeRecord,
} from '../../../../domain/catalog/model/surcharge-record';
import type { SurchargeFileReceived } from '../../../../domain/catalog/families/surcharge/year';
import type { ItemEvent } from '../../../../domain/catalog/model/events';
import { ERRORS } from '../../../../domain/catalog/model/outputs/answers';
import { isOutput } from '../../../../domain/catalog/model/outputs/output';
import type { Surcharge } from '../../../../domain/catalog/model/pending';
import type { Output } from '../../../../domain/catalog/registry';
import { type Caller, maySee } from '../../../../domain/kernel/access/caller';
import { choice, flag, standIn, text, whole } from '../../../../domain/kernel/element';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { ANY_OUTPUT } from '../../../../domain/kernel/output';
import { described, group, list, required, type ValueOf } from '../../../../domain/kernel/shape';
import { compact } from '../../../../domain/kernel/values/objects';
import { formatStockNumber } from '../../../../domain/kernel/values/stock-number';
import { toOutput } from '../published';

/** The answer to one record of the annual price change. */
export const SURCHARGE_RESULT = group(
  {
    line: required(whole('line', 1)),
    record: required(text('input record', 'KZDS  5305019000001000001375         ')),
    nsn: NSN,
    status: required(choice('status', ['approved', 'returned'])),
    dcn: described(DCN, 'The system gives one to an approved record.'),
    effectiveDate: EFFECTIVE_DATE,
    unitPrice: CMD_ELEMENTS.unitPrice,
    returnCode: text('return code', '3'),
    errorRecord: text('error record', 'KZDS  5305019000009000001375         3', {
      description:
        'The input record and its return code, in 38 positions (DoD 4100.39-M vol. 6, 6.9.3.b).',
    }),
    errors: required(ERRORS),
    outputs: required(list(standIn<Output>(ANY_OUTPUT))),
    duplicate: flag('duplicate', 'The item has this price already, and nothing new has happened.'),
  },
  { title: 'SurchargeResult' },
);

export type SurchargeResult = ValueOf<typeof SURCHARGE_RESULT>;

export function surchargeResult(
  line: number,
  record: SurchargeRecord,
  events: readonly LoggedEvent<ItemEvent | SurchargeFileReceived>[],
  caller: Caller,
  accepted?: Surcharge,
): SurchargeResult {
  const subject = { line, record: record.text, nsn: record.nsn && formatStockNumber(record.nsn) };
  // A record that is accepted may cause the return of an earlier one, further on.
  const [first] = events;
  const errors = first?.type === 'SurchargeReturned' ? first.data.errors : [];
  const returnCode = errors[0]?.code;
  if (returnCode) {
    return compact({
      ...subject,
      status: 'returned',
      returnCode,
      errorRecord: record.text.slice(0, RECORD_LENGTH) + returnCode,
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
