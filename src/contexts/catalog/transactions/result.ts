import { DCN, INPUT_DIC, NSN } from '../../../../domain/catalog/elements/header';
import {
  ERRORS,
  errorsOf,
  isAnswer,
  statusOf,
  WARNINGS,
  warningsOf,
} from '../../../../domain/catalog/model/outputs/answers';
import { isOutput } from '../../../../domain/catalog/model/outputs/output';
import { type Output, traitsOf } from '../../../../domain/catalog/registry';
import { type Caller, maySee } from '../../../../domain/kernel/access/caller';
import { choice, flag, standIn, text, whole } from '../../../../domain/kernel/element';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { ANY_OUTPUT } from '../../../../domain/kernel/output';
import type { Violation } from '../../../../domain/kernel/rule';
import { described, group, list, required, type ValueOf } from '../../../../domain/kernel/shape';
import { compact } from '../../../../domain/kernel/values/objects';
import { SUSPENSE_STATUS } from '../../../../projections/catalog/suspense/entries';
import { toOutput } from '../published';

/** An output of a dry run. It was never stored, so it has no id and no cursor. */
export type DryRunOutput<Of = Output> = Of extends unknown ? Omit<Of, 'id' | 'cursor'> : never;

export type ResultOutput = Output | DryRunOutput;

/** The answer to one transaction. */
export const RESULT = group(
  {
    dcn: text(DCN.name, DCN.example),
    status: required(choice('status', ['approved', 'returned', 'unprocessable'])),
    nsn: described(NSN, 'The stock number that an assignment was given.'),
    outputs: required(list(standIn<ResultOutput>(ANY_OUTPUT))),
    errors: required(ERRORS),
    warnings: WARNINGS,
    duplicate: flag(
      'duplicate',
      'The same transaction came before. This is its first answer, and nothing new has happened.',
    ),
    dryRun: flag('dry run', 'Nothing was stored.'),
    line: described(whole('line', 1), 'Where the transaction starts in its file.'),
    listing: text('listing', 'F-322', { description: 'The listing that a YBA is on.' }),
    entry: group(
      { status: required(SUSPENSE_STATUS), inputDic: INPUT_DIC, nsn: NSN },
      { description: "A YBA's entry as it now stands." },
    ),
  },
  { title: 'Result' },
);

export type TransactionResult = ValueOf<typeof RESULT>;

/** Made from the transaction's own events, so that a repeat gets exactly the first answer. */
export function resultOf(
  events: readonly LoggedEvent[],
  caller: Caller,
  duplicate: boolean,
): TransactionResult {
  const answer = events.find(isAnswer);
  if (!answer) throw new Error('A transaction was decided without an answer.');
  const warnings = warningsOf(answer);
  return compact<TransactionResult>({
    dcn: answer.data.dcns[0],
    status: statusOf(answer),
    nsn:
      answer.type === 'KNA' && traitsOf(answer.data.inputDic ?? '')?.namesNoItem
        ? answer.data.nsn
        : undefined,
    outputs: events
      .filter(isOutput)
      .filter(({ data }) => maySee(caller, data.to))
      .map(toOutput),
    errors: errorsOf(answer),
    warnings: warnings.length > 0 ? warnings : undefined,
    duplicate: duplicate || undefined,
  });
}

/** For what never became a transaction. */
export const turnedAway = (error: Violation): TransactionResult => ({
  status: 'unprocessable',
  outputs: [],
  errors: [error],
});

export const asDryRun = (result: TransactionResult): TransactionResult => ({
  ...result,
  outputs: result.duplicate
    ? result.outputs
    : result.outputs.map((output) => compact({ ...output, id: undefined, cursor: undefined })),
  dryRun: true,
});
