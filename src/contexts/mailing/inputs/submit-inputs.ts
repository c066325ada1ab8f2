import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { compact, type JsonObject } from '../../../../domain/kernel/values/objects';
import { valueIn } from '../../../../domain/mailing/decide';
import { INPUT_ID } from '../../../../domain/mailing/elements/elements';
import { actionNamed } from '../../../../domain/mailing/registry';
import { Clock } from '../../../platform/clock/clock';
import { About, IsSwitch } from '../../../platform/parameters/constraints';
import { Streams } from '../../../platform/store/streams';
import { Casualties } from '../../../platform/store/unreadable-event';
import { Desk } from './desk';
import type { InputResult } from './results';

export class DryRunParameters {
  @About('Decide, and store nothing.', 'false')
  @IsOptional()
  @IsSwitch()
  readonly dryRun?: boolean;
}

export interface InputEntry {
  readonly line?: number;
  readonly input: JsonObject;
}

/** Decides inputs in their order. In a dry run too, each sees what the earlier ones did. */
export class SubmitInputs extends Command<AsyncIterable<InputResult>> {
  constructor(
    readonly entries: AsyncIterable<InputEntry> | Iterable<InputEntry>,
    readonly caller: Caller,
    readonly dryRun = false,
  ) {
    super();
  }
}

@CommandHandler(SubmitInputs)
export class SubmitInputsHandler implements ICommandHandler<SubmitInputs> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  execute(command: SubmitInputs): Promise<AsyncIterable<InputResult>> {
    return Promise.resolve(
      this.streams.forFile(command.dryRun, (streams) => this.results(command, streams)),
    );
  }

  private async *results(
    { entries, caller, dryRun }: SubmitInputs,
    streams: Streams,
  ): AsyncIterable<InputResult> {
    const desk = new Desk(streams, this.clock, dryRun);
    const casualties = new Casualties();
    for await (const { line, input } of entries) {
      const names = {
        line,
        id: valueIn(input, 'id', INPUT_ID),
        action: actionNamed(input.action)?.name,
      };
      const answer = await desk.submit(input, caller).catch((error: unknown) => {
        casualties.add(error);
        return undefined;
      });
      if (answer) yield compact({ ...names, ...answer, dryRun: dryRun || undefined });
    }
    casualties.failIfAny();
  }
}
