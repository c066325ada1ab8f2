import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { type Caller, type Role, ROLES } from '../../../domain/kernel/access/caller';
import { type Grant, issueToken, token as tokens } from '../../../domain/kernel/access/token';
import { parseRecipient } from '../../../domain/kernel/values/dcn';
import { compact, sortedSet } from '../../../domain/kernel/values/objects';
import { Clock } from '../clock/clock';
import { orFail } from '../errors';
import { About, IsOneOf, IsReadBy, IsText } from '../parameters/constraints';
import { drafts } from '../store/hash-chain';
import { Streams } from '../store/streams';
import { hashOfToken, newToken } from './token-text';

export class TokenParameters {
  @About('What the token may do.', 'submitter')
  @IsOneOf(ROLES)
  readonly role!: Role;

  @About('Its activities.', 'KZ')
  @IsOptional()
  @IsReadBy(parseRecipient, { each: true })
  readonly activity?: string[];

  @About('A note on who holds it.', 'pricing desk')
  @IsOptional()
  @IsText()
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
