import { type INestApplication, RequestMethod, type Type } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { MetadataScanner, ModulesContainer, Reflector } from '@nestjs/core';
import { partsTakenBy, type RequestParts } from '../../../platform/http/request-parts';
import { Declaration, type RouteInfo, Topic } from '../../../platform/http/route';

/** A route as its controller declares it. */
export interface DeclaredRoute {
  readonly method: string;
  /** As OpenAPI writes it: `/v1/items/{nsn}`. */
  readonly path: string;
  readonly topic: string;
  readonly info: RouteInfo;
  readonly parts: RequestParts;
}

const reflector = new Reflector();

function routesOf(controller: Type<object>): DeclaredRoute[] {
  const methods = controller.prototype as Record<string, () => unknown>;
  return new MetadataScanner().getAllMethodNames(methods).flatMap((name) => {
    const handler = methods[name];
    const info = handler && (reflector.get(Declaration, handler) as RouteInfo | undefined);
    if (!handler || !info) return [];
    const steps = [controller, handler].flatMap((each) =>
      reflector.get<string>(PATH_METADATA, each).split('/').filter(Boolean),
    );
    return {
      method: RequestMethod[reflector.get<RequestMethod>(METHOD_METADATA, handler)].toLowerCase(),
      path: `/${steps.join('/')}`.replace(/:(\w+)/g, '{$1}'),
      topic: reflector.getAllAndOverride(Topic, [handler, controller]),
      info,
      parts: partsTakenBy(handler),
    };
  });
}

/** The routes of every controller in the application, whichever context it belongs to. */
export const declaredRoutes = (app: INestApplication): DeclaredRoute[] =>
  [...app.get(ModulesContainer).values()]
    .flatMap(({ controllers }) => [...controllers.values()])
    .flatMap(({ metatype }) => routesOf(metatype as Type<object>));
