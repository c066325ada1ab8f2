// The package as a program imports it.
import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { type Build, linesOf, shared } from '../build';

/** Runs Node in a project that has the package installed, and gives what it prints. */
async function node(build: Build, args: string[]): Promise<string> {
  const cwd = await installed(build);
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd }).catch(
    (failed) => ({ stdout: failed.stdout, stderr: failed.stderr || failed.message }),
  );
  return stdout + stderr;
}

const installed = shared(async (build) => {
  const project = join(build.folder, 'project');
  mkdirSync(join(project, 'node_modules'), { recursive: true });
  symlinkSync(build.root, join(project, 'node_modules/flis-ledger'), 'junction');
  return project;
});

const LIST_EXPORTS = `
  import { createRequire } from 'node:module';
  import * as imported from 'flis-ledger';
  const require = createRequire(process.cwd() + '/');
  const typesOf = (exported) => Object.keys(exported).map((name) => name + ': ' + typeof exported[name]).sort();
  console.log(JSON.stringify({
    import: typesOf(imported).filter((each) => !/^(__esModule|default|module.exports):/.test(each)),
    require: typesOf(require('flis-ledger')),
    versionIsThePackages: imported.VERSION === require('flis-ledger/package.json').version,
  }));`;

export async function library(build: Build) {
  const { name, bin, exports, main, types } = build.manifest;
  const listed = await node(build, ['--input-type=module', '--eval', LIST_EXPORTS]);
  return {
    name,
    bin,
    exports,
    main,
    types,
    ...(listed.startsWith('{') ? JSON.parse(listed) : { import: listed }),
  };
}

/** What the compiler says, in strict mode, of a program that imports the package. */
export async function compilerErrors(build: Build, program: string) {
  copyFileSync(program, join(await installed(build), 'program.mts'));
  const typeRoots = dirname(dirname(require.resolve('@types/node/package.json')));
  const options = '--strict --noEmit --skipLibCheck --module node16 --target es2023 --lib es2023';
  return linesOf(
    await node(build, [
      require.resolve('typescript/lib/tsc.js'),
      ...options.split(' '),
      ...['--typeRoots', typeRoots, '--types', 'node', 'program.mts'],
    ]),
  );
}
