import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { compact } from '../../../../domain/kernel/values/objects';
import type { LoadRow } from '../../../../domain/mailing/actions/load';
import { ENTITY } from '../../../../domain/mailing/elements/elements';
import type { RowOutcome } from '../../../../domain/mailing/model/list';
import { Clock } from '../../../platform/clock/clock';
import { About, IsReadBy } from '../../../platform/parameters/constraints';
import { Streams } from '../../../platform/store/streams';
import { Casualties } from '../../../platform/store/unreadable-event';
import { Desk } from './desk';
import type { RowResult } from './results';
import { DryRunParameters } from './submit-inputs';

export class LoadParameters extends DryRunParameters {
  @About('The entity of the rows that name none.', 'DL')
  @IsOptional()
  @IsReadBy(ENTITY.parse)
  readonly entity?: string;
}

export interface RowEntry {
  /** Only where a file has several sheets or members. */
  readonly source?: string;
  readonly entity?: string;
  readonly row: LoadRow;
}

export class LoadRows extends Command<AsyncIterable<RowResult>> {
  constructor(
    readonly entries: AsyncIterable<RowEntry> | Iterable<RowEntry>,
    readonly caller: Caller,
    readonly dryRun = false,
  ) {
    super();
  }
}

/** So many rows share an append. Even with all their errors, they stay below its limit. */
const ROWS_AT_ONCE = 100;

async function* windowsOf(entries: LoadRows['entries']): AsyncIterable<RowEntry[]> {
  let window: RowEntry[] = [];
  for await (const entry of entries) {
    if (window.push(entry) < ROWS_AT_ONCE) continue;
    yield window;
    window = [];
  }
  yield window;
}

function resultOf(
  { source, entity, row: { line, code } }: RowEntry,
  { changes, errors }: RowOutcome = {},
): RowResult {
  const status = errors ? 'returned' : changes ? 'added' : 'unchanged';
  return { source, line, entity, code, status, errors: errors ?? [] };
}

@CommandHandler(LoadRows)
export class LoadRowsHandler implements ICommandHandler<LoadRows> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  execute(command: LoadRows): Promise<AsyncIterable<RowResult>> {
    return Promise.resolve(
      this.streams.forFile(command.dryRun, (streams) => this.results(command, streams)),
    );
  }

  private async *results(
    { entries, caller, dryRun }: LoadRows,
    streams: Streams,
  ): AsyncIterable<RowResult> {
    const desk = new Desk(streams, this.clock, dryRun);
    const casualties = new Casualties();
    for await (const window of windowsOf(entries)) {
      const outcomes = new Map<RowEntry, RowOutcome | undefined>();
      for (const entity of new Set(window.map((each) => each.entity))) {
        const own = window.filter((each) => each.entity === entity);
        const rows = own.map(({ row }) => row);
        try {
          const decided = await desk.load(entity, rows, caller);
          for (const [index, entry] of own.entries()) outcomes.set(entry, decided[index]);
        } catch (error) {
          casualties.add(error, rows.length);
        }
      }
      for (const entry of window.filter((each) => outcomes.has(each)))
        yield compact({ ...resultOf(entry, outcomes.get(entry)), dryRun: dryRun || undefined });
    }
    casualties.failIfAny();
  }
}
