import { Injectable } from '@nestjs/common';
import { readHeader } from '../../../../domain/catalog/decisions/read-header';
import { receive, type Reception } from '../../../../domain/catalog/decisions/receive';
import { unprocessable } from '../../../../domain/catalog/decisions/record-input';
import { claimedDic } from '../../../../domain/catalog/intake/header';
import { requestStream } from '../../../../domain/catalog/intake/request';
import {
  type Attempt,
  attemptInProcess,
  close,
  type SuspenseEntry,
  suspenseEntry,
  type Verdict,
} from '../../../../domain/catalog/intake/suspense-entry';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Header } from '../../../../domain/catalog/model/header';
import type { Item } from '../../../../domain/catalog/model/item';
import { isAnswer } from '../../../../domain/catalog/model/outputs/answers';
import { traitsOf } from '../../../../domain/catalog/registry';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { type LoggedEvent, type Provenance, streamName } from '../../../../domain/kernel/log';
import type { Dcn } from '../../../../domain/kernel/values/dcn';
import { compact, type JsonObject } from '../../../../domain/kernel/values/objects';
import { Clock } from '../../../platform/clock/clock';
import { ReadModels } from '../../../platform/read-models/read-models';
import { drafts } from '../../../platform/store/hash-chain';
import { type Loaded, premiseOf, Streams } from '../../../platform/store/streams';
import { stillOpenTo } from '../items/still-open';
import { ArrivalOrder } from './arrival-order';
import { AttemptRun, deciderOf } from './attempts';
import { takeYba } from './take-yba';
import { withBasisOnAnswer } from './basis';
import { Holders } from './holders';
import { ItemWriter } from './item-writer';
import { resultOf, type TransactionResult } from './result';
import { recordOnce } from './unprocessable-inputs';

/** What was loaded on the way to an attempt, and need not be read again. */
interface Seen {
  readonly entry: Loaded<SuspenseEntry>;
  readonly item?: Loaded<Item>;
}

/**
 * Takes a transaction through three appends, each to one stream: the suspense entry opens, the
 * item decides, and the entry closes. Whoever finds an entry in process may drive it on, at any
 * time and even twice over, because the item's stream shows whether an attempt has its answer.
 * A request, and a transaction with claims, takes more appends between those: see attempts.ts.
 */
@Injectable()
export class TransactionProcessor {
  /**
   * The processor owns the writer, because a writer must be able to finish the transaction that
   * holds its item.
   */
  readonly items: ItemWriter;
  private readonly holders: Holders;
  private readonly arrivals = new ArrivalOrder();

  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly readModels?: ReadModels,
  ) {
    this.holders = new Holders(streams, ({ dcn }) => this.recover(dcn));
    this.items = new ItemWriter(this.holders);
  }

  /** A processor like this one that reads and writes other streams. */
  over(streams: Streams): TransactionProcessor {
    return new TransactionProcessor(streams, this.clock, this.readModels);
  }

  /** A processor like this one that stores nothing. */
  forDryRun(): TransactionProcessor {
    return this.over(this.streams.scratch());
  }

  submit(transaction: JsonObject, caller: Caller): Promise<TransactionResult> {
    return this.arrivals.run(claimedDic(transaction) ?? '', () => this.take(transaction, caller));
  }

  private async take(transaction: JsonObject, caller: Caller): Promise<TransactionResult> {
    const today = await this.clock.today();
    if (claimedDic(transaction) === 'YBA') return takeYba(this.streams, transaction, caller, today);

    const parsed = readHeader(transaction);
    const cause = compact({ kind: 'transaction' as const, dcn: parsed.header.dcn });
    const provenance: Provenance = { date: today, caller: caller.id, cause };
    if (!parsed.usable) {
      const answered = withBasisOnAnswer(
        unprocessable(transaction, parsed, today, caller.activities[0]),
        provenance,
      );
      const { events, duplicate } = await recordOnce(
        this.streams,
        transaction,
        provenance,
        answered,
      );
      return resultOf(events, caller, duplicate);
    }

    const { header } = parsed;
    const niin = deciderOf(header);
    const item = niin && (await this.streams.load(catalogItem, niin));
    const { nextRevision: earliestRevision } =
      item ?? (await this.streams.load(requestStream, header.dcn));
    let reception!: Reception;
    const entry = await this.streams.update(suspenseEntry, header.dcn, ({ state }) => {
      reception = receive(state, { transaction, header, today, earliestRevision });
      const attempt = 'attempt' in reception ? reception.attempt.attempt : undefined;
      return withBasisOnAnswer(reception.events, {
        ...provenance,
        cause: compact({ ...cause, attempt }),
      });
    });
    const events =
      'attempt' in reception
        ? await this.drive(reception.attempt, caller.id, { entry, item })
        : await this.streams.read(suspenseEntry, header.dcn, reception.kreRevision, 1);
    const isRepeat = reception.events.length === 0;
    return resultOf(
      isRepeat ? await stillOpenTo(caller, events, this.streams) : events,
      caller,
      isRepeat,
    );
  }

  /** Drives an entry that a crash left in process. Says whether there was one. */
  async recover(dcn: Dcn): Promise<boolean> {
    const entry = await this.streams.load(suspenseEntry, dcn);
    const attempt = attemptInProcess(entry.state);
    if (!attempt) return false;
    const opening = (await this.streams.read(suspenseEntry, dcn)).findLast(
      ({ type }) => type === 'SuspenseOpened',
    );
    await this.drive(attempt, opening?.metadata.caller ?? 'cycle', { entry });
    return true;
  }

  /** Takes an attempt to its end, unless it is there already, and returns its events. */
  private async drive(attempt: Attempt, caller: string, seen: Seen): Promise<LoggedEvent[]> {
    const header = headerOf(attempt);
    const { streams, readModels, holders, items } = this;
    const restsOn = premiseOf(streamName(suspenseEntry, header.dcn), seen.entry);
    const run = new AttemptRun({ streams, readModels, holders, items }, attempt, header, restsOn);
    const decision = attempt.verdict
      ? await run.recordedDecision()
      : await this.decideAndClose(run, attempt, header, caller, seen);
    return [...decision, ...(await run.effectsOf(decision))];
  }

  private async decideAndClose(
    run: AttemptRun,
    { attempt }: Attempt,
    { dcn }: Header,
    caller: string,
    { entry, item }: Seen,
  ): Promise<LoggedEvent[]> {
    const provenance = await this.clock.provenance(caller, { kind: 'transaction', dcn, attempt });
    const events = await run.complete(provenance, item);
    await this.streams.update(
      suspenseEntry,
      dcn,
      ({ state }) => drafts(close(state, attempt, verdictOf(events), provenance.date), provenance),
      { recent: entry, restsOn: run.restsOn },
    );
    return events;
  }
}

function headerOf({ transaction }: Attempt): Header {
  const parsed = readHeader(transaction);
  if (!parsed.usable) throw new Error('A suspense entry was opened for an unusable input.');
  return parsed.header;
}

function verdictOf(events: readonly LoggedEvent[]): Verdict {
  const [first, last, answer] = [events[0], events.at(-1), events.find(isAnswer)];
  if (!first || !last || !answer) throw new Error('A transaction was decided without an answer.');
  const verdict = {
    answerDic: answer.type,
    firstRevision: first.revision,
    lastRevision: last.revision,
  };
  if (answer.type !== 'KNA') return { ...verdict, errors: answer.data.errors };
  if (traitsOf(answer.data.inputDic ?? '')?.namesNoItem)
    return compact({ ...verdict, nsn: answer.data.nsn });
  return (answer.data.indicator ?? answer.data.adjustments)
    ? { ...verdict, changed: true }
    : verdict;
}
