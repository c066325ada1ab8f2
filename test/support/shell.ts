// A shell in which `flis` is the built command, for the blocks of the manual.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { inRunner, MAIN } from './cli';
import { afterTest, EXAMPLE, tempDir } from './sandbox';

/** flis-in-runner.sh names a folder that describes its command, and waits for the exit status. */
async function answer(socket: Socket) {
  const call = String((await once(socket, 'data'))[0]).trim();
  const read = (name: string) => readFileSync(join(call, name), 'utf8');
  const list = (name: string) => read(name).split('\0').slice(0, -1);
  const env = Object.fromEntries(list('env').map((each) => each.split(/=(.*)/s)));
  const { stdout, stderr, status } = await inRunner({
    args: list('args'),
    env,
    cwd: env.PWD,
    input: read('input'),
  });
  writeFileSync(join(call, 'stdout'), stdout);
  writeFileSync(join(call, 'stderr'), stderr);
  socket.end(`${status}\n`);
}

/** Runs a script in an empty folder beside the example, and gives what it prints. */
export async function runInShell(script: string) {
  const calls = createServer((socket) => void answer(socket).catch(() => socket.destroy()));
  await once(calls.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => calls.close());

  const cwd = tempDir();
  symlinkSync(EXAMPLE, join(cwd, 'example'));
  symlinkSync(join(__dirname, 'flis-in-runner.sh'), join(cwd, 'flis'));
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^FLIS_/.test(name))),
    no_proxy: '127.0.0.1',
    PATH: `${cwd}:${process.env.PATH}`,
    TMPDIR: cwd,
    TEST_MAIN: MAIN,
    TEST_NODE_OPTIONS: process.env.NODE_OPTIONS,
    TEST_RUNNER_PORT: String((calls.address() as any).port),
  };
  // A server that a failed script left behind would hold its output open.
  const cleanUp = "trap 'kill $(jobs -p) 2>&- || true; wait' EXIT";
  const shell = spawn('bash', ['-eo', 'pipefail', '-c', `${cleanUp}\n${script}`], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  afterTest(() => shell.kill());
  const [stdout, stderr, [status]] = await Promise.all([
    text(shell.stdout),
    text(shell.stderr),
    once(shell, 'close'),
  ]);
  if (status !== 0) throw new Error(`The shell ended with ${status}.\n${stdout}\n${stderr}`);
  return stdout;
}
