import { Controller, Get } from '@nestjs/common';
import { anyObject } from '../../../../domain/kernel/element';
import { Contexts } from '../../../platform/context/contexts';
import { Route, Topic } from '../../../platform/http/route';
import { asyncApiDocument } from './document';

@Topic('Outputs')
@Controller()
export class AsyncApiController {
  constructor(private readonly contexts: Contexts) {}

  @Get('asyncapi.json')
  @Route({
    summary: 'The AsyncAPI document, with a JSON Schema for each output',
    for: 'public',
    returns: anyObject<object>('AsyncAPI 3 document'),
  })
  document(): object {
    return asyncApiDocument(this.contexts.outputs);
  }
}
