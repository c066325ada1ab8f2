import { applyDecorators } from '@nestjs/common';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import type { InputFile } from '../../../formats/files/input-file';
import { About, IsCalendarDate, IsReadBy, IsText } from '../../../platform/parameters/constraints';
import type { ListFile } from '../list-files/list-file';
import type { ListRow } from '../list-files/list-sheet';
import { type FurtherColumn, parseColumns } from './further-columns';
import type { LookupRow } from './lookup-answer';
import { type Answered, Lookups } from './lookups';

/** How to read a list whose key flis cannot tell by itself. */
export class ListFileParameters {
  @About('The column of stock numbers or part numbers, by its heading, letter or number.')
  @IsOptional()
  @IsText({ longest: 200 })
  readonly key?: string;

  @About('The column of CAGE codes, likewise.')
  @IsOptional()
  @IsText({ longest: 200 })
  readonly cage?: string;

  @About('Only this sheet of a workbook.')
  @IsOptional()
  @IsText({ longest: 200 })
  readonly sheet?: string;
}

export const AsOfParameter = (): PropertyDecorator =>
  applyDecorators(About('The date in effect, past or future.'), IsOptional(), IsCalendarDate());

export const ColumnsParameter = (): PropertyDecorator =>
  applyDecorators(
    About('Further elements, with commas between them.', 'partNumbers,makers'),
    IsOptional(),
    IsReadBy(parseColumns),
  );

export class LookupParameters extends ListFileParameters {
  @AsOfParameter()
  readonly asOf?: CalendarDate;

  @ColumnsParameter()
  readonly columns?: FurtherColumn[];
}

export interface LookedUp {
  readonly list: ListFile;
  readonly batches: AsyncIterable<readonly Answered<ListRow>[]>;
}

/** Answers each row of a person's own file, in order. */
export class LookUpFile extends Query<LookedUp> {
  constructor(
    readonly file: InputFile,
    readonly parameters: LookupParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(LookUpFile)
export class LookUpFileHandler implements IQueryHandler<LookUpFile> {
  constructor(private readonly lookups: Lookups) {}

  async execute({ file, parameters, caller }: LookUpFile): Promise<LookedUp> {
    const list = await this.lookups.open(file, parameters, caller);
    return { list, batches: await this.lookups.answer(list.batches(), parameters, caller) };
  }
}

export const lookupRowOf = ({ row, finding }: Answered<ListRow>): LookupRow => ({
  sheet: row.sheet.name,
  line: row.line,
  row: Object.fromEntries(row.sheet.headings.map((heading, at) => [heading, row.cells[at] ?? ''])),
  ...finding,
});
