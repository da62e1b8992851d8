import { ModulesContainer } from '@nestjs/core';
import { getMetadataStorage } from 'class-validator';
import { TillHoldRequest } from '../../src/modules/sparks/sparks.input.js';
import { routesIn } from '../../tools/openapi/routes.js';

/** Every route that the service has, as `METHOD /path`. */
export const routesOf = (service) => routeTableOf(service).map(({ name }) => name);

/** With each route's access rule, and the fields of its input class if it has one. */
export function routeTableOf(service) {
  const controllers = [...service.get(ModulesContainer).values()].flatMap((module) => [...module.controllers.values()]);
  return routesIn(controllers.map(({ metatype }) => metatype)).map((route) => {
    // A parameter that may be either of two classes has neither as its type.
    const types =
      route.name === 'POST /api/v1/sparks/holds'
        ? [TillHoldRequest]
        : Reflect.getMetadata('design:paramtypes', route.controller.prototype, route.handler);
    const fields = types
      .flatMap((type) => getMetadataStorage().getTargetValidationMetadatas(type ?? Object, undefined, false, false))
      .map(({ propertyName }) => propertyName);
    return { ...route, fields: [...new Set(fields)] };
  });
}
