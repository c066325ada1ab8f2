import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { AuditFinding } from '../../../../domain/kernel/audit/finding';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { EventStore } from '../../store/event-store';
import { Streams } from '../../store/streams';
import { Chains } from './chains';
import { exportLines } from './export-file';
import { storedEvents } from './stored-events';

/** A damaged log is exported as it is, since it is evidence, but nobody may take it for a backup. */
export class ExportLog extends Query<AsyncIterable<string>> {
  constructor(readonly onDamage: (finding: AuditFinding) => void) {
    super();
  }
}

@QueryHandler(ExportLog)
export class ExportLogHandler implements IQueryHandler<ExportLog> {
  constructor(
    private readonly store: EventStore,
    private readonly streams: Streams,
  ) {}

  async execute({ onDamage }: ExportLog): Promise<AsyncIterable<string>> {
    return exportLines(this.checked(onDamage), await this.streams.time.now());
  }

  private async *checked(onDamage: ExportLog['onDamage']): AsyncGenerator<LoggedEvent> {
    const chains = new Chains();
    try {
      for await (const event of storedEvents(this.store)) {
        const finding = chains.check(event);
        if (finding) onDamage(finding);
        yield event;
      }
    } finally {
      chains.close();
    }
  }
}
