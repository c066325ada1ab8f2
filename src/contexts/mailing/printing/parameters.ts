import { IsOptional } from 'class-validator';
import { choice, text, whole } from '../../../../domain/kernel/element';
import { FORMAT_CODE } from '../../../../domain/mailing/elements/elements';
import { TABLE_FORMATS } from '../../../formats/tables/table';
import { About, IsOneOf, IsSwitch } from '../../../platform/parameters/constraints';
import { CriteriaParameters } from '../inquiries/addresses';
import { Given } from '../inquiries/parameters';

export const LABEL_OUTPUTS = ['text', 'html', 'json'] as const;
export const REPORT_OUTPUTS = ['text', ...TABLE_FORMATS, 'json'] as const;
export const EXTRACT_OUTPUTS = ['download', 'load', ...TABLE_FORMATS] as const;

/** Either a request that has been processed, or criteria for the list as it is now. */
export class PrintParameters extends CriteriaParameters {
  @Given('Print what this request asked for.', text('request', 'DL.january'))
  readonly request?: string;

  @About('With no criteria, the master addresses too.', 'false')
  @IsOptional()
  @IsSwitch()
  readonly masters?: boolean;
}

export class LabelParameters extends PrintParameters {
  @Given("Another label format than the entity's own.", FORMAT_CODE) readonly labelFormat?: string;
  @Given('L for labels, H for hardcopy, or B for both.', choice('form', ['L', 'H', 'B']))
  readonly form?: string;
  @Given('How many sets, up to 10.', whole('sets', 1)) readonly sets?: number;
  @Given('Start again at this set.', whole('set', 1, [1, 10])) readonly fromSet?: number;

  @About('The form of the answer.', 'json')
  @IsOptional()
  @IsOneOf(LABEL_OUTPUTS)
  readonly format?: (typeof LABEL_OUTPUTS)[number];
}

export class ReportParameters extends PrintParameters {
  @About('The form of the answer.', 'json')
  @IsOptional()
  @IsOneOf(REPORT_OUTPUTS)
  readonly format?: (typeof REPORT_OUTPUTS)[number];
}

export class ExtractParameters extends PrintParameters {
  @About('Records of 384 positions (download) or of 344 (load), or a table.', 'download')
  @IsOptional()
  @IsOneOf(EXTRACT_OUTPUTS)
  readonly format?: (typeof EXTRACT_OUTPUTS)[number];
}
