import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { notACursor } from '../../../../domain/kernel/cursor';
import { parseRecipient } from '../../../../domain/kernel/values/dcn';
import {
  bad,
  code,
  listOf,
  ok,
  oneOf,
  type Parser,
  quote,
} from '../../../../domain/kernel/values/parsed';
import { parsePeriod, type Period } from '../../../../projections/catalog/statistics/period';
import { describe, report, type Row } from '../../../../projections/catalog/statistics/report';
import type { Statistic } from '../../../../projections/catalog/statistics/statistic';
import { STATISTICS } from '../../../../projections/catalog/statistics/statistics';
import type { Page } from '../../../../projections/kernel/paging';
import { FlisError, orFail } from '../../../platform/errors';
import {
  About,
  IsOneOf,
  IsReadBy,
  IsText,
  IsWholeNumber,
} from '../../../platform/parameters/constraints';
import { MOST_PER_PAGE } from '../../../platform/parameters/page-parameters';
import { ReadModels } from '../../../platform/read-models/read-models';
import { CATALOG } from '../name';

const START = '0';
const TOTAL = 'total';

/**
 * A cursor is a row's `place`. That may hold an item's name, so it is encoded to be safe in a URL.
 */
const parseCursor: Parser<string> = (text) =>
  text === START || /^\[.*\]$/s.test(Buffer.from(text, 'base64url').toString())
    ? ok(text)
    : bad(notACursor(text));

export class StatisticsParameters {
  @About(
    'A month, a calendar year, a fiscal quarter (`FY2027-Q2`) or a fiscal year (`FY2027`). All time, unless given.',
    '2027-01',
  )
  @IsOptional()
  @IsReadBy(parsePeriod)
  readonly period?: Period;

  @About('Only this activity.')
  @IsOptional()
  @IsReadBy(parseRecipient)
  readonly activity?: string;

  @About('Only this department, by its MOE code.')
  @IsOptional()
  @IsReadBy(code(/^[A-Z0-9]{2}$/, "a department's MOE code, such as DA or DS"))
  readonly department?: string;

  @About("Some of the statistic's `groupings`, with commas, or `total` for one row.")
  @IsOptional()
  @IsText()
  readonly by?: string;

  @About('`csv` gives every row, unless there is a limit. The header flis-next has its `next`.')
  @IsOptional()
  @IsOneOf(['json', 'csv'])
  readonly format?: 'json' | 'csv';

  @About(`The most rows in a page: 100 unless given, and ${MOST_PER_PAGE} at most.`, '100')
  @IsOptional()
  @IsWholeNumber(1, MOST_PER_PAGE)
  readonly limit?: number;

  @About('The `next` of the page before.')
  @IsOptional()
  @IsReadBy(parseCursor)
  readonly after?: string;
}

export function statisticNamed(name: string): Statistic {
  const statistic = STATISTICS.find((each) => each.name === name.toLowerCase());
  if (statistic) return statistic;
  const names = STATISTICS.map((each) => each.name).join(', ');
  throw new FlisError('not-found', `There is no statistic ${quote(name)}. Choose from ${names}.`);
}

function groupingOf(statistic: Statistic, by?: string): readonly string[] {
  const { dimensions, groupings } = describe(statistic);
  if (!by) return dimensions;
  const asked = orFail(listOf(oneOf([...groupings, TOTAL]))(by));
  return groupings.filter((each) => asked.includes(each));
}

export const fieldsOf = (statistic: Statistic, by?: string): string[] => [
  ...groupingOf(statistic, by),
  ...describe(statistic).measures,
];

/** Gives every row, unless the parameters have a limit. */
export class GetStatistic extends Query<Page<Row>> {
  constructor(
    readonly statistic: Statistic,
    readonly parameters: StatisticsParameters,
  ) {
    super();
  }
}

@QueryHandler(GetStatistic)
export class GetStatisticHandler implements IQueryHandler<GetStatistic> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ statistic, parameters }: GetStatistic): Promise<Page<Row>> {
    const { period, activity, department, by, limit, after = START } = parameters;
    if ((activity ?? department) && !statistic.dimensions.includes('activity'))
      throw new FlisError('invalid', `${statistic.name} is not kept by activity or department.`);
    const rows = report(await this.readModels.of(CATALOG), statistic, {
      period,
      activity,
      department,
      limit,
      by: groupingOf(statistic, by),
      after: Buffer.from(after, 'base64url').toString(),
    });
    const last = rows.at(-1);
    return {
      items: rows.map(({ row }) => row),
      next: last ? Buffer.from(last.place).toString('base64url') : after,
    };
  }
}
