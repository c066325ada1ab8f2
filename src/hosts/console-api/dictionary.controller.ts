import { Controller, Get, Inject } from '@nestjs/common';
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
import {
  DICTIONARY,
  type DictionaryAnswer,
} from '../../contexts/catalog/descriptions/dictionary-answer';
import { formsOf } from '../../contexts/catalog/descriptions/forms';
import { TheCaller } from '../../platform/http/access';
import { Route, Topic } from '../../platform/http/route';
import { ME, type Me } from './me';
import { ShownContexts } from './shown-contexts';

export const SERVER_OPTIONS = Symbol('server options');

export interface ServerOptions {
  /** What everyone who signs in should know about this catalog. */
  readonly notice?: string;
}

const dictionary = new Dictionary(INPUTS, OUTPUTS);

const ANSWER: DictionaryAnswer = {
  elements: dictionary.elements,
  // A YBA is sent from the suspense entry that it is about, so it has no form.
  forms: formsOf([...ITEM_TYPES, ...REQUEST_TYPES], dictionary),
  outputs: OUTPUT_NAMES,
  listings: LISTINGS,
};

@Topic('Reference')
@Controller('v1')
export class DictionaryController {
  constructor(
    @Inject(SERVER_OPTIONS) private readonly options: ServerOptions,
    private readonly shown: ShownContexts,
  ) {}

  @Get('me')
  @Route({ summary: "The token's role and activities", for: ROLES, returns: ME })
  async me(@TheCaller() caller: Caller): Promise<Me> {
    const contexts = await this.shown.to(caller);
    return compact({
      ...caller,
      contexts,
      seesFuture: maySeeFuture(caller),
      notice: this.options.notice,
    });
  }

  @Get('dictionary')
  @Route({
    summary: "The names of elements, codes and outputs, and the console's forms",
    for: ROLES,
    returns: DICTIONARY,
  })
  dictionary(): DictionaryAnswer {
    return ANSWER;
  }
}
