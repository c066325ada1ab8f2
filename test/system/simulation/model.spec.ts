import { expectSound } from '../../support/operation';
import { emptySandbox, type Sandbox, tempDir } from '../../support/sandbox';
import { nsnOf, range, writeCatalog } from '../../support/large-catalog';
import { seeded } from '../seeds';
import { Cluster } from './cluster';
import { type Change, ModelItem, outputText } from './model';
import { expectSameRebuilt } from './rebuilt';
import { ITEMS, Repricing } from './repricing';
import { forEachSeed } from './seeded-runs';

const ROUNDS = 60;
const NSNS = range(ITEMS).map(nsnOf);

interface Input {
  readonly change: Change;
  readonly date: string;
  readonly answers: any[];
  /** It got no attempt, because its DCN was taken. */
  readonly isClash: boolean;
}

/** Pairs the log's inputs with its answers, and has the model decide each in its turn. */
function follow(log: any[], { sent, today }: Repricing) {
  const items = new Map(NSNS.map((nsn) => [nsn, new ModelItem()]));
  const inputs: Input[] = [];
  const attempts = new Map<string, Input>();
  for (const { type, data, id, metadata } of log) {
    const { dcn, attempt } = metadata.cause;
    if (type === 'LCD') {
      const change = sent.find(({ cmd }) => cmd.unitPrice === data.transaction.cmd.unitPrice)!;
      const input = { change, date: data.date, answers: [], isClash: !attempt };
      expectToBeNew(
        input,
        inputs.filter((each) => each.change.dcn === dcn),
      );
      inputs.push(input);
      attempts.set(`${dcn} ${attempt}`, input);
    } else if (type === 'KNA' || type === 'KRE') {
      const { change, answers, isClash, date } = attempts.get(`${dcn} ${attempt}`)!;
      answers.push({ id, dic: type });
      expect(date <= data.date && data.date <= today).toBe(true);
      if (isClash) expect(data.errors).toMatchObject([{ code: 'BV' }]);
      else
        expect({ change, data, type }).toMatchObject({
          type: items.get(change.nsn)!.decide(change, data.date),
        });
    }
  }
  for (const item of items.values()) item.passTimeTo(today);
  return { items, inputs };
}

/** A DCN opens again only after a return, and for the same content only on a later day. */
function expectToBeNew({ change, date, isClash }: Input, earlier: Input[]) {
  const attempts = earlier.filter((each) => !each.isClash);
  const same = earlier.filter((each) => each.change === change && each.isClash === isClash);
  if (isClash) expect([attempts.length > 0, same]).toEqual([true, []]);
  else {
    expect(attempts.filter(({ answers }) => answers[0]?.dic !== 'KRE')).toEqual([]);
    expect(same.filter((each) => each.date >= date)).toEqual([]);
  }
}

async function allOutputs(store: Sandbox) {
  const outputs: any[] = [];
  for (;;) {
    const page = await store.outputs({ after: outputs.at(-1)?.cursor });
    if (page.length === 0) return outputs;
    outputs.push(...page);
  }
}

const stateOf = async (store: Sandbox) => ({
  outputs: await allOutputs(store),
  items: await Promise.all(NSNS.map((nsn) => store.item(nsn))),
  open: await store.suspense(),
});

forEachSeed('LCDs on two instances with a failing store do what the model does', async (seed) => {
  const store = await emptySandbox();
  await store.import(writeCatalog(tempDir(), range(ITEMS)));
  const cluster = await Cluster.on(store.dir, seeded(`faults ${seed}`));
  const callers = new Repricing(cluster, seeded(seed));
  await callers.run(ROUNDS);
  expect(Math.min(...Object.values(cluster.faults))).toBeGreaterThan(0);

  // Every input has one answer, and it is the one that its caller heard.
  const { items, inputs } = follow(await store.log(), callers);
  expect(inputs.filter(({ answers }) => answers.length !== 1)).toEqual([]);
  expect(new Set(callers.heard.map(({ change }) => change)).size).toBe(callers.sent.length);
  for (const { change, result } of callers.heard) {
    const answers = inputs
      .filter((each) => each.change === change)
      .map(({ answers }) => answers[0]);
    expect(answers).toContainEqual({
      id: result.outputs[0].id,
      dic: result.status === 'approved' ? 'KNA' : 'KRE',
    });
  }

  // Every due output exists once, and the subscriber has had each, in order.
  const live = await stateOf(cluster.instances[0]);
  expect(cluster.received).toEqual(live.outputs.map(({ id }) => id));
  expect(live.open.filter(({ status }) => status === 'in-process')).toEqual([]);
  for (const [at, [nsn, model]] of [...items].entries()) {
    const outputs = live.outputs
      .filter((each) => each.nsn === nsn && each.errors?.[0].code !== 'BV')
      .map(({ dic, date, dcns, cmd }) => outputText(dic, date, dcns, cmd));
    expect(outputs.sort()).toEqual(model.outputs.sort());
    expect(live.items[at]).toMatchObject({
      cmd: [model.line],
      future: model.pending.map(({ effectiveDate, dcns }) => ({
        effectiveDate,
        dcns,
        cmd: model.lineOn(effectiveDate),
      })),
    });
  }

  await expectSameRebuilt(store);
  await expectSound(store);
});
