// What the specs on PostgreSQL share.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { Client } from 'pg';
import { connectStore } from '../../../src/platform/store/open-store';
import { Settings } from '../../../src/platform/store/settings';
import { listening } from '../delivery';
import { eventually } from '../http';
import { afterTest, tempDir } from '../sandbox';
import { withOption } from '../store';
import {
  Cluster,
  findProgram,
  freePort,
  newFolder,
  newName,
  serverAccount,
  sharedCluster,
} from './cluster';

/** With FLIS_TEST_POSTGRES=required, a missing program fails the tests that need it. */
function needing(name: string, aptPackage: string) {
  return (title: string, tests: () => void) => {
    if (findProgram(name) && findProgram('initdb')) return describe(title, tests);
    const why = `it needs ${name}, as "apt-get install ${aptPackage}" gives it`;
    if (process.env.FLIS_TEST_POSTGRES === 'required')
      throw new Error(`Cannot run "${title}": ${why}.`);
    process.stderr.write(`Skipped "${title}": ${why}.\n`);
    describe.skip(title, tests);
  };
}

export const onPostgres = needing('initdb', 'postgresql');
export const behindPgbouncer = needing('pgbouncer', 'postgresql pgbouncer');

/** A namespace that has not been used, in the run's shared cluster unless another is given. */
export async function newLog(server?: string) {
  const [namespace, admin] = [newName(), server ?? (await sharedCluster())];
  return { namespace, admin, url: withOption(admin, `namespace=${namespace}`) };
}

/** A cluster for one test, which may crash it. It is not yet started. */
export async function ownCluster(settings?: Record<string, string>) {
  const cluster = await Cluster.create(settings);
  afterTest(() => cluster.remove());
  return cluster;
}

export async function standbyOf(primary: Cluster) {
  const standby = await primary.standby();
  afterTest(() => standby.remove());
  return standby;
}

/** The store as the service opens it, on a machine of its own. */
export async function connected(url: string, { create = true, warnings = [] as string[] } = {}) {
  const settings = new Settings(tempDir(), create, undefined, url);
  const store = await connectStore(settings, (warning) => warnings.push(warning));
  afterTest(() => store.close());
  return store;
}

/** A session of another application, or of an administrator. It gives a statement's rows. */
export async function session(url: string) {
  const client = new Client(url).on('error', () => undefined);
  await client.connect();
  afterTest(() => client.end());
  return async (text: string, ...values: unknown[]): Promise<any[]> =>
    (await client.query(text, values)).rows;
}

export const atPort = (url: string, port: number) => url.replace(/:\d+\//, `:${port}/`);

/** A way to the server that can fall silent, or lose the reply to an append once it has committed. */
export async function unsteadyLink(url: string) {
  const link = {
    isSilent: false,
    appends: 0,
    losesReply: (() => false) as (append: number) => boolean,
  };
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: Number(new URL(url).port), host: '127.0.0.1', noDelay: true });
    const cut = () => [near, far].forEach((socket) => socket.destroy());
    let isDoomed = false;
    near.on('data', (data) => {
      if (data.includes('CALL ')) isDoomed = link.losesReply((link.appends += 1));
      if (!link.isSilent) far.write(data);
    });
    far.on('data', (data) => {
      if (!isDoomed) near.write(data);
      else if (data.includes('CALL')) cut();
    });
    near.on('error', cut).on('close', cut);
    far.on('error', cut).on('close', () => near.end());
  });
  return Object.assign(link, { url: atPort(url, (await listening(server)).port) });
}

/** PgBouncer in transaction mode, with fewer sessions on the server than it has clients. */
export async function pgbouncer(url: string, more = '') {
  const [folder, port] = [newFolder(), await freePort()];
  writeFileSync(join(folder, 'users'), '"postgres" ""\n');
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]\npostgres = host=127.0.0.1 port=${new URL(url).port}\n[pgbouncer]\n` +
      `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = trust\n` +
      `auth_file = users\npool_mode = transaction\ndefault_pool_size = 2\nserver_round_robin = 1\n${more}\n`,
  );
  const child = spawn(findProgram('pgbouncer')!, ['pgbouncer.ini'], {
    ...serverAccount(),
    cwd: folder,
  });
  const closed = once(child, 'close');
  afterTest(() => child.kill('SIGKILL') && closed);
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  await eventually(async () => expect(log).toContain('process up'));
  return { url: atPort(url, port), logged: () => log };
}
