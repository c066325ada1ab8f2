import { execFileSync } from 'node:child_process';
import { START } from '../../../../domain/kernel/log';
import { restoreLog } from '../../../../src/platform/audit/log/restore-log';
import { readExcerpt } from '../../../../src/platform/store/excerpt';
import { requireWholePage } from '../../../../src/platform/store/missing-events';
import { openForRestore, openStore } from '../../../../src/platform/store/open-store';
import { Database } from '../../../../src/platform/store/postgres/database';
import { migrate, MIGRATIONS } from '../../../../src/platform/store/postgres/schema';
import { eventfulStore, exported, exportFile } from '../../../support/audit';
import { flis, json } from '../../../support/cli';
import { repricing } from '../../../support/delivery';
import { catalogOn, valuesOf } from '../../../support/esdb';
import { failOnce } from '../../../support/faulty-store';
import { client, serverOn } from '../../../support/http';
import { range } from '../../../support/large-catalog';
import { connected, newLog, onPostgres, session } from '../../../support/postgres';
import { program } from '../../../support/postgres/cluster';
import { afterTest, open, tempDir, tempFile } from '../../../support/sandbox';
import { sealed } from '../../../support/sealed';
import { esdbServer, keepOn, settingsFor } from '../../../support/store';

onPostgres('the tables in PostgreSQL', () => {
  it('are made once by instances that start together, and apart for each log', async () => {
    const logs = [await newLog(), await newLog()];
    const stores = await Promise.all(range(8).map((n) => connected(logs[n % 2].url)));
    await Promise.all(stores.map((store, n) => store.append(sealed(`item-${n}`, 0, n))));
    const held = await Promise.all(stores.slice(0, 2).map((store) => store.readAll(START, 99)));
    expect(held.map((events) => valuesOf(events).sort())).toEqual([
      [0, 2, 4, 6],
      [1, 3, 5, 7],
    ]);
  });

  it('are not made by a command that only reads', async () => {
    const { url, admin, namespace } = await newLog();
    await expect(connected(url, { create: false })).rejects.toThrow(/no store in namespace test_/);
    const sql = await session(admin);
    expect(await sql('SELECT FROM pg_namespace WHERE nspname = $1', namespace)).toEqual([]);
  });

  it('are migrated once and whole, and an older version then keeps off them', async () => {
    const { url, admin, namespace } = await newLog();
    const [older, sql] = [await connected(url), await session(admin)];
    const database = new Database(settingsFor(keepOn(url, tempDir())).shared as any, true);
    afterTest(() => database.close());
    const migrateBy = (...more: string[]) => {
      const next = (schema: string) => [`CREATE TABLE ${schema}.later ()`, ...more];
      return database.call((run) => migrate(run, namespace, [...MIGRATIONS, next]));
    };
    await expect(migrateBy('SELECT 1 / 0')).rejects.toThrow(/division by zero/);
    await older.append(sealed('item-1', 0, 'a'));
    await Promise.all([migrateBy(), migrateBy(), migrateBy()]);
    for (const use of [() => older.append(sealed('item-1', 1, 'b')), () => connected(url)])
      await expect(use()).rejects.toThrow(/newer version of flis/);
    expect(await sql(`SELECT FROM ${namespace}.events`)).toHaveLength(1);
  });

  it.each(['events', 'log'])("are refused when %s is another program's", async (table) => {
    const { url, admin, namespace } = await newLog();
    await (
      await session(admin)
    )(`CREATE SCHEMA ${namespace}; CREATE TABLE ${namespace}.${table} ()`);
    await expect(connected(url)).rejects.toThrow(/another program's tables.*another namespace/);
  });
});

onPostgres('a log in PostgreSQL, beneath a running instance,', () => {
  const GONE = /was deleted or replaced/;

  async function running() {
    const log = await newLog();
    const machine = () => keepOn(log.url, tempDir());
    return { ...log, machine, sql: await session(log.admin), app: await catalogOn(machine()) };
  }

  it.each([
    ['TRUNCATE %.events', /is lost.*flis restore/],
    ['TRUNCATE %.events, %.log', /has been emptied/],
    ['DROP SCHEMA % CASCADE', /is lost.*flis restore/],
  ])('is not taken for a new one after %s', async (statement, atTheNextStart) => {
    const { app, sql, namespace } = await running();
    const server = await serverOn(app.dir);
    await sql(statement.replaceAll('%', namespace));
    expect((await client(server.url).get('/health/ready')).status).toBe(503);
    for (const use of [
      () => app.submit(repricing(1)),
      () => app.outputs(),
      () => app.store.append(sealed('item-1', 0, 'a')),
    ])
      await expect(use()).rejects.toThrow(GONE);
    await expect(open(app.dir)).rejects.toThrow(atTheNextStart);
    expect(await sql(`SELECT FROM ${namespace}.events`)).toEqual([]);
  });

  it('is not mistaken for another log that took its place', async () => {
    const { app, sql, namespace, machine } = await running();
    await sql(`DROP SCHEMA ${namespace} CASCADE`);
    const other = await catalogOn(machine());
    const before = await other.log();
    await expect(app.submit(repricing(1))).rejects.toThrow(GONE);
    await expect(app.store.append(sealed('item-1', 0, 'a'))).rejects.toThrow(GONE);
    expect(await other.log()).toEqual(before);
  });

  it.each(['flis restore', 'pg_dump'])('is followed through a restore by %s', async (means) => {
    const { app, sql, admin, namespace, machine } = await running();
    await app.submit(repricing(1));
    const [kept, file] = [await app.outputs(), await exportFile(await exported(app))];
    const dump = execFileSync(program('pg_dump'), ['--schema', namespace, admin]);
    await app.submit(repricing(2));
    const lost = (await app.outputs()).at(-1).cursor;
    await sql(`DROP SCHEMA ${namespace} CASCADE`);

    if (means === 'pg_dump') execFileSync(program('psql'), ['-Xq', admin], { input: dump });
    else {
      const cutShort = async (settings: any) => {
        const store = await openForRestore(settings);
        return { ...failOnce('KNA', 'before-writing')(store), restoreMark: store.restoreMark };
      };
      await expect(restoreLog(file, settingsFor(machine()), cutShort)).rejects.toThrow('injected');
      for (const use of [() => app.submit(repricing(3)), () => open(machine())])
        await expect(use()).rejects.toThrow(/is being restored/);
      await restoreLog(file, settingsFor(app.dir));
    }

    for (const serial of [3, 4]) await app.submit(repricing(serial));
    await expect(app.outputs({ after: lost })).rejects.toMatchObject({ kind: 'conflict' });
    const outputs = await app.outputs();
    expect([outputs.slice(0, 2), outputs.length]).toEqual([kept, 6]);
    expect(await (await open(machine())).outputs()).toEqual(outputs);
  });
});

onPostgres('a new instance', () => {
  it('begins no log in tables that a dump has yet to fill', async () => {
    const { url, admin, namespace } = await newLog();
    const log = await (await catalogOn(keepOn(url, tempDir()))).log();
    const [tables, marker, events, keys] = [
      ['--section=pre-data', '--schema', namespace],
      ['--data-only', '--table', `${namespace}.log`],
      ['--data-only', '--table', `${namespace}.events`],
      ['--section=post-data', '--schema', namespace],
    ].map((part) => execFileSync(program('pg_dump'), [...part, admin]));
    const load = (input: Buffer) => execFileSync(program('psql'), ['-Xq', admin], { input });
    const sql = await session(admin);
    await sql(`DROP SCHEMA ${namespace} CASCADE`);

    for (const part of [tables, marker, events]) {
      load(part);
      await expect(connected(url)).rejects.toThrow(/lacks its keys.*Wait for that restore/);
    }
    const reader = await connected(url, { create: false });
    expect(await reader.readAll(START, 999)).toHaveLength(log.length);
    load(keys);
    expect(await (await open(keepOn(url, tempDir()))).log()).toEqual(log);
  });

  it('makes no read models across a row that was deleted', async () => {
    const { url, admin, namespace } = await newLog();
    const app = await catalogOn(keepOn(url, tempDir()));
    await app.submit(repricing(1));
    await (
      await session(admin)
    )(`DELETE FROM ${namespace}.events WHERE type = 'KIF'`);
    for (const command of ['outputs', 'rebuild']) {
      expect(await flis(keepOn(url, tempDir()), [command])).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining('it lacks 1 of its events'),
      });
    }
    // The thread that follows fast writes opens its store in this way.
    const lazy = openStore(settingsFor(keepOn(url, tempDir())));
    afterTest(() => lazy.close());
    const page = await readExcerpt(lazy, START, 999, []);
    expect(() => requireWholePage(lazy, START, page)).toThrow('it lacks 1 of its events');
  });
});

onPostgres('export and restore', () => {
  const esdb = esdbServer();

  it('move a log from each kind of store to each other, with its hashes and its seal', async () => {
    const source = await eventfulStore();
    const seal = tempFile((await flis(source.dir, ['audit', 'seal'])).stdout);
    const withoutPositions = (events: any[]) => events.map((each) => ({ ...each, position: '' }));
    const { admin: postgres } = await newLog();
    let from = keepOn('', tempDir());
    await json(from, ['restore', tempFile((await exported(source)).join(''))]);
    for (const server of [postgres, esdb(), postgres, '']) {
      const to = keepOn(server, tempDir());
      await json(to, ['restore', tempFile((await flis(from, ['export'])).stdout)]);
      expect(await json(to, ['audit', 'verify', '--seal', seal])).toMatchObject([{ ok: true }]);
      expect(withoutPositions(await (await open(to)).log())).toEqual(
        withoutPositions(await source.log()),
      );
      from = to;
    }
  });
});
