import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import {
  description,
  descriptionId,
  OTHER_SUBJECTS,
  type OtherSubject,
} from '../../../../domain/catalog/model/description';
import { DETAILS } from '../../../../domain/catalog/model/details';
import { choice, text } from '../../../../domain/kernel/element';
import { group, required, type ValueOf } from '../../../../domain/kernel/shape';
import { FlisError, orFail } from '../../../platform/errors';
import { Streams } from '../../../platform/store/streams';
import { SUBJECT_CODES } from '../import/tables/publog-details';

export const SUBJECT = choice('subject', OTHER_SUBJECTS);
export const SUBJECT_CODE = text('code', '0ZZ01');

export const DESCRIPTION_VIEW = group({
  subject: required(SUBJECT),
  code: required(SUBJECT_CODE),
  details: required(DETAILS),
});

export type DescriptionView = ValueOf<typeof DESCRIPTION_VIEW>;

export class GetDescription extends Query<DescriptionView> {
  constructor(
    readonly subject: OtherSubject,
    readonly code: string,
  ) {
    super();
  }
}

@QueryHandler(GetDescription)
export class GetDescriptionHandler implements IQueryHandler<GetDescription> {
  constructor(private readonly streams: Streams) {}

  async execute({ subject, code: given }: GetDescription): Promise<DescriptionView> {
    const code = orFail(SUBJECT_CODES[subject](given));
    const { state } = await this.streams.load(description, descriptionId(subject, code));
    if (state.details) return { subject, code, details: state.details };
    throw new FlisError(
      'not-found',
      `No table that describes ${subject} ${code} has been imported.`,
    );
  }
}
