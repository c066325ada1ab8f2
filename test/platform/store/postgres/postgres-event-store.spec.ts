import { setTimeout as sleep } from 'node:timers/promises';
import { START } from '../../../../domain/kernel/log';
import { RevisionConflict } from '../../../../src/platform/store/event-store';
import { becomes } from '../../../support/delivery';
import { valuesOf } from '../../../support/esdb';
import { range } from '../../../support/large-catalog';
import {
  behindPgbouncer,
  connected,
  newLog,
  onPostgres,
  pgbouncer,
  session,
  unsteadyLink,
} from '../../../support/postgres';
import { sealed } from '../../../support/sealed';
import { eventStoreContract } from '../contract';

onPostgres('the PostgreSQL store, in a database that other logs share', () => {
  eventStoreContract(async () => {
    const { url } = await newLog();
    return () => connected(url);
  });
});

onPostgres(
  'the PostgreSQL store, on a link that loses replies, with serializable the default',
  () => {
    eventStoreContract(async () => {
      const link = await unsteadyLink((await newLog()).url);
      link.losesReply = (append) => append % 8 === 1;
      const options = encodeURIComponent('-c default_transaction_isolation=serializable');
      return () => connected(`${link.url}&options=${options}`);
    });
  },
);

behindPgbouncer('the PostgreSQL store, behind a transaction pooler', () => {
  eventStoreContract(async () => {
    const { url } = await pgbouncer((await newLog()).url);
    return () => connected(url);
  });
});

/** A log whose commits run this PL/pgSQL for each event, after all of them have their positions. */
async function logWithCommitsThat(statements: string) {
  const { url, admin, namespace } = await newLog();
  const [store, sql] = [await connected(url), await session(admin)];
  await sql(`
    CREATE FUNCTION ${namespace}.at_commit() RETURNS trigger LANGUAGE plpgsql
      AS $$ BEGIN ${statements} RETURN NULL; END $$;
    CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON ${namespace}.events INITIALLY DEFERRED
      FOR EACH ROW EXECUTE FUNCTION ${namespace}.at_commit()`);
  return { url, store, sql, namespace };
}

onPostgres('a reader of PostgreSQL', () => {
  it('passes no event, among slow commits and rollbacks', async () => {
    const { url, store: reader } = await logWithCommitsThat(`
      IF NEW.stream LIKE 'slow-%' THEN PERFORM pg_sleep(0.03); END IF;
      IF NEW.stream LIKE 'doomed-%' THEN PERFORM pg_sleep(0.01); RAISE 'made up'; END IF;`);
    const acknowledged: any[] = [];
    const write = async (kind: string) => {
      const writer = await connected(url);
      for (const n of range(15)) {
        const appending = writer.append(sealed(`${kind}-${n}`, 0, n));
        if (kind === 'doomed') await expect(appending).rejects.toThrow('made up');
        else acknowledged.push(...(await appending));
        await sleep(kind === 'slow' ? 0 : 10);
      }
    };
    let isWriting = true;
    const writing = Promise.all(['slow', 'quick', 'doomed'].map(write)).finally(
      () => (isWriting = false),
    );
    const seen: any[] = [];
    for (let isLast = false; !isLast; await sleep(3)) {
      isLast = !isWriting;
      seen.push(...(await reader.readAll(seen.at(-1)?.position ?? START, 99)));
    }
    await writing;
    expect(seen).toEqual(acknowledged.sort((a, b) => a.position - b.position));
    expect(seen.map(({ position }) => Number(position))).toEqual(range(30, 1));
  });

  it("is not held back by another application's open transaction, and no dead rows pile up", async () => {
    const { url, admin, namespace } = await newLog();
    const [store, other, sql] = [await connected(url), await session(admin), await session(admin)];
    await other(`BEGIN ISOLATION LEVEL REPEATABLE READ; CREATE TEMP TABLE theirs AS SELECT 1;
      SELECT count(*) FROM ${namespace}.events, ${namespace}.log`);
    const versionOfLock = () => sql(`SELECT ctid FROM ${namespace}.log`);
    const before = await versionOfLock();
    for (const n of range(5)) await store.append(sealed('item-1', n, n));
    expect(valuesOf(await (await connected(url)).readAll(START, 9))).toEqual(range(5));
    expect(await versionOfLock()).toEqual(before);
  });

  it('gets the very text that was hashed', async () => {
    const { url, admin, namespace } = await newLog();
    const store = await connected(url);
    const value = { z: [1e21, 1e-7, 0.1 + 0.2], a: '\u0000 \ud800 \\u0000 \\ {"} NULL \r\n 😀' };
    const [event] = await store.append(sealed('item-"\\{,}', 0, value));
    expect(await (await session(admin))(`SELECT data, metadata FROM ${namespace}.events`)).toEqual([
      { data: JSON.stringify(event.data), metadata: JSON.stringify(event.metadata) },
    ]);
    expect(JSON.stringify((await store.readStream(event.stream))[0].data)).toBe(
      JSON.stringify({ value }),
    );
  });

  it("is woken by another instance's commit", async () => {
    const { url } = await newLog();
    const [reader, writer, wake] = [await connected(url), await connected(url), jest.fn()];
    reader.watch!(wake);
    let revision = 0;
    await becomes(async () => {
      await writer.append(sealed('item-1', revision++, 'a'));
      return wake.mock.calls.length > 0;
    }, true);
  });
});

onPostgres('appends to PostgreSQL', () => {
  it('share a commit, in the order of their calls, and one conflict costs the others nothing', async () => {
    const { url, admin, namespace } = await newLog();
    const store = await connected(url);
    const streams = [...range(200).map((n) => `item-${n}`), 'item-7', 'item-\0', 'item-last'];
    const outcomes = await Promise.allSettled(
      streams.map((each) => store.append(sealed(each, 0, each))),
    );
    expect(outcomes.slice(200)).toMatchObject([
      { reason: expect.any(RevisionConflict) },
      { reason: { kind: 'invalid' } },
      { status: 'fulfilled' },
    ]);
    expect(valuesOf(await store.readAll(START, 999))).toEqual(streams.toSpliced(200, 2));
    const commits = `SELECT DISTINCT xmin::text FROM ${namespace}.events`;
    expect(await (await session(admin))(commits)).toHaveLength(1);
    const reads = await Promise.all(['item-\0', 'item-7'].map((each) => store.readStream(each)));
    expect(reads.map(valuesOf)).toEqual([[], ['item-7']]);
  });

  it('land once when their reply is lost', async () => {
    const link = await unsteadyLink((await newLog()).url);
    const store = await connected(link.url);
    link.losesReply = (append) => append === 1;
    const logged = await Promise.all(
      range(3).map((n) => store.append(sealed(`item-${n}`, 0, 'a', 'b'))),
    );
    expect(link.appends).toBe(2);
    expect(await store.readAll(START, 99)).toEqual(logged.flat());
  });

  it('land once when their commit outlasts the wait for it', async () => {
    const { url } = await logWithCommitsThat('PERFORM pg_sleep(1.3);');
    const store = await connected(`${url}&query_timeout=1`);
    const logged = await store.append(sealed('item-1', 0, 'a'));
    expect(await store.readAll(START, 9)).toEqual(logged);
  });

  it('wait for the disk although the default is not to, and a warning says so', async () => {
    const { url } = await logWithCommitsThat(
      "IF current_setting('synchronous_commit') = 'off' THEN RAISE 'not durable'; END IF;",
    );
    const warnings: string[] = [];
    const store = await connected(`${url}&options=-c%20synchronous_commit=off`, { warnings });
    expect(await store.append(sealed('item-1', 0, 'a'))).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining('has synchronous_commit off')]);
  });

  it('name a lock that another session keeps, while reads go on', async () => {
    const { url, admin, namespace } = await newLog();
    const [store, other] = [await connected(`${url}&query_timeout=1`), await session(admin)];
    await other(`BEGIN; LOCK ${namespace}.log IN EXCLUSIVE MODE`);
    const events = sealed('item-1', 0, 'a');
    await expect(store.append(events)).rejects.toThrow(/keeps the log locked|no answer in 1 s/);
    expect(await store.readAll(START, 9)).toEqual([]);
    await other('ROLLBACK');
    expect(await store.append(events)).toHaveLength(1);
  });

  it('fail while the server is silent, and go on once it answers', async () => {
    const link = await unsteadyLink((await newLog()).url);
    const store = await connected(`${link.url}&query_timeout=0.7&connect_timeout=0.7`);
    const events = sealed('item-1', 0, 'a');
    link.isSilent = true;
    await expect(store.append(events)).rejects.toThrow(/^Cannot reach PostgreSQL at 127.0.0.1/);
    link.isSilent = false;
    expect(await store.append(events)).toEqual(await store.readAll(START, 9));
  });
});
