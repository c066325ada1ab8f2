// Parameter decorators that hand a controller typed values, or refuse the request.
import { createParamDecorator, Param, Query } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { parseDcn } from '../../../domain/kernel/values/dcn';
import { isObject } from '../../../domain/kernel/values/objects';
import type { Parser } from '../../../domain/kernel/values/parsed';
import { decodeLine } from '../bytes/decode-line';
import { limited } from '../bytes/size-limit';
import { FlisError, messageOf, orFail } from '../errors';
import { readParameters } from '../parameters/read-parameters';
import { notesOn } from './request-notes';

const MOST_JSON_BYTES = 262_144;

const queryReaders = new WeakSet<object>();

export const readsQuery = (handler: object): boolean => queryReaders.has(handler);

export const QueryString =
  (type: new () => object): ParameterDecorator =>
  (controller, method, index) => {
    queryReaders.add(Reflect.get(controller, method ?? '') as object);
    const transform = (query: unknown): object => readParameters(type, { ...(query as object) });
    Query({ transform })(controller, method, index);
  };

export const PathPart = <T>(name: string, parse: Parser<T>): ParameterDecorator =>
  Param(name, { transform: (text: string) => orFail(parse(text)) });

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
const Json = createParamDecorator((_: unknown, context) =>
  readJson(context.switchToHttp().getRequest()),
);

export const JsonBody = (type?: new () => object): ParameterDecorator =>
  Json({ transform: async (body: unknown) => (type ? readParameters(type, await body) : body) });
