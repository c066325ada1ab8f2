import { IsOptional } from 'class-validator';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { listOf } from '../../../../domain/kernel/values/parsed';
import { parseStockNumber, type StockNumber } from '../../../../domain/kernel/values/stock-number';
import {
  About,
  IsCalendarDate,
  IsReadBy,
  IsSwitch,
  IsText,
} from '../../../platform/parameters/constraints';
import { parseClasses } from './filter';
import { parseKinds } from './identify';
import type { ExtractFormat } from './tables/format';

export class ImportParameters {
  @About("The extract's date.")
  @IsOptional()
  @IsCalendarDate({ neverEmpty: true })
  readonly asOf?: CalendarDate;

  @About('Only these classes or groups, with commas between them.', '5305,28')
  @IsOptional()
  @IsReadBy(parseClasses, { neverEmpty: true })
  readonly fsc?: string[];

  @About('What the file is, where its columns leave a doubt.', 'P_FLIS_NSN')
  @IsOptional()
  @IsReadBy(parseKinds, { neverEmpty: true })
  readonly kind?: ExtractFormat[];
}

export class UploadParameters extends ImportParameters {
  @About('Only these NSNs or NIINs, with commas between them.', '5305-01-900-0001')
  @IsOptional()
  @IsReadBy(listOf(parseStockNumber), { neverEmpty: true })
  readonly nsn?: StockNumber[];

  @About("The file's name, for the reports and the log.", 'P_FLIS_NSN.CSV')
  @IsOptional()
  @IsText({ neverEmpty: true, longest: 200 })
  readonly name?: string;

  @About('Say what would change, and store nothing.', 'false')
  @IsOptional()
  @IsSwitch()
  readonly dryRun?: boolean;
}
