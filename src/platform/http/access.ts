import {
  type CanActivate,
  createParamDecorator,
  type ExecutionContext,
  Injectable,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { QueryBus } from '@nestjs/cqrs';
import type { FastifyRequest } from 'fastify';
import type { Caller, Role } from '../../../domain/kernel/access/caller';
import { Authenticate } from '../access/authenticate';
import { FlisError } from '../errors';
import { notesOn } from './request-notes';

export type Audience = readonly Role[] | 'public';

export const Allow = Reflector.createDecorator<Audience>();

const callers = new WeakMap<FastifyRequest, Caller>();
const checks = new WeakMap<FastifyRequest, () => Promise<Caller>>();
const requestOf = (context: ExecutionContext): FastifyRequest =>
  context.switchToHttp().getRequest();

export const TheCaller = createParamDecorator((_: unknown, context) =>
  callers.get(requestOf(context)),
);

function bearerToken({ headers }: FastifyRequest): string {
  const token = /^Bearer +(\S+) *$/i.exec(headers.authorization ?? '')?.[1];
  if (!token)
    throw new FlisError(
      'unauthenticated',
      'Send a token in the header "Authorization: Bearer TOKEN".',
    );
  return token;
}

/** For an answer that takes long. It throws once the request's token has been revoked. */
export async function authenticateAgain(request: FastifyRequest): Promise<void> {
  await checks.get(request)?.();
}

/** A route that names no audience lets nobody in. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly queries: QueryBus,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const audience =
      (this.reflector.get(Allow, context.getHandler()) as Audience | undefined) ?? [];
    if (audience === 'public') return true;
    const request = requestOf(context);
    const check = (): Promise<Caller> =>
      this.queries.execute(new Authenticate(bearerToken(request)));
    const caller = await check();
    notesOn(request).caller = caller.id;
    if (!audience.includes(caller.role)) {
      throw new FlisError(
        'forbidden',
        `This needs the role ${audience.join(' or ')}; the token's is ${caller.role}.`,
      );
    }
    callers.set(request, caller);
    checks.set(request, check);
    return true;
  }
}
