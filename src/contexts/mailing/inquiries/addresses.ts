// The inquiries by product, by master address, by address and by text (18.4.4).
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { compact } from '../../../../domain/kernel/values/objects';
import { code } from '../../../../domain/kernel/values/parsed';
import { ENTITY } from '../../../../domain/mailing/elements/elements';
import { codesUnder, isMaster } from '../../../../domain/mailing/model/address';
import { CRITERIA, meets } from '../../../../domain/mailing/model/criteria';
import { labelOf } from '../../../../domain/mailing/print/labels';
import { broken } from '../../../../domain/mailing/rules';
import type { Page } from '../../../../projections/kernel/paging';
import {
  addressesAfter,
  entitiesWithLists,
  findAddress,
  registerIn,
} from '../../../../projections/mailing/lists';
import { errorSummary } from '../../../platform/cli/wording';
import { FlisError } from '../../../platform/errors';
import { About, IsWholeNumber } from '../../../platform/parameters/constraints';
import { MOST_PER_PAGE, pageRequest } from '../../../platform/parameters/page-parameters';
import { ReadModels } from '../../../platform/read-models/read-models';
import { IsOptional } from 'class-validator';
import { MAILING } from '../name';
import type { AddressView, ListedAddress } from './answers';
import { entitiesInView, Given, requireKnown } from './parameters';

/** One set of criteria (B.52). */
export class CriteriaParameters {
  @Given('Only this service entity.', ENTITY) readonly entity?: string;
  @Given('Only this address or master address.', CRITERIA.code) readonly code?: string;
  @Given('Only those that receive this product.', CRITERIA.dln) readonly dln?: string;
  @Given('Only those that receive so many copies.', CRITERIA.copies) readonly copies?: number;
  @Given('Only this mailing priority code.', CRITERIA.priority) readonly priority?: string;
  @Given('Only those whose last line ends in this state.', CRITERIA.state) readonly state?: string;
  @Given('Only those with this in their ZIP code.', CRITERIA.zip) readonly zip?: string;
  @Given('Only those with this in a line. Capitals and small letters differ.', CRITERIA.text)
  readonly text?: string;
}

/** An entity and a code, side by side. */
const CURSOR = {
  example: '',
  parse: code(/^(0|[A-Z]{2}[A-Z0-9*]{6,7})$/, 'a cursor that a search gave out'),
};

export class FindParameters extends CriteriaParameters {
  @Given('The `next` of the page before.', CURSOR) readonly after?: string;

  @About('The most addresses in a page.', '100')
  @IsOptional()
  @IsWholeNumber(1, MOST_PER_PAGE)
  readonly limit?: number;
}

export class FindAddresses extends Query<Page<ListedAddress>> {
  constructor(
    readonly parameters: FindParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(FindAddresses)
export class FindAddressesHandler implements IQueryHandler<FindAddresses> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters, caller }: FindAddresses): Promise<Page<ListedAddress>> {
    const sql = await this.readModels.of(MAILING);
    const { after = '0', limit } = pageRequest(parameters);
    const criteria = Object.assign({ masters: true }, parameters);
    const items: ListedAddress[] = [];
    const inView = entitiesInView(caller, parameters.entity);
    requireKnown(parameters, registerIn(sql));
    for (const entity of entitiesWithLists(sql, inView)) {
      if (entity < after.slice(0, 2)) continue;
      for (const address of addressesAfter(
        sql,
        entity,
        after.startsWith(entity) ? after.slice(2) : '',
      )) {
        if (items.length === limit) break;
        if (meets(address, criteria)) items.push({ entity, ...address });
      }
    }
    const last = items.at(-1);
    return { items, next: last ? last.entity + last.code : after };
  }
}

export class GetAddress extends Query<AddressView> {
  constructor(
    readonly entity: string,
    readonly code: string,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(GetAddress)
export class GetAddressHandler implements IQueryHandler<GetAddress> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ entity, code: wanted, caller }: GetAddress): Promise<AddressView> {
    entitiesInView(caller, entity);
    const sql = await this.readModels.of(MAILING);
    const address = findAddress(sql, entity, wanted);
    if (!address)
      throw new FlisError(
        'not-found',
        errorSummary([broken(isMaster({ code: wanted }) ? 'master.unknown' : 'address.unknown')]),
      );
    const register = registerIn(sql);
    const format = register.formats[register.entities[entity]?.format ?? ''];
    const under = (): ListedAddress[] =>
      codesUnder(wanted)
        .flatMap((each) => findAddress(sql, entity, each) ?? [])
        .map((each) => ({ entity, ...each }));
    return compact({
      entity,
      ...address,
      addresses: isMaster(address) ? under() : undefined,
      label: format ? labelOf({ entity, address }, format, register).rows : [],
    });
  }
}
