import { applyDecorators } from '@nestjs/common';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Output } from '../../../../domain/catalog/registry';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { parsePosition, type Position, START } from '../../../../domain/kernel/log';
import { listOutputs, logEnd } from '../../../../projections/kernel/outputs';
import type { Page } from '../../../../projections/kernel/paging';
import type { Sql } from '../../../../projections/kernel/projection';
import { FlisError } from '../../errors';
import { About, IsReadBy, IsWholeNumber } from '../../parameters/constraints';
import { MOST_PER_PAGE, pageRequest } from '../../parameters/page-parameters';
import { ReadModels } from '../../read-models/read-models';
import { filterFor, FilterParameters } from './output-parameters';

export const LimitParameter = (): PropertyDecorator =>
  applyDecorators(
    About(`The most outputs to give, up to ${MOST_PER_PAGE}. A page has 100 unless this is given.`),
    IsOptional(),
    IsWholeNumber(1, MOST_PER_PAGE),
  );

export class OutputParameters extends FilterParameters {
  @About('The last cursor that you handled.')
  @IsOptional()
  @IsReadBy(parsePosition)
  readonly after?: Position;

  @LimitParameter()
  readonly limit?: number;
}

/** A reader that waited beyond the end would silently miss all that is written up to there. */
export function withinLog(sql: Sql, cursor: Position = START): Position {
  if (cursor <= logEnd(sql)) return cursor;
  throw new FlisError(
    'conflict',
    `Cursor ${cursor} is beyond the end of this log. It is from another store, or from before a restore. Read again from the start, and skip the ids that you have.`,
  );
}

export class ListOutputs extends Query<Page<Output>> {
  constructor(
    readonly parameters: OutputParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ListOutputs)
export class ListOutputsHandler implements IQueryHandler<ListOutputs> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters, caller }: ListOutputs): Promise<Page<Output>> {
    const filter = filterFor(caller, parameters);
    const sql = await this.readModels.current();
    const after = withinLog(sql, parameters.after);
    return listOutputs(sql, { ...filter, ...pageRequest(parameters), after });
  }
}
