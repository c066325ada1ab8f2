import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { type Caller, maySee } from '../../../../domain/kernel/access/caller';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact, type JsonObject } from '../../../../domain/kernel/values/objects';
import {
  isOnProducts,
  requestExtract,
  requestLabels,
  requestReport,
} from '../../../../domain/mailing/actions/requests';
import { perform } from '../../../../domain/mailing/intake/action';
import { askingWorld, type World } from '../../../../domain/mailing/intake/questions';
import {
  evolveRequest,
  type ExtractOrder,
  type LabelOrder,
  type Order,
  type ReportName,
  type ReportOrder,
} from '../../../../domain/mailing/model/request';
import { broken } from '../../../../domain/mailing/rules';
import { entitiesWithLists } from '../../../../projections/mailing/lists';
import { findRequest } from '../../../../projections/mailing/requests';
import { errorSummary } from '../../../platform/cli/wording';
import { Clock } from '../../../platform/clock/clock';
import { FlisError } from '../../../platform/errors';
import { ReadModels } from '../../../platform/read-models/read-models';
import { Streams } from '../../../platform/store/streams';
import { entitiesInView } from '../inquiries/parameters';
import { kindOf } from '../inquiries/requests';
import { MAILING } from '../name';
import { worldAt } from '../world';
import type { LabelParameters } from './parameters';

type Kind = 'labels' | 'extract' | ReportName;

type OrderOf<Of extends Kind> = Of extends 'labels'
  ? LabelOrder
  : Of extends 'extract'
    ? ExtractOrder
    : ReportOrder;

/** An order, and the lists from which it is to be printed. */
export interface PrintJob<Of extends Order = Order> {
  readonly order: Of;
  readonly world: World;
  readonly date: CalendarDate;
  readonly caller: string;
  readonly request?: string;
}

export class GetPrintJob<Of extends Kind = Kind> extends Query<PrintJob<OrderOf<Of>>> {
  constructor(
    readonly kind: Of,
    readonly parameters: Omit<LabelParameters, 'format'>,
    readonly caller: Caller,
  ) {
    super();
  }
}

function criteriaIn({
  code,
  dln,
  copies,
  priority,
  state,
  zip,
  text,
  masters,
}: GetPrintJob['parameters']): JsonObject {
  return compact({ code, dln, copies, priority, state, zip, text, masters });
}

@QueryHandler(GetPrintJob)
export class GetPrintJobHandler implements IQueryHandler<GetPrintJob> {
  constructor(
    private readonly streams: Streams,
    private readonly readModels: ReadModels,
    private readonly clock: Clock,
  ) {}

  execute(query: GetPrintJob): Promise<PrintJob> {
    const { request } = query.parameters;
    return request === undefined ? this.fromCriteria(query) : this.fromRequest(request, query);
  }

  private async fromRequest(
    name: string,
    { kind, parameters, caller }: GetPrintJob,
  ): Promise<PrintJob> {
    const { entity, labelFormat, form, sets } = parameters;
    if (
      Object.keys(compact({ ...criteriaIn(parameters), entity, labelFormat, form, sets })).length >
      0
    )
      throw new FlisError(
        'invalid',
        'A request says what it prints. Give no criteria, entity, label format, form or sets with it.',
      );
    const row = findRequest(await this.readModels.of(MAILING), name);
    if (!row || !maySee(caller, [row.order.entity ?? '']))
      throw new FlisError(
        'not-found',
        errorSummary([
          broken('request.unknown', 'request', 'Name one by its entity and id, as in DL.january.'),
        ]),
      );
    const { order, processed, status, closedOn = row.date } = row;
    if (kindOf(row) !== kind)
      throw new FlisError('invalid', `Request ${name} asks for ${kindOf(row)}, not for ${kind}.`);
    if (!processed)
      throw new FlisError(
        'conflict',
        `Request ${name} ${status === 'deleted' ? 'was deleted' : 'waits for the next daily cycle'}.`,
      );
    const world = await worldAt(
      this.streams,
      order.entity ? [order.entity] : 'all',
      processed.position,
    );
    return { order, world, date: closedOn, caller: row.caller, request: name };
  }

  /** The criteria pass the same rules as a request's, and nothing is stored. */
  private async fromCriteria({ kind, parameters, caller }: GetPrintJob): Promise<PrintJob> {
    if (kind === 'tailored')
      throw new FlisError(
        'invalid',
        'A tailored report takes its fields from a request. Submit a requestReport, and name it.',
      );
    const inView = entitiesInView(caller, parameters.entity);
    const entities = parameters.entity
      ? [parameters.entity]
      : entitiesWithLists(await this.readModels.of(MAILING), inView);
    const isOnAll = kind !== 'labels' && kind !== 'extract' && isOnProducts(kind);
    const entity = isOnAll ? parameters.entity : entities[0];
    if (!isOnAll && entities.length !== 1)
      throw new FlisError(
        'invalid',
        entity
          ? `Give the entity: ${entities.join(', ')} have lists.`
          : 'No list has an address yet.',
      );

    const given = criteriaIn(parameters);
    const isNarrowed = Object.keys(given).some((field) => field !== 'masters');
    const criteria = isNarrowed ? [given] : isOnAll ? undefined : [{ ...given, all: true }];
    const { labelFormat: format, form, sets } = parameters;
    const [action, own] =
      kind === 'labels'
        ? [requestLabels, { format, form, sets }]
        : kind === 'extract'
          ? [requestExtract, {}]
          : [requestReport, { report: kind }];
    const [world, date] = [await worldAt(this.streams, entities), await this.clock.today()];
    const verdict = perform(action, { entity, criteria, ...own }, null, {
      today: date,
      ask: askingWorld(world).ask,
    });
    const order =
      'errors' in verdict ? undefined : verdict.events.reduce(evolveRequest, null)?.order;
    if (!order)
      throw new FlisError('invalid', errorSummary('errors' in verdict ? verdict.errors : []));
    return { order, world, date, caller: caller.id };
  }
}
