import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { barToCaller, metDamage, notATransaction } from '../../../../domain/catalog/intake/gate';
import { violation } from '../../../../domain/catalog/model/violations';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { isObject } from '../../../../domain/kernel/values/objects';
import { Clock } from '../../../platform/clock/clock';
import { ReadModels } from '../../../platform/read-models/read-models';
import { Streams } from '../../../platform/store/streams';
import { UnreadableEvent } from '../../../platform/store/unreadable-event';
import { CATALOG } from '../name';
import type { Entries, FileEntry } from '../transaction-files/file-entry';
import { asDryRun, type TransactionResult, turnedAway } from './result';
import { returnPackage } from './return-package';
import { TransactionProcessor } from './transaction-processor';

const AT_ONCE = 250;
/** During a long file, the read models are brought up to date after every so many entries. */
const ENTRIES_TO_A_PASS = 1_000;

/** Yields one result for each entry, in file order. The work is done as the results are read. */
export class SubmitBatch extends Command<AsyncIterable<TransactionResult>> {
  constructor(
    readonly entries: Entries,
    readonly caller: Caller,
    readonly dryRun = false,
    readonly onResult?: (entry: FileEntry, result: TransactionResult) => void,
  ) {
    super();
  }
}

/** The DCNs and NIINs that a transaction names, at any depth, however they are spelled. */
function subjectsOf(value: unknown, field = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((each) => subjectsOf(each, field));
  if (isObject(value))
    return Object.entries(value).flatMap(([name, each]) => subjectsOf(each, name));
  if (/dcn$/i.test(field)) return [String(value).trim().toUpperCase()];
  return /nsn$/i.test(field) ? [String(value).replace(/\D/g, '').slice(-9)] : [];
}

/**
 * Splits a file into runs of entries that name no DCN or NIIN in common. A run can be submitted all
 * at once, sharing commits, and get the same answers as it would one by one.
 */
async function* independentRuns(entries: Entries): AsyncIterable<FileEntry[]> {
  let run: FileEntry[] = [];
  const taken = new Set<string>();
  for await (const entry of entries) {
    const subjects = entry.transaction.ok ? subjectsOf(entry.transaction.value) : [];
    if (run.length === AT_ONCE || subjects.some((subject) => taken.has(subject))) {
      yield run;
      run = [];
      taken.clear();
    }
    run.push(entry);
    for (const subject of subjects) taken.add(subject);
  }
  yield run;
}

/** One item's damaged stream costs only the transactions that need it. */
function answerDamage(error: unknown): TransactionResult {
  if (!(error instanceof UnreadableEvent)) throw error;
  const message = `${error.message} Send this transaction again once the store is restored.`;
  return turnedAway(violation(metDamage, message));
}

@CommandHandler(SubmitBatch)
export class SubmitBatchHandler implements ICommandHandler<SubmitBatch> {
  constructor(
    private readonly processor: TransactionProcessor,
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly readModels: ReadModels,
  ) {}

  execute(batch: SubmitBatch): Promise<AsyncIterable<TransactionResult>> {
    return Promise.resolve(
      this.streams.forFile(batch.dryRun, (streams) => this.results(batch, streams)),
    );
  }

  /**
   * Starts to update the read models. No answer waits for that, and the next query reports any
   * failure.
   */
  private keepUp(): void {
    this.readModels.of(CATALOG).catch(() => undefined);
  }

  private async *results(
    { entries, caller, dryRun, onResult }: SubmitBatch,
    streams: Streams,
  ): AsyncIterable<TransactionResult> {
    const processor = dryRun ? this.processor.over(streams) : this.processor;
    const answer = async ({ transaction, packageError }: FileEntry): Promise<TransactionResult> => {
      if (!transaction.ok) return turnedAway(violation(notATransaction, transaction.problem));
      const bar = barToCaller(transaction.value, caller);
      if (bar) return turnedAway(bar);
      return packageError
        ? returnPackage(streams, transaction.value, packageError, caller, await this.clock.today())
        : processor.submit(transaction.value, caller);
    };
    let answered = 0;
    for await (const run of independentRuns(entries)) {
      const outcomes = await Promise.allSettled(
        run.map(async (entry) => ({ entry, result: await answer(entry).catch(answerDamage) })),
      );
      for (const outcome of outcomes) {
        if (outcome.status === 'rejected') throw outcome.reason;
        const { entry, result } = outcome.value;
        answered += 1;
        if (!dryRun && answered % ENTRIES_TO_A_PASS === 0) this.keepUp();
        onResult?.(entry, result);
        yield { ...(dryRun ? asDryRun(result) : result), line: entry.line };
      }
    }
  }
}
