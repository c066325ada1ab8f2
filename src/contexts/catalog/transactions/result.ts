import type { SuspenseStatus } from '../../../../domain/catalog/intake/suspense-entry';
import { errorsOf, isAnswer, statusOf } from '../../../../domain/catalog/model/outputs/answers';
import { isOutput } from '../../../../domain/catalog/model/outputs/output';
import { type Output, traitsOf } from '../../../../domain/catalog/registry';
import { type Caller, maySee } from '../../../../domain/kernel/access/caller';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import type { Violation } from '../../../../domain/kernel/rule';
import { compact } from '../../../../domain/kernel/values/objects';
import { toOutput } from '../../../../projections/kernel/outputs';

/** An output of a dry run. It was never stored, so it has no id and no cursor. */
export type Preview<Of = Output> = Of extends unknown ? Omit<Of, 'id' | 'cursor'> : never;

/** The answer to one transaction. */
export interface TransactionResult {
  readonly dcn?: string;
  readonly status: 'approved' | 'returned' | 'unprocessable';
  /** The stock number that an assignment was given. */
  readonly nsn?: string;
  readonly outputs: readonly (Output | Preview)[];
  readonly errors: readonly Violation[];
  /** The same transaction came before. This is its first answer, and nothing new has happened. */
  readonly duplicate?: true;
  readonly dryRun?: true;
  /** Where the transaction starts in its file. */
  readonly line?: number;
  /** For a YBA: the listing that it is on, and its entry as it now stands. */
  readonly listing?: string;
  readonly entry?: {
    readonly status: SuspenseStatus;
    readonly inputDic?: string;
    readonly nsn?: string;
  };
}

/** Made from the transaction's own events, so that a repeat gets exactly the first answer. */
export function resultOf(
  events: readonly LoggedEvent[],
  caller: Caller,
  duplicate: boolean,
): TransactionResult {
  const answer = events.find(isAnswer);
  if (!answer) throw new Error('A transaction was decided without an answer.');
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
