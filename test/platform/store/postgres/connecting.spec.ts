import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { START } from '../../../../domain/kernel/log';
import { parsePostgresString } from '../../../../src/platform/store/postgres/connection-string';
import { certificate } from '../../../support/certificate';
import { flis, flisAlone, serve } from '../../../support/cli';
import { becomes, ids, listen, repricing } from '../../../support/delivery';
import { catalogOn, valuesOf } from '../../../support/esdb';
import { serverOn } from '../../../support/http';
import { range } from '../../../support/large-catalog';
import {
  behindPgbouncer,
  connected,
  newLog,
  onPostgres,
  ownCluster,
  pgbouncer,
  session,
} from '../../../support/postgres';
import { newName } from '../../../support/postgres/cluster';
import { tempDir, tempFile } from '../../../support/sandbox';
import { sealed } from '../../../support/sealed';
import { keepOn } from '../../../support/store';

const PASSWORD = 's3cr3t:@/?#';
const ENCODED = encodeURIComponent(PASSWORD);

async function expectRefusal(work: () => unknown, message: RegExp) {
  const error = await (async () => work())().catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'FlisError', message: expect.stringMatching(message) });
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain('s3cr3t');
}

describe('a connection string for PostgreSQL', () => {
  it.each([
    [
      'postgres://me@db/stock',
      {
        hosts: [{ address: 'db', port: 5432 }],
        database: 'stock',
        namespace: 'flis',
        sslmode: 'prefer',
      },
    ],
    [` postgresql://me:${ENCODED}@db `, { user: 'me', password: PASSWORD, database: 'me' }],
    [`postgres://me:${PASSWORD}@db/a%20b`, { password: PASSWORD, database: 'a b' }],
    ['postgres://me@corp:pw@db/x', { user: 'me@corp', password: 'pw' }],
    ['postgres://me@a:1,[::1]/x?port=2', { hosts: [{ port: 1 }, { address: '[::1]', port: 2 }] }],
    ['postgres:///x?host=/made/up&user=me', { hosts: [{ address: '/made/up' }], user: 'me' }],
    ['postgres://me@%2Fmade%2Fup/x', { hosts: [{ address: '/made/up' }] }],
    ['postgres://me@db/x?sslrootcert=ca.crt', { sslmode: 'verify-full' }],
    ['postgres://me@db/x?sslmode=require&channel_binding=require', { sslmode: 'require' }],
  ])('%s is understood', (text, target) => {
    expect(parsePostgresString(text, {})).toMatchObject(target);
  });

  it("takes what it leaves out from libpq's variables", () => {
    const variables = {
      PGUSER: 'other',
      PGPASSWORD: PASSWORD,
      PGSSLMODE: 'verify-full',
      PGPORT: '7',
    };
    expect(parsePostgresString('postgres://me@db/x', variables)).toMatchObject({
      user: 'me',
      password: PASSWORD,
      sslmode: 'verify-full',
      hosts: [{ port: 7 }],
    });
  });

  it.each([
    ['postgres://me:s3cr3t/x', /each host must be/],
    ['postgres://me:s3cr3t%@db/x', /%25/],
    ['postgres://db:5432/x?password=a@s3cr3t', /@ in an option as %40/],
    ['postgres://me:s3cr3t@db/x?sslmode=yes', /sslmode must be one of/],
    ['postgres://me:s3cr3t@db/x?schema=a', /no option schema. The options are namespace/],
    ['postgres://me:s3cr3t@db/x?namespace=a%22b', /letters, digits or _/],
    [`postgres://me:s3cr3t@db/x?namespace=${'a'.repeat(64)}`, /1 to 63/],
    ['postgres://me:s3cr3t@db/x?query_timeout=0', /seconds above 0/],
    ['postgres://me:s3cr3t@db/x?sslcert=a', /go together/],
    ['postgres://db/x', /must name a user/],
  ])('%s is refused, without its password', (text, message) =>
    expectRefusal(() => parsePostgresString(text, {}), message),
  );
});

onPostgres('a user of PostgreSQL', () => {
  /** One who has a password, and no right but to sign in. */
  async function newUser(attributes = '') {
    const [{ url, admin, namespace }, user] = [await newLog(), newName()];
    const sql = await session(admin);
    await sql(`CREATE ROLE ${user} LOGIN PASSWORD '${PASSWORD}' ${attributes}`);
    const own = url.replace('postgres@', `${user}:${ENCODED}@`);
    const giveSchema = () => sql(`CREATE SCHEMA ${namespace} AUTHORIZATION ${user}`);
    return { url: own, adminUrl: url, sql, user, namespace, giveSchema };
  }

  it('is told of a wrong password, in one line that does not show it', async () => {
    const { url, user } = await newUser();
    const wrong = keepOn(url.replace(ENCODED, 'not-s3cr3t'), tempDir());
    expect(await flis(wrong, ['init'])).toEqual({
      status: 2,
      stdout: '',
      stderr: `flis: PostgreSQL at ${new URL(url).host} did not accept the sign-in of user ${user}. Check USER:PASSWORD in FLIS_STORE.\n`,
    });
    await expectRefusal(
      () => connected(url.replace(`:${ENCODED}`, '')),
      /did not accept the sign-in/,
    );
  });

  it('is told of a database that is missing, or cannot hold all text', async () => {
    const { url, sql, user } = await newUser();
    const other = () => connected(url.replace('/postgres?', `/${user}?`));
    await expectRefusal(other, /has no database test_/);
    await sql(`CREATE DATABASE ${user} ENCODING 'LATIN1' TEMPLATE template0`);
    await expectRefusal(other, /is in LATIN1.*UTF8/);
  });

  it('needs only to own a schema to make a log', async () => {
    const { url, giveSchema } = await newUser();
    await expectRefusal(() => connected(url), /denied a right.*permission denied for database/);
    await giveSchema();
    expect(await (await connected(url)).append(sealed('item-1', 0, 'a'))).toHaveLength(1);
  });

  it('needs only the rights that the message lists to use one', async () => {
    const { url, adminUrl, sql, user, namespace } = await newUser();
    await connected(adminUrl);
    await expectRefusal(() => connected(url), /permission denied for schema/);
    await sql(`GRANT USAGE ON SCHEMA ${namespace} TO ${user};
      GRANT SELECT ON ${namespace}.events, ${namespace}.log TO ${user}`);
    const [store, events] = [await connected(url), sealed('item-1', 0, 'a')];
    await expectRefusal(() => store.append(events), /SELECT and INSERT on its table events/);
    await sql(
      `GRANT INSERT ON ${namespace}.events TO ${user}; GRANT UPDATE ON ${namespace}.log TO ${user}`,
    );
    expect(await store.append(events)).toHaveLength(1);
  });

  it('is told of a server that is read-only', async () => {
    const { url, sql, user, giveSchema } = await newUser();
    await giveSchema();
    await sql(`ALTER ROLE ${user} SET default_transaction_read_only = on`);
    await expectRefusal(() => connected(url), /is read-only.*Name the primary/);
  });

  it('works with the one connection that is left, and is told when none is', async () => {
    const { url, giveSchema } = await newUser('CONNECTION LIMIT 1');
    await giveSchema();
    const store = await connected(url);
    await Promise.all([
      store.append(sealed('item-1', 0, 'a')),
      store.readAll(START, 9),
      store.end!(),
    ]);
    await expectRefusal(() => connected(url), /has no connection free: too many connections/);
  });

  it('is told when its own pool is full', async () => {
    const { url, admin, namespace } = await newLog();
    const store = await connected(`${url}&pool_size=1&connect_timeout=1`);
    const other = await session(admin);
    await other(`BEGIN; LOCK ${namespace}.events`);
    const waiting = store.end!();
    await expectRefusal(() => store.readAll(START, 9), /pool of connections .* is full.*pool_size/);
    await other('ROLLBACK');
    expect(await waiting).toBe(START);
  });
});

onPostgres('a PostgreSQL server', () => {
  it('is reached over TLS as sslmode asks, or through its socket', async () => {
    const [own, user] = [certificate(), certificate('clerk')];
    const cluster = await ownCluster({ ssl: 'on', ssl_ca_file: 'users.crt' });
    cluster.write('server.crt', own.cert);
    cluster.write('server.key', own.key);
    cluster.write('users.crt', user.cert);
    cluster.write(
      'pg_hba.conf',
      'local all postgres trust\nhostssl all clerk samehost cert\nhostssl all me samehost scram-sha-256\n',
    );
    await cluster.start();
    const local = `postgres://postgres@/postgres?host=${cluster.folder}&port=${cluster.port}`;
    await (await connected(local)).append(sealed('item-1', 0, 'a'));
    await (
      await session(local)
    )(`CREATE USER me SUPERUSER PASSWORD '${PASSWORD}'; CREATE USER clerk SUPERUSER`);
    const read = async (options: string, from = `me:${ENCODED}@localhost`) => {
      const store = await connected(`postgres://${from}:${cluster.port}/postgres?${options}`);
      return valuesOf(await store.readAll(START, 9));
    };
    const [trusting, byAddress] = [`sslrootcert=${tempFile(own.cert)}`, `me:${ENCODED}@127.0.0.1`];

    for (const options of ['', 'sslmode=require', trusting])
      expect(await read(options)).toEqual(['a']);
    expect(await read(`${trusting}&sslmode=verify-ca`, byAddress)).toEqual(['a']);
    const files = `sslcert=${tempFile(user.cert)}&sslkey=${tempFile(user.key)}`;
    expect(await read(`${trusting}&${files}`, 'clerk@localhost')).toEqual(['a']);

    await expectRefusal(() => read('sslmode=verify-full'), /self-signed certificate.*sslrootcert/);
    await expectRefusal(
      () => read(`sslmode=require&sslrootcert=${tempFile(user.cert)}`),
      /Cannot make a TLS/,
    );
    await expectRefusal(() => read(trusting, byAddress), /Cannot make a TLS.*does not match/);
    await expectRefusal(() => read('sslmode=disable'), /does not let user me in.*sslmode/);
    await expectRefusal(() => read('sslrootcert=none.crt'), /sslrootcert.*no such file/);
  });

  it('that has no TLS is refused when sslmode asks for it', async () => {
    const { url } = await newLog();
    await expectRefusal(() => connected(`${url}&sslmode=require`), /does not offer TLS/);
  });

  it('whose commits are not durable gets a warning, from a command and from a server', async () => {
    const cluster = await (await ownCluster({ fsync: 'off', full_page_writes: 'off' })).start();
    const dir = keepOn(cluster.url, tempDir());
    expect(await flis(dir, ['init'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /^Warning: .* fsync off, .*not durable.*\nWarning: .* full_page_writes off/,
      ),
    });
    const { logged } = await serve(dir);
    await becomes(() => /"level":"warn".*has fsync off/.test(logged()), true);
    expect((await flis(keepOn((await newLog()).url, tempDir()), ['init'])).stderr).toBe('');
  });

  it('costs nothing unless it is chosen', async () => {
    const loaded = async (url: string) => {
      const [dir, list] = [keepOn(url, tempDir()), join(tempDir(), 'loaded')];
      const noting = `process.on('exit', () => fs.writeFileSync(${JSON.stringify(list)}, Object.keys(require.cache).join()))`;
      const NODE_OPTIONS = `${process.env.NODE_OPTIONS} --require ${tempFile(`const fs = require('fs'); ${noting}`, 'note.cjs')}`;
      expect(await flisAlone(dir, ['init'], { env: { NODE_OPTIONS } })).toMatchObject({
        status: 0,
      });
      return ['pg', '@grpc'].filter((name) =>
        readFileSync(list, 'utf8').includes(`node_modules/${name}`),
      );
    };
    expect(await Promise.all(['', (await newLog()).url].map(loaded))).toEqual([[], ['pg']]);
  });
});

behindPgbouncer('behind PgBouncer', () => {
  it("a stream gets another instance's outputs, with no notification", async () => {
    const { url, logged } = await pgbouncer((await newLog()).url);
    const writer = await catalogOn(keepOn(url, tempDir()));
    const server = await serverOn(keepOn(url, tempDir()));
    const stream = await listen(server.url, (await server.as('auditor')).token);
    for (const serial of range(3, 1)) {
      await writer.submit(repricing(serial));
      await becomes(() => ids(stream.outputs()), ids(await writer.outputs()));
    }
    expect(stream.outputs()).toHaveLength(6);
    expect(logged()).not.toContain('when not linked');
  });

  it('a pooler that takes no more clients is named as the cause', async () => {
    const { url } = await pgbouncer((await newLog()).url, 'max_client_conn = 1');
    await connected(url);
    await expectRefusal(() => connected(url), /has no connection free.*max_client_conn/);
  });
});
