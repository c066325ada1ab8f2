import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { object, text, whole } from '../../../platform/http/schema';
import { VERSION } from '../../../platform/version';
import { CATALOG_SCHEMAS } from './catalog-schemas';
import { TRANSACTION_SCHEMAS } from './transaction-schemas';

const Problem = object({
  type: text('about:blank'),
  title: text('Not Found'),
  status: whole(404),
  detail: text('There is no suspense entry.'),
});

/** Generated clients take their names from these, so they follow the route and not our classes. */
function nameOperations({ paths }: OpenAPIObject): void {
  for (const [path, operations] of Object.entries(paths)) {
    const words =
      path
        .replace(/^\/v1/, '')
        .replaceAll('{', 'by/')
        .match(/[a-z]+/gi) ?? [];
    const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
    for (const method of ['get', 'put', 'post', 'delete'] as const)
      if (operations[method]) operations[method].operationId = method + name;
  }
}

function documentOf(app: INestApplication): OpenAPIObject {
  const config = new DocumentBuilder()
    .setTitle('flis')
    .setDescription(
      'Submit L-series transactions, and read the catalog and the K-series outputs. `flis token create` makes a token.',
    )
    .setVersion(VERSION)
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'flis token' })
    .build();
  const document = SwaggerModule.createDocument(app, config);
  nameOperations(document);
  const schemas = { Problem, ...CATALOG_SCHEMAS, ...TRANSACTION_SCHEMAS };
  return { ...document, components: { ...document.components, schemas } };
}

/** The page is at /docs, and the document at /docs-json. The page calls on no outside validator. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => documentOf(app), {
    customSiteTitle: 'flis API',
    swaggerOptions: { validatorUrl: null },
  });
}
