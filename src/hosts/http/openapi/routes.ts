import { type INestApplication, RequestMethod, type Type } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { MetadataScanner, ModulesContainer, Reflector } from '@nestjs/core';
import type { Fields } from '../../../../domain/kernel/shape';
import { partsTakenBy, type RequestParts } from '../../../platform/http/request-parts';
import { Declaration, type RouteInfo, Topic } from '../../../platform/http/route';
import type { Vocabulary } from '../../../platform/parameters/constraints';
import { parameterFields } from '../../../platform/parameters/parameter-fields';

/** A route as its controller declares it. */
export interface DeclaredRoute {
  readonly method: string;
  /** As OpenAPI writes it: `/v1/items/{nsn}`. */
  readonly path: string;
  readonly topic: string;
  readonly info: RouteInfo;
  /** The fields in each part of a request. A body that no DTO describes is in `info`. */
  readonly parts: Readonly<Partial<Record<keyof RequestParts, Fields>>>;
}

const reflector = new Reflector();

function routesOf(controller: Type<object>, vocabulary: Vocabulary): DeclaredRoute[] {
  const methods = controller.prototype as Record<string, () => unknown>;
  return new MetadataScanner().getAllMethodNames(methods).flatMap((name) => {
    const handler = methods[name];
    const info = handler && (reflector.get(Declaration, handler) as RouteInfo | undefined);
    if (!handler || !info) return [];
    const steps = [controller, handler].flatMap((each) =>
      reflector.get<string>(PATH_METADATA, each).split('/').filter(Boolean),
    );
    const { query, body, ...parts } = partsTakenBy(handler);
    return {
      method: RequestMethod[reflector.get<RequestMethod>(METHOD_METADATA, handler)].toLowerCase(),
      path: `/${steps.join('/')}`.replace(/:(\w+)/g, '{$1}'),
      topic: reflector.getAllAndOverride(Topic, [handler, controller]),
      info,
      parts: {
        ...parts,
        query: query && parameterFields(query, vocabulary),
        body: body && parameterFields(body, vocabulary),
      },
    };
  });
}

/** The routes of every controller in the application, whichever context it belongs to. */
export const declaredRoutes = (app: INestApplication, vocabulary: Vocabulary): DeclaredRoute[] =>
  [...app.get(ModulesContainer).values()]
    .flatMap(({ controllers }) => [...controllers.values()])
    .flatMap(({ metatype }) => routesOf(metatype as Type<object>, vocabulary));
