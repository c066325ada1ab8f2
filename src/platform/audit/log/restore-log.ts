import type { LoggedEvent, SealedEvent } from '../../../../domain/kernel/log';
import { omit } from '../../../../domain/kernel/values/objects';
import { FlisError } from '../../errors';
import { type EventStore, type Mark, RevisionConflict } from '../../store/event-store';
import { replaceLostLog } from '../../store/lost-log';
import { openForRestore } from '../../store/open-store';
import type { Settings } from '../../store/settings';
import { Chains } from './chains';
import type { ExportFile } from './export-file';
import { RestoreMark } from './restore-mark';
import { storedEvents } from './stored-events';

export interface RestoreReport {
  readonly events: number;
  readonly streams: number;
  /** How many of the events an interrupted restore had stored already. */
  readonly resumedAfter: number;
}

/** EventStoreDB takes 1 MiB in an append. */
const MOST_APPEND_BYTES = 512 * 1024;
const SHARING_A_COMMIT = 500;

/** Checks the whole file, and only then opens the store. */
export async function restoreLog(
  file: ExportFile,
  settings: Settings,
  open: (settings: Settings) => EventStore | Promise<EventStore> = openForRestore,
): Promise<RestoreReport> {
  const { events, streams } = await checkFile(file);
  if (!settings.shared) await replaceLostLog(settings.dataDir);
  const store = await open(settings);
  const mark: Mark = store.restoreMark ?? new RestoreMark(settings);
  const [remaining, again] = [file.events(), file.events()];
  try {
    const resumedAfter = await skipStored(remaining, store);
    if (resumedAfter > 0 && resumedAfter === events && !(await mark.isSet()))
      throw new FlisError('conflict', `The store is not empty: it holds ${file.name} already.`);
    await mark.set();
    await appendAll(remaining, store);
    if ((await skipStored(again, store)) !== events) throw intruded();
    await mark.clear();
    return { events, streams, resumedAfter };
  } catch (error) {
    throw error instanceof RevisionConflict ? intruded() : error;
  } finally {
    await Promise.all([remaining.return(undefined), again.return(undefined)]);
    await store.close();
  }
}

const intruded = (): FlisError =>
  new FlisError(
    'conflict',
    'Something else wrote to the store. Stop it, and restore into a new one.',
  );

async function checkFile(file: ExportFile): Promise<Chains> {
  const chains = new Chains();
  try {
    for await (const event of file.events()) {
      const finding = chains.check(event);
      if (finding) throw new FlisError('invalid', `${file.name} is refused. ${finding.message}`);
    }
    return chains;
  } finally {
    chains.close();
  }
}

/** Reads past the events that the store has, which must be the first of the file. Counts them. */
async function skipStored(file: AsyncIterator<LoggedEvent>, store: EventStore): Promise<number> {
  let count = 0;
  for await (const stored of storedEvents(store)) {
    const next = await file.next();
    if (next.done || next.value.metadata.hash !== stored.metadata.hash) {
      throw new FlisError(
        'conflict',
        'The store is not empty: it holds other events than the file. Restore into a new store, with no "flis init" first.',
      );
    }
    count += 1;
  }
  return count;
}

/** The order of the log must survive, so appends share a commit only where the store keeps it. */
async function appendAll(events: AsyncIterable<LoggedEvent>, store: EventStore): Promise<void> {
  const atOnce = store.keepsOrderOfCalls ? SHARING_A_COMMIT : 1;
  let wave: SealedEvent[][] = [];
  const send = async (): Promise<void> => {
    await Promise.all(wave.map((append) => store.append(append)));
    wave = [];
  };
  for await (const append of appendsOf(events)) if (wave.push(append) === atOnce) await send();
  await send();
}

async function* appendsOf(events: AsyncIterable<LoggedEvent>): AsyncGenerator<SealedEvent[]> {
  let append: SealedEvent[] = [];
  let bytes = 0;
  for await (const event of events) {
    const size = Buffer.byteLength(JSON.stringify(event));
    if (append[0] && (append[0].stream !== event.stream || bytes + size > MOST_APPEND_BYTES)) {
      yield append;
      [append, bytes] = [[], 0];
    }
    append.push(omit(event, 'position'));
    bytes += size;
  }
  if (append.length > 0) yield append;
}
