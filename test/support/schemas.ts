import Ajv from 'ajv';
import addFormats from 'ajv-formats';

/** Refuses any member that a schema does not name, at any depth. A union leaves that to its forms. */
export const closed = <Document>(document: Document): Document =>
  JSON.parse(JSON.stringify(document), (_, value) =>
    value?.type === 'object' && value.properties && !value.anyOf
      ? { ...value, additionalProperties: false }
      : value,
  );

/** Gives what is wrong with a value, by the schema at some place in an OpenAPI or AsyncAPI document. */
export function checkerFor(document: object) {
  const ajv = addFormats(new Ajv({ strict: false, inlineRefs: false, code: { optimize: false } }));
  ajv.addSchema(document, 'document');
  const escaped = (step: string | number) => encodeURIComponent(String(step).replaceAll('/', '~1'));
  return (place: (string | number)[], value: unknown) =>
    ajv.validate(`document#/${place.map(escaped).join('/')}`, value)
      ? []
      : ajv
          .errors!.filter(({ instancePath }) => !instancePath.endsWith('/dic'))
          .map(
            ({ instancePath, message, params }) =>
              `${instancePath} ${message} ${JSON.stringify(params)}`,
          )
          .concat(`${place.join(' ')} does not fit`);
}
