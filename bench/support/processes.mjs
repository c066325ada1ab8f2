// Everything that is measured runs in a process of its own, so that its peak memory is its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const MAIN = '../dist/src/main.js';
const HOOK = new URL('report-usage.mjs', import.meta.url).href;

export class Processes {
  /** With a folder, each process leaves a CPU profile there. */
  constructor(profiles) {
    this.profiles = profiles;
  }

  /** Runs the built command to its end. `result` is the last line that it printed. */
  flis(store, ...args) {
    return this.script(args[0], MAIN, ...args, '--json', '--data', store);
  }

  /** Runs a script, given from bench/, to its end. */
  script(name, path, ...args) {
    return this.#start(name, path, args).ended;
  }

  /** Serves a store while `work` runs. */
  flisServer(store, work) {
    return this.server('serve', MAIN, ['serve', '--port', '0', '--json', '--data', store], work);
  }

  /** The script must print its `url`. Gives what `work` returns, with the server's peak memory. */
  async server(name, path, args, work) {
    const { child, ended } = this.#start(name, path, args);
    let measured;
    try {
      const [line] = await Promise.race([once(child.stdout, 'data'), ended]);
      measured = await work(JSON.parse(line).url);
    } finally {
      child.kill('SIGTERM');
    }
    return { ...measured, megabytes: (await ended).megabytes };
  }

  #start(name, path, args) {
    const profile = this.profiles
      ? ['--cpu-prof', '--cpu-prof-dir', this.profiles, '--cpu-prof-name', `${name}.cpuprofile`]
      : [];
    const script = fileURLToPath(new URL(`../${path}`, import.meta.url));
    const started = performance.now();
    const child = spawn(process.execPath, [...profile, '--import', HOOK, script, ...args], {
      env: { ...process.env, FLIS_STORE: undefined },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    return { child, ended: measure(name, child, started) };
  }
}

async function measure(name, child, started) {
  const [[status], output, errors, usage] = await Promise.all([
    once(child, 'close'),
    tailOf(child.stdout),
    tailOf(child.stderr),
    text(child.stdio[3]),
  ]);
  const last = output.trim().split('\n').at(-1);
  if (status !== 0) throw new Error(`${name} ended with status ${status}: ${errors || last}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(usage);
  return {
    result: last ? JSON.parse(last) : undefined,
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: (maxRSS * 1024) / 1e6,
  };
}

/** A batch prints a line for each transaction, and only the last is wanted. */
async function tailOf(stream) {
  const chunks = [];
  stream.on('data', (chunk) => chunks.push(chunk) > 8 && chunks.shift());
  await once(stream, 'end');
  return chunks.join('');
}
