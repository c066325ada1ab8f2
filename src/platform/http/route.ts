import { applyDecorators } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBearerAuth, ApiOperation, ApiQuery, ApiResponse } from '@nestjs/swagger';
import type { Dto } from '../parameters/constraints';
import { parameterFields } from '../parameters/parameter-fields';
import { Allow, type Audience } from './access';
import { ref, type Schema } from './schema';

/** Each kind of request has its own limit, so that no kind can crowd out another. */
export type Lane = 'request' | 'batch' | 'stream' | 'probe';

const LANES: Readonly<Record<string, Lane>> = {
  'application/x-ndjson': 'batch',
  'text/event-stream': 'stream',
};

export interface RouteInfo {
  readonly summary: string;
  readonly for: Audience;
  readonly query?: Dto;
  readonly returns: Schema;
  readonly mediaType?: string;
  readonly status?: number;
  /** Only where the media type does not tell. */
  readonly lane?: Lane | 'none';
}

/** Says who may call a route, and documents it from the same declaration. */
export function Route(info: RouteInfo): MethodDecorator {
  const {
    summary,
    for: audience,
    query,
    returns,
    mediaType = 'application/json',
    status = 200,
    lane = LANES[mediaType] ?? 'request',
  } = info;
  return applyDecorators(
    Allow(audience),
    RouteConfig({ lane }),
    ApiOperation({
      summary,
      description: audience === 'public' ? 'Needs no token.' : `Roles: ${audience.join(', ')}.`,
    }),
    ...(audience === 'public' ? [] : [ApiBearerAuth()]),
    ...(query ? Object.entries(parameterFields(query)) : []).map(
      ([name, { description, required = false }]) =>
        ApiQuery({ name, description, required, type: String }),
    ),
    ApiResponse({ status, description: summary, content: { [mediaType]: { schema: returns } } }),
    ApiResponse({
      status: 'default',
      description: 'The request could not be served.',
      content: { 'application/problem+json': { schema: ref('Problem') } },
    }),
  );
}
