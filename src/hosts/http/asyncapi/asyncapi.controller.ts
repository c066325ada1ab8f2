import { Controller, Get } from '@nestjs/common';
import { OUTPUTS } from '../../../../domain/catalog/registry';
import { anyObject } from '../../../../domain/kernel/element';
import { Route, Topic } from '../../../platform/http/route';
import { asyncApiDocument } from './document';

@Topic('Outputs')
@Controller()
export class AsyncApiController {
  @Get('asyncapi.json')
  @Route({
    summary: 'The AsyncAPI document, with a JSON Schema for each output',
    for: 'public',
    returns: anyObject<object>('AsyncAPI 3 document'),
  })
  document(): object {
    return asyncApiDocument(OUTPUTS);
  }
}
