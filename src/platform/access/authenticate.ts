import { timingSafeEqual } from 'node:crypto';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/kernel/access/caller';
import { token as tokens } from '../../../domain/kernel/access/token';
import { FlisError } from '../errors';
import { Streams } from '../store/streams';
import { hashOfToken, idOfToken } from './token-text';

export class Authenticate extends Query<Caller> {
  constructor(readonly token: string) {
    super();
  }
}

/** Reads the token's own stream, so a revocation by any process holds from the next request. */
@QueryHandler(Authenticate)
export class AuthenticateHandler implements IQueryHandler<Authenticate> {
  constructor(private readonly streams: Streams) {}

  async execute({ token }: Authenticate): Promise<Caller> {
    const id = idOfToken(token);
    const issued = id ? (await this.streams.load(tokens, id)).state : undefined;
    if (
      !id ||
      !issued ||
      !timingSafeEqual(Buffer.from(issued.sha256), Buffer.from(hashOfToken(token)))
    ) {
      throw new FlisError(
        'unauthenticated',
        'This store did not issue that token. "flis token create" makes one.',
      );
    }
    if (issued.revoked) throw new FlisError('unauthenticated', 'That token has been revoked.');
    return { id: `token:${id}`, role: issued.role, activities: issued.activities };
  }
}
