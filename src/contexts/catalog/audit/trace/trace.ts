import { DCN, DIC } from '../../../../../domain/catalog/elements/header';
import { ERRORS } from '../../../../../domain/catalog/model/outputs/answers';
import type { Output } from '../../../../../domain/catalog/registry';
import { anyObject, standIn, text, whole } from '../../../../../domain/kernel/element';
import { ANY_OUTPUT } from '../../../../../domain/kernel/output';
import { described, group, list, required, type ValueOf } from '../../../../../domain/kernel/shape';
import { SUSPENSE_STATUS } from '../../../../../projections/catalog/suspense/entries';
import { HISTORY_ENTRY, RECORDED } from './history-entry';

/** Something that arrived under the DCN, and what became of it. */
export const TRACED_INPUT = group({
  ...RECORDED,
  dic: required(DIC),
  transaction: required(anyObject('input as it was sent')),
  attempt: described(
    whole('attempt', 1),
    'A YBA has none, nor has an input that found the DCN taken.',
  ),
  answer: text('answer', 'KNA', {
    description: "The answer's DIC or a YBA's event. It is absent while the input is in process.",
  }),
  errors: required(ERRORS),
});

export type TracedInput = ValueOf<typeof TRACED_INPUT>;

export const TRACE = group(
  {
    dcn: required(DCN),
    status: SUSPENSE_STATUS,
    inputs: required(list(TRACED_INPUT)),
    events: required(list(HISTORY_ENTRY)),
    outputs: required(list(standIn<Output>(ANY_OUTPUT))),
  },
  { title: 'Trace' },
);

export type Trace = ValueOf<typeof TRACE>;
