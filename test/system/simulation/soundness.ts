// Holds a store whose cycle has run to every invariant.
import { isOutput } from '../../../domain/catalog/model/outputs/output';
import type { Sandbox } from '../../support/sandbox';
import type { Input } from './catalogers';
import type { Cluster } from './cluster';
import { futureLedger } from './future-ledger';
import * as find from './invariants';

const sorted = (texts: string[]) => [...new Set(texts)].sort();

const nameOf = ({ stream, effectiveDate, dcn }: any) => `${stream} ${effectiveDate} ${dcn}`;

const shownAsComing = (records: any[]): string[] =>
  records.flatMap(({ nsn, future }) => {
    const stream = `item-${nsn.slice(5).replaceAll('-', '')}`;
    return future.flatMap(({ effectiveDate, dcns }: any) =>
      dcns.map((dcn: string) => nameOf({ stream, effectiveDate, dcn })),
    );
  });

export function recordsOf(flis: Sandbox, log: any[]) {
  const items = log.filter(({ type }) => type === 'ItemIdentified').map(({ stream }) => stream);
  return Promise.all(sorted(items).map((stream) => flis.item(stream.slice(-9))));
}

export async function expectInvariants(cluster: Cluster, inputs: Input[]) {
  const [flis] = cluster.instances;
  const [log, today] = [await flis.log(), await cluster.today()];
  const [arrivals, records] = [find.arrivalsIn(log), await recordsOf(flis, log)];
  const { pending, breaches } = futureLedger(log);
  expect(Math.min(...Object.values(cluster.faults))).toBeGreaterThan(0);

  expect(find.withoutOneAnswer(arrivals)).toEqual([]);
  expect(find.approvedTwice(log)).toEqual([]);
  expect(find.misheard(inputs, arrivals)).toEqual([]);
  expect(find.decidedAgain(arrivals, log)).toEqual([]);
  expect(find.doubledOutputs(log)).toEqual([]);
  expect(find.pricedTwice(log)).toEqual([]);
  expect(find.assignedTwice(arrivals)).toEqual([]);
  expect(find.partlyDone(arrivals)).toEqual([]);
  expect(find.badlyHeld(log)).toEqual([]);
  expect(find.sharedNumbers(records)).toEqual([]);
  expect(cluster.received).toEqual(log.filter(isOutput).map(({ id }) => id));

  // What has not taken effect is not due yet, and the records show nothing else as coming.
  expect(breaches).toEqual([]);
  expect(pending.filter(({ effectiveDate }) => effectiveDate <= today)).toEqual([]);
  expect(pending.map(nameOf)).toEqual(expect.arrayContaining(shownAsComing(records)));
}

/** A record leaves out only what the system will drop, such as a price that phase 1 returns. */
export async function expectNothingUnannounced(flis: Sandbox) {
  const log = await flis.log();
  const shown = shownAsComing(await recordsOf(flis, log));
  const leftOut = futureLedger(log).pending.filter((entry) => !shown.includes(nameOf(entry)));
  for (const date of sorted(leftOut.map(({ effectiveDate }) => effectiveDate)))
    await flis.advance(date);
  const tookEffect = futureLedger(await flis.log()).tookEffect.map(nameOf);
  expect(leftOut.map(nameOf).filter((name) => tookEffect.includes(name))).toEqual([]);
}
