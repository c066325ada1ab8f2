// Runs the built command again and again in one process. Loading Nest takes a second, and the
// specs run several hundred commands.
import { Buffer } from 'node:buffer';
import { createRequire } from 'node:module';
import process from 'node:process';
import { Readable, Writable } from 'node:stream';

const require = createRequire(import.meta.url);
const [node, , path] = process.argv;
const main = require.resolve(path);

/** Each command gets a new stream, because a command may end the one that it has. */
function capture(name) {
  const chunks = [];
  const write = (chunk, _, done) => done(void chunks.push(chunk));
  Object.defineProperty(process, name, { value: new Writable({ write }), configurable: true });
  return () => Buffer.concat(chunks).toString();
}

process.on('message', ({ args, env, cwd = process.cwd(), input = '' }) => {
  const stdin = Readable.from([Buffer.from(input)], { objectMode: false });
  Object.defineProperty(process, 'stdin', { value: stdin, configurable: true });
  process.chdir(cwd);
  const [stdout, stderr] = [capture('stdout'), capture('stderr')];
  // A command is over when nothing keeps the process alive, just as in a process of its own.
  process.channel.unref();
  process.once('beforeExit', () => {
    process.channel.ref();
    process.send({ status: process.exitCode ?? 0, stdout: stdout(), stderr: stderr() });
    process.exitCode = undefined;
  });
  if (env) {
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, env);
  }
  process.argv = [node, main, ...args];
  delete require.cache[main];
  require(main);
});
