// Parameter decorators that hand a controller typed values, or refuse the request.
import {
  type ArgumentMetadata,
  createParamDecorator,
  Injectable,
  Param,
  type PipeTransform,
  Query,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Element } from '../../../domain/kernel/element';
import { type Fields, required } from '../../../domain/kernel/shape';
import { parseDcn } from '../../../domain/kernel/values/dcn';
import { isObject } from '../../../domain/kernel/values/objects';
import { decodeLine } from '../bytes/decode-line';
import { limited } from '../bytes/size-limit';
import { Contexts } from '../context/contexts';
import { FlisError, messageOf, orFail } from '../errors';
import type { Dto } from '../parameters/constraints';
import { readParameters } from '../parameters/read-parameters';
import { notesOn } from './request-notes';

const MOST_JSON_BYTES = 262_144;

/** What a handler's parameters take from a request. The OpenAPI document is made from it. */
export interface RequestParts {
  readonly path?: Fields;
  readonly headers?: Fields;
  readonly query?: Dto;
  readonly body?: Dto;
}

const parts = new WeakMap<object, RequestParts>();

export const partsTakenBy = (handler: object): RequestParts => parts.get(handler) ?? {};

/** `take` is given the parameter's declared class, and returns the part and the decorator that reads it. */
const taking =
  (
    take: (dto: Dto, before: RequestParts) => [RequestParts, ParameterDecorator],
  ): ParameterDecorator =>
  (controller, method = '', index) => {
    const handler = Reflect.get(controller, method) as object;
    const types = Reflect.getMetadata('design:paramtypes', controller, method) as Dto[];
    const [added, read] = take(types[index] ?? Object, partsTakenBy(handler));
    parts.set(handler, { ...partsTakenBy(handler), ...added });
    read(controller, method, index);
  };

/** Reads a query string or a body into the DTO that is the parameter's type. */
@Injectable()
class ParametersPipe implements PipeTransform {
  constructor(private readonly contexts: Contexts) {}

  transform(given: unknown, { metatype = Object }: ArgumentMetadata): object {
    return readParameters(metatype as Dto, given, { vocabulary: this.contexts });
  }
}

export const QueryString = (): ParameterDecorator =>
  taking((dto) => [{ query: dto }, Query(ParametersPipe)]);

export const PathPart = (name: string, element: Element): ParameterDecorator =>
  taking((_, { path }) => [
    { path: { ...path, [name]: required(element) } },
    Param(name, { transform: (text: string) => orFail(element.parse(text)) }),
  ]);

const Header = createParamDecorator(
  (name: string, context) => context.switchToHttp().getRequest<FastifyRequest>().headers[name],
);

/** A header that is absent or empty gives undefined. */
export const HeaderPart = (name: string, element: Element): ParameterDecorator =>
  taking((_, { headers }) => [
    { headers: { ...headers, [name]: element } },
    Header(name, {
      transform: (text?: string) => (text ? orFail(element.parse(text)) : undefined),
    }),
  ]);

/** Notes on a request, as far as a header of the answer can hold them. */
export const asHeader = (notes: string): string => notes.replace(/[^ -~]/g, '?').slice(0, 2_000);

/** The unread body. Stopping early leaves the connection open for the answer. */
export const bodyOf = (request: FastifyRequest): AsyncIterable<Buffer> =>
  request.raw.iterator({ destroyOnReturn: false });

/** So that the log names the transaction even if it gets no answer. */
function withDcnNoted(body: unknown, request: FastifyRequest): unknown {
  const dcn = isObject(body) && typeof body.dcn === 'string' ? parseDcn(body.dcn) : undefined;
  if (dcn?.ok) notesOn(request).dcn = dcn.value;
  return body;
}

async function readJson(request: FastifyRequest): Promise<unknown> {
  const chunks: Buffer[] = [];
  for await (const chunk of limited(bodyOf(request), MOST_JSON_BYTES, 'a JSON body'))
    chunks.push(chunk);
  const text = decodeLine(Buffer.concat(chunks));
  try {
    return withDcnNoted(JSON.parse(text), request);
  } catch (cause) {
    throw new FlisError('invalid', `The body is not one JSON value: ${messageOf(cause)}.`, {
      cause,
    });
  }
}

/** Read only once the caller is known, and as JSON whatever its content type claims. */
export const AnyJson = createParamDecorator((_: unknown, context) =>
  readJson(context.switchToHttp().getRequest()),
);

/** The parameter's type is the body's DTO. `read` is for a body that is refused in words of its own. */
export const JsonBody = (read?: (body: unknown) => object): ParameterDecorator =>
  taking((dto) => [{ body: dto }, AnyJson(read ? { transform: read } : ParametersPipe)]);
