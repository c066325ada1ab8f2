// A built flis, used only as its users can use it. Nothing here knows how its source is laid out.
import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

export interface Ran {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** A server that should have refused to start is stopped after this long. */
const PATIENCE_MS = 60_000;

export const linesOf = (lines: string) => lines.split(/\r?\n/).filter(Boolean);
export const jsonLines = (lines: string): any[] => linesOf(lines).map((line) => JSON.parse(line));
export const asJsonLines = (values: unknown[]) =>
  values.map((each) => `${JSON.stringify(each)}\n`).join('');

/** What a server announces once it listens, or nothing if it ends first. */
export async function firstLine({ stdout }: { stdout: Readable }) {
  for await (const line of createInterface(stdout)) return line;
  return '';
}

/** Does a piece of work once for each build, however many topics need it. */
export function shared<T>(work: (build: Build) => Promise<T>) {
  const results = new WeakMap<Build, Promise<T>>();
  return (build: Build) => {
    if (!results.has(build)) results.set(build, work(build));
    return results.get(build)!;
  };
}

export class Build {
  /** Commands run in this folder, which starts with the story's files. */
  readonly folder = mkdtempSync(join(process.env.TEST_MEMORY_FOLDER ?? tmpdir(), 'flis-released-'));
  readonly manifest: any;
  private readonly main: string;
  private readonly children: ChildProcess[] = [];
  private runner?: ChildProcess;

  constructor(readonly root: string) {
    this.manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    this.main = join(root, this.manifest.bin.flis);
    cpSync(join(__dirname, 'story'), this.folder, { recursive: true });
  }

  read(name: string) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  write(name: string, content: string) {
    writeFileSync(join(this.folder, name), content);
    return name;
  }

  /** Runs one command at a time, in a process that they share. No argument has a blank in it. */
  async run(command: string): Promise<Ran> {
    const runner = (this.runner ??= this.own(
      fork(join(__dirname, '../support/command-runner.mjs'), [this.main], {
        ...this.options({ FLIS_WEBHOOK_ALLOW_PRIVATE: '127.0.0.1/32' }),
        execArgv: [],
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      }),
    ));
    const timer = setTimeout(() => runner.kill('SIGKILL'), PATIENCE_MS);
    const ran = await new Promise<Ran | undefined>((resolve) => {
      runner.once('message', resolve).once('exit', () => resolve(undefined));
      runner.send({ args: command.split(' ').filter(Boolean) });
    });
    clearTimeout(timer);
    runner.removeAllListeners('exit');
    if (ran) return ran;
    this.runner = undefined;
    throw new Error(`"flis ${command}" crashed or did not end.`);
  }

  /** What a command prints, where later steps cannot do without it. */
  async print(command: string) {
    const { status, stdout, stderr } = await this.run(command);
    if (status !== 0) throw new Error(`"flis ${command}" exited with ${status}: ${stderr}`);
    return stdout;
  }

  /** Starts a command in a process of its own. */
  start(command: string, variables = {}) {
    const args = [this.main, ...command.split(' ')];
    return this.own(spawn(process.execPath, args, this.options(variables)));
  }

  /** For what belongs to a whole process: its variables and its standard input. */
  async runAlone(command: string, variables = {}, input = ''): Promise<Ran> {
    const child = this.start(command, variables);
    const timer = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
    child.stdin.on('error', () => undefined).end(input);
    const [[status], stdout, stderr] = await Promise.all([
      once(child, 'close'),
      text(child.stdout),
      text(child.stderr),
    ]);
    clearTimeout(timer);
    return { status, stdout, stderr };
  }

  async close() {
    const running = this.children.filter((each) => each.exitCode === null && !each.signalCode);
    await Promise.all(running.map((child) => child.kill('SIGKILL') && once(child, 'exit')));
    rmSync(this.folder, { recursive: true, force: true });
  }

  private own<Child extends ChildProcess>(child: Child) {
    this.children.push(child);
    return child;
  }

  private options(variables: object) {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('FLIS_'));
    return { cwd: this.folder, env: { ...Object.fromEntries(inherited), ...variables } };
  }
}
