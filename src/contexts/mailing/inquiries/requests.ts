// The status of requests (18.6.4.a).
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { date } from '../../../../domain/kernel/element';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact } from '../../../../domain/kernel/values/objects';
import { ENTITY } from '../../../../domain/mailing/elements/elements';
import type { Page } from '../../../../projections/kernel/paging';
import { listRequests, type RequestRow } from '../../../../projections/mailing/requests';
import { Clock } from '../../../platform/clock/clock';
import { FlisError } from '../../../platform/errors';
import { PageParameters, pageRequest } from '../../../platform/parameters/page-parameters';
import { ReadModels } from '../../../platform/read-models/read-models';
import { MAILING } from '../name';
import type { RequestView } from './answers';
import { entitiesInView, Given } from './parameters';

const DAY = date('day', '2027-01-05');

export class RequestParameters extends PageParameters {
  @Given("Only this entity's.", ENTITY) readonly entity?: string;
  @Given('Only those submitted on this day or later.', DAY) readonly from?: CalendarDate;
  @Given('Only those submitted on this day or earlier.', DAY) readonly to?: CalendarDate;
}

export class ListRequests extends Query<Page<RequestView>> {
  constructor(
    readonly parameters: RequestParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

export const kindOf = ({ order }: RequestRow): RequestView['kind'] =>
  order.kind === 'report' ? order.report : order.kind;

function viewOf(row: RequestRow): RequestView {
  const { name, priority, status, caller, submittedAt, closedOn, closedAt, processed } = row;
  return compact({
    request: name,
    kind: kindOf(row),
    priority,
    status,
    caller,
    date: row.date,
    submittedAt,
    closedOn,
    closedAt,
    addresses: processed?.addresses,
  });
}

@QueryHandler(ListRequests)
export class ListRequestsHandler implements IQueryHandler<ListRequests> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly clock: Clock,
  ) {}

  async execute({ parameters, caller }: ListRequests): Promise<Page<RequestView>> {
    const { entity, from, to } = parameters;
    if (from && to && from > to)
      throw new FlisError('invalid', `1078: The first day, ${from}, is after the last, ${to}.`);
    const filter = {
      entities: entitiesInView(caller, entity),
      from,
      to,
      today: await this.clock.today(),
    };
    const { items, next } = listRequests(
      await this.readModels.of(MAILING),
      filter,
      pageRequest(parameters),
    );
    return { items: items.map(viewOf), next };
  }
}
