import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import {
  decideSurcharge,
  priceDateFor,
  returnUnaddressed,
} from '../../../../domain/catalog/families/surcharge/decide';
import { recordsInFile } from '../../../../domain/catalog/timeline/annual-price/edits';
import {
  readSurchargeRecord,
  type SurchargeRecord,
} from '../../../../domain/catalog/model/surcharge-record';
import { receiveFile, surchargeYear } from '../../../../domain/catalog/families/surcharge/year';
import { type Caller, maySubmitAs } from '../../../../domain/kernel/access/caller';
import type { Facts } from '../../../../domain/kernel/facts';
import type { Provenance } from '../../../../domain/kernel/log';
import { compact } from '../../../../domain/kernel/values/objects';
import type { TextLine } from '../../../formats/files/text-line';
import { Clock } from '../../../platform/clock/clock';
import { FlisError } from '../../../platform/errors';
import { drafts } from '../../../platform/store/hash-chain';
import { Streams } from '../../../platform/store/streams';
import { withBasis } from '../transactions/basis';
import { Casualties } from '../../../platform/store/unreadable-event';
import { ItemWriter } from '../transactions/item-writer';
import { TransactionProcessor } from '../transactions/transaction-processor';
import { niinOfRecord, type StagedRecords } from './staged-records';
import { type SurchargeResult, surchargeResult } from './surcharge-result';

const AT_ONCE = 250;

/** Yields one result for each record, in file order. The work is done as the results are read. */
export class SubmitSurcharge extends Command<AsyncIterable<SurchargeResult>> {
  constructor(
    readonly records: StagedRecords,
    readonly caller: Caller,
    readonly dryRun = false,
  ) {
    super();
  }
}

/** What the records of one file share. */
interface Run {
  readonly streams: Streams;
  readonly items: ItemWriter;
  readonly caller: Caller;
  readonly provenance: Provenance;
  readonly records: StagedRecords;
}

const yearOf = ({ date }: Provenance): string => date.slice(0, 4);

/** Where a file names a NIIN more than once, each of those records is decided knowing them all. */
function factsFor({ text }: SurchargeRecord, records: StagedRecords): Facts {
  const all = records.about(niinOfRecord(text)).map(readSurchargeRecord);
  const stated = all.map(({ submitter, moe, price }) => compact({ submitter, moe, price }));
  return stated.length > 1 ? { [recordsInFile.key(niinOfRecord(text))]: stated } : {};
}

/** A record with no activity code in its first positions names nobody, and is returned by itself. */
const namesAnother = (text: string, caller: Caller): boolean =>
  /^[A-Z\d]{2}/i.test(text) && !maySubmitAs(caller, text.slice(0, 2).toUpperCase());

/** The file's digest, once all its records are known to be the caller's. */
async function ownDigest(records: StagedRecords, caller: Caller): Promise<string> {
  const hash = createHash('sha256');
  for (const batch of records.batches(AT_ONCE)) {
    const foreign = batch.find(({ text }) => namesAnother(text, caller));
    if (foreign) {
      throw new FlisError(
        'forbidden',
        `This token submits as ${caller.activities.join(', ')}, but line ${foreign.number} names another submitter.`,
      );
    }
    for (const { text } of batch) hash.update(`${text}\n`);
    // A server has other callers to answer meanwhile.
    await setImmediate();
  }
  return hash.digest('hex');
}

async function submitRecord(
  { number, text }: TextLine,
  serial: number,
  { streams, items, caller, provenance, records }: Run,
): Promise<SurchargeResult> {
  const record = readSurchargeRecord(text);
  if (!record.nsn) {
    const { appended } = await streams.update(surchargeYear, yearOf(provenance), () =>
      drafts([returnUnaddressed(record, provenance.date)], withBasis(provenance, {})),
    );
    return surchargeResult(number, record, appended, caller);
  }
  const facts = factsFor(record, records);
  const { state, appended } = await items.change(record.nsn.niin, provenance, (loaded) => ({
    ...decideSurcharge(record, serial, loaded.state, provenance.date, facts),
    facts,
  }));
  return surchargeResult(
    number,
    record,
    appended.filter(({ metadata }) => metadata.cause.kind !== 'cycle'),
    caller,
    state.surcharge,
  );
}

/** No return code says that an item's stream is damaged, so that failure comes after all the results. */
async function* results(firstSerial: number, run: Run): AsyncIterable<SurchargeResult> {
  let serial = firstSerial;
  const casualties = new Casualties();
  for (const batch of run.records.batches(AT_ONCE)) {
    const outcomes = await Promise.allSettled(
      batch.map((line, index) => submitRecord(line, serial + index, run)),
    );
    serial += batch.length;
    for (const outcome of outcomes) {
      if (outcome.status === 'fulfilled') yield outcome.value;
      else casualties.add(outcome.reason);
    }
  }
  casualties.failIfAny();
}

@CommandHandler(SubmitSurcharge)
export class SubmitSurchargeHandler implements ICommandHandler<SubmitSurcharge> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly processor: TransactionProcessor,
  ) {}

  async execute({
    records,
    caller,
    dryRun,
  }: SubmitSurcharge): Promise<AsyncIterable<SurchargeResult>> {
    const digest = await ownDigest(records, caller);
    const provenance = await this.clock.provenance(caller.id, { kind: 'operator' });
    const { date } = provenance;
    if (date >= priceDateFor(date)) {
      throw new FlisError(
        'invalid',
        `This year's prices took effect on ${priceDateFor(date)}. Send a price as a normal CMD transaction, or next year's file from January.`,
      );
    }

    const { processor } = this;
    return this.streams.forFile(dryRun, async function* (streams) {
      const { state } = await streams.update(surchargeYear, yearOf(provenance), (year) =>
        drafts(receiveFile(year.state, digest, records.count, date), provenance),
      );
      const { items } = processor.over(streams);
      yield* results(state.files[digest] ?? 1, { streams, items, caller, provenance, records });
    });
  }
}
