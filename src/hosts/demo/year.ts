import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Caller } from '../../../domain/kernel/access/caller';
import { addDays } from '../../../domain/kernel/values/calendar-date';
import type { JsonObject } from '../../../domain/kernel/values/objects';
import { must, ok } from '../../../domain/kernel/values/parsed';
import { parseNiin } from '../../../domain/kernel/values/stock-number';
import { findExtracts } from '../../contexts/catalog/import/find-extracts';
import { ImportFiles } from '../../contexts/catalog/import/import-files';
import { SetNiinRange } from '../../contexts/catalog/items/niin-range';
import { SubmitBatch } from '../../contexts/catalog/transactions/submit-batch';
import type { Buses } from '../../platform/buses';
import { AdvanceClock } from '../../platform/cycle/advance-clock';
import { ReadClock } from '../../platform/cycle/read-clock';
import { Subscribe } from '../../platform/delivery/subscriptions/subscribe';
import { Catalogers, type Work } from './catalogers';
import { writeExtract } from './extract';
import { type MadeUpItem, madeUpItems } from './items';
import { Dice } from './random';

const WEEKS = 53;

/** A reject of the last weeks is left in suspense, for a visitor to correct. */
const UNCORRECTED_WEEKS = 6;

/** Each starts at the end of the log in its week and reads nothing, so the earlier ones lag. */
const SUBSCRIPTIONS = [
  { week: WEEKS - 5, name: 'navy-supply', to: ['GM', 'HD'] },
  { week: WEEKS - 1, name: 'army-catalog', to: ['CT'] },
  { week: WEEKS, name: 'daas-routing', to: ['DAAS'] },
];

async function load(items: MadeUpItem[], { commands }: Buses, caller: Caller): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'flis-extract-'));
  try {
    await writeExtract(items, folder);
    const { extracts } = await findExtracts([folder]);
    await commands.execute(new ImportFiles(extracts, caller, () => undefined));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Adds a made-up catalog, and works on it for a year through the commands that anyone uses. */
export async function liveAYear(
  buses: Buses,
  caller: Caller,
): Promise<{ items: number; transactions: number }> {
  const { commands, queries } = buses;
  const dice = new Dice(20_270_301);
  const items = madeUpItems(dice);
  await load(items, buses, caller);
  // So that a visitor can have an NSN assigned.
  const range = { first: must(parseNiin('019500001')), last: must(parseNiin('019509999')) };
  await commands.execute(new SetNiinRange(range, caller));

  let transactions = 0;
  const submit = async (inputs: readonly JsonObject[]): Promise<void> => {
    const entries = inputs.map((input) => ({ transaction: ok(input) }));
    for await (const result of await commands.execute(new SubmitBatch(entries, caller)))
      transactions += result.duplicate ? 0 : 1;
  };

  const catalogers = new Catalogers(items, dice);
  const { date: start } = await queries.execute(new ReadClock());
  let lastWeek: Work[] = [];
  for (let week = 1; week <= WEEKS; week += 1) {
    const today = addDays(start, week * 7);
    await commands.execute(new AdvanceClock(today, caller));
    const toCorrect = week <= WEEKS - UNCORRECTED_WEEKS ? lastWeek : [];
    lastWeek = catalogers.workOn(today, Math.round(dice.between(5, 15)));
    await submit([
      ...toCorrect.flatMap(({ correction }) => (correction ? [correction(today)] : [])),
      ...lastWeek.map(({ sent }) => sent),
    ]);
    for (const { name, to } of SUBSCRIPTIONS.filter((each) => each.week === week))
      await commands.execute(new Subscribe(name, { to, after: 'end' }, caller));
  }
  return { items: items.length, transactions };
}
