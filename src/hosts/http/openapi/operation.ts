import { type Fields, group } from '../../../../domain/kernel/shape';
import { SchemaBook } from '../../../formats/json-schema/schema-book';
import { PROBLEM } from '../../../platform/http/problem-details';
import type { RouteInfo } from '../../../platform/http/route';
import type { DeclaredRoute } from './routes';

/** Generated clients take their names from these, so they follow the route and not our classes. */
function operationId({ method, path }: DeclaredRoute): string {
  const words =
    path
      .replace(/^\/v1/, '')
      .replaceAll('{', 'by/')
      .match(/[a-z]+/gi) ?? [];
  return method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

function parametersIn(place: string, fields: Fields | undefined, book: SchemaBook): object[] {
  return Object.entries(fields ?? {}).map(([name, field]) => {
    const { description, example, ...schema } = book.schemaOf(field);
    // A list is written with commas between its entries.
    const style = schema.type === 'array' && { style: 'form', explode: false };
    return {
      name,
      in: place,
      required: field.required ?? false,
      description,
      example,
      schema,
      ...style,
    };
  });
}

function requestBody(
  { info: { takes }, parts: { body } }: DeclaredRoute,
  book: SchemaBook,
): object | undefined {
  const shape = body ? group(body) : takes?.shape;
  if (!shape) return undefined;
  const { mediaTypes = ['application/json'], examples } = takes ?? {};
  const content = { schema: book.schemaOf(shape, 'input'), examples };
  return { required: true, content: Object.fromEntries(mediaTypes.map((type) => [type, content])) };
}

function responses(info: RouteInfo, book: SchemaBook): object {
  const {
    summary,
    returns,
    mediaType = 'application/json',
    orText,
    alsoWith,
    answerExamples,
  } = info;
  const content = (status: string): object => ({
    [mediaType]: { schema: book.schemaOf(returns), example: answerExamples?.[status] },
    ...(orText && { [orText]: { schema: { type: 'string' } } }),
  });
  const statuses = Object.entries({ 200: summary, ...alsoWith });
  return {
    ...Object.fromEntries(
      statuses.map(([status, description]) => [status, { description, content: content(status) }]),
    ),
    default: {
      description: 'The request could not be served.',
      content: { 'application/problem+json': { schema: book.schemaOf(PROBLEM) } },
    },
  };
}

export function operationOf(route: DeclaredRoute, book: SchemaBook): object {
  const { topic, info, parts } = route;
  return {
    operationId: operationId(route),
    tags: [topic],
    summary: info.summary,
    ...(info.for === 'public'
      ? { description: 'Needs no token.' }
      : { description: `Roles: ${info.for.join(', ')}.`, security: [{ bearer: [] }] }),
    parameters: [
      ...parametersIn('path', parts.path, book),
      ...parametersIn('query', parts.query, book),
      ...parametersIn('header', parts.headers, book),
    ],
    requestBody: requestBody(route, book),
    responses: responses(info, book),
  };
}
