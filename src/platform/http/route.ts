import type { Readable } from 'node:stream';
import { applyDecorators, HttpCode } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { Shape, ValueOf } from '../../../domain/kernel/shape';
import { Allow, type Audience } from './access';

/** Each kind of request has its own limit, so that no kind can crowd out another. */
export type Lane = 'request' | 'batch' | 'stream' | 'probe';

const LANES = {
  'application/x-ndjson': 'batch',
  'text/event-stream': 'stream',
} as const;

/** A body that no DTO describes: a transaction, which the domain reads, or a file. */
export interface RawBody {
  readonly shape: Shape;
  readonly mediaTypes?: readonly string[];
  readonly examples?: Record<string, { readonly summary: string; readonly value: unknown }>;
}

export interface RouteInfo {
  readonly summary: string;
  readonly for: Audience;
  readonly takes?: RawBody;
  /** The answer, or each line or event of a streamed one. */
  readonly returns: Shape;
  readonly mediaType?: string;
  /** The media type of the text that a `format` parameter may ask for instead. */
  readonly orText?: string;
  /** Statuses besides 200 that come with the same answer, and what each means. */
  readonly alsoWith?: Readonly<Record<number, string>>;
  /** An answer for each status, where one that is made up from the shape would mislead. */
  readonly answerExamples?: Readonly<Record<string, unknown>>;
  /** Only where the media type does not tell. */
  readonly lane?: Lane | 'none';
}

export const Declaration = Reflector.createDecorator<RouteInfo>();

/** The heading of a controller's routes, or of one route, in the OpenAPI document. */
export const Topic = Reflector.createDecorator<string>();

/** A handler that streams writes its own answer. Any other returns what its route declares. */
type Answer<Info extends RouteInfo> = Info extends { readonly mediaType: keyof typeof LANES }
  ? Promise<void>
  : Awaitable<
      | ValueOf<Info['returns']>
      | (Info extends { readonly orText: string } ? string | Readable : never)
    >;

type Awaitable<T> = T | Promise<T>;

type HandlerDecorator<Result> = <Handler extends (...parameters: never[]) => Result>(
  controller: object,
  method: string,
  descriptor: TypedPropertyDescriptor<Handler>,
) => void;

/** Says who may call a route and what it answers. The compiler holds the handler to that answer. */
export function Route<const Info extends RouteInfo>(info: Info): HandlerDecorator<Answer<Info>> {
  const lanes: Readonly<Record<string, Lane>> = LANES;
  const lane = info.lane ?? lanes[info.mediaType ?? ''] ?? 'request';
  return applyDecorators(Allow(info.for), RouteConfig({ lane }), HttpCode(200), Declaration(info));
}
