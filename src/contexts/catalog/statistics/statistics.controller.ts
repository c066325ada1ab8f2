import { Controller, Get, Param, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { notACursor } from '../../../../domain/kernel/log';
import {
  describe,
  type Description,
  type Row,
} from '../../../../projections/catalog/statistics/report';
import { STATISTICS } from '../../../../projections/catalog/statistics/statistics';
import type { Page } from '../../../../projections/kernel/paging';
import { FlisError } from '../../../platform/errors';
import { QueryString } from '../../../platform/http/request-parts';
import { Route } from '../../../platform/http/route';
import { flag, list, object, page, type Schema, text } from '../../../platform/http/schema';
import { PageParameters, pageRequest } from '../../../platform/parameters/page-parameters';
import { fieldsOf, GetStatistic, statisticNamed, StatisticsParameters } from './get-statistic';
import { csvOf } from './statistic-csv';

const description = object({
  name: text('dic'),
  title: text('Outputs by recipient and DIC'),
  dimensions: list(text('activity'), 'The text fields of a row. One with no value is left out.'),
  measures: list(text('total'), 'The numbers of a row.'),
  periodic: flag('False for what the catalog holds, which a period gives as at its end.'),
  groupings: list(text('department'), 'What `by` takes.'),
});

const row: Schema = {
  type: 'object',
  additionalProperties: { oneOf: [{ type: 'string' }, { type: 'number' }] },
  example: { activity: 'KZ', inputDic: 'LCD', outputDic: 'KRE', returnCode: 'IV', total: 1 },
};

@ApiTags('Statistics')
@Controller('v1/statistics')
export class StatisticsController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Route({
    summary: 'The statistics that there are',
    for: ['auditor', 'operator'],
    query: PageParameters,
    returns: page(description),
  })
  list(@QueryString(PageParameters) parameters: PageParameters): Page<Description> {
    const { after = '0', limit } = pageRequest(parameters);
    const from = STATISTICS.findIndex(({ name }) => name === after) + 1;
    if (from === 0 && after !== '0') throw new FlisError('invalid', notACursor(after));
    const items = STATISTICS.slice(from, from + limit).map(describe);
    return { items, next: items.at(-1)?.name ?? after };
  }

  @Get(':name')
  @Route({
    summary: "A statistic's rows, as JSON or CSV",
    for: ['auditor', 'operator'],
    query: StatisticsParameters,
    returns: page(row),
  })
  @ApiParam({ name: 'name', type: String, example: 'dic' })
  async rows(
    @Param('name') name: string,
    @QueryString(StatisticsParameters) parameters: StatisticsParameters,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Page<Row> | string> {
    const statistic = statisticNamed(name);
    if (parameters.format !== 'csv') {
      const paged = Object.assign(parameters, pageRequest(parameters));
      return this.queries.execute(new GetStatistic(statistic, paged));
    }
    const { items, next } = await this.queries.execute(new GetStatistic(statistic, parameters));
    void reply
      .type('text/csv; charset=utf-8')
      .header('flis-next', next)
      .header('content-disposition', `attachment; filename="${statistic.name}.csv"`);
    return `${csvOf(fieldsOf(statistic, parameters.by), items)}\n`;
  }
}
