import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Route } from '../../../platform/http/route';
import { object, text } from '../../../platform/http/schema';
import { asyncApiDocument } from './document';

@ApiTags('Outputs')
@Controller()
export class AsyncApiController {
  @Get('asyncapi.json')
  @Route({
    summary: 'The AsyncAPI document, with a JSON Schema for each output',
    for: 'public',
    returns: object({ asyncapi: text('3.0.0') }),
  })
  document(): object {
    return asyncApiDocument();
  }
}
