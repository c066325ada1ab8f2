// Logs that earlier versions wrote.
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { received } from '../../../domain/catalog/decisions/record-input';
import { isOutput } from '../../../domain/catalog/model/outputs/output';
import { L_SERIES, OUTPUT_DICS } from '../../../domain/catalog/registry';
import { upcast, UPCASTERS } from '../../../domain/kernel/audit/upcast';
import { EVENT_VERSION } from '../../../domain/kernel/log';
import { sortedSet } from '../../../domain/kernel/values/objects';
import { ExplainValue } from '../../../src/contexts/catalog/audit/trace/explain-value';
import { openExport } from '../../../src/formats/files/read-export';
import {
  type AuditedLog,
  logOfExport,
  logOfStore,
} from '../../../src/platform/audit/log/audited-log';
import { restoreLog } from '../../../src/platform/audit/log/restore-log';
import { RebuildReadModels } from '../../../src/platform/read-models/rebuild-read-models';
import { collect, exported, sandbox, tamper, tempDir } from '../../support/audit';
import { replay, verify } from '../../support/proof';
import { lcd, open, ROOT, SCREW, tempFile } from '../../support/sandbox';
import { keepOn, settingsFor } from '../../support/store';

const FIXTURES = join(ROOT, 'test/fixtures');
const FORMATS = readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));

const everyEvent = (format: string) =>
  openExport({
    path: tempFile(gunzipSync(readFileSync(join(FIXTURES, format, 'every-event.jsonl.gz')))),
    name: format,
  });

const warned = (serial: number, rule: string) => ({
  dcn: `KZKZ27005F${String(serial).padStart(6, '0')}`,
  earlier: true,
  replayed: [{ type: 'KNA', data: { warnings: [{ rule }] } }],
});
const closeout = [{ type: 'ZRY', data: { typeOfChange: 'DW' } }];

/** Each difference that a corrected rule makes in the story of release 0.1.0, in the order of the log. */
const CORRECTED = [
  ...Array.from({ length: 10 }, (_, index) => warned(index + 1, 'identification.pmic')),
  warned(12, 'identification.demil'),
  warned(30, 'family.usual-advice'),
  // The center closes out when it withdraws, and so has nothing left to close at the LKI.
  { dcn: 'KZKZ27005F000041', recorded: [], replayed: closeout },
  { dcn: 'KZKZ27005F000042', recorded: closeout, replayed: [] },
  // The KFS of a screening has the demilitarization code of segment K.
  { dcn: 'KZKZ27005F000043', earlier: true, replayed: [{ type: 'KFS', data: { demil: 'A' } }] },
  warned(44, 'identification.pmic'),
  // The LCZ is now taken, so each refusal of a DIC is worded otherwise.
  ...Array.from({ length: 12 }, () => ({ earlier: true, replayed: [{ type: 'KRU' }] })),
];

async function expectToReplay(log: AuditedLog, differences: object[] = []) {
  const lines = await collect(replay(log));
  expect(lines).toMatchObject([...differences, { kind: 'summary' }]);
  expect(lines.at(-1).same).toBeGreaterThan(0);
}

describe.each(FORMATS)('a log in %s', (format) => {
  const path = (name: string) => join(FIXTURES, format, name);
  const seal = JSON.parse(readFileSync(path('seal.json'), 'utf8'));
  const file = () => openExport({ path: path('export.jsonl'), name: format });

  it('verifies as an export', async () => {
    expect(await verify(logOfExport(await file()), { seal })).toMatchObject({ findings: [] });
  });

  it('restores, verifies, replays and rebuilds with an event of every type', async () => {
    const dir = tempDir();
    const file = await everyEvent(format);
    await restoreLog(file, settingsFor(dir));
    const flis = await open(dir);
    const log = logOfStore(flis.store, new Date());
    expect(await verify(log)).toMatchObject({ findings: [] });
    await expectToReplay(log, format === 'format-1' ? CORRECTED : []);

    const events = await collect(file.events());
    expect(await flis.app.commands.execute(new RebuildReadModels())).toMatchObject({
      events: events.length,
    });
    expect((await flis.outputs()).map(({ id }) => id)).toEqual(
      events.filter(isOutput).map(({ id }) => id),
    );
    expect(await flis.item('019500001')).toMatchObject({ cmd: [{ unitPrice: '1.10' }] });
    expect(await flis.item('019500003')).toMatchObject({
      status: '7',
      replacementNsn: '5305-01-950-0001',
    });
    expect(await flis.item('019500008')).toMatchObject({ nsn: '5306-01-950-0008', cmd: [] });
  });

  it.each([
    [
      'as a SQLite store',
      (dir) => copyFileSync(path('events.db'), join(keepOn('', dir), 'events.db')),
    ],
    ['once restored', async (dir) => restoreLog(await file(), settingsFor(dir))],
  ])('opens and verifies %s', async (_, fill) => {
    const dir = tempDir();
    await fill(dir);
    const flis = await open(dir);
    expect(await verify(logOfStore(flis.store, new Date()), { seal })).toMatchObject({
      findings: [],
      events: seal.events,
    });
    await expectToReplay(logOfStore(flis.store, new Date()));
    expect((await flis.item()).cmd).toMatchObject([{ unitPrice: '13.10', sos: 'SMS' }]);
    expect((await flis.item(SCREW, { asOf: '2027-02-28' })).cmd).toMatchObject([{ sos: 'S9I' }]);
    expect(await flis.outputs({ dic: 'KSS' })).toMatchObject([{ to: ['DAAS'], sos: 'SMS' }]);
    expect(await flis.entry(lcd(3).dcn)).toMatchObject({ status: 'deleted' });
  });
});

it('explains a value that rule set 1 approved by the rules that it had', async () => {
  const dir = keepOn('', tempDir());
  copyFileSync(join(FIXTURES, 'format-1/events.db'), join(dir, 'events.db'));
  const query = new ExplainValue({ niin: '019000001' } as any, { field: 'unitPrice' });
  expect(await (await open(dir)).app.queries.execute(query)).toMatchObject([
    {
      ruleSet: 1,
      rules: expect.arrayContaining([expect.objectContaining({ id: 'cmd.effective-date.window' })]),
    },
  ]);
});

describe('every type of event that the code can write', () => {
  const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
  /** Those that are no DIC, from their declarations. */
  const named = ['domain', 'src']
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
        join(folder, name),
      ),
    )
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => [...read(path).matchAll(/\b(?:DomainEvent|Change|Step)<\s*'(\w{4,})'/g)])
    .map(([, type]) => type)
    .concat(received({}, '2027-01-05' as any).type);

  it("is in the present format's fixtures, and no other is", async () => {
    const events = await collect((await everyEvent(`format-${EVENT_VERSION}`)).events());
    expect(sortedSet(events.map(({ type }) => type))).toEqual(
      sortedSet([...named, ...OUTPUT_DICS, ...L_SERIES, 'YBA']),
    );
  });

  it('is in the manual', () => {
    const [events, outputs] = [
      read('docs/reference/events.md') + read('docs/reference/mailing.md'),
      read('docs/reference/who-gets-what.md'),
    ];
    expect(named.filter((type) => !events.includes(`\`${type}\``))).toEqual([]);
    expect(OUTPUT_DICS.filter((dic) => !outputs.includes(dic))).toEqual([]);
  });
});

it('has a fixture for every format, and a step from each to the next', () => {
  const versions = Array.from({ length: EVENT_VERSION }, (_, index) => index + 1);
  expect(new Set(FORMATS)).toEqual(new Set(versions.map((version) => `format-${version}`)));
  expect(Object.keys(UPCASTERS).map(Number)).toEqual(versions.slice(0, -1));
});

describe('upcasting', () => {
  const steps = {
    1: ({ data }) => ({ type: 'Renamed', data }),
    2: ({ type, data }) => ({ type, data: { cents: data.dollars * 100 } }),
  };
  const stored = (version): any => ({
    type: 'Made',
    data: { dollars: 2 },
    metadata: { version, hash: 'as stored' },
  });

  it.each([
    [1, 'Renamed'],
    [2, 'Made'],
  ])('takes an event of format %i through each later step, and keeps its hash', (version, type) => {
    expect(upcast(stored(version), steps, 3)).toEqual({
      ok: true,
      value: { type, data: { cents: 200 }, metadata: { version: 3, hash: 'as stored' } },
    });
  });

  it('refuses a format that never was', () => {
    expect(upcast(stored(0), steps, 3)).toMatchObject({ ok: false });
  });
});

it('refuses, by every way in, a log that a newer version has written to', async () => {
  const old = await sandbox();
  await old.submit(lcd(1));
  tamper(
    old,
    `UPDATE events SET metadata = json_set(metadata, '$.version', ${EVENT_VERSION + 1}) WHERE type = 'KNA'`,
  );
  const flis = await open(old.dir);
  const log = logOfStore(flis.store, new Date());
  for (const read of [
    () => flis.outputs(),
    () => flis.submit(lcd(2)),
    () => verify(log),
    () => collect(replay(log)),
    () => exported(flis),
  ])
    await expect(read()).rejects.toThrow(/newer version of flis.*Upgrade/);
});
