import { Injectable } from '@nestjs/common';
import type { Sql } from '../../../../projections/kernel/projection';
import { listsBehind } from '../../../../projections/mailing/lists';
import { Clock } from '../../../platform/clock/clock';
import type { CyclePart } from '../../../platform/context/context';
import { Streams } from '../../../platform/store/streams';
import { Desk } from './desk';

/** Finishes a product's change that a crash kept from some list. The platform processes due requests by itself. */
@Injectable()
export class MailingCycle implements CyclePart {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  recoveries(sql: Sql): (() => Promise<boolean>)[] {
    const desk = new Desk(this.streams, this.clock);
    return listsBehind(sql).map(
      (entity) => async () =>
        desk.bringUpToDate(entity, await this.clock.provenance('cycle', { kind: 'cycle' })),
    );
  }
}
