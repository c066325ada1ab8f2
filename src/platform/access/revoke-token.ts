import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/kernel/access/caller';
import { revokeToken, token } from '../../../domain/kernel/access/token';
import { Clock } from '../clock/clock';
import { FlisError } from '../errors';
import { drafts } from '../store/hash-chain';
import { Streams } from '../store/streams';
import { idOfToken } from './token-text';

export class RevokeToken extends Command<{ id: string }> {
  constructor(
    readonly idOrToken: string,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(RevokeToken)
export class RevokeTokenHandler implements ICommandHandler<RevokeToken> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  async execute({ idOrToken, caller }: RevokeToken): Promise<{ id: string }> {
    const id = idOfToken(idOrToken) ?? idOrToken;
    const provenance = await this.clock.provenance(caller.id, { kind: 'operator' });
    await this.streams.update(token, id, ({ state }) => {
      if (!state)
        throw new FlisError(
          'not-found',
          'There is no such token. "flis token list" shows their ids.',
        );
      return drafts(revokeToken(state), provenance);
    });
    return { id };
  }
}
