import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { type Caller, ROLES } from '../../../domain/kernel/access/caller';
import type { ClockReading } from '../clock/clock';
import { TheCaller } from '../http/access';
import { JsonBody } from '../http/request-parts';
import { Route } from '../http/route';
import { choice, date, object, text } from '../http/schema';
import { AdvanceClock, AdvanceParameters } from './advance-clock';
import { type ClockStatus, ReadClock } from './read-clock';

const reading = object(
  { date: date('2027-01-05'), mode: choice(['calendar', 'manual']) },
  {
    timeZone: text('UTC'),
    overdueSince: date('2027-01-04', 'Present while the daily cycle is behind.'),
  },
);

@ApiTags('Operation')
@Controller('v1/clock')
export class ClockController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Route({ summary: 'The processing date', for: ROLES, returns: reading })
  read(): Promise<ClockStatus> {
    return this.queries.execute(new ReadClock());
  }

  @Post('advance')
  @HttpCode(200)
  @Route({
    summary: "Move a manual clock forward, running each day's cycle",
    for: ['operator'],
    returns: reading,
  })
  @ApiBody({ schema: object({ to: date('2027-03-01') }) })
  advance(
    @JsonBody(AdvanceParameters) { to }: AdvanceParameters,
    @TheCaller() caller: Caller,
  ): Promise<ClockReading> {
    return this.commands.execute(new AdvanceClock(to, caller));
  }
}
