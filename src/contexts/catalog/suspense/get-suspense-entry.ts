import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { suspenseEntry } from '../../../../domain/catalog/intake/suspense-entry';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { type Dcn, submitterOf } from '../../../../domain/kernel/values/dcn';
import { findEntry } from '../../../../projections/catalog/suspense/entries';
import { activitiesInView } from '../../../platform/access/activities-in-view';
import { Clock } from '../../../platform/clock/clock';
import { FlisError } from '../../../platform/errors';
import { ReadModels } from '../../../platform/read-models/read-models';
import { Streams } from '../../../platform/store/streams';
import { CATALOG } from '../name';
import { type SuspenseView, viewOf } from './suspense-view';

export class GetSuspenseEntry extends Query<SuspenseView> {
  constructor(
    readonly dcn: Dcn,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(GetSuspenseEntry)
export class GetSuspenseEntryHandler implements IQueryHandler<GetSuspenseEntry> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  async execute({ dcn, caller }: GetSuspenseEntry): Promise<SuspenseView> {
    activitiesInView(caller, [submitterOf(dcn)]);
    const row = findEntry(await this.readModels.of(CATALOG), dcn);
    if (!row) throw new FlisError('not-found', `There is no suspense entry ${dcn}.`);
    const { attempts } = (await this.streams.load(suspenseEntry, dcn)).state;
    return { ...viewOf(row, await this.clock.today()), transaction: attempts.at(-1)?.transaction };
  }
}
