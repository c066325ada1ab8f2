import { Controller, Get, Inject } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { maySeeFuture } from '../../../domain/catalog/model/caller-access';
import {
  INPUTS,
  ITEM_TYPES,
  OUTPUT_NAMES,
  OUTPUTS,
  REQUEST_TYPES,
} from '../../../domain/catalog/registry';
import { type Caller, ROLES } from '../../../domain/kernel/access/caller';
import { compact } from '../../../domain/kernel/values/objects';
import { LISTINGS } from '../../../projections/catalog/suspense/listings';
import { Dictionary } from '../../contexts/catalog/descriptions/dictionary';
import { formsOf } from '../../contexts/catalog/descriptions/forms';
import { TheCaller } from '../../platform/http/access';
import { Route } from '../../platform/http/route';
import * as schemas from './schemas';

export const SERVER_OPTIONS = Symbol('server options');

export interface ServerOptions {
  /** What everyone who signs in should know about this catalog. */
  readonly notice?: string;
}

export interface Me extends Caller, ServerOptions {
  readonly seesFuture: boolean;
}

const dictionary = new Dictionary(INPUTS, OUTPUTS);

const DICTIONARY = {
  elements: dictionary.elements,
  // A YBA is sent from the suspense entry that it is about, so it has no form.
  forms: formsOf([...ITEM_TYPES, ...REQUEST_TYPES], dictionary),
  outputs: OUTPUT_NAMES,
  listings: LISTINGS,
};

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
