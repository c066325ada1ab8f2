// Joins each answer to its input, which lies in another stream and perhaps in an earlier batch.
import { suspenseEntry } from '../../../domain/catalog/intake/suspense-entry';
import { isAnswer } from '../../../domain/catalog/model/outputs/answers';
import { isInput } from '../../../domain/kernel/input';
import { belongingTo, type LoggedEvent } from '../../../domain/kernel/log';
import type { JsonObject } from '../../../domain/kernel/values/objects';
import type { Sql } from '../../kernel/projection';
import type { AnsweredTransaction } from './statistic';

export const UNANSWERED_SCHEMA = `
  CREATE TABLE unanswered (id TEXT PRIMARY KEY, priority INTEGER, at TEXT) WITHOUT ROWID;`;

interface UnansweredInput {
  readonly priority: number | null;
  readonly at: string;
}

const ROUTINE = 4;
const isOfEntry = belongingTo(suspenseEntry);

function priorityOf({ priority }: JsonObject): number | null {
  if (priority === undefined || priority === null || priority === '') return ROUTINE;
  const code = typeof priority === 'string' ? Number(priority) : priority;
  return [1, 2, 3, 4].find((each) => each === code) ?? null;
}

/**
 * The key that an input and its answer share: the DCN and the attempt or, for an input that opened
 * no attempt, the stream that holds them both.
 */
const idOf = ({ stream, metadata: { cause } }: LoggedEvent): string =>
  cause.kind === 'transaction' && cause.attempt ? `${cause.dcn ?? ''} ${cause.attempt}` : stream;

function takeSaved(sql: Sql, id: string): UnansweredInput | undefined {
  return sql.all<UnansweredInput>(
    'DELETE FROM unanswered WHERE id = ? RETURNING priority, at',
    id,
  )[0];
}

export function answeredIn(events: readonly LoggedEvent[], sql: Sql): AnsweredTransaction[] {
  const inputs = new Map<string, UnansweredInput>();
  const transactions: AnsweredTransaction[] = [];
  for (const event of events) {
    const at = event.metadata.recordedAt;
    if (isInput(event)) {
      // A YBA that reaches its entry gets no answer.
      if (event.type === 'YBA' && isOfEntry(event)) continue;
      inputs.set(idOf(event), { priority: priorityOf(event.data.transaction), at });
    } else if (isAnswer(event)) {
      const id = idOf(event);
      const input = inputs.get(id) ?? takeSaved(sql, id);
      inputs.delete(id);
      // An answer with no input waiting is a further answer to a transaction that is already
      // counted.
      if (!input) continue;
      const milliseconds = Math.max(0, Date.parse(at) - Date.parse(input.at));
      transactions.push({ answer: event, priority: input.priority ?? undefined, milliseconds });
    }
  }
  for (const [id, { priority, at }] of inputs)
    sql.run('REPLACE INTO unanswered VALUES (?, ?, ?)', id, priority, at);
  return transactions;
}
