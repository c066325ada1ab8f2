import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { quote } from '../../../domain/kernel/values/parsed';
import { FlisError } from '../errors';
import { partsTakenBy } from './request-parts';

/** A route with no parameters must not pass over one, such as `dryRun`, and act all the same. */
@Injectable()
export class QueryGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    if (partsTakenBy(context.getHandler()).query) return true;
    const { query, routeOptions } = context.switchToHttp().getRequest<FastifyRequest>();
    const [name] = Object.keys(query ?? {});
    // Probes and scrapers add parameters of their own.
    if (name === undefined || !routeOptions.url?.startsWith('/v1/')) return true;
    throw new FlisError(
      'invalid',
      `There is no parameter ${quote(name)}: this route takes none in its address.`,
    );
  }
}
