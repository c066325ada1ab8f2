import { Controller, Get, Put } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import type { NiinRange } from '../../../../domain/catalog/families/assignment/range';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { TheCaller } from '../../../platform/http/access';
import { JsonBody } from '../../../platform/http/request-parts';
import { Route } from '../../../platform/http/route';
import { object, text } from '../../../platform/http/schema';
import { GetNiinRange, RangeParameters, SetNiinRange } from './niin-range';

const ends = { first: text('019500001'), last: text('019509999') };
const range = object(ends);

@ApiTags('Operation')
@Controller('v1/niin-range')
export class NiinRangeController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Route({
    summary: 'The NIINs that this catalog assigns, if they have been set',
    for: ['auditor', 'operator'],
    returns: object({}, ends),
  })
  read(): Promise<Partial<NiinRange>> {
    return this.queries.execute(new GetNiinRange());
  }

  @Put()
  @Route({ summary: 'Set the NIINs that this catalog assigns', for: ['operator'], returns: range })
  @ApiBody({ schema: range })
  set(
    @JsonBody(RangeParameters) parameters: RangeParameters,
    @TheCaller() caller: Caller,
  ): Promise<NiinRange> {
    return this.commands.execute(new SetNiinRange(parameters, caller));
  }
}
