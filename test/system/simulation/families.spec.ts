// Every family of input at once. No model says what each answer should be, so invariants do.
import { isOutput } from '../../../domain/catalog/model/outputs/output';
import { expectSound } from '../../support/operation';
import type { Sandbox } from '../../support/sandbox';
import { range } from '../../support/large-catalog';
import { type Random, seeded } from '../seeds';
import { Catalogers, type Input, startingCatalog } from './catalogers';
import { Cluster, type Step } from './cluster';
import { plusDays } from './model';
import { expectSameRebuilt } from './rebuilt';
import { forEachSeed } from './seeded-runs';
import { expectInvariants, expectNothingUnannounced, recordsOf } from './soundness';

const MOST_INPUTS = 1_000;

const firstDay = (random: Random) => plusDays('2027-01-05', random.below(240));
const laterDay = (random: Random, today: string) => plusDays(today, random.pick([1, 3, 9, 20, 45]));
const send = async (input: Input, flis: Sandbox) => input.heard.push(await input.sendTo(flis));

/** A history goes on until a good share of every kind is approved. Its test fails if it never is. */
async function history(catalogers: Catalogers, round: Step) {
  do {
    await catalogers.look();
    await round();
  } while (catalogers.wanting().length > 0 && catalogers.inputs.length < MOST_INPUTS);
}

forEachSeed(
  'racing inputs of every family keep the invariants',
  async (seed) => {
    const random = seeded(seed);
    const { flis, extracts } = await startingCatalog(firstDay(random));
    const cluster = await Cluster.on(flis.dir, seeded(`faults ${seed}`));
    const catalogers = new Catalogers(flis, extracts, random);
    const { inputs } = catalogers;
    const unanswered = () => inputs.filter(({ heard }) => heard.length === 0);

    function nextStep(): Step {
      const [odds, to] = [inputs.length > 0 ? random.below(100) : 0, cluster.any()];
      if (odds >= 95) return () => to.cycle();
      if (odds >= 84) return () => to.advance(laterDay(random, catalogers.today));
      const input =
        odds < 65 ? catalogers.next() : random.pick([...inputs.slice(-5), ...unanswered()]);
      return () => send(input, to);
    }
    await history(catalogers, () => {
      const rivals = random.chance(0.4) ? catalogers.rivals() : [];
      return cluster.race([
        ...rivals.map((input, at) => () => send(input, cluster.instances[at])),
        ...range(1 + random.below(10)).map(nextStep),
      ]);
    });

    // The cycle alone finishes what the faults left. Only then do callers ask for what they missed.
    await cluster.calmDown();
    await expectInvariants(
      cluster,
      inputs.filter(({ heard }) => heard.length > 0),
    );
    for (const input of unanswered()) await send(input, cluster.any());
    await cluster.calmDown();
    await expectInvariants(cluster, inputs);
    await expectNothingUnannounced(flis);
    await expectSameRebuilt(flis);
    await expectSound(flis);
    expect(catalogers.wanting()).toEqual([]);
  },
  { inCi: 2 },
);

/** Each stream's outputs in their order. Items that are due on one day have none between them. */
async function outcome(flis: Sandbox) {
  const log = await flis.log();
  const outputs = log
    .filter(isOutput)
    .map(({ stream, type, data }) => ({ stream, type, data }))
    .sort((a, b) => a.stream.localeCompare(b.stream));
  return { outputs, records: await recordsOf(flis, log), suspense: await flis.suspense() };
}

forEachSeed('inputs in a fixed order come to the same with faults as without', async (seed) => {
  const random = seeded(`in order ${seed}`);
  const date = firstDay(random);
  const { flis: calm, extracts } = await startingCatalog(date);
  const { flis: failing } = await startingCatalog(date);
  const cluster = await Cluster.on(failing.dir, seeded(`faults ${seed}`));
  const catalogers = new Catalogers(calm, extracts, random);
  const retried: Input[] = [];

  /** Tries until it gets through, now and then twice at once or beside a cycle. */
  async function insist(step: (flis: Sandbox) => Promise<unknown>) {
    const attempt = () => step(cluster.any()).then(() => (isDone = true));
    const beside = random.pick([[], [attempt], [() => cluster.any().cycle()]]);
    let isDone = false;
    while (!isDone) await cluster.race([attempt, ...beside]);
  }
  await history(catalogers, async () => {
    if (random.chance(0.1)) {
      const to = laterDay(random, catalogers.today);
      await calm.advance(to);
      return insist((flis) => flis.advance(to));
    }
    const input = catalogers.next();
    const twin = { ...input, heard: [] };
    retried.push(twin);
    await send(input, calm);
    await insist((flis) => send(twin, flis));
  });

  await cluster.calmDown();
  expect(await outcome(failing)).toEqual(await outcome(calm));
  await expectInvariants(cluster, retried);
  await expectNothingUnannounced(failing);
  await expectSameRebuilt(failing);
  await expectSound(failing);
  expect(catalogers.wanting()).toEqual([]);
});
