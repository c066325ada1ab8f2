import { Controller, Get, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import { notACursor } from '../../../../domain/kernel/cursor';
import {
  describe,
  type Description,
  type Row,
  STATISTIC_DESCRIPTION,
  STATISTIC_NAME,
  STATISTIC_ROW,
} from '../../../../projections/catalog/statistics/report';
import { STATISTICS } from '../../../../projections/catalog/statistics/statistics';
import { page, type Page } from '../../../../projections/kernel/paging';
import { FlisError } from '../../../platform/errors';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { PageParameters, pageRequest } from '../../../platform/parameters/page-parameters';
import { fieldsOf, GetStatistic, statisticNamed, StatisticsParameters } from './get-statistic';
import { csvOf } from './statistic-csv';

@Topic('Statistics')
@Controller('v1/statistics')
export class StatisticsController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Route({
    summary: 'The statistics that there are',
    for: ['auditor', 'operator'],
    returns: page(STATISTIC_DESCRIPTION),
  })
  list(@QueryString() parameters: PageParameters): Page<Description> {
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
    returns: page(STATISTIC_ROW),
    orText: 'text/csv',
  })
  async rows(
    @PathPart('name', STATISTIC_NAME) name: string,
    @QueryString() parameters: StatisticsParameters,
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
