import { createHash } from 'node:crypto';
import { hasPlace } from '../../../domain/kernel/audit/envelope';
import type { LoggedEvent } from '../../../domain/kernel/log';
import { isObject, type JsonObject } from '../../../domain/kernel/values/objects';
import {
  EXPORT_FORMAT,
  EXPORT_VERSION,
  type ExportFile,
} from '../../platform/audit/log/export-file';
import { Damaged, FlisError } from '../../platform/errors';
import type { InputFile } from './input-file';
import { firstLines, textLines } from './text-lines';

/** The file is an export, but not as it was written. */
export class DamagedExport extends Damaged {
  constructor(file: InputFile, problem: string) {
    super('invalid', `${file.name} ${problem}`);
  }
}

export function jsonObjectIn(text: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export async function openExport(file: InputFile): Promise<ExportFile> {
  const [first] = await firstLines(file, 1);
  const { format, version, exportedAt } = jsonObjectIn(first?.text ?? '') ?? {};
  if (format !== EXPORT_FORMAT || typeof version !== 'number') {
    const found = first ? 'does not start with the header' : 'is empty, so it is not a file';
    throw new FlisError('invalid', `${file.name} ${found} that "flis export" writes.`);
  }
  if (version !== EXPORT_VERSION) {
    throw new FlisError(
      'invalid',
      `${file.name} was written by a newer version of flis. Upgrade to open it.`,
    );
  }
  const events = (): AsyncGenerator<LoggedEvent> => eventsIn(file);
  return { name: file.name, exportedAt: new Date(String(exportedAt)), events };
}

async function* eventsIn(file: InputFile): AsyncGenerator<LoggedEvent> {
  const sum = createHash('sha256');
  let [count, hasHeader] = [0, false];
  let trailer: JsonObject | undefined;
  for await (const { number, text: raw } of textLines(file)) {
    const text = raw.trim();
    if (!text) continue;
    if (trailer) throw new DamagedExport(file, `goes on after its trailer, at line ${number}.`);
    const value = jsonObjectIn(text);
    if (value && 'sha256' in value) {
      trailer = value;
      continue;
    }
    sum.update(`${text}\n`);
    if (!hasHeader) hasHeader = true;
    else if (hasPlace(value)) {
      count += 1;
      yield value;
    } else throw new DamagedExport(file, `is cut off or altered: line ${number} is not an event.`);
  }
  if (!trailer) throw new DamagedExport(file, `is cut off: no trailer follows event ${count}.`);
  if (trailer.events !== count) {
    const stated = JSON.stringify(trailer.events);
    throw new DamagedExport(
      file,
      `was altered: it has ${count} events, and should have ${stated}.`,
    );
  }
  if (trailer.sha256 !== sum.digest('hex'))
    throw new DamagedExport(file, 'was altered: its lines do not match the sum in its trailer.');
}
