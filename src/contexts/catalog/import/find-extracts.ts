import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { InputFile } from '../../../formats/files/input-file';
import { partsOf } from '../../../formats/files/parts';
import { cannotRead, FlisError } from '../../../platform/errors';
import type { Extract } from './extract';
import { identify } from './identify';
import type { Skipped } from './report';
import type { ExtractFormat } from './tables/format';

export interface Found {
  readonly extracts: Extract[];
  readonly unknown: Skipped[];
}

async function filesUnder(folder: string): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const name of (await readdir(folder)).sort().filter((each) => !each.startsWith('.'))) {
    const path = join(folder, name);
    const found = await stat(path);
    if (found.isDirectory()) files.push(...(await filesUnder(path)));
    else if (found.isFile()) files.push({ path, name: path });
  }
  return files;
}

/**
 * Looks at every file before anything is stored. A named file that is unknown stops the import;
 * one that merely lies in a named folder or archive is reported and passed over.
 */
export async function findExtracts(
  named: readonly (string | InputFile)[],
  kinds?: readonly ExtractFormat[],
): Promise<Found> {
  const inputs = named.map((each) =>
    typeof each === 'string' ? { path: each, name: each } : each,
  );
  const found: Found = { extracts: [], unknown: [] };
  const passOver = (file: string) => (error: unknown) => {
    found.unknown.push({ file, message: cannotRead(file, error).message });
  };
  const take = async (file: InputFile): Promise<void> => {
    const parts = await partsOf(file);
    for (const part of parts) {
      const taking = identify(part, kinds).then((extract) => found.extracts.push(extract));
      await (parts.length > 1 ? taking.catch(passOver(part.name)) : taking);
    }
  };
  for (const input of inputs) {
    try {
      if (!(await stat(input.path)).isDirectory()) await take(input);
      else
        for (const file of await filesUnder(input.path))
          await take(file).catch(passOver(file.name));
    } catch (error) {
      throw cannotRead(input.name, error);
    }
  }
  if (found.extracts.length > 0) return found;
  const names = inputs.map(({ name }) => name).join(', ');
  const reasons = found.unknown.map(({ message }) => `\n${message}`).join('');
  throw new FlisError('invalid', `There is nothing to import in ${names}.${reasons}`);
}
