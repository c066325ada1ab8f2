import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { type Caller, type Role, ROLES } from '../../../domain/kernel/access/caller';
import { type Grant, issueToken, token as tokens } from '../../../domain/kernel/access/token';
import { parseRecipient } from '../../../domain/kernel/values/dcn';
import { compact, sortedSet } from '../../../domain/kernel/values/objects';
import { listOf, ok, oneOf } from '../../../domain/kernel/values/parsed';
import { Clock } from '../clock/clock';
import { orFail } from '../errors';
import { Parameter } from '../requests/parameters';
import { drafts } from '../store/hash-chain';
import { Streams } from '../store/streams';
import { hashOfToken, newToken } from './token-text';

export class TokenParameters {
  @Parameter(oneOf(ROLES), {
    description: 'What the token may do.',
    example: 'submitter',
    required: true,
  })
  readonly role!: Role;

  @Parameter(listOf(parseRecipient), { description: 'Its activities.', example: 'KZ' })
  readonly activity?: string[];

  @Parameter(ok, { description: 'A note on who holds it.', example: 'pricing desk' })
  readonly name?: string;
}

export const grantOf = ({ role, activity = [], name }: TokenParameters): Grant =>
  compact({ role, activities: sortedSet(activity), name });

export interface NewToken extends Grant {
  readonly id: string;
  /** Shown this once. */
  readonly token: string;
}

export class CreateToken extends Command<NewToken> {
  constructor(
    readonly grant: Grant,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(CreateToken)
export class CreateTokenHandler implements ICommandHandler<CreateToken> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  async execute({ grant, caller }: CreateToken): Promise<NewToken> {
    const { id, token } = newToken();
    const events = orFail(issueToken(grant, hashOfToken(token)));
    const provenance = await this.clock.provenance(caller.id, { kind: 'operator' });
    await this.streams.update(tokens, id, ({ state }) => {
      if (state) throw new Error(`Token id ${id} was drawn twice.`);
      return drafts(events, provenance);
    });
    return { id, token, ...grant };
  }
}
