import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Runs a script with Node in a folder, and gives the lines that it prints, whether or not it fails. */
export async function nodeIn(cwd: string, ...args: string[]) {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd }).catch(
    (failed) => ({ stdout: failed.stdout, stderr: failed.stderr || failed.message }),
  );
  return `${stdout}${stderr}`.split(/\r?\n/).filter(Boolean);
}

/** Compiles in strict mode with no ambient types but the web platform's, and checks every .d.ts. */
export const compileIn = (folder: string, ...args: string[]) =>
  nodeIn(
    folder,
    require.resolve('typescript/lib/tsc.js'),
    ...'--strict --skipDefaultLibCheck --module node16 --target es2023'.split(' '),
    ...['--lib', 'es2023,dom', '--typeRoots', 'none'],
    ...args,
  );
