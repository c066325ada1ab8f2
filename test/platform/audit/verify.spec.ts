import {
  createHash,
  createPublicKey,
  generateKeyPairSync,
  verify as verifySignature,
} from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { logOfExport, logOfStore } from '../../../src/platform/audit/log/audited-log';
import { signSeal } from '../../../src/platform/audit/proof/seal';
import { sumLog } from '../../../src/platform/audit/proof/sum-log';
import { verify } from '../../support/proof';
import { hashOf } from '../../../src/platform/store/hash-chain';
import { flis as run, json } from '../../support/cli';
import { failOnce } from '../../support/faulty-store';
import { serverOn } from '../../support/http';
import { EXAMPLE, lcd, open, type Sandbox, tempFile } from '../../support/sandbox';
import {
  eventfulStore,
  exported,
  exportFile,
  sandbox,
  SCREW_STREAM,
  tamper,
  tempDir,
} from '../../support/audit';

const logOf = ({ store }: Sandbox, now = new Date()) => logOfStore(store, now, 0);
const findingsIn = async (flis: Sandbox, seal?) => (await verify(logOf(flis), { seal })).findings;
const sealOf = async (flis: Sandbox) =>
  signSeal(await sumLog(logOf(flis)), generateKeyPairSync('ed25519').privateKey, new Date());
const KIM = "(SELECT position FROM events WHERE type = 'KIM')";

it('finds nothing wrong with an honest log', async () => {
  const flis = await eventfulStore();
  const log = await flis.log();
  expect(await verify(logOf(flis))).toEqual({
    ok: true,
    events: log.length,
    streams: new Set(log.map(({ stream }) => stream)).size,
    inputs: 8,
    underWay: 0,
    problems: 0,
    findings: [],
  });
});

it.each([
  ['data', "data = replace(data, '13.10', '1.10')", 'altered'],
  ['caller', "metadata = json_set(metadata, '$.caller', 'other')", 'altered'],
  ['type', "type = 'CmdRecorded'", 'altered'],
  ['id', "id = 'other'", 'altered'],
  ['metadata', "metadata = 'null'", 'malformed'],
])('names the event whose %s was altered', async (_, change, kind) => {
  const flis = await eventfulStore();
  const { revision, position } = (await flis.log()).find(({ type }) => type === 'KIM');
  tamper(flis, `UPDATE events SET ${change} WHERE type = 'KIM'`);
  const [first] = await findingsIn(flis);
  expect(first).toMatchObject({
    kind,
    stream: SCREW_STREAM,
    revision,
    cursor: expect.stringMatching(`^${position}`),
  });
});

it.each([
  ['a dropped event', "DELETE FROM events WHERE type = 'KIM'", 'out-of-sequence'],
  [
    'an event moved in the log',
    `UPDATE events SET position = 999 WHERE type = 'KIM'`,
    'out-of-sequence',
  ],
  [
    'two events that changed places',
    `UPDATE events SET (id, type, data, metadata) = (id2, type2, data2, metadata2) FROM (
       SELECT 2 * ${KIM} - 1 - position AS place, id AS id2, type AS type2, data AS data2, metadata AS metadata2
       FROM events WHERE position IN (${KIM} - 1, ${KIM})) WHERE position = place`,
    'altered',
  ],
  [
    'an appended event',
    `INSERT INTO events SELECT NULL, stream, revision + 1, 'forged', type, data, metadata
     FROM events ORDER BY position DESC LIMIT 1`,
    'altered',
  ],
  [
    'an effect that was cut off',
    `DELETE FROM events WHERE stream = '${SCREW_STREAM}' AND position > ${KIM}`,
    'overdue',
  ],
  [
    "an item's stream that was dropped",
    `DELETE FROM events WHERE stream = '${SCREW_STREAM}'`,
    'unanswered',
  ],
  ['a KRU that was dropped', "DELETE FROM events WHERE type = 'KRU'", 'unanswered'],
  [
    'an input that was dropped',
    `DELETE FROM events WHERE stream = 'suspense-${lcd(2).dcn}'`,
    'unasked',
  ],
  [
    'a closing that was dropped',
    `DELETE FROM events WHERE stream = 'suspense-${lcd(2).dcn}' AND revision = 2`,
    'unclosed',
  ],
])('catches %s', async (_, sql, kind) => {
  const flis = await eventfulStore();
  tamper(flis, sql);
  expect((await findingsIn(flis))[0]).toMatchObject({ kind });
});

it('fails the check, and names the event, when one is not even JSON', async () => {
  const flis = await eventfulStore();
  tamper(flis, "UPDATE events SET data = '{' WHERE type = 'KIM'");
  const [result] = await json(flis.dir, ['audit', 'verify'], 1);
  expect(result.findings).toMatchObject([{ message: expect.stringContaining(SCREW_STREAM) }]);
});

describe('work that is not done', () => {
  async function crashed() {
    const flis = await sandbox({ wrap: failOnce('KNA', 'before-writing') });
    await expect(flis.submit(lcd(1))).rejects.toThrow('injected fault');
    return flis;
  }

  it('is an input that a crash left with no answer, until the cycle has run', async () => {
    const flis = await crashed();
    expect(await findingsIn(flis)).toMatchObject([
      { kind: 'unanswered', stream: `suspense-${lcd(1).dcn}`, revision: 0 },
    ]);
    await flis.cycle();
    expect(await findingsIn(flis)).toEqual([]);
  });

  it('is no fault when it ends just after the log was read', async () => {
    const flis = await crashed();
    const log = logOf(flis);
    async function* events() {
      yield* log.events();
      await flis.cycle();
    }
    expect(await verify({ ...log, events })).toMatchObject({ ok: true, underWay: 1 });
  });

  it('is no fault in an export, unless it is older than a minute', async () => {
    const file = await exportFile(await exported(await crashed()));
    expect(await verify(logOfExport(file))).toMatchObject({ ok: true, underWay: 1 });
    const exportedAt = new Date(Date.now() + 61_000);
    expect(await verify(logOfExport({ ...file, exportedAt }))).toMatchObject({ ok: false });
  });

  it('is an effective date that the calendar has passed', async () => {
    let now = new Date('2027-01-20T12:00:00Z');
    const flis = await open(tempDir(), { now: () => now });
    await flis.cycle();
    await flis.import(join(EXAMPLE, 'catalog'));
    await flis.submit(lcd(1, { effectiveDate: '2027-04-01' }));
    now = new Date('2027-03-31T23:00:00Z');
    await flis.cycle();
    expect((await verify(logOf(flis, now))).findings).toEqual([]);
    expect((await verify(logOf(flis, new Date('2027-04-02')))).findings).toMatchObject([
      { kind: 'overdue', message: expect.stringContaining('2027-04-01') },
    ]);
  });
});

describe('a seal', () => {
  async function rewrite(flis: Sandbox) {
    const history = await flis.store.readStream(SCREW_STREAM);
    let hash = '';
    tamper(flis, (db) => {
      for (const honest of history) {
        const event = JSON.parse(JSON.stringify(honest).replaceAll('13.10', '1.10'));
        hash = hashOf(event, hash);
        db.prepare('UPDATE events SET data = ?, metadata = ? WHERE id = ?').run(
          JSON.stringify(event.data),
          JSON.stringify({ ...event.metadata, hash }),
          event.id,
        );
      }
    });
  }

  it.each([
    ['a removed tail', (flis) => tamper(flis, `DELETE FROM events WHERE position > ${KIM}`)],
    [
      'a removed stream',
      (flis) => tamper(flis, "DELETE FROM events WHERE stream = 'item-019000003'"),
    ],
    [
      'a removed stream, in a log that has grown since',
      async (flis) => {
        await flis.submit(lcd(9));
        tamper(flis, "DELETE FROM events WHERE stream = 'item-019000003'");
      },
    ],
    ['a history rewritten with fresh hashes', rewrite],
  ])('catches %s, which the chains cannot', async (_, spoil) => {
    const flis = await eventfulStore();
    const seal = await sealOf(flis);
    await spoil(flis);
    expect(await findingsIn(flis)).toEqual([]);
    expect(await findingsIn(flis, seal)).toMatchObject([{ kind: 'seal' }]);
  });

  it('cannot be fitted to another log, or pass for the work of another key', async () => {
    const flis = await eventfulStore();
    const honest = await sealOf(flis);
    await rewrite(flis);
    const forged = await sealOf(flis);
    expect(await findingsIn(flis, { ...honest, sha256: forged.sha256 })).toMatchObject([
      { message: expect.stringContaining('signature') },
    ]);
    const result = await verify(logOf(flis), { seal: forged, publicKey: honest.publicKey });
    expect(result.findings).toMatchObject([{ message: expect.stringContaining('signed by') }]);
  });

  it('is never put on a broken chain', async () => {
    const flis = await eventfulStore();
    tamper(flis, "DELETE FROM events WHERE type = 'KIM'");
    await expect(sealOf(flis)).rejects.toThrow('Nothing was sealed');
  });

  it('can be checked from the manual alone', async () => {
    const flis = await eventfulStore();
    const { signature, ...statement } = await sealOf(flis);
    const hashes = (await flis.log()).map(({ metadata }) => `${metadata.hash}\n`).join('');
    expect(statement.sha256).toBe(createHash('sha256').update(hashes).digest('hex'));
    const signed = Buffer.from(JSON.stringify(statement, Object.keys(statement).sort()));
    const key = createPublicKey({
      format: 'jwk',
      key: { kty: 'OKP', crv: 'Ed25519', x: statement.publicKey },
    });
    expect(verifySignature(null, signed, key, Buffer.from(signature, 'base64url'))).toBe(true);
  });

  it('holds as the log grows: on an export with no store, and over HTTP', async () => {
    const flis = await eventfulStore('2027-01-15');
    const { stdout: seal } = await run(flis.dir, ['audit', 'seal']);
    expect(statSync(join(flis.dir, 'seal-key.pem')).mode & 0o077).toBe(0);
    await flis.advance('2027-03-01');
    const holds = { ok: true, seal: { events: JSON.parse(seal).events } };

    const nowhere = join(tempDir(), 'none');
    const backup = tempFile((await exported(flis)).join(''));
    const args = ['audit', 'verify', '--export', backup, '--seal', tempFile(seal)];
    expect(await json(nowhere, args)).toMatchObject([holds]);
    expect(existsSync(nowhere)).toBe(false);

    const auditor = await (await serverOn(flis.dir)).as('auditor');
    expect((await auditor.post('/v1/audit/verify', seal)).body).toMatchObject(holds);
    expect(await auditor.post('/v1/audit/verify', {})).toMatchObject({ status: 400 });
  });
});
