import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ASSOCIATION_TABLE } from '../../../../domain/catalog/families/screening/matches';
import { loadTable, referenceTable } from '../../../../domain/catalog/model/reference-table';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { Clock } from '../../../platform/clock/clock';
import { drafts } from '../../../platform/store/hash-chain';
import { Streams } from '../../../platform/store/streams';

interface Association {
  readonly association: string;
  readonly cages: readonly string[];
}

/** Puts makers in a corporate association, and so takes them out of any other. */
export class AssociateCages extends Command<Association> {
  constructor(
    readonly members: Association,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(AssociateCages)
export class AssociateCagesHandler implements ICommandHandler<AssociateCages> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  async execute({ members: { association, cages }, caller }: AssociateCages): Promise<Association> {
    const provenance = await this.clock.provenance(caller.id, { kind: 'operator' });
    const entries = Object.fromEntries(cages.map((cage) => [cage, { association }]));
    const { state } = await this.streams.update(referenceTable, ASSOCIATION_TABLE, (table) =>
      drafts(loadTable(table.state, entries), provenance),
    );
    return {
      association,
      cages: Object.keys(state)
        .filter((cage) => state[cage]?.association === association)
        .sort(),
    };
  }
}
