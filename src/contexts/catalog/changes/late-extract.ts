import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { editionImportedSince } from '../../../../projections/catalog/changes/change-index';
import { ReadModels } from '../../../platform/read-models/read-models';
import { CATALOG } from '../name';

/** A warning for one who asks "since my last look", if an extract with an earlier date has come since. */
export class WarnOfLateExtract extends Query<string | undefined> {
  constructor(readonly since: CalendarDate | undefined) {
    super();
  }
}

@QueryHandler(WarnOfLateExtract)
export class WarnOfLateExtractHandler implements IQueryHandler<WarnOfLateExtract> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ since }: WarnOfLateExtract): Promise<string | undefined> {
    const late = since && editionImportedSince(await this.readModels.of(CATALOG), since);
    return (
      late &&
      `The extract of ${late.date} was imported on ${late.importedOn}, but its changes count from its own date. To see them all, ask since ${late.date}.`
    );
  }
}
