import { Controller, Get, Inject } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { maySeeFuture } from '../../../domain/catalog/model/caller-access';
import { OUTPUT_NAMES } from '../../../domain/catalog/registry';
import { type Caller, ROLES } from '../../../domain/kernel/access/caller';
import { compact } from '../../../domain/kernel/values/objects';
import { LISTINGS } from '../../../projections/catalog/suspense/listings';
import { TheCaller } from '../../platform/http/access';
import { Route } from '../../platform/http/route';
import { ELEMENTS } from './elements';
import { FORMS } from './forms';
import * as schemas from './schemas';

export const SERVER_OPTIONS = Symbol('server options');

export interface ServerOptions {
  /** What everyone who signs in should know about this catalog. */
  readonly notice?: string;
}

export interface Me extends Caller, ServerOptions {
  readonly seesFuture: boolean;
}

const DICTIONARY = { elements: ELEMENTS, forms: FORMS, outputs: OUTPUT_NAMES, listings: LISTINGS };

@ApiTags('Reference')
@Controller('v1')
export class DictionaryController {
  constructor(@Inject(SERVER_OPTIONS) private readonly options: ServerOptions) {}

  @Get('me')
  @Route({ summary: "The token's role and activities", for: ROLES, returns: schemas.ME })
  me(@TheCaller() caller: Caller): Me {
    return compact({ ...caller, seesFuture: maySeeFuture(caller), notice: this.options.notice });
  }

  @Get('dictionary')
  @Route({
    summary: "The names of elements, codes and outputs, and the console's forms",
    for: ROLES,
    returns: schemas.DICTIONARY,
  })
  dictionary(): typeof DICTIONARY {
    return DICTIONARY;
  }
}
