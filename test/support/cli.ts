// The built command, run as a user runs it.
import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { afterTest, ROOT } from './sandbox';
import { storeOf } from './store';

export const MAIN = join(ROOT, 'dist/src/main.js');

const variablesFor = (dir: string) => ({
  ...process.env,
  FLIS_DATA: dir,
  FLIS_STORE: storeOf(dir),
});

/** `through` is a command that runs it, such as one that sets a limit. */
export function start(dir: string, args: string[], env = {}, through: string[] = []) {
  const [command, ...rest] = [...through, process.execPath, MAIN, ...args];
  const child = spawn(command, rest, {
    cwd: ROOT,
    env: { ...variablesFor(dir), ...env },
  });
  const closed = once(child, 'close');
  afterTest(() => child.kill('SIGKILL') && closed);
  return { child, closed };
}

interface Ran {
  stdout: string;
  stderr: string;
  status: number;
}

/** Runs a command in a process of its own, for a test about that process or its surroundings. */
export async function flisAlone(
  dir: string,
  args: string[],
  { input = '', env = {}, through = [] as string[] } = {},
): Promise<Ran> {
  const { child, closed } = start(dir, args, env, through);
  child.stdin.on('error', () => undefined).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    closed,
  ]);
  return { stdout, stderr, status };
}

/** They are kept on the global object, which outlasts a spec. Each ends when jest's worker does. */
const idleRunners: ChildProcess[] = ((globalThis as any).idleRunners ??= []);

const newRunner = () =>
  fork(join(__dirname, 'command-runner.mjs'), [MAIN], {
    cwd: ROOT,
    env: process.env,
    execArgv: process.execArgv.filter((flag) => flag.includes('semi-space')),
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });

interface Call {
  args: string[];
  env: object;
  cwd: string;
  input?: string;
}

/** Runs a command in a process that has the built program loaded already. */
export async function inRunner(call: Call): Promise<Ran> {
  const runner = idleRunners.pop() ?? newRunner();
  let ran: Ran | undefined;
  afterTest(() => ran ?? runner.kill('SIGKILL'));
  runner.channel?.ref();
  await new Promise((resolve) => {
    runner.once('message', (reply: Ran) => resolve((ran = reply))).once('disconnect', resolve);
    runner.send(call);
  });
  if (!ran) throw new Error(`"flis ${call.args.join(' ')}" crashed or did not end.`);
  runner.removeAllListeners('disconnect').unref();
  runner.channel?.unref();
  idleRunners.push(runner);
  return ran;
}

/** Runs a command. Only one that is given Node's own variables needs a process of its own. */
export const flis = (dir: string, args: string[], { input = '', env = {} } = {}) =>
  Object.keys(env).some((name) => name.startsWith('NODE_'))
    ? flisAlone(dir, args, { input, env })
    : inRunner({ args, env: { ...variablesFor(dir), ...env }, cwd: ROOT, input });

export const jsonLines = (lines: string): any[] =>
  lines
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Runs a command with --json, and expects an exit status. */
export async function json(dir: string, args: string[], expectedStatus = 0) {
  const { stdout, stderr, status } = await flis(dir, [...args, '--json']);
  expect({ status, stderr }).toMatchObject({ status: expectedStatus });
  return jsonLines(stdout);
}

/** Starts `serve` or `demo` on a free port, and gives what it announces. */
export async function serve(dir: string, command = 'serve', env = {}) {
  const running = start(dir, [command, '--port', '0', '--json'], env);
  return announced(running);
}

/** `logged` gives what the server has written to standard error so far. */
export async function announced(running: ReturnType<typeof start>) {
  let log = '';
  running.child.stderr.setEncoding('utf8').on('data', (chunk) => (log += chunk));
  for await (const line of createInterface(running.child.stdout))
    return { ...running, logged: () => log, ...JSON.parse(line) };
  await running.closed;
  throw new Error(log);
}
