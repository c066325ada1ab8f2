// Throw-away PostgreSQL clusters on loopback, with the server's own settings for durability. They all
// lie in the folder of the test run, which ends those that are left.
import { execFile, execFileSync } from 'node:child_process';
import { randomInt, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const DEBIAN = '/usr/lib/postgresql';

/** Debian keeps the servers' programs off the PATH. */
export function findProgram(name: string) {
  const versions = fs.existsSync(DEBIAN) ? fs.readdirSync(DEBIAN) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.sort((a, b) => Number(b) - Number(a)).map((each) => join(DEBIAN, each, 'bin')),
    '/usr/sbin',
  ];
  return folders.map((folder) => join(folder, name)).find((path) => fs.existsSync(path));
}

export const program = (name: string) =>
  join(dirname(fs.realpathSync(findProgram('initdb')!)), name);

/** Neither PostgreSQL nor PgBouncer runs as root. */
export function serverAccount(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody']));
  return (account ??= { uid: id('-u'), gid: id('-g') });
}
let account: { uid: number; gid: number } | undefined;

const runFolder = () => process.env.TEST_POSTGRES_FOLDER!;

const tool = (name: string, ...args: string[]) =>
  promisify(execFile)(program(name), args, { ...serverAccount(), cwd: runFolder() });

export function giveToServer(path: string) {
  const { uid, gid } = serverAccount();
  if (uid !== undefined) fs.chownSync(path, uid, gid!);
  return path;
}

export const newFolder = () => giveToServer(fs.mkdtempSync(join(runFolder(), 'server-')));

/** Below the ports that the system hands out, so that none is taken while its server is down. */
export async function freePort() {
  for (;;) {
    const [port, probe] = [randomInt(15_000, 30_000), createServer()];
    const isFree = await once(probe.listen(port, '127.0.0.1'), 'listening').catch(() => false);
    await new Promise((resolve) => probe.close(resolve));
    if (isFree) return port;
  }
}

/** Made by the first of jest's workers to ask for it. The others wait. */
async function oncePerRun(name: string, make: () => Promise<string>) {
  const [claim, result] = [join(runFolder(), `${name}.claim`), join(runFolder(), `${name}.json`)];
  if (fs.mkdirSync(claim, { recursive: true })) {
    const outcome = await make().then(
      (made) => ({ made }),
      (error) => ({ failure: error.message }),
    );
    fs.writeFileSync(join(claim, 'draft'), JSON.stringify(outcome));
    fs.renameSync(join(claim, 'draft'), result);
  }
  while (!fs.existsSync(result)) await sleep(50);
  const { made, failure } = JSON.parse(fs.readFileSync(result, 'utf8'));
  if (failure) throw new Error(failure);
  return made as string;
}

/** A cluster that has never run. Copying it is far quicker than another initdb. */
const template = () =>
  oncePerRun('template', async () => {
    const folder = newFolder();
    await tool('initdb', '-D', folder, '-U', 'postgres', '-E', 'UTF8', '--no-locale', '--no-sync');
    const rules = ['all postgres', 'replication postgres'].map((to) => `${to} 127.0.0.1/32 trust`);
    const lines = [...rules, 'all all 127.0.0.1/32 scram-sha-256'].map((rule) => `host ${rule}\n`);
    fs.writeFileSync(join(folder, 'pg_hba.conf'), `${lines.join('')}local all postgres trust\n`);
    return folder;
  });

export class Cluster {
  crashes = 0;

  private constructor(
    readonly folder: string,
    readonly port: number,
  ) {}

  /** It is not yet started. */
  static async create(settings: Record<string, string> = {}) {
    const cluster = new Cluster(newFolder(), await freePort());
    await promisify(execFile)('cp', ['-Rp', `${await template()}/.`, cluster.folder]);
    return cluster.set(settings);
  }

  get host() {
    return `127.0.0.1:${this.port}`;
  }

  get url() {
    return `postgres://postgres@${this.host}/postgres`;
  }

  /** Counts from the next start. */
  set(settings: Record<string, string>) {
    const all = {
      port: this.port,
      listen_addresses: '127.0.0.1',
      unix_socket_directories: this.folder,
      ...settings,
    };
    const lines = Object.entries(all).map(([name, value]) => `${name} = '${value}'\n`);
    fs.appendFileSync(join(this.folder, 'postgresql.conf'), lines.join(''));
    return this;
  }

  /** Writes a file that only the server may read. */
  write(name: string, content: string) {
    fs.writeFileSync(join(this.folder, name), content, { mode: 0o600 });
    giveToServer(join(this.folder, name));
  }

  async start() {
    const log = join(this.folder, 'log');
    await this.control('start', '-l', log).catch(() => {
      throw new Error(`PostgreSQL did not start: ${fs.readFileSync(log, 'utf8').slice(-2_000)}`);
    });
    return this;
  }

  /** With no checkpoint and no goodbye, so the next start recovers from the write-ahead log. */
  async crash() {
    this.crashes += 1;
    await this.control('stop', '-m', 'immediate');
  }

  async stop() {
    await this.control('stop', '-m', 'fast');
  }

  async promote() {
    await this.control('promote');
  }

  /** A running copy that follows this cluster. */
  async standby() {
    const standby = new Cluster(newFolder(), await freePort());
    const from = ['-d', this.url, '--checkpoint=fast', '--no-sync', '--no-manifest'];
    await tool('pg_basebackup', ...from, '-D', standby.folder, '--write-recovery-conf');
    return standby.set({}).start();
  }

  async remove() {
    await removeServerIn(this.folder);
  }

  private control(...args: string[]) {
    return tool('pg_ctl', '-D', this.folder, '-w', '-t', '120', ...args);
  }
}

async function removeServerIn(folder: string) {
  if (fs.existsSync(join(folder, 'postmaster.pid')))
    await tool('pg_ctl', '-D', folder, '-w', '-m', 'immediate', 'stop').catch(() => undefined);
  fs.rmSync(folder, { recursive: true, force: true });
}

/** The one that all specs of a run use, unless they must crash theirs. It starts at its first use. */
export const sharedCluster = () =>
  oncePerRun('shared', async () => {
    const cluster = await Cluster.create({ max_connections: '300' });
    return (await cluster.start()).url;
  });

export const newName = () => `test_${randomUUID().slice(0, 8)}`;

export function beginRun(parent: string) {
  process.env.TEST_POSTGRES_FOLDER = fs.mkdtempSync(join(parent, 'flis-postgres-'));
  fs.chmodSync(runFolder(), 0o755);
}

export async function endRun() {
  for (const name of fs.readdirSync(runFolder())) await removeServerIn(join(runFolder(), name));
  fs.rmSync(runFolder(), { recursive: true, force: true });
}
