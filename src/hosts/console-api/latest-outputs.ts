import { Injectable } from '@nestjs/common';
import { IsOptional } from 'class-validator';
import type { Output } from '../../../domain/catalog/registry';
import type { Caller } from '../../../domain/kernel/access/caller';
import type { OutputFilter } from '../../../domain/kernel/delivery/subscription';
import { parsePosition, type Position, START } from '../../../domain/kernel/log';
import { compact, sortedSet } from '../../../domain/kernel/values/objects';
import { listOutputs, logEnd } from '../../../projections/kernel/outputs';
import { among, where } from '../../../projections/kernel/paging';
import type { Sql } from '../../../projections/kernel/projection';
import { outputLines } from '../../contexts/catalog/cards/output-lines';
import { LimitParameter } from '../../platform/delivery/outputs/list-outputs';
import { filterFor, FilterParameters } from '../../platform/delivery/outputs/output-parameters';
import { FlisError } from '../../platform/errors';
import { About, IsOneOf, IsReadBy } from '../../platform/parameters/constraints';
import { pageRequest } from '../../platform/parameters/page-parameters';
import { ReadModels } from '../../platform/read-models/read-models';
import type { Latest } from './workload-answers';

export class LatestParameters extends FilterParameters {
  @About('The `next` of the page before.')
  @IsOptional()
  @IsReadBy(parsePosition)
  readonly after?: Position;

  @LimitParameter()
  readonly limit?: number;

  @About('`cards` adds the page as cards.')
  @IsOptional()
  @IsOneOf(['cards'])
  readonly also?: string;
}

/** These are for a person to read, so an output that fits no card does not hide the others. */
function cardsOf(output: Output, to: readonly string[] | undefined): string[] {
  try {
    return outputLines(output, 'cards', to);
  } catch (error) {
    if (!(error instanceof FlisError)) throw error;
    return [`# ${error.message}`];
  }
}

/** The newest cursors before one. Each recipient's are read along its own index. */
function cursorsBefore(
  sql: Sql,
  { to, dic, niin, fsc }: OutputFilter,
  before: Position | undefined,
  limit: number,
): Position[] {
  const cursorsFor = (recipient?: string): Position[] => {
    const from = recipient ? 'recipients JOIN outputs USING (cursor)' : 'outputs';
    const [clause, values] = where([
      ['recipient = ?', recipient],
      ['cursor < ?', before],
      among('dic', dic),
      ['niin = ?', niin],
      [
        "EXISTS (SELECT 1 FROM json_each(?) WHERE fsc LIKE value || '%')",
        fsc && JSON.stringify(fsc),
      ],
    ]);
    const query = `SELECT cursor FROM ${from} WHERE ${clause} ORDER BY cursor DESC LIMIT ?`;
    return sql.all<{ cursor: Position }>(query, ...values, limit).map(({ cursor }) => cursor);
  };
  return sortedSet(to ? to.flatMap(cursorsFor) : cursorsFor())
    .toReversed()
    .slice(0, limit);
}

@Injectable()
export class LatestOutputs {
  constructor(private readonly readModels: ReadModels) {}

  /** Steps back a stretch at a time, and reads each in the one way that decides what a caller sees. */
  async read(parameters: LatestParameters, caller: Caller): Promise<Latest> {
    const filter = filterFor(caller, parameters);
    const { limit, after } = pageRequest(parameters);
    const sql = await this.readModels.current();
    const end = logEnd(sql);
    const found: Output[] = [];
    for (let before = after; found.length < limit;) {
      const cursors = cursorsBefore(sql, filter, before, limit + 1);
      const [stretch, start] = [new Set(cursors.slice(0, limit)), cursors[limit]];
      const { items } = listOutputs(sql, { ...filter, after: start, limit });
      found.push(...items.filter(({ cursor }) => stretch.has(cursor)).toReversed());
      if (!start) break;
      before = cursors[limit - 1];
    }
    const items = found.slice(0, limit);
    const cards = parameters.also ? items.flatMap((each) => cardsOf(each, filter.to)) : undefined;
    return compact({ items, next: items.at(-1)?.cursor ?? after ?? START, end, cards });
  }
}
