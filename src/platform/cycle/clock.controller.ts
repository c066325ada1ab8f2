import { Controller, Get, Post } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { type Caller, ROLES } from '../../../domain/kernel/access/caller';
import {
  CLOCK_READING,
  CLOCK_STATUS,
  type ClockReading,
  type ClockStatus,
} from '../clock/clock-reading';
import { TheCaller } from '../http/access';
import { JsonBody } from '../http/request-parts';
import { Route, Topic } from '../http/route';
import { AdvanceClock, AdvanceParameters } from './advance-clock';
import { ConfirmClock, ConfirmParameters } from './confirm-clock';
import { ReadClock } from './read-clock';

@Topic('Operation')
@Controller('v1/clock')
export class ClockController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Route({ summary: 'The processing date', for: ROLES, returns: CLOCK_STATUS })
  read(): Promise<ClockStatus> {
    return this.queries.execute(new ReadClock());
  }

  @Post('advance')
  @Route({
    summary: "Move a manual clock forward, running each day's cycle",
    for: ['operator'],
    returns: CLOCK_READING,
  })
  advance(
    @JsonBody() { to }: AdvanceParameters,
    @TheCaller() caller: Caller,
  ): Promise<ClockReading> {
    return this.commands.execute(new AdvanceClock(to, caller));
  }

  @Post('confirm')
  @Route({
    summary: 'Confirm that a system clock which jumped is right, and end the hold',
    for: ['operator'],
    returns: CLOCK_READING,
  })
  confirm(
    @JsonBody() { date }: ConfirmParameters,
    @TheCaller() caller: Caller,
  ): Promise<ClockReading> {
    return this.commands.execute(new ConfirmClock(date, caller));
  }
}
