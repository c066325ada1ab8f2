import { Controller, Get, Put } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import {
  NIIN_RANGE,
  type NiinRange,
  RANGE_ENDS,
} from '../../../../domain/catalog/families/assignment/range';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { group } from '../../../../domain/kernel/shape';
import { TheCaller } from '../../../platform/http/access';
import { JsonBody } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { GetNiinRange, RangeParameters, SetNiinRange } from './niin-range';

@Topic('Operation')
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
    returns: group(RANGE_ENDS),
  })
  read(): Promise<Partial<NiinRange>> {
    return this.queries.execute(new GetNiinRange());
  }

  @Put()
  @Route({
    summary: 'Set the NIINs that this catalog assigns',
    for: ['operator'],
    returns: NIIN_RANGE,
  })
  set(@JsonBody() parameters: RangeParameters, @TheCaller() caller: Caller): Promise<NiinRange> {
    return this.commands.execute(new SetNiinRange(parameters, caller));
  }
}
