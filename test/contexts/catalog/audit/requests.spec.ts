import { Readable } from 'node:stream';
import { I_AND_S_RULES } from '../../../../domain/catalog/families/interchange/rules';
import { logOfStore } from '../../../../src/platform/audit/log/audited-log';
import { collect } from '../../../support/audit';
import { approved, catalogOf, familyOfThree, nth, part } from '../../../support/life';
import { replay, verify } from '../../../support/proof';

async function logWithFamily() {
  const flis = await catalogOf(['A', 'B', 'C']);
  await approved(flis, familyOfThree());
  const events = await flis.log();
  /** The same log, with other events in it. */
  const logOf = (altered: any[]) => ({
    ...logOfStore(flis.store, new Date()),
    isUnderWay: () => Promise.resolve(false),
    async *events() {
      yield* await Promise.resolve(altered);
    },
  });
  return { events, logOf };
}

const differences = async (log: any) =>
  (await collect(replay(log))).filter(({ kind }) => kind === 'difference');

afterEach(() => jest.restoreAllMocks());

it('replay decides a request again by the rules of today', async () => {
  const { events, logOf } = await logWithFamily();
  // A flaw that the family has without the request too would block nothing, so each is a new one.
  let flaws = 0;
  jest.spyOn(I_AND_S_RULES[0] as any, 'check').mockImplementation(() => `Flaw ${++flaws}.`);
  expect(await differences(logOf(events))).toMatchObject([
    { stream: expect.stringMatching(/^request-/), replayed: [{ type: 'KRE' }] },
  ]);
});

it('records an item among the facts by its revision, and replays from that revision', async () => {
  const flis = await catalogOf(['A']);
  await approved(flis, { dic: 'LTI', nsn: nth(1) });
  await approved(flis, { dic: 'LAR', nsn: nth(1), references: [part('B')] });
  const events = await flis.log();
  const isAnswer = ({ stream, data }) => stream.startsWith('request-') && data.inputDic === 'LTI';
  const answer = events.find(isAnswer);
  const { revision } = events.findLast(
    ({ stream, position }) => stream === 'item-019500001' && position < answer.position,
  );
  expect(answer.metadata.basis.facts).toEqual({ 'item:019500001': { revision } });

  // As if the LAR had come between the LTI's facts and its answer.
  const raced = [...events.filter((each) => !isAnswer(each)), ...events.filter(isAnswer)];
  const log = { ...logOfStore(flis.store, new Date()), events: () => Readable.from(raced) };
  expect(await collect(replay(log))).toMatchObject([{ differences: 0, notReplayed: 0 }]);
});

it('replay finds an item that did not do as it was ordered', async () => {
  const { events, logOf } = await logWithFamily();
  events.findLast(({ type }) => type === 'CmdScheduled').data.change.addPhrases[0].code = 'E';
  expect(await differences(logOf(events))).toMatchObject([
    { stream: 'item-019500003', recorded: [{ type: 'CmdScheduled' }] },
  ]);
});

it('verify finds an order that was never carried out', async () => {
  const { events, logOf } = await logWithFamily();
  const held = events.findLast(({ type }) => type === 'ItemHeld');
  const cut = events.filter(
    ({ stream, revision }) => stream !== held.stream || revision <= held.revision,
  );
  expect((await verify(logOf(cut))).findings).toMatchObject([
    { message: expect.stringMatching('item 019500003 never made') },
  ]);
});
