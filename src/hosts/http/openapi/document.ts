import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { ANY_OUTPUT, OUTPUT_PLACE } from '../../../../domain/kernel/output';
import { described, optional, tagged } from '../../../../domain/kernel/shape';
import { SchemaBook } from '../../../formats/json-schema/schema-book';
import { Contexts } from '../../../platform/context/contexts';
import { VERSION } from '../../../platform/version';
import { formsOf } from '../output-forms';
import { operationOf } from './operation';
import { declaredRoutes } from './routes';

/** An output of a dry run was never stored, so it has neither. */
const PLACE_UNLESS_DRY_RUN = {
  id: described(optional(OUTPUT_PLACE).id, 'It never changes. An output of a dry run has none.'),
  cursor: described(
    optional(OUTPUT_PLACE).cursor,
    'Its place in the log. An output of a dry run has none.',
  ),
};

function documentOf(app: INestApplication): OpenAPIObject {
  const contexts = app.get(Contexts);
  const book = new SchemaBook();
  const paths: OpenAPIObject['paths'] = {};
  for (const route of declaredRoutes(app, contexts))
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route, book) };
  const forms = contexts.outputs.flatMap((output) => formsOf(output, PLACE_UNLESS_DRY_RUN));
  book.schemaOf(tagged('dic', forms, { title: ANY_OUTPUT }));

  const config = new DocumentBuilder()
    .setTitle('flis')
    .setDescription(
      'Submit L-series transactions, and read the catalog and the K-series outputs. `flis token create` makes a token.',
    )
    .setVersion(VERSION)
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'flis token' })
    .build();
  return { ...config, paths, components: { ...config.components, schemas: book.schemas } };
}

/** The page is at /docs, and the document at /docs-json. The page calls on no outside validator. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => documentOf(app), {
    customSiteTitle: 'flis API',
    swaggerOptions: { validatorUrl: null },
  });
}
