import { HEADER_RULES } from '../../../domain/catalog/decisions/read-header';
import { dcnTaken } from '../../../domain/catalog/decisions/receive';
import { YBA_EDITS } from '../../../domain/catalog/decisions/yba-rules';
import { itemTypeOf } from '../../../domain/catalog/registry';
import { tellStory } from '../../../src/hosts/demo/story';
import { logOfStore } from '../../../src/platform/audit/log/audited-log';
import { replay } from '../../support/proof';
import { drafts, seal } from '../../../src/platform/store/hash-chain';
import {
  collect,
  eventfulStore,
  sandbox,
  SCREW_STREAM,
  tamper,
  tempDir,
} from '../../support/audit';
import { json, jsonLines } from '../../support/cli';
import { failOnce } from '../../support/faulty-store';
import { serverOn } from '../../support/http';
import { EXAMPLE, lcd, open, operator, type Sandbox } from '../../support/sandbox';

const replayed = ({ store }: Sandbox) => collect(replay(logOfStore(store, new Date())));
const summary = (same, differences = 0, notReplayed = 0) => ({
  kind: 'summary',
  same,
  differences,
  notReplayed,
});

afterEach(() => jest.restoreAllMocks());

it('finds no difference in eight inputs, a roll-up and an effect, and writes nothing', async () => {
  const flis = await eventfulStore();
  const auditor = await (await serverOn(flis.dir)).as('auditor');
  const before = await flis.log();
  expect(await json(flis.dir, ['audit', 'replay'])).toMatchObject([summary(10)]);
  expect(jsonLines((await auditor.get('/v1/audit/replay')).text)).toMatchObject([summary(10)]);
  expect(await flis.log()).toEqual(before);
});

it('finds no difference over the whole demo', async () => {
  const flis = await open(tempDir());
  const terminal = { say: async () => undefined, print: async () => undefined };
  await tellStory(flis.app, { caller: operator, terminal, flags: {} } as any);
  const lines = await replayed(flis);
  expect(lines).toMatchObject([{ kind: 'summary', differences: 0, notReplayed: 0 }]);
  expect(lines[0].same).toBeGreaterThan(4);
});

it('follows a correction, and work that was caught up late', async () => {
  let now = new Date('2027-01-05T12:00:00Z');
  const flis = await open(tempDir(), { now: () => now });
  await flis.cycle();
  await flis.import(`${EXAMPLE}/catalog`);
  await flis.submit(lcd(1, { cmd: {} }));
  await flis.submit(lcd(1));
  now = new Date('2027-03-05T12:00:00Z');
  await flis.submit(lcd(2, { effectiveDate: '2027-05-01', cmd: { unitPrice: '14.00' } }));
  expect(await replayed(flis)).toMatchObject([summary(4)]);
});

it('finds exactly the decisions that a changed rule affects', async () => {
  const flis = await eventfulStore();
  const window: any = itemTypeOf('LCD').family.rules.find(
    ({ id }) => id === 'cmd.effective-date.window',
  );
  jest.spyOn(window, 'check').mockReturnValue(undefined);
  const lines = await replayed(flis);
  expect(lines).toMatchObject([
    { kind: 'difference', dcn: lcd(3).dcn, recorded: [{ type: 'KRE' }] },
    summary(9, 1),
  ]);
  expect(lines[0].replayed.map(({ type }) => type)).toContain('KNA');
});

it.each([
  ['a BV return', dcnTaken, 'KRE'],
  ['a KRU', HEADER_RULES.find(({ id }) => id === 'header.niin'), 'KRU'],
  ['a YBA', YBA_EDITS.unmatched, 'SuspenseControlRejected'],
])('decides %s again', async (_, rule: any, type) => {
  const flis = await eventfulStore();
  jest.replaceProperty(rule, 'code', 'ZZ');
  expect(await replayed(flis)).toMatchObject([
    { replayed: [{ type, data: { errors: [{ code: 'ZZ' }] } }] },
    summary(9, 1),
  ]);
});

describe('a difference in a decision of rule set 1', () => {
  const OTHER_ADDRESS = `data = json_set(data, '$.to', json('["CT"]'))`;

  it.each([
    ['that says so', `json_replace(metadata, '$.basis.ruleSet', 1)`],
    [
      'that has no basis',
      `iif(metadata ->> '$.cause.kind' = 'cycle', json_remove(metadata, '$.basis'), json_replace(metadata, '$.basis.ruleSet', 1))`,
    ],
  ])('is listed and counted apart, and fails no replay: one %s', async (_, metadata) => {
    const flis = await eventfulStore();
    tamper(flis, `UPDATE events SET metadata = ${metadata}`);
    tamper(flis, `UPDATE events SET ${OTHER_ADDRESS} WHERE type = 'KSS'`);
    expect(await json(flis.dir, ['audit', 'replay'], 0)).toMatchObject([
      { kind: 'difference', ruleSet: 1, earlier: true },
      { ...summary(9), earlierDifferences: 1 },
    ]);
  });

  it("fails the replay if it comes after a decision of today's rule set", async () => {
    const flis = await eventfulStore();
    tamper(flis, `UPDATE events SET ${OTHER_ADDRESS} WHERE type = 'KSS'`);
    tamper(
      flis,
      `UPDATE events SET metadata = json_remove(metadata, '$.basis') WHERE metadata ->> '$.cause.kind' = 'cycle'`,
    );
    expect(await json(flis.dir, ['audit', 'replay'], 1)).toMatchObject([
      { kind: 'difference', ruleSet: 1 },
      { ...summary(9, 1), earlierDifferences: 0 },
    ]);
  });
});

it('decides due work again', async () => {
  const flis = await eventfulStore();
  tamper(
    flis,
    `UPDATE events SET data = json_set(data, '$.to', json('["CT"]')) WHERE type IN ('KIM', 'KSS')`,
  );
  expect(await replayed(flis)).toMatchObject([
    { date: '2027-01-15', replayed: [{ type: 'KIM', data: { to: ['CT', 'GM', 'HD', 'TU'] } }] },
    { date: '2027-03-01', replayed: [{ type: 'KSS', data: { to: ['DAAS'] } }] },
    summary(8, 2),
  ]);
});

it('does not count as checked what it could not decide again', async () => {
  const flis = await sandbox({ wrap: failOnce('KNA', 'before-writing') });
  await expect(flis.submit(lcd(1))).rejects.toThrow('injected fault');
  const last = (await flis.store.readStream(SCREW_STREAM)).at(-1)!;
  const event = { type: 'ItemIdentified', data: { date: '2027-01-05', identity: { inc: '1' } } };
  const provenance: any = { date: '2027-01-05', caller: 'test', cause: { kind: 'operator' } };
  const head = { nextRevision: last.revision + 1, hash: last.metadata.hash };
  await flis.store.append(seal(SCREW_STREAM, head, drafts([event], provenance), new Date()));
  expect(await json(flis.dir, ['audit', 'replay'], 1)).toMatchObject([
    { kind: 'not-replayed', stream: SCREW_STREAM },
    { kind: 'not-replayed', dcn: lcd(1).dcn },
    summary(0, 0, 2),
  ]);
});
